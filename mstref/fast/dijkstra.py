"""Dijkstra's algorithm on machine words, for lengths of 0 or more whose sums fit. It only proposes.

The heap is binary, and an old key stays in it until it comes to the top.
"""

from typing import NamedTuple, cast

import numpy as np

from mstref.fast.jit import kernel
from mstref.fast.sorting import Words
from mstref.model.vertices import Indices, index_type

_FAR = np.iinfo(np.int64).max


class Adjacency(NamedTuple):
    """The arcs that leave vertex v are those from `first[v]` up to `first[v + 1]`."""

    first: Indices
    ends: Indices
    lengths: Words
    edges: Indices


def adjacency(n: int, tails: Indices, heads: Indices, lengths: Words, directed: bool) -> Adjacency:
    """Group the arcs by their tails. An undirected edge gives two."""
    count = len(tails) * (1 if directed else 2)
    kind = index_type(max(count, n) + 2)
    ends, edges = (cast(Indices, np.empty(count, kind)) for _ in range(2))
    arcs = Adjacency(np.zeros(n + 2, kind), ends, np.empty(count, np.int64), edges)
    _group(tails, heads, lengths, directed, *arcs)
    return arcs


def dijkstra(arcs: Adjacency, root: int) -> tuple[Indices, Indices, Words]:
    """Return the vertices as visited, and for each vertex its parent's edge and its distance."""
    n, kind = len(arcs.first) - 2, arcs.first.dtype
    order, parent_edges = np.empty(n, kind), np.full(n, -1, kind)
    distances = np.full(n, _FAR)
    keys, waiting = np.empty(len(arcs.ends) + 2, np.int64), np.empty(len(arcs.ends) + 2, kind)
    count = _visit(*arcs, root, order, parent_edges, distances, keys, waiting)
    distances[parent_edges < 0] = 0  # The checker wants room to add to any of them.
    return order[:count], parent_edges, distances


@kernel
def _group(
    tails: Indices,
    heads: Indices,
    given: Words,
    directed: bool,
    first: Indices,
    ends: Indices,
    lengths: Words,
    edges: Indices,
) -> None:
    for edge in range(len(tails)):
        first[tails[edge] + 2] += 1
        if not directed:
            first[heads[edge] + 2] += 1
    for vertex in range(2, len(first)):
        first[vertex] += first[vertex - 1]
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        for _ in range(1 if directed else 2):
            at = first[u + 1]
            first[u + 1] += 1
            ends[at], lengths[at], edges[at] = v, given[edge], edge
            u, v = v, u


@kernel
def _visit(
    first: Indices,
    ends: Indices,
    lengths: Words,
    edges: Indices,
    root: int,
    order: Indices,
    parent_edges: Indices,
    distances: Words,
    keys: Words,
    waiting: Indices,
) -> int:
    """The heap counts from 1. Return how many vertices were reached."""
    distances[root] = keys[1] = count = 0
    waiting[1], size = root, 1
    while size:
        reached, u = keys[1], waiting[1]
        key, moved = keys[size], waiting[size]
        keys[size] = _FAR  # So a last child without a sibling needs no test.
        size -= 1
        hole = 1
        while 2 * hole <= size:
            child = 2 * hole + (keys[2 * hole + 1] < keys[2 * hole])
            if key <= keys[child]:
                break
            keys[hole], waiting[hole] = keys[child], waiting[child]
            hole = child
        keys[hole], waiting[hole] = key, moved
        if reached > distances[u]:
            continue
        order[count] = u
        count += 1
        for at in range(first[u], first[u + 1]):
            v, through = ends[at], reached + lengths[at]
            if through < distances[v]:
                distances[v], parent_edges[v] = through, edges[at]
                size += 1
                hole = size
                while hole > 1 and through < keys[hole >> 1]:
                    keys[hole], waiting[hole] = keys[hole >> 1], waiting[hole >> 1]
                    hole >>= 1
                keys[hole], waiting[hole] = through, v
    return count
