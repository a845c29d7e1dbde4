"""A linkage matrix, as SciPy, scikit-learn and hdbscan keep a hierarchy.

Each row has two clusters, a height and a size. The points are 0..n-1; row k makes cluster n + k.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from mstcheck.problems.linkage import Merge
from mstcheck.weights import Number, is_nan, parse_weight
from mstref.formats.context import Context
from mstref.formats.files.numpy_files import load_array
from mstref.formats.files.source import Source
from mstref.formats.numbers import is_number
from mstref.model.claim import Linkage
from mstref.model.graph import Graph
from mstref.model.weights.values import is_finite

_WORD = re.compile(r'[^\s,;"()\[\]]+')


def read_linkage(source: Source, graph: Graph) -> Linkage:
    """Read text or a .npy array. Headings, and the row numbers that pandas adds, may be there."""
    if not source.head.startswith(b"\x93NUMPY"):
        return _linkage(source, _rows(source), graph.vertex_count)
    array = load_array(source)
    if not _has_four_columns(array):
        raise source.error(
            f"a linkage matrix has 4 columns of numbers, not the shape {array.shape}"
        )
    return linkage_of(source, array, graph)


def is_linkage(array: NDArray[np.generic], graph: Graph) -> bool:
    """Tell a linkage from a 4 × 4 matrix by its last size, where a matrix has its diagonal."""
    if not _has_four_columns(array) or np.ma.isMaskedArray(array):
        return False
    if names := array.dtype.names:  # Any other records are a table of edges.
        return names[-1].endswith("size")
    return array.shape != (4, 4) or graph.vertex_count == array[-1, -1] == 5


def linkage_of(context: Context, array: NDArray[np.generic], graph: Graph) -> Linkage:
    """Take a plain array, or the records that scikit-learn keeps."""
    return _linkage(context, ((None, row) for row in array.tolist()), graph.vertex_count)


def _has_four_columns(array: NDArray[np.generic]) -> bool:
    if fields := array.dtype.fields:
        kinds = [field[0].kind for field in fields.values()]
        return array.ndim == 1 and len(kinds) == 4 and set(kinds) <= set("iuf")
    return array.shape[1:] == (4,) and array.dtype.kind in "iuf"


def _rows(source: Source) -> Iterator[tuple[int, Sequence[Number]]]:
    count = 0
    for line, text in source.lines():
        words = _WORD.findall(text.partition("#")[0])
        if not words or (not count and (not any(map(is_number, words)) or text == ",0,1,2,3")):
            continue
        if len(words) == 5 and words[0] == str(count):
            del words[0]
        if len(words) != 4:
            raise source.error("expected two clusters, a height and a size", line)
        try:
            row = list(map(parse_weight, words))
        except ValueError as error:
            raise source.error(str(error).removeprefix("the weight "), line) from None
        count += 1
        yield line, row


def _linkage(
    context: Context, rows: Iterable[tuple[int | None, Sequence[Number]]], n: int
) -> Linkage:
    listed = list(rows)
    if len(listed) != max(n - 1, 0):
        raise context.error(
            f"a linkage matrix has one row fewer than the {n:,} points, not {len(listed):,}"
        )
    sizes = dict.fromkeys(range(n), 1)  # Of the clusters that are not yet merged.
    merges: list[Merge] = []
    for row, (line, (a, b, height, size)) in enumerate(listed):
        place, members = f"row {row}: " * (line is None), 0
        for cluster in (a, b):
            if not is_finite(cluster) or is_nan(cluster) or cluster not in sizes:
                cause = f"there is no cluster {cluster} to merge. Points count from 0"
                raise context.error(place + cause, line)
            members += sizes.pop(int(cluster))
        if height is None or is_nan(height):
            raise context.error(f"{place}the height is not a number", line)
        if size != members:
            raise context.error(f"{place}the size is {size}, but those hold {members:,}", line)
        sizes[n + row] = members
        merges.append((int(a), int(b), height))
    nothing = np.zeros(0, np.int64)
    return Linkage(nothing, nothing, None, merges=merges)
