"""Gather the weights that a graph has between a few pairs of vertices, a chunk at a time. Trusted.

This is the step that proofs/kernels/refutations/Gathered.v describes. The kernel sees only the
edges' ends, so the weights may be of any type, and no rank need stand in for them.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Self

from mstcheck.claims import columns
from mstcheck.kernel_types import Ints
from mstcheck.model import BadInput, pair
from mstcheck.proved import refutations
from mstcheck.weights import Edge, Weight
from mstcheck.wrappers.runner import INTERPRETED, Runner
from mstcheck.wrappers.storage import has_nan

_CHUNK = 1 << 12


class Between:
    """Feed it every edge of the graph, in any order, or feed the parts to copies and merge them.

    >>> between = Between([(1, 0)])
    >>> between.feed_edges([(0, 1, 7), (1, 2, 8), (1, 0, 9)])
    >>> between.weights(0, 1)
    [7, 9]
    """

    def __init__(self, pairs: Iterable[tuple[int, int]]) -> None:
        self._weights: dict[tuple[int, int], list[Weight]] = {pair(*ends): [] for ends in pairs}
        self.edge_count = 0  # How many were fed.

    def feed(
        self,
        tails: Ints,
        heads: Ints,
        weights_at: Callable[[Sequence[int]], Iterable[Weight]],
        runner: Runner = INTERPRETED,
    ) -> None:
        """Take in a chunk. It costs 8 bytes an edge, and only the weights that count are read."""
        if len(tails) != len(heads):
            raise BadInput("the graph's arrays do not match each other")
        found = array("q", [0]) * len(tails)
        for (u, v), known in self._weights.items():
            count = runner.run(refutations.select_between, tails, heads, u, v, found)
            there = list(weights_at(found[:count])) if count else []
            if has_nan(there):
                raise BadInput("an edge of the graph is NaN")
            known += there
        self.edge_count += len(tails)

    def feed_edges(self, edges: Iterable[Edge]) -> None:
        """Take in a stream of edges, to its end."""
        stream = iter(edges)
        while chunk := list(islice(stream, _CHUNK)):
            tails, heads, weights = columns(chunk)
            self.feed(tails, heads, partial(map, weights.__getitem__))

    def merge(self, other: Self) -> Self:
        """Take in what a copy has gathered from another part of the graph."""
        for ends, known in self._weights.items():
            known += other.weights(*ends)
        self.edge_count += other.edge_count
        return self

    def weights(self, u: int, v: int) -> list[Weight]:
        """Return the weights between the vertices of one of the pairs."""
        return self._weights[pair(u, v)]
