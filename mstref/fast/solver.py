"""Filter-Kruskal (Osipov, Sanders and Singler 2009) on arrays, compiled.

Each round takes a pivot from a sample, selects the edges up to it that still join two components,
sorts only those, and runs Kruskal's loop over them. On most graphs the first round leaves one
giant component, and the filter then discards nearly all the other edges unsorted.

Departure: the paper partitions the edges and recurses. We never move them, and scan them again
each round, on several threads. A round's share grows fourfold, so there are at most five scans.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstref.fast.jit import in_parallel, kernel, lowest_bit, prefetch
from mstref.fast.merges import AHEAD, Merges, find, link, record
from mstref.fast.sorting import Sense, Words, bits_and_sense, is_sorted, ordinal, stable_order
from mstref.model.vertices import Indices
from mstref.model.weights.codes import Keys

Flags: TypeAlias = NDArray[np.uint8]

_SAMPLE = 4096
_EVERYTHING = (2**63 - 1, 2**63 - 1)


def solve_arrays(
    n: int,
    tails: Indices,
    heads: Indices,
    keys: Keys,
    maximum: bool = False,
    count: Callable[[str, int], None] = lambda name, amount: None,
    merges: Merges | None = None,
) -> Words:
    """Return the positions of the forest's edges, ascending. Ties go to the earlier edge.

    The ends must be in range(n), and the keys free of NaN: nothing here checks them. `merges`, if
    given, must be fresh and have room for the forest, and is filled in.
    """
    bits, sense = bits_and_sense(keys, maximum)
    m = len(bits)
    merges = merges or Merges.start(n, 0, tails.dtype)
    parent = merges.parent
    if is_sorted(bits, sense):
        count("compiled rounds", 1)
        merges.edges = np.empty(min(n, m), np.int64)
        merges.count = _kruskal_in_place(parent, tails, heads, merges.edges, merges.rows)
        return merges.edges[: merges.count]

    sample = np.sort(np.random.default_rng(0).integers(m, size=min(m, _SAMPLE)))
    label, outside = parent[:0], np.zeros(0, np.uint8)  # Before the first round, no filter.
    rounds: list[Words] = []
    share = max(3 * n // 2, m // 160)
    while True:
        count("compiled rounds", 1)
        if rounds:
            label, outside = np.empty_like(parent), np.zeros(n // 8 + 1, np.uint8)
            _label(parent, int(parent.argmin()), label, outside)
            sample = sample[label[tails[sample]] != label[heads[sample]]]
        rank = share * min(m, _SAMPLE) // m
        pivot = _EVERYTHING
        if 5 * rank < 4 * len(sample):
            ordinals = gather(sample, tails, heads, bits, sense)[1]
            middle = np.argsort(ordinals, kind="stable")[rank]
            pivot = (int(ordinals[middle]), int(sample[middle]))
        ids = _select(tails, heads, bits, sense, pivot, label, outside)
        count("edges sorted", len(ids))
        ends, ordinals = gather(ids, tails, heads, bits, sense)
        chosen = np.zeros(len(ids), np.uint8)
        order, wanted, rows = (
            stable_order(ordinals),
            n - 1 - merges.count,
            merges.rows[merges.count :],
        )
        found = _kruskal(parent, ends, order, wanted, chosen, rows)
        if len(merges.rows):
            ids.take(order[:found], out=merges.edges[merges.count :][:found], mode="wrap")
        rounds.append(ids[: _keep(ids, chosen)])
        merges.count += found
        if merges.count == n - 1 or pivot == _EVERYTHING:
            return rounds[0] if len(rounds) == 1 else np.sort(np.concatenate(rounds), kind="stable")
        share *= 4


def gather(
    ids: Indices, tails: Indices, heads: Indices, bits: Words, sense: Sense
) -> tuple[Indices, Words]:
    """Return these edges' ends, side by side so that one cache line holds both, and ordinals."""
    ends, ordinals = np.empty(2 * len(ids), tails.dtype), np.empty(len(ids), np.int64)
    in_parallel(
        lambda a, b: _gather(ids[a:b], tails, heads, bits, sense, ends[2 * a :], ordinals[a:]),
        len(ids),
    )
    return ends, ordinals


@kernel
def _gather(
    ids: Indices,
    tails: Indices,
    heads: Indices,
    bits: Words,
    sense: Sense,
    ends: Indices,
    out: Words,
) -> None:
    for index in range(len(ids)):
        edge = ids[index]
        ends[2 * index], ends[2 * index + 1] = tails[edge], heads[edge]
        out[index] = ordinal(bits[edge], sense)


