"""Passes that pick out the few edges that a claim is about."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mstcheck.wrappers.between import Between
from mstref.fast.proved import COMPILED
from mstref.fast.sorting import Words
from mstref.fast.text_decimals import concatenate, in_words
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column
from mstref.oracle.confirm import gather
from mstref.oracle.problem import Pairs
from mstref.scale.input.numbering import UNKNOWN, IntegerTable
from mstref.scale.input.vertices import Lookup
from mstref.scale.passes.edges import EdgesWithIds, joined_and_cleared
from mstref.scale.passes.solving import Batches, numbered

SLACK = 1 << 16  # How many edges beyond two a claimed one may be held before they are thinned.


@dataclass(frozen=True, eq=False)
class Fetching:
    """Collect the edges that have these ids, which are ascending and distinct."""

    ids: Words
    lookup: Lookup

    def run(self, batches: Batches) -> EdgesWithIds:
        return EdgesWithIds.join(list(having_ids(numbered(batches, self.lookup), self.ids)))

    def merge(self, earlier: EdgesWithIds, later: EdgesWithIds) -> EdgesWithIds:
        return EdgesWithIds.join([earlier, later])


@dataclass(frozen=True, eq=False)
class Witnessing:
    """Put every edge before the checker, which keeps the weights between a witness's ends."""

    pairs: Pairs
    lookup: Lookup

    def run(self, batches: Batches) -> Between:
        return gather(self.pairs, numbered(batches, self.lookup), COMPILED)

    def merge(self, earlier: Between, later: Between) -> Between:
        return earlier.merge(later)


@dataclass(frozen=True, eq=False)
class Gathering:
    """Collect the edges that join one of these pairs of vertices.

    A pair may have any number of parallel edges. Only those that a verdict can depend on are
    sure to be kept: its lightest, its heaviest, and the nearest to each claimed weight.
    """

    tails: Indices
    heads: Indices
    weights: Column | None
    lookup: Lookup

    def run(self, batches: Batches) -> EdgesWithIds:
        pairs = IntegerTable()
        pairs.add(self._codes(self.tails, self.heads), 0)
        held: list[EdgesWithIds] = []
        count = kept = 0
        for edges in numbered(batches, self.lookup):
            near = pairs.get(self._codes(edges.tails, edges.heads)) != UNKNOWN
            held.append(edges.take(np.flatnonzero(near)))
            if (count := count + len(held[-1])) > kept + 2 * len(self.tails) + SLACK:
                held.append(self._thinned(joined_and_cleared(held)))
                count = kept = len(held[0])
        return EdgesWithIds.join(held)

    def merge(self, earlier: EdgesWithIds, later: EdgesWithIds) -> EdgesWithIds:
        both = EdgesWithIds.join([earlier, later])
        return self._thinned(both) if len(both) > 2 * len(self.tails) + SLACK else both

    def _codes(self, tails: Indices, heads: Indices) -> Words:
        """Return a code for each pair. An end that the graph lacks gives one that no edge has."""
        n, low, high = self.lookup.count, np.minimum(tails, heads), np.maximum(tails, heads)
        return np.where((low >= 0) & (high < n), low.astype(np.int64) * n + high, -1)

    def _thinned(self, edges: EdgesWithIds) -> EdgesWithIds:
        """Sort the claimed weights in among each pair's, and keep the ends of every stretch."""
        pairs, columns = [self._codes(edges.tails, edges.heads)], [edges.weights]
        if self.weights is not None:
            pairs.append(self._codes(self.tails, self.heads))
            columns.append(self.weights)
        pair = np.concatenate(pairs)
        order = np.lexsort((in_words(concatenate(columns)).keys, pair))
        pair, real = pair.take(order), order < len(edges)
        joined = (pair[1:] == pair[:-1]) & real[1:] & real[:-1]
        inner = np.zeros(len(order), np.bool_)
        inner[1:-1] = joined[1:] & joined[:-1]
        return edges.take(np.sort(order[real & ~inner]))


def having_ids(pieces: Iterable[EdgesWithIds], ids: Words) -> Iterable[EdgesWithIds]:
    """Yield the edges that have these ids. Both are ascending, and a piece's are consecutive."""
    for piece in filter(len, pieces):
        start, stop = np.searchsorted(ids, [piece.ids[0], piece.ids[-1] + 1])
        yield piece.take(ids[start:stop] - piece.ids[0])
