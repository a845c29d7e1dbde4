"""Prim's algorithm over all pairs, in O(n² d) time and O(n d) memory. It takes any metric."""

import numpy as np

from mstref.model.vertices import Indices
from mstref.points.search.layout import Layout, Reals


def core_neighbours(layout: Layout, samples: int) -> Indices:
    """Return each point's nearest but `samples - 1`, counting itself."""
    keys = (layout.keys(layout.rows, row) for row in layout.rows)
    return np.array([np.argpartition(row, samples - 1)[samples - 1] for row in keys], np.int64)


def prim(layout: Layout, core: Reals | None) -> tuple[Indices, Indices, Reals]:
    """Return a tree's pairs and their keys, which are at least the `core` of either end."""
    n = len(layout.rows)
    # The vertices outside the tree are kept at the front, and the last has just joined it.
    rows, vertex = layout.rows.copy(), np.arange(n)
    best, parent = np.full(n, np.inf), np.zeros(n, np.int64)
    for last in range(n - 1, 0, -1):
        keys = layout.keys(rows[:last], rows[last])
        if core is not None:
            keys = np.maximum(keys, np.maximum(core[vertex[:last]], core[vertex[last]]))
        closer = np.flatnonzero(keys < best[:last])
        best[closer], parent[closer] = keys[closer], vertex[last]
        swap = [int(best[:last].argmin()), last - 1]
        for array in (rows, vertex, best, parent):
            array[swap] = array[swap[::-1]]
    return parent[:-1], vertex[:-1], best[:-1]
