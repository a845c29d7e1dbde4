"""Find a claimed forest's edges in the graph, and what is wrong with it, on arrays."""

import numpy as np

from mstref.fast.jit import in_parallel, kernel, prefetch
from mstref.fast.merges import AHEAD, find, link
from mstref.fast.sorting import Sense, Words, bits_and_sense, ordinal
from mstref.model.vertices import Indices
from mstref.model.weights.codes import Keys


def match_arrays(
    n: int,
    graph: tuple[Indices, Indices, Keys],
    claim: tuple[Indices, Indices, Keys | None],
    maximum: bool,
) -> Words | None:
    """Return the graph edge of each claimed edge: the first of its weight, or with none the best.

    None means that the claim has a cycle, or an edge that the graph lacks. Ends must be below n.
    """
    tails, heads, keys = graph
    claim_tails, claim_heads = (ends.astype(tails.dtype, copy=False) for ends in claim[:2])
    bits, sense = bits_and_sense(keys, maximum)
    nodes = np.zeros((n, 3), tails.dtype)
    if not _peel(claim_tails, claim_heads, nodes):
        return None
    parent, entry = nodes[:, 1].copy(), nodes[:, 2].copy()
    candidates = np.empty(len(bits), np.int64)
    parts = in_parallel(
        lambda a, b: candidates[a:b][: _candidates(tails, heads, parent, a, candidates[a:b])],
        len(bits),
    )
    wanted = bits[:0] if claim[2] is None else bits_and_sense(claim[2], maximum)[0]
    ids = np.full(len(claim_tails), -1, np.int64)
    for part in parts:
        _choose(part, tails, heads, bits, sense, parent, entry, wanted, ids)
    return None if ids.min(initial=0) < 0 else ids


@kernel
def _peel(tails: Indices, heads: Indices, nodes: Indices) -> bool:
    """Root a forest by removing leaves, or return False if it has a cycle.

    A vertex holds its degree, and the XOR of its neighbours and of its entries. When one
    neighbour is left, those are its parent and the entry that leads there.
    """
    for entry in range(len(tails)):
        u, v = tails[entry], heads[entry]
        nodes[u, 0] += 1
        nodes[u, 1] ^= v
        nodes[u, 2] ^= entry
        nodes[v, 0] += 1
        nodes[v, 1] ^= u
        nodes[v, 2] ^= entry
    leaves = np.empty(len(nodes), tails.dtype)
    count = 0
    for vertex in range(len(nodes)):
        if nodes[vertex, 0] == 1:
            leaves[count] = vertex
            count += 1
    index = peeled = 0
    while index < count:
        prefetch(nodes, 3 * leaves[min(index + 2 * AHEAD, count - 1)])
        prefetch(nodes, 3 * nodes[leaves[min(index + AHEAD, count - 1)], 1])
        leaf = leaves[index]
        index += 1
        if nodes[leaf, 0] == 1:
            above = nodes[leaf, 1]
            nodes[leaf, 0] = -1
            nodes[above, 0] -= 1
            nodes[above, 1] ^= leaf
            nodes[above, 2] ^= nodes[leaf, 2]
            peeled += 1
            if nodes[above, 0] == 1:
                leaves[count] = above
                count += 1
    for vertex in range(len(nodes)):
        if nodes[vertex, 0] == 0:
            nodes[vertex, 1] = -1
    return peeled == len(tails)


@kernel
def _candidates(tails: Indices, heads: Indices, parent: Indices, start: int, out: Words) -> int:
    count = 0
    for edge in range(start, start + len(out)):
        u, v = tails[np.uint64(edge)], heads[np.uint64(edge)]
        out[np.uint64(count)] = edge
        count += (parent[np.uint64(u)] == v) | (parent[np.uint64(v)] == u)
    return count


@kernel
def _choose(
    candidates: Words,
    tails: Indices,
    heads: Indices,
    bits: Words,
    sense: Sense,
    parent: Indices,
    entry: Indices,
    wanted: Words,
    ids: Words,
) -> None:
    entries = np.empty(len(candidates), entry.dtype)
    for index, edge in enumerate(candidates):
        u, v = tails[edge], heads[edge]
        entries[index] = entry[v + (u - v) * (parent[u] == v)]
    for index, edge in enumerate(candidates):
        at, key = entries[index], ordinal(bits[edge], sense)
        if len(wanted):
            if ids[at] < 0 and key == ordinal(wanted[at], sense):
                ids[at] = edge
        elif ids[at] < 0 or key < ordinal(bits[ids[at]], sense):
            ids[at] = edge


def first_unspanned(n: int, graph: tuple[Indices, Indices], forest: tuple[Indices, Indices]) -> int:
    """Return the first edge of the graph that joins two trees of the forest, or -1."""
    kind = graph[0].dtype
    tails, heads = (np.ascontiguousarray(ends, kind) for ends in forest)
    return _first_unspanned(np.full(n, -1, kind), *graph, tails, heads)


@kernel
def _first_unspanned(
    parent: Indices, tails: Indices, heads: Indices, forest_tails: Indices, forest_heads: Indices
) -> int:
    for edge in range(len(forest_tails)):
        a, b = find(parent, forest_tails[edge]), find(parent, forest_heads[edge])
        if a != b:
            link(parent, a, b)
    for edge in range(len(tails) if len(forest_tails) < len(parent) - 1 else 0):
        if find(parent, tails[edge]) != find(parent, heads[edge]):
            return edge
    return -1
