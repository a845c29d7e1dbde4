"""Pettie's algorithm for directed graphs (2002; his chapter 3 and §4.1).

`prepare` builds the stratified hierarchy, in O(m log n). A query is Generalized-Visit with a
Bucket-Heap at every node, which takes O(m + n log n) at worst (Lemma 11).

`prepare_all_pairs` also finds approximate relative distances, in O(mn), for the nodes that have
log n buckets or more. They tell a child's bucket to within three, so a query takes only
O(m + n log log n), and all pairs take O(mn + n² log log n) (Theorem 3).

The departures are in zero_cycles.py, stratified.py, visit.py, tentative.py, bucket_heap.py and
relative.py. None changes these bounds.
"""

from typing import Generic, TypeAlias

from mstref.algorithms.toolkit.thresholds import log2_ceiling
from mstref.paths.arithmetic import times
from mstref.paths.digraph import Digraph, L, Query
from mstref.paths.hierarchy.buckets import Buckets, Labels
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.paths.hierarchy.relative import relative_distances
from mstref.paths.hierarchy.stratified import stratified_hierarchy
from mstref.paths.hierarchy.visit import GeneralizedVisit
from mstref.paths.hierarchy.zero_cycles import Searches, without_zero_cycles

_Tables: TypeAlias = dict[Node[L], list[list[int | None]]]


def prepare(graph: Digraph[L]) -> Query[L]:
    """Build SH.

    >>> from mstref.paths.digraph import digraph
    >>> prepare(digraph([(0, 1, 5), (0, 2, 4), (1, 0, 4), (1, 2, 0), (2, 1, 0)]))(0).distances
    [0, 4, 4]
    """

    def prepared(contracted: Digraph[L]) -> "Searches[L]":
        hierarchy = stratified_hierarchy(contracted)
        return lambda source: GeneralizedVisit(hierarchy, source).run()

    return without_zero_cycles(graph, prepared)


def prepare_all_pairs(graph: Digraph[L]) -> Query[L]:
    """Build SH, and Δ̂ for each node with DIAM / NORM ≥ log n (Lemma 13)."""

    def prepared(contracted: Digraph[L]) -> "Searches[L]":
        hierarchy, backward = stratified_hierarchy(contracted), contracted.reversed()
        log_n = log2_ceiling(contracted.vertex_count)
        tables = {
            x: relative_distances(hierarchy, backward, x)
            for x in hierarchy.nodes
            if x.children and not x.diam < times(x.norm, log_n)
        }
        return lambda source: _GuidedVisit(hierarchy, source, tables).run()

    return without_zero_cycles(graph, prepared)


class _GuidedVisit(GeneralizedVisit[L]):
    def __init__(self, hierarchy: Hierarchy[L], source: int, tables: _Tables[L]) -> None:
        super().__init__(hierarchy, source)
        self._tables = tables

    def new_buckets(self, x: Node[L], labels: Labels[L]) -> Buckets[Node[L], L]:
        if x not in self._tables:
            return super().new_buckets(x, labels)
        return GuidedBuckets(labels, [row[self.source] for row in self._tables[x]])


class GuidedBuckets(Generic[L]):
    """§4.1.2: a plain array of buckets, and each child's Δ̂. An offer takes O(1) operations.

    A child whose key is beyond its three eligible buckets is left out: that key will fall again.
    """

    def __init__(self, labels: Labels[L], relative: list[int | None]) -> None:
        self._labels = labels
        self._relative = relative
        self._open = 0
        self._buckets: dict[int, list[Node[L]]] = {}
        self._bucket_of: dict[Node[L], int] = {}

    def offer(self, y: Node[L], key: L) -> None:
        relative = self._relative[y.place]
        assert relative is not None
        for bucket in range(max((relative - 1) // 2, self._open), (relative + 3) // 2 + 1):
            if key < self._labels.start(bucket + 1):
                if self._bucket_of.get(y) != bucket:
                    self._bucket_of[y] = bucket
                    self._buckets.setdefault(bucket, []).append(y)
                return

    def discard(self, y: Node[L]) -> None:
        self._bucket_of.pop(y, None)

    def close(self) -> list[Node[L]]:
        closing, self._open = self._open, self._open + 1
        return [y for y in self._buckets.pop(closing, ()) if self._bucket_of.get(y) == closing]
