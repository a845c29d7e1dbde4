"""Union-find on an array, and the record of its merges, from which a certificate is read off."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike

from mstref.fast.jit import kernel
from mstref.fast.sorting import Words
from mstref.model.vertices import Indices

AHEAD = 12  # How many steps ahead a loop asks for what it will read.
# A merge hangs one root from another. Each pair of fields in its row has the upper root's first.
END, ROOTS, SIZE = 0, 2, 4


@dataclass
class Merges:
    """The first `count` steps of Kruskal's algorithm that took an edge, best edge first."""

    parent: Indices  # The union-find. A root holds its component's size, negated.
    rows: Indices  # With none, nothing is recorded.
    edges: Words
    count: int = 0

    @classmethod
    def start(cls, n: int, room: int, kind: DTypeLike) -> "Merges":
        """Return n separate vertices, with room to record so many merges."""
        return cls(np.full(n, -1, kind), np.empty((room, 6), kind), np.empty(room, np.int64))


@kernel
def find(parent: Indices, vertex: int) -> int:
    """Return a vertex's root, halving the path. An unsigned index spares a test for wrapping."""
    item = np.int64(vertex)
    while True:
        above = parent[np.uint64(item)]
        if above < 0:
            return int(item)
        grandparent = parent[np.uint64(above)]
        if grandparent < 0:
            return int(np.int64(above))
        parent[np.uint64(item)] = grandparent
        item = np.int64(grandparent)


@kernel
def link(parent: Indices, a: int, b: int) -> int:
    """Hang the smaller of two roots' trees from the other, and return the new root."""
    if parent[b] < parent[a]:
        a, b = b, a
    parent[a] += parent[b]
    parent[b] = a
    return a


@kernel
def record(rows: Indices, step: int, parent: Indices, u: int, v: int, a: int, b: int) -> None:
    """Write down that the edge u-v is about to `link` its ends' roots, a and b."""
    row, swap = np.uint64(step), np.int64(parent[b] < parent[a])
    rows[row, END + swap], rows[row, END + 1 - swap] = u, v
    rows[row, ROOTS + swap], rows[row, ROOTS + 1 - swap] = a, b
    rows[row, SIZE + swap], rows[row, SIZE + 1 - swap] = -parent[a], -parent[b]
