"""A forest's cut certificate without a heap, from the tree of Kruskal's merges.

An edge merges two components, all of whose edges are lighter. So Prim's algorithm, entering one
of them, finishes it, crosses the edge, and then does the other. Walking the merge tree from the
top, the child that holds the start vertex goes first, and the other starts at the edge's far end.
A child is known by its union-find root, so the walk undoes the unions, last first. The result is
the very certificate that Prim's algorithm gives.
"""

from collections.abc import Callable
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from mstcheck.model import ROOT
from mstref.fast.jit import in_parallel, kernel, prefetch
from mstref.fast.merges import AHEAD, END, ROOTS, SIZE, Merges, find, link, record
from mstref.fast.solver import gather
from mstref.fast.sorting import Words, bits_and_sense, stable_order
from mstref.model.vertices import Indices
from mstref.model.weights.codes import Keys

Allocate: TypeAlias = Callable[[int, DTypeLike], NDArray[np.generic]]

_LINE, _FAR = 4, 5  # These replace the sizes, once the walk has passed.
# A vertex has a place in the layout. A root also has its component's first line and start vertex.
_PLACE, _OFFSET, _START = range(3)


def certify_arrays(
    n: int, tails: Indices, heads: Indices, keys: Keys, ids: Indices, maximum: bool = False
) -> tuple[Indices, Indices, Indices] | None:
    """Return the certificate's vertices, their parents, and the edge id of each `e` line.

    The forest is the edges `ids`, whose ties go to the earlier. None means that they have a cycle.
    """
    if len(ids) >= max(n, 1):
        return None
    ends, ordinals = gather(ids, tails, heads, *bits_and_sense(keys, maximum))
    found = certify_ordered(n, ends, stable_order(ordinals))
    if found is None:
        return None
    vertices, parents, lines = found
    return vertices, parents, ids.take(edge_lines(parents, lines, len(ids)))


def certify_ordered(
    n: int, ends: Indices, order: Words, allocate: Allocate = np.empty
) -> tuple[Indices, Indices, Indices] | None:
    """Return each line's vertex, parent and edge, or None for a cycle. An `r` line has no edge.

    Edge e joins `ends[2 * e]` and `ends[2 * e + 1]`, and `order` lists the edges, best first.
    """
    parent = cast(Indices, allocate(n, ends.dtype))
    parent[:] = -1
    rows = cast(Indices, allocate(6 * len(order), ends.dtype)).reshape(-1, 6)
    if not _merge(ends, order, parent, rows):
        return None
    return certify_merges(Merges(parent, rows, order, len(order)), allocate)


def certify_merges(
    merges: Merges, allocate: Allocate = np.empty
) -> tuple[Indices, Indices, Indices]:
    """Return each line's vertex, parent and edge. This uses up the record."""
    parent, rows, edges = merges.parent, merges.rows[: merges.count], merges.edges
    n, kind = len(parent), parent.dtype
    vertices, parents = (cast(Indices, allocate(n, kind)) for _ in range(2))
    state = cast(Indices, allocate(3 * n, kind)).reshape(-1, 3)
    _start_trees(parent, state, vertices, parents)
    _place(rows, state)
    _walk(rows, state)
    del state
    lines = cast(Indices, allocate(n, np.int64))
    in_parallel(lambda a, b: _write(rows[a:b], edges[a:b], vertices, parents, lines), len(rows))
    return vertices, parents, lines


def edge_lines(parents: Indices, lines: Indices, edge_count: int) -> Indices:
    """Return the edges of the `e` lines alone."""
    return lines[1:] if edge_count == len(lines) - 1 else lines[parents != ROOT]


@kernel
def _merge(ends: Indices, order: Words, parent: Indices, merges: Indices) -> bool:
    """Write down each merge, or return False at a cycle."""
    last = len(order) - 1
    for step in range(len(order)):
        prefetch(ends, 2 * order[min(step + 3 * AHEAD, last)])
        for side in range(2):
            prefetch(parent, ends[2 * order[min(step + 2 * AHEAD, last)] + side])
            prefetch(parent, parent[ends[2 * order[min(step + AHEAD, last)] + side]])
        u, v = ends[2 * order[step]], ends[2 * order[step] + 1]
        a, b = find(parent, u), find(parent, v)
        if a == b:
            return False
        record(merges, step, parent, u, v, a, b)
        link(parent, a, b)
    return True


@kernel
def _start_trees(parent: Indices, state: Indices, vertices: Indices, parents: Indices) -> None:
    """Give each tree its stretch of lines, starting at its least vertex."""
    state[:, _START] = -1
    offset = vertex = 0
    while offset < len(parent):
        prefetch(parent, parent[min(vertex + AHEAD, len(parent) - 1)])
        root = find(parent, vertex)
        if state[root, _START] < 0:
            vertices[offset], parents[offset] = vertex, ROOT
            state[root, _PLACE], state[root, _OFFSET], state[root, _START] = offset, offset, vertex
            offset -= parent[root]
        vertex += 1


@kernel
def _place(merges: Indices, state: Indices) -> None:
    """Lay each component out with its upper part first, so that one comparison finds a side."""
    for step in range(len(merges) - 1, -1, -1):
        for side in range(2):
            prefetch(state, 3 * merges[max(step - AHEAD, 0), ROOTS + side])
        upper, lower = merges[step, ROOTS], merges[step, ROOTS + 1]
        state[lower, _PLACE] = state[upper, _PLACE] + merges[step, SIZE]


@kernel
def _walk(merges: Indices, state: Indices) -> None:
    """Undo each merge: find its line, and hand its two parts their offsets and start vertices."""
    for step in range(len(merges) - 1, -1, -1):
        for side in range(2):
            prefetch(state, 3 * merges[max(step - 2 * AHEAD, 0), ROOTS + side] + _OFFSET)
        prefetch(state, 3 * state[merges[max(step - AHEAD, 0), ROOTS], _START])
        upper, lower = merges[step, ROOTS], merges[step, ROOTS + 1]
        offset, start = state[upper, _OFFSET], state[upper, _START]
        near = np.int64(state[start, _PLACE] >= state[lower, _PLACE])
        far = 1 - near
        line = offset + merges[step, SIZE + near]
        first, second = merges[step, ROOTS + near], merges[step, ROOTS + far]
        state[first, _OFFSET], state[first, _START] = offset, start
        state[second, _OFFSET], state[second, _START] = line, merges[step, END + far]
        merges[step, _LINE], merges[step, _FAR] = line, far


@kernel
def _write(
    merges: Indices, order: Words, vertices: Indices, parents: Indices, lines: Indices
) -> None:
    for step in range(len(merges)):
        soon = merges[min(step + AHEAD, len(merges) - 1), _LINE]
        prefetch(vertices, soon)
        prefetch(parents, soon)
        prefetch(lines, soon)
        line, far = merges[step, _LINE], merges[step, _FAR]
        vertices[line], parents[line] = merges[step, END + far], merges[step, END + 1 - far]
        lines[line] = order[step]