def _select(
    tails: Indices,
    heads: Indices,
    bits: Words,
    sense: Sense,
    pivot: tuple[int, int],
    label: Indices,
    outside: Flags,
) -> Words:
    """Return the edges up to the pivot whose ends have different labels, ascending."""
    if pivot == _EVERYTHING and not len(label):
        return np.arange(len(bits))
    out = np.empty(len(bits), np.int64)  # Only the pages that are written take memory.

    def scan(start: int, stop: int) -> Words:
        part = out[start:stop]
        if not len(label):
            return part[: _partition(bits, sense, pivot, start, part)]
        return part[: _filter(tails, heads, bits, sense, pivot, label, outside, start, part)]

    count = 0
    for part in in_parallel(scan, len(bits), 1 << 18):
        out[count : count + len(part)] = part
        count += len(part)
    return out[:count]


@kernel
def _partition(bits: Words, sense: Sense, pivot: tuple[int, int], start: int, out: Words) -> int:
    count, stop = 0, start + len(out)
    for block in range(start, stop, 64):
        light = 0  # A bit an edge, in a loop with no branch, which compiles to vector code.
        for offset in range(min(64, stop - block)):
            key = ordinal(bits[np.uint64(block + offset)], sense)
            light |= (
                (key < pivot[0]) | ((key == pivot[0]) & (block + offset <= pivot[1]))
            ) << offset
        while light:
            out[np.uint64(count)] = block + lowest_bit(light)
            light &= light - 1
            count += 1
    return count


@kernel
def _filter(
    tails: Indices,
    heads: Indices,
    bits: Words,
    sense: Sense,
    pivot: tuple[int, int],
    label: Indices,
    outside: Flags,
    start: int,
    out: Words,
) -> int:
    # First by the bit set, which fits in the cache; then by the labels, which do not.
    suspects = 0
    for edge in range(start, start + len(out)):
        u, v = tails[np.uint64(edge)], heads[np.uint64(edge)]
        out[np.uint64(suspects)] = edge  # Written always and kept sometimes, to spare a branch.
        suspects += (
            (outside[np.uint64(u >> 3)] >> (u & 7)) | (outside[np.uint64(v >> 3)] >> (v & 7))
        ) & 1
    count = 0
    for index in range(suspects):
        edge = out[count] = out[index]
        key = ordinal(bits[edge], sense)
        light = (key < pivot[0]) | ((key == pivot[0]) & (edge <= pivot[1]))
        count += light & (label[tails[edge]] != label[heads[edge]])
    return count


@kernel
def _label(parent: Indices, giant: int, label: Indices, outside: Flags) -> None:
    """Write each vertex's root, and the bit set of the vertices outside the largest component."""
    for vertex in range(len(parent)):
        above = parent[vertex]
        label[vertex] = root = giant if above == giant else find(parent, vertex)
        outside[vertex >> 3] |= (root != giant) << (vertex & 7)


@kernel
def _kruskal(
    parent: Indices, ends: Indices, order: Words, wanted: int, chosen: Flags, rows: Indices
) -> int:
    """Return how many edges are taken. They are marked, and moved to the start of `order`."""
    found, last = 0, len(order) - 1
    for step in range(len(order)):
        prefetch(ends, 2 * order[min(step + 3 * AHEAD, last)])
        soon = 2 * order[min(step + 2 * AHEAD, last)]
        prefetch(parent, ends[soon])
        prefetch(parent, ends[soon + 1])
        soon = 2 * order[min(step + AHEAD, last)]
        prefetch(parent, parent[ends[soon]])
        prefetch(parent, parent[ends[soon + 1]])
        edge = order[step]
        u, v = ends[2 * edge], ends[2 * edge + 1]
        a, b = find(parent, u), find(parent, v)
        if a != b:
            if len(rows):
                record(rows, found, parent, u, v, a, b)
            link(parent, a, b)
            chosen[edge], order[found] = 1, edge
            found += 1
            if found == wanted:
                break
    return found


@kernel
def _kruskal_in_place(
    parent: Indices, tails: Indices, heads: Indices, taken: Words, rows: Indices
) -> int:
    found, last = 0, len(tails) - 1
    for edge in range(len(tails)):
        prefetch(parent, tails[min(edge + AHEAD, last)])
        prefetch(parent, heads[min(edge + AHEAD, last)])
        a, b = find(parent, tails[edge]), find(parent, heads[edge])
        if a != b:
            if len(rows):
                record(rows, found, parent, tails[edge], heads[edge], a, b)
            link(parent, a, b)
            taken[found] = edge
            found += 1
            if found == len(parent) - 1:
                break
    return found


@kernel
def _keep(ids: Words, chosen: Flags) -> int:
    count = 0
    for index in range(len(ids)):
        ids[count] = ids[index]
        count += chosen[index]
    return count
