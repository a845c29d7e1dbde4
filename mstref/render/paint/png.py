"""Paint a drawing as PNG, with Matplotlib. The caller's backend and settings play no part."""

import io
import warnings

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from mstref.render.paint.shapes import Discs, Drawing, Lines, Shape
from mstref.render.paint.style import PAPER

_POINTS_AN_INCH = 72  # One pixel of the drawing is one of Matplotlib's points,
_SHARPNESS = 2  # and this many of the file's pixels.


def png(drawing: Drawing) -> bytes:
    """Return a PNG file's bytes."""
    file = io.BytesIO()
    with matplotlib.style.context("default"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        inches = drawing.width / _POINTS_AN_INCH, drawing.height / _POINTS_AN_INCH
        figure = Figure(figsize=inches, facecolor=PAPER)
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, drawing.width), ylim=(drawing.height, 0))
        axes.set_axis_off()
        for order, shape in enumerate(drawing.shapes):
            _paint(axes, shape, order)
        figure.savefig(file, format="png", dpi=_POINTS_AN_INCH * _SHARPNESS)
    return file.getvalue()


def _paint(axes: Axes, shape: Shape, order: int) -> None:
    collection: LineCollection | PatchCollection | PolyCollection
    if isinstance(shape, Discs):
        collection = PatchCollection([Circle(xy, shape.radius) for xy in shape.centres.tolist()])
    elif isinstance(shape, Lines) and shape.fill:
        collection = PolyCollection(shape.paths)
    elif isinstance(shape, Lines):
        collection = LineCollection(shape.paths, capstyle="butt" if shape.dash else "round")
        if shape.dash:  # Matplotlib measures dashes in line widths.
            collection.set_linestyle((0, [length / shape.width for length in shape.dash]))
    else:
        axes.text(
            shape.x,
            shape.y,
            shape.text,
            size=shape.size,
            color=shape.colour,
            weight="bold" if shape.bold else "normal",
            horizontalalignment="center" if shape.centred else "left",
            parse_math=False,
            zorder=order,
        )
        return
    collection.set(
        facecolor=shape.fill or "none",
        edgecolor=shape.colour,
        linewidth=shape.width,
        joinstyle="round",
        zorder=order,
    )
    axes.add_collection(collection, autolim=False)
