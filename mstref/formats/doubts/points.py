"""Signs that some columns of a table of points are not coordinates."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mstref.formats.context import Context
from mstref.formats.doubts.matrices import TOTAL
from mstref.formats.tables.headings import is_id_name, listed, names_loci, place_columns, words_of

_AXES: tuple[tuple[set[str], set[str], set[str]], ...] = (
    ({"x"}, {"y"}, {"z"}),
    ({"lat", "latitude"}, {"lon", "lng", "long", "longitude"}, set()),
    ({"easting", "east"}, {"northing", "north"}, set()),
)
_BESIDE_AXIS = re.compile(r"_?(coord(inate)?s?|pos(ition)?|loc(ation)?|point|deg|dd|utm|km|m)_?")
_HOLDS_NUMBER = re.compile(r".*[(\[{]\s*[-+.]*\d.*|[-+.]*\d[\d.,]*\s*[)\]}°].*")
_WITH_UNIT = re.compile(r"[-+.]*\d[\d.,]*\s*[^\d\s]{1,4}")


def doubt_headings(context: Context, headings: Sequence[str]) -> None:
    """Look at the headings of the columns that are taken as coordinates."""
    axes = [_BESIDE_AXIS.sub("", "".join(words_of(heading))) for heading in headings]
    wanted = [it for it in headings if not is_id_name(it) and not TOTAL.fullmatch(it)]
    for first, second, third in _AXES:
        if not first.isdisjoint(axes) and not second.isdisjoint(axes):
            named = first | second | third | ({"w", "t"} if third and third <= {*axes} else set())
            wanted = [it for it, axis in zip(headings, axes, strict=True) if axis in named]
            break
    if wanted and (others := [it for it in headings if it not in wanted]):
        remedy = f"use --columns {','.join(wanted)}" if context.name else "pass only those columns"
        context.warn(
            f"the coordinates include {listed(others)}. "
            f"If they are just {listed(wanted)}, {remedy}."
        )


def doubt_metric(context: Context, headings: Sequence[str]) -> None:
    """Look at all the headings of a table for which no metric was chosen."""
    if place_columns(headings):
        cause, metric = "latitude and longitude are taken as a plane", "haversine"
    elif names_loci(headings):
        cause, metric = "what look like allele numbers are taken as coordinates", "hamming"
    else:
        return
    context.warn(f"{cause}. The usual choice for them is {context.option('metric', metric)}.")


def doubt_skipped(context: Context, heading: str, cells: Sequence[str], is_first: bool) -> None:
    """Look at a column that is skipped as text. The first may well hold names such as `1a`."""
    if not is_first and any(heading.casefold() in {*first, *second} for first, second, _ in _AXES):
        context.warn(
            f"{listed([heading])} has no numbers, so it is skipped. Choose with --columns."
        )
    elif cells and all(
        _HOLDS_NUMBER.fullmatch(it) or (_WITH_UNIT.fullmatch(it) and not is_first) for it in cells
    ):
        context.warn(
            f"{listed([heading])} is skipped as text, but it holds numbers. Give each coordinate "
            "a plain column of its own, or choose the columns with --columns."
        )


def doubt_values(context: Context, values: NDArray[np.generic], scale: int, named: bool) -> None:
    """Look at the n × d coordinates, which are `values` over `scale`."""
    count, width = values.shape
    if count == width > 2 and not values.diagonal().any() and np.array_equal(values, values.T):
        # The corners of a simplex, such as (0, 1, 1), (1, 0, 1) and (1, 1, 0), are usual points.
        if len(np.unique(values)) > 2:
            remedy = "use --format matrix" if context.name else "use minimum_spanning_forest"
            context.warn(
                "the rows are read as points, but they look like a distance matrix. "
                f"For that, {remedy}."
            )
    elif context.name and not named and count > 3 and width > 2:
        counting = (np.diff(values[:1000], axis=0) == scale).all(axis=0)
        if counting[0] and not counting[1:].any() and values[0, 0] in (0, scale):
            others = ",".join(str(k) for k in range(2, width + 1))
            context.warn(
                "the first coordinate counts the rows, as an id does. "
                f"To leave it out, use --columns, as in --columns {others}."
            )
