"""Sibeyn's contraction (Sanders and Mehlhorn §11.5.3): from n vertices to n′, on disk.

The vertices are renamed at random, and taken in order. Each one's lightest edge joins the forest,
and its other edges are relinked to that edge's far end. The expected number of relinks is at most
2m ln(n/n′).

Departures. The renaming is a seeded mixing function, which needs no table. The priority queue is
a stack of files, each for a range of lower ends, and the first is split until it fits in memory.
So an edge is written O(log(m / memory)) times a relink, as in an external queue, and not at all
when it is relinked within the range that is in memory.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from mstref.fast.jit import kernel
from mstref.fast.sorting import Words, stable_order
from mstref.model.vertices import Indices, index_type
from mstref.scale.passes.edges import EdgesWithIds, regrouped
from mstref.scale.resources.budget import BYTES_AN_EDGE
from mstref.scale.resources.scratch import Scratch, Spill

_FAN_OUT = 32
_ROUNDS = 4
_NONE = -1
_LOOP, _TAKEN, _RELINKED = range(3)


@dataclass(frozen=True)
class _Bucket:
    """The edges whose lower end, their tail, is in start..stop-1."""

    start: int
    stop: int
    edges: Spill


class Contraction:
    """`run` hands the ids of forest edges to `take`, and counts the `relinks`."""

    def __init__(
        self,
        n: int,
        kept: int,
        maximum: bool,
        room: int,
        scratch: Scratch,
        take: Callable[[Words], None],
    ) -> None:
        self.relinks = 0
        self._n, self._removed, self._maximum = n, n - kept, maximum
        self._room, self._scratch, self._take = room, scratch, take
        self._queue = [_Bucket(n - kept, n, scratch.spill())]  # The lowest range is last.

    def run(
        self, pieces: Iterable[EdgesWithIds], count: int, seed: int = 0
    ) -> Iterator[EdgesWithIds]:
        """Contract `count` edges. Return those that are left, on the vertices 0..n′-1."""
        keys = np.random.default_rng(seed).integers(2**63, size=(_ROUNDS, 2)).astype(np.uint64)
        self._split(0, self._removed, count * BYTES_AN_EDGE)
        for edges in regrouped(pieces, self._room):
            tails, heads = (_renamed(ends, self._n, keys) for ends in (edges.tails, edges.heads))
            self._push(edges, tails, heads)
        while len(self._queue) > 1:
            self._remove(self._queue.pop())
        kind = index_type(self._n - self._removed)
        return (
            replace(
                edges,
                tails=(edges.tails - self._removed).astype(kind),
                heads=(edges.heads - self._removed).astype(kind),
            )
            for edges in self._queue[0].edges.drain()
        )

    def _remove(self, bucket: _Bucket) -> None:
        width = bucket.stop - bucket.start
        if not len(bucket.edges):
            return
        if (cost := bucket.edges.cost + 8 * width) <= self._room:
            self._remove_in_memory(bucket)
        elif width == 1:
            self._remove_hub(bucket)
        else:
            self._split(bucket.start, bucket.stop, cost)
            for edges in regrouped(bucket.edges.drain(), self._room):
                self._push(edges, edges.tails, edges.heads)

    def _remove_in_memory(self, bucket: _Bucket) -> None:
        edges = EdgesWithIds.join(list(bucket.edges.drain()))
        low, high, fate = edges.tails.copy(), edges.heads.copy(), np.zeros(len(edges), np.uint8)
        ordinals = edges.ordinals(self._maximum)
        self.relinks += _contract(low, high, ordinals, edges.ids, bucket.start, bucket.stop, fate)
        self._take(edges.ids[fate == _TAKEN])
        left = np.flatnonzero(fate == _RELINKED)
        self._push(edges.take(left), low.take(left), high.take(left))

    def _remove_hub(self, bucket: _Bucket) -> None:
        """Remove one vertex whose edges alone do not fit in memory."""
        best = EdgesWithIds.join([])
        for edges in regrouped(bucket.edges, self._room):
            rivals = EdgesWithIds.join([best, edges])
            best = rivals.take(rivals.order(self._maximum)[:1])
        self._take(best.ids)
        for edges in regrouped(bucket.edges.drain(), self._room):
            self.relinks += int(np.count_nonzero(edges.heads != best.heads[0]))
            self._push(edges, np.full_like(edges.tails, best.heads[0]), edges.heads)

    def _split(self, start: int, stop: int, cost: int) -> None:
        """Put empty buckets for this range at the front of the queue."""
        count = min(4 * cost // self._room + 2, _FAN_OUT, stop - start)
        bounds = [start + (stop - start) * k // count for k in range(count + 1)]
        for k in reversed(range(count)):
            self._queue.append(_Bucket(bounds[k], bounds[k + 1], self._scratch.spill()))

    def _push(self, edges: EdgesWithIds, ends: Indices, other_ends: Indices) -> None:
        """Queue the edges with these ends, each under its lower one. Loops are dropped."""
        edges = replace(
            edges, tails=np.minimum(ends, other_ends), heads=np.maximum(ends, other_ends)
        )
        buckets = self._queue[::-1]
        which = np.searchsorted([bucket.start for bucket in buckets], edges.tails, "right") - 1
        which[ends == other_ends] = len(buckets)
        stops = np.cumsum(np.bincount(which, minlength=len(buckets)))
        for bucket, at in zip(buckets, np.split(stable_order(which), stops), strict=False):
            if len(at):
                bucket.edges.append(edges.take(at))


@kernel
def _renamed(ends: Indices, n: int, keys: NDArray[np.uint64]) -> Indices:
    """Apply a permutation of range(n): one of the next power of two, repeated until it lands."""
    bits = 2
    while (1 << bits) < n:
        bits += 1
    mask, half, one = np.uint64((1 << bits) - 1), np.uint64(bits // 2), np.uint64(1)
    names = np.empty_like(ends)
    for index in range(len(ends)):
        name = np.uint64(ends[index])
        while True:
            for step in range(_ROUNDS):
                name = (name * (keys[step, 0] | one) + keys[step, 1]) & mask
                name ^= name >> half
            if name < np.uint64(n):
                break
        names[index] = name
    return names


@kernel
def _contract(
    low: Indices,
    high: Indices,
    ordinals: Words,
    ids: Words,
    start: int,
    stop: int,
    fate: NDArray[np.uint8],
) -> int:
    """Remove the vertices start..stop-1, set each edge's fate and last ends, and count relinks."""
    # Each vertex has a linked list of the edges whose lower end it is.
    first, following = np.full(stop - start, _NONE), np.empty(len(low), np.int64)
    for edge in range(len(low)):
        following[edge], first[low[edge] - start] = first[low[edge] - start], edge
    relinks = 0
    for current in range(stop - start):
        best = edge = first[current]
        if best == _NONE:
            continue
        while edge != _NONE:
            if (ordinals[edge], ids[edge]) < (ordinals[best], ids[best]):
                best = edge
            edge = following[edge]
        fate[best], relink_to = _TAKEN, high[best]
        waiting = first[current]
        while waiting != _NONE:
            edge, waiting = waiting, following[waiting]
            if high[edge] == relink_to:
                continue
            relinks += 1
            low[edge], high[edge] = min(high[edge], relink_to), max(high[edge], relink_to)
            if low[edge] < stop:
                following[edge], first[low[edge] - start] = first[low[edge] - start], edge
            else:
                fate[edge] = _RELINKED
    return relinks
