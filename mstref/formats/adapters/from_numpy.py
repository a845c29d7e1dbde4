"""NumPy arrays: a square one is a matrix, and one of 2 or 3 columns is a list of edges.

A graph of one dimension is SciPy's condensed distances, and a claim of 4 columns is a linkage.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import cast

import numpy as np
from numpy.typing import NDArray

from mstref.formats.adapters.matrices import from_entries
from mstref.formats.adapters.request import Request, weight_column, whole_numbers
from mstref.formats.adapters.tables import from_table, number_ends
from mstref.formats.doubts.matrices import doubt_matrix
from mstref.formats.numbers import equal_to
from mstref.formats.parsed import Parsed, Values
from mstref.formats.tables.condensed import from_condensed
from mstref.formats.tables.dense import only
from mstref.formats.tables.linkage import is_linkage, linkage_of
from mstref.model.graph import Graph, edges_of
from mstref.model.weights.columns import column
from mstref.support.errors import InputError
from mstref.support.wording import name_text


class _Records:
    """A structured array, as a table whose columns are its fields."""

    def __init__(self, array: NDArray[np.generic]) -> None:
        self.columns: Sequence[str] = array.dtype.names or ()
        fields = cast(Mapping[str, NDArray[np.generic]], array)
        self._fields = [fields[name].copy() for name in self.columns]

    def values(self, index: int) -> Values:
        field = self._fields[index]
        if np.ma.is_masked(field) or field.ndim > 1 or field.dtype.kind not in "iufmM":
            return list(field.tolist())
        return np.asarray(field)


def adapt(array: NDArray[np.generic], request: Request) -> object:
    if request.claim_of is not None and is_linkage(array, request.claim_of):
        return linkage_of(request, array, request.claim_of)
    if array.ndim == 1 and array.dtype.names:
        return from_table(_Records(array), "numpy", request)
    if array.ndim == 1:
        if np.ma.is_masked(array):
            raise InputError("some entries of the array are masked.")
        if array.dtype.kind in "iuf" and len(array) and request.claim_of is None:
            return from_condensed(request, weight_column(array, "entry {}".format))
        positions = array.dtype.kind in "iu" and request.claim_of is not None
        return array if positions else array.tolist()
    if array.ndim == 2 and is_matrix(array, request):
        return from_matrix(array, range(len(array)), request)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise InputError(
            f"an array of shape {array.shape} is neither a square matrix "
            "nor a list of (u, v) or (u, v, weight) rows."
        )
    if np.ma.is_masked(array):
        raise InputError("some entries of the list of edges are masked.")
    rows = np.asarray(array)
    if rows.dtype.kind == "f" and whole_numbers(rows[:, :2]) is None:
        raise InputError(
            f"an array of shape {array.shape} is a list of edges, but its first two columns are "
            f"not whole numbers that {rows.dtype} holds exactly. Use Graph.from_arrays."
        )
    names, tails, heads = number_ends(rows[:, 0], rows[:, 1])
    weights = weight_column(rows[:, 2], "row {}".format) if rows.shape[1] == 3 else None
    request.choices.guessed_ends = True
    return Parsed(names, tails, heads, weights)


def is_matrix(array: NDArray[np.generic], request: Request) -> bool:
    """Tell a matrix from a list of edges. Raise InputError where it could well be either."""
    size, width = array.shape
    if size != width or array.dtype.kind in "SU":
        return False
    if size not in (2, 3) or isinstance(array, np.matrix | np.ma.MaskedArray):
        return True
    if array.dtype.kind == "b" or request.zero is not None:
        return True
    graph, ends = request.claim_of, array[:, :2].ravel().tolist()
    if any(isinstance(end, str) for end in ends):
        return False
    if graph is None:
        distances = np.array_equal(array, array.T) and (array.diagonal() == 0).all()
        if distances or not all(map(_is_whole, ends)):
            return True
    elif graph.vertex_count != size:
        return False
    elif not all(_is_edge(graph, row) for row in array.tolist()):
        return True
    as_matrix = (
        "make it a sparse array" if graph is not None else 'give zero="edge" or zero="absent"'
    )
    raise InputError(
        f"a {size} × {size} array could be a matrix or a list of {size} edges. "
        f"For a matrix, {as_matrix}. For edges, give a list of rows, as from .tolist()."
    )


def from_matrix(array: NDArray[np.generic], names: Sequence[Hashable], request: Request) -> Parsed:
    """Take a dense matrix. A masked entry is no edge, and nor is a zero on the diagonal."""
    values, present = np.asarray(array), ~np.asarray(np.ma.getmaskarray(array))
    present &= ~_absent(values, request.options.absent)
    zeros = present & (values == 0) if values.dtype.kind != "b" else np.zeros_like(present)
    present &= ~np.diag(zeros.diagonal())
    zeros &= present
    # A mask that is in use says which entries are absent, so that the zeros left are edges.
    zero = request.zero or ("edge" if np.ma.is_masked(array) else None)
    if zero is None and zeros.any():
        _refuse_zeros(zeros, names, request.claim_of)
    rows, columns = np.nonzero(present if zero == "edge" else present & ~zeros)
    advice = "To leave entries out, mask them, as with numpy.ma.masked_invalid."
    parsed = from_entries(request, names, rows, columns, values[rows, columns], advice)
    apart = parsed.tails != parsed.heads
    doubt_matrix(request, parsed if apart.all() else only(parsed, apart))
    return parsed


def _absent(values: NDArray[np.generic], word: str | None) -> NDArray[np.bool_]:
    """Mark the entries that `absent` names, which may be NaN."""
    marked = np.zeros(values.shape, np.bool_)
    if word is not None and values.dtype.kind != "b":
        unknown = np.not_equal(values, values)
        if word.lower() == "nan":
            return np.asarray(unknown, np.bool_)
        marked[~unknown] = equal_to(column(values[~unknown]), word)
    return marked


def _refuse_zeros(zeros: NDArray[np.bool_], names: Sequence[Hashable], graph: Graph | None) -> None:
    """In a claim a zero is no edge, unless it could be one of the graph's edges of weight 0."""
    if graph is None:
        row, column = (name_text(names[k]) for k in np.argwhere(zeros)[0])
        raise InputError(
            f"row {row}, column {column}: a zero in a dense matrix may be an edge of weight 0, "
            'or no edge. Say which, with zero="edge" or zero="absent".'
        )
    if any(u != v and weight == 0 for u, v, weight in edges_of(graph)):
        raise InputError(
            "a zero in a dense matrix may be no edge, or one of the graph's edges of weight 0. "
            "Give a sparse array, a masked array or a list of edges."
        )


def _is_whole(value: object) -> bool:
    return isinstance(value, int) or (isinstance(value, float) and value.is_integer())


def _is_edge(graph: Graph, row: Sequence[object]) -> bool:
    return any(
        list(row) in ([u, v, weight][: len(row)], [v, u, weight][: len(row)])
        for u, v, weight in graph.edges
    )
