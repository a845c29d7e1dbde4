"""Colours, dashes and marks. Colour never carries a meaning alone: a dash, shape or word does too.

An edge of the answer is solid, and a highlighted edge outside it is dashed.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mstref.render.paint.shapes import Discs, Lines, Shape
from mstref.render.scenes.scene import Points, Role

PAPER, INK, MUTED = "#ffffff", "#1f2933", "#5f6b78"
BLUE, VERMILION, YELLOW = "#0064b0", "#c84a00", "#ffe27a"
_GROUP_COLOURS = ("#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#0072b2", "#f0e442", "#d55e00")
# Corners, and the angle of the first. Five shapes and seven colours tell 35 groups apart.
_GROUP_SHAPES = ((0, 0), (4, 45), (3, -90), (4, 0), (3, 90))


@dataclass(frozen=True)
class Style:
    colour: str
    width: float
    dash: tuple[float, float] | None = None
    band: str | None = None  # A highlighter's stroke under the edge.
    crossed: bool = False
    thins: bool = True  # Whether it gets thinner in a crowded picture.


STYLES = {
    Role.BACKGROUND: Style("#c5ccd4", 1.3),
    Role.CROSSING: Style("#7b8794", 1.8, (5, 4)),
    Role.GAP: Style(INK, 2.8, (2.5, 6), YELLOW),
    Role.FOREST: Style("#3e4c59", 2.8),
    Role.CYCLE: Style(INK, 2.8, None, YELLOW),
    Role.RIVAL: Style(VERMILION, 5, (9, 5), thins=False),
    Role.CHOSEN: Style(BLUE, 6, thins=False),
    Role.ADD: Style(BLUE, 6, (10, 5), thins=False),
    Role.DROP: Style(VERMILION, 6, crossed=True, thins=False),
}
BAND_WIDTH = 15
_CROSS = 4.5 * np.array([[[-1, -1], [1, 1]], [[-1, 1], [1, -1]]])


def middle(path: Points) -> Points:
    """Return the point half way along a segment or an evenly sampled curve."""
    point: Points = (path[(len(path) - 1) // 2] + path[len(path) // 2]) / 2
    return point


def strokes(paths: Sequence[Points], style: Style, scale: float = 1) -> list[Shape]:
    """Return edges in a style, without its band."""
    width = max(style.width * scale, 0.6) if style.thins else style.width
    shapes: list[Shape] = [Lines(paths, style.colour, width, style.dash)]
    if style.crossed:
        centres = np.array([middle(path) for path in paths])
        arms = [centre + arm for centre in centres for arm in _CROSS]
        shapes += Discs(centres, 11, PAPER, style.colour, 2.5), Lines(arms, style.colour, 3.2)
    return shapes


def vertex_marks(centres: Points, radius: float, group: int = -1) -> Shape:
    """Return plain vertices, or those of a group."""
    outline = min(1.5, radius / 3)
    if group < 0:
        return Discs(centres, radius, PAPER if radius > 3 else INK, INK, outline)
    fill = _GROUP_COLOURS[group % len(_GROUP_COLOURS)]
    corners, first = _GROUP_SHAPES[group % len(_GROUP_SHAPES)]
    if not corners:
        return Discs(centres, 1.25 * radius, fill, INK, outline / 1.5)
    angles = np.radians(first) + 2 * np.pi * np.arange(corners) / corners
    polygon = 1.65 * radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return Lines([centre + polygon for centre in centres], INK, outline / 1.5, fill=fill)


def pill(centre: Points, width: float, height: float, colour: str) -> Lines:
    """Return a box with round ends, to go behind text."""
    half = np.array([max(width - height, 1) / 2, 0])
    return Lines([np.array([centre - half, centre + half])], colour, height)
