"""What every reader of a matrix as text shares: which cells are entries, and what they make."""

import re
from collections.abc import Hashable, Sequence
from enum import Enum

import numpy as np

from mstref.formats.context import Context
from mstref.formats.names import name_of
from mstref.formats.parsed import Parsed
from mstref.formats.tables.dense import settle_zeros, tell_of_asymmetry, without_diagonal
from mstref.formats.tables.number_styles import NumberStyle, looks_numeric
from mstref.formats.tables.rows import unguarded
from mstref.formats.text.collector import Weights
from mstref.model.vertices import Indices, number_vertices

NO_EDGE = frozenset(["", "-", "--", "–", "—", ".", "x", "X", "NA", "N/A", "n/a", "null", "None"])

_PLAIN = re.compile(r"-?[0-9]+\.?[0-9]*")


def is_entry(cell: str) -> bool:
    return cell in NO_EDGE or bool(_PLAIN.fullmatch(cell)) or looks_numeric(cell)


def with_absent(context: Context, cells: list[str]) -> list[str]:
    """Return the cells with a dash for the word, such as ? or nan, that --absent names."""
    word = context.options.absent
    if word is None or word not in cells or _PLAIN.fullmatch(word):
        return cells
    return ["-" if cell == word else cell for cell in cells]


def is_blank(cell: str) -> bool:
    """Say whether an entry is one that a diagonal usually has: zero, infinity or nothing."""
    return cell in NO_EDGE or cell.lower().strip("0.,e+-$€£¥ ") in ("", "inf")


def vertex_names(context: Context, labels: Sequence[str]) -> Sequence[Hashable]:
    if len(set(labels)) < len(labels) or not all(labels):
        raise context.error("each row and column needs a label of its own")
    return number_vertices([], [name_of(unguarded(label)) for label in labels])[0]


class Entries:
    """A matrix's entries, as they are read."""

    def __init__(self, context: Context, separator: str | None = None) -> None:
        self._context = context
        self._tails: list[Indices] = [np.zeros(0, np.int32)]
        self._heads: list[Indices] = [np.zeros(0, np.int32)]
        advice = 'For no edge, write "-" or leave the cell empty'
        self._weights = Weights(context, NumberStyle(context, separator), advice)

    def add(self, line: int, row: int, columns: Sequence[int], cells: list[str]) -> None:
        """Take some of a row's cells, each with its column. Only a claim's diagonal is read."""
        claimed, cells = self._context.claim_of is not None, with_absent(self._context, cells)
        kept = [
            k
            for k, cell in enumerate(cells)
            if cell not in NO_EDGE and (columns[k] != row or (claimed and cell.lower() != "nan"))
        ]
        self._tails.append(np.full(len(kept), row, np.int32))
        self._heads.append(np.array([columns[k] for k in kept], np.int32))
        self._weights.extend(line, [cells[k] for k in kept])

    def finish(
        self,
        names: Sequence[Hashable],
        positional: bool = False,
        zero: str | None = None,
        half: bool = False,
    ) -> Parsed:
        """Return the edges. `zero` is what the format says that a zero means, if it says.

        With `half` the entries are one triangle, so each is an undirected edge.
        """
        context, ends = self._context, (np.concatenate(self._tails), np.concatenate(self._heads))
        parsed = Parsed(
            names,
            *ends,
            self._weights.finish(),
            True,
            positional=positional,
            directions="undirected" if half else "arcs",
        )
        parsed = settle_zeros(context, without_diagonal(context, parsed), zero)
        return tell_of_asymmetry(context, parsed)


class Part(Enum):
    """The part of a matrix that its rows hold."""

    SQUARE = "a square matrix"
    LOWER_WITH_DIAGONAL = "a lower triangle with its diagonal"
    UPPER_WITH_DIAGONAL = "an upper triangle with its diagonal"
    LOWER = "a lower triangle without its diagonal"
    UPPER = "an upper triangle without its diagonal"

    def columns(self, row: int, size: int) -> range:
        start = {Part.UPPER: row + 1, Part.UPPER_WITH_DIAGONAL: row}.get(self, 0)
        return range(start, {Part.LOWER: row, Part.LOWER_WITH_DIAGONAL: row + 1}.get(self, size))
