"""The three shapes that a painter must know, in pixels from the top left corner."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from mstref.render.scenes.scene import Points


@dataclass(frozen=True, eq=False)
class Lines:
    """Polylines with round joins, or with a `fill` polygons. Solid ones have round ends."""

    paths: Sequence[Points]
    colour: str
    width: float
    dash: tuple[float, float] | None = None
    fill: str | None = None


@dataclass(frozen=True, eq=False)
class Discs:
    centres: Points
    radius: float
    fill: str | None
    colour: str
    width: float


@dataclass(frozen=True)
class Text:
    """One line of printable text. `y` is its baseline, and `x` its middle or its start."""

    x: float
    y: float
    text: str
    size: float
    colour: str
    bold: bool = False
    centred: bool = False


Shape: TypeAlias = Lines | Discs | Text


@dataclass(frozen=True, eq=False)
class Drawing:
    width: int
    height: int
    description: str
    shapes: Sequence[Shape]


def printable(text: str) -> str:
    """Escape the characters that XML forbids or that would not show."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shortened(text: str, length: int) -> str:
    """Return printable text, without its middle if it is too long.

    >>> shortened("0.30000000000000004", 9)
    '0.30…0004'
    """
    text, half = printable(text), (length - 1) // 2
    return text if len(text) <= length else f"{text[:half]}…{text[-half:]}"


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Return about the width of text in DejaVu Sans, the widest of the fonts that may be used."""

    def ems(c: str) -> float:
        if c in "mwMW@%…" or unicodedata.east_asian_width(c) in "WF":
            return 1.0
        return 0.35 if c in " .,:;'|!()-fijlrtI" else 0.72 if c.isupper() else 0.63

    return sum(map(ems, text)) * size * (1.12 if bold else 1)
