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
from mstref.fast.solver import AHEAD, find, gather, link
from mstref.fast.sorting import Words, bits_and_sense, stable_order
from mstref.model.vertices import Indices
from mstref.model.weights.codes import Keys

Allocate: TypeAlias = Callable[[int, DTypeLike], NDArray[np.generic]]

# A merge hangs one union-find root from another. Each pair of fields has the upper one's first.
_END, _ROOT, _SIZE = 0, 2, 4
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
    return vertices, parents, ids.take(lines[1:] if len(ids) == n - 1 else lines[parents != ROOT])


def certify_ordered(
    n: int, ends: Indices, order: Words, allocate: Allocate = np.empty
) -> tuple[Indices, Indices, Indices] | None:
    """Return each line's vertex, parent and edge, or None for a cycle. An `r` line has no edge.

    Edge e joins `ends[2 * e]` and `ends[2 * e + 1]`, and `order` lists the edges, best first.
    """
    parent, vertices, parents = (cast(Indices, allocate(n, ends.dtype)) for _ in range(3))
    parent[:] = -1
    merges = cast(Indices, allocate(6 * len(order), ends.dtype)).reshape(-1, 6)
    if not _merge(ends, order, parent, merges):
        return None
    state = cast(Indices, allocate(3 * n, ends.dtype)).reshape(-1, 3)
    _start_trees(parent, state, vertices, parents)
    _place(merges, state)
    _walk(merges, state)
    lines = parent  # Its memory is free now.
    in_parallel(lambda a, b: _write(merges[a:b], order[a:b], vertices, parents, lines), len(order))
    return vertices, parents, lines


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
        swap = np.int64(parent[b] < parent[a])  # As `link` chooses.
        merges[step, _END + swap], merges[step, _END + 1 - swap] = u, v
        merges[step, _ROOT + swap], merges[step, _ROOT + 1 - swap] = a, b
        merges[step, _SIZE + swap], merges[step, _SIZE + 1 - swap] = -parent[a], -parent[b]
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
            prefetch(state, 3 * merges[max(step - AHEAD, 0), _ROOT + side])
        upper, lower = merges[step, _ROOT], merges[step, _ROOT + 1]
        state[lower, _PLACE] = state[upper, _PLACE] + merges[step, _SIZE]


@kernel
def _walk(merges: Indices, state: Indices) -> None:
    """Undo each merge: find its line, and hand its two parts their offsets and start vertices."""
    for step in range(len(merges) - 1, -1, -1):
        for side in range(2):
            prefetch(state, 3 * merges[max(step - 2 * AHEAD, 0), _ROOT + side] + _OFFSET)
        prefetch(state, 3 * state[merges[max(step - AHEAD, 0), _ROOT], _START])
        upper, lower = merges[step, _ROOT], merges[step, _ROOT + 1]
        offset, start = state[upper, _OFFSET], state[upper, _START]
        near = np.int64(state[start, _PLACE] >= state[lower, _PLACE])
        far = 1 - near
        line = offset + merges[step, _SIZE + near]
        first, second = merges[step, _ROOT + near], merges[step, _ROOT + far]
        state[first, _OFFSET], state[first, _START] = offset, start
        state[second, _OFFSET], state[second, _START] = line, merges[step, _END + far]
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
        vertices[line], parents[line] = merges[step, _END + far], merges[step, _END + 1 - far]
        lines[line] = order[step]
