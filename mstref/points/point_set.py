"""Points with exact coordinates. They stand for the complete graph, which is never built."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Number, quote
from mstref.formats.context import Context, refuse_warnings
from mstref.formats.doubts.points import doubt_headings, doubt_values
from mstref.formats.options import ReadOptions
from mstref.model.weights.integers import Wholes, common_scale, narrowed
from mstref.model.weights.values import admit, is_finite
from mstref.points.metrics import DEFAULT, metric_named
from mstref.points.space import Reals, Space
from mstref.support.errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class PointSet:
    """What `read_points` returns. Elsewhere an n × d array or a list of rows will do.

    A pair's *weight* is its squared distance, or in the rectilinear metric its distance. That is
    exact, and puts the pairs in the order of their distances.
    """

    vertices: Sequence[Hashable]
    metric: str
    _values: Wholes | Reals  # n × d: integers over `_scale`, or floats as they are.
    _scale: int = 1
    warnings: tuple[str, ...] = field(default=(), kw_only=True)  # As a Graph's.

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<PointSet: {len(self):,} points, {self.dimension} dimensions, {self.metric}>"

    @property
    def dimension(self) -> int:
        return int(self._values.shape[1])

    @cached_property
    def _space(self) -> Space:
        return Space(self._values, self._scale, metric_named(self.metric))


def space_of(points: PointSet) -> Space:
    return points._space


def as_points(points: object, metric: str | None = None, strict: bool = False) -> PointSet:
    """Return a PointSet for an n × d array or a list of rows, named 0..n-1."""
    metric_named(DEFAULT if metric is None else metric)
    if not isinstance(points, PointSet):
        context = Context("", ReadOptions(strict=strict))
        headings = getattr(points, "column_names", getattr(points, "columns", ()))
        doubt_headings(context, list(map(str, headings)))
        points = examined(context, of_rows(points))
        context.tell()
    refuse_warnings(points.warnings if strict else ())
    return points if metric in (None, points.metric) else replace(points, metric=metric)


def examined(context: Context, points: PointSet, named: bool = False) -> PointSet:
    """Return the points with their warnings. `named` says that their columns have headings."""
    doubt_values(context, points._values, points._scale, named)
    return replace(points, warnings=tuple(context.warnings))


def of_rows(points: object) -> PointSet:
    """Return an n × d array or a list of rows as they stand."""
    # Only what is already an array may take a machine type: NumPy would round a mixed list.
    points = _rows_if_mixed(points)
    try:
        array = np.array(points, dtype=None if hasattr(points, "__array__") else object)
    except ValueError:
        array = np.empty(())
    if array.shape == (0,):
        array = array.reshape(0, 1)
    if array.ndim != 2 or not array.shape[1] or np.ma.is_masked(points):
        raise InputError(
            "points are an n × d array, or a list of rows of one length, with no entry missing."
        )
    return PointSet(range(len(array)), DEFAULT, *_exact(array))


def _rows_if_mixed(table: object) -> object:
    """Return a pandas, Polars or Arrow table as rows, if its columns may differ in type."""
    if hasattr(table, "to_pydict"):
        return list(zip(*table.to_pydict().values(), strict=True))
    if len(set(getattr(table, "dtypes", ()) if getattr(table, "ndim", 2) == 2 else ())) > 1:
        if hasattr(table, "astype"):
            return table.astype(object)
        if hasattr(table, "rows"):
            return table.rows()
    return table


def _exact(array: NDArray[np.generic]) -> tuple[Wholes | Reals, int]:
    kind = array.dtype.kind
    if kind in "bi" or (kind == "u" and array.dtype.itemsize < 8):
        return array.astype(np.int64), 1
    if kind == "f" and array.dtype.itemsize <= 8 and np.isfinite(array).all():
        values = array.astype(np.float64)
        whole = (values == np.rint(values)).all() and np.abs(values).max(initial=0) < 2**62
        return (values.astype(np.int64) if whole else values), 1
    numbers: list[Number] = []
    for value in array.flat:
        try:
            number = admit(value)
        except ValueError:
            number = None
        if not is_finite(number):
            raise InputError(
                f"point {len(numbers) // array.shape[1]}: the coordinate {quote(str(value))} "
                "is not a finite number of at most 1,000 digits."
            )
        numbers.append(number)
    if numbers and set(map(type, numbers)) == {float}:
        return _exact(array.astype(np.float64))
    integers, scale = common_scale(numbers)
    return narrowed(integers).reshape(array.shape), scale
