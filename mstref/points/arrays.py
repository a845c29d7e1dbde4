"""Points that are a Python object: an array, a table or a list of rows."""

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Number, quote
from mstref.model.weights.integers import Wholes, common_scale, narrowed
from mstref.model.weights.values import admit, is_finite
from mstref.points.search.layout import Reals
from mstref.support.errors import InputError


def array_of(points: object) -> NDArray[np.generic]:
    """Return an n × d array of the entries as they stand."""
    # Only what is already an array may take a machine type: NumPy would round a mixed list.
    points = _rows_if_mixed(points)
    try:
        array = np.array(points, dtype=None if hasattr(points, "__array__") else object, order="C")
    except ValueError:
        array = np.empty(())
    if array.shape == (0,):
        array = array.reshape(0, 1)
    if array.ndim != 2 or not array.shape[1] or np.ma.is_masked(points):
        raise InputError(
            "points are an n × d array, or a list of rows of one length, with no entry missing."
        )
    return array


def headings_of(table: object) -> list[str]:
    """Return the names of a pandas, Polars or Arrow table's columns. Anything else has none."""
    return list(map(str, getattr(table, "column_names", getattr(table, "columns", ()))))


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


def exact(array: NDArray[np.generic]) -> tuple[Wholes | Reals, int]:
    """Return coordinates as floats or integers, and the scale that they are over."""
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
        return exact(array.astype(np.float64))
    integers, scale = common_scale(numbers)
    return narrowed(integers).reshape(array.shape), scale
