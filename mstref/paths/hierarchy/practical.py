"""The simplified Pettie–Ramachandran algorithm that Pettie's chapter 6 measures (§6.2.2).

Kruskal's algorithm finds the forest, already sorted, and SH is not refined. A node of at most ν
vertices is a *Dijkstra node*, which runs Dijkstra's algorithm within each interval. Pairing heaps
stand in for Bucket-Heaps, and distances are carried up the hierarchy without a split-findmin.
The text claims no bound for it. With a hierarchy of height h, a query takes O(m (h + log n)).
"""

from collections.abc import Iterator
from typing import Generic

from mstref.algorithms.kruskal import kruskal
from mstref.algorithms.ordered import OrderedGraph
from mstref.paths.digraph import Digraph, L
from mstref.paths.hierarchy.buckets import Buckets, Labels
from mstref.paths.hierarchy.levels import stratified_levels
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.paths.hierarchy.stratified import forest_hierarchy
from mstref.paths.hierarchy.tentative import NaiveTentative
from mstref.paths.hierarchy.visit import Active, Call, UndirectedVisit
from mstref.paths.hierarchy.zero_cycles import Searches
from mstref.structures.pairing_heap import PairingHeap

NU = 50


def prepare_practical(graph: Digraph[L]) -> Searches[L]:
    """Build the hierarchy, for a graph whose only edges of length zero are loops."""
    n = graph.vertex_count
    forest = kruskal(OrderedGraph(n, graph.tails, graph.heads, graph.lengths))
    full = forest_hierarchy(graph, stratified_levels(graph.lengths, forest, n))
    for x in full.nodes:
        if 1 < x.size <= NU and (x.parent is None or x.parent.size > NU):
            x.children = [full.leaves[vertex] for vertex in full.vertices(x)]
    hierarchy = Hierarchy(graph, full.tops)
    return lambda source: _PracticalVisit(hierarchy, source).run()


class _PracticalVisit(UndirectedVisit[L]):
    def __init__(self, hierarchy: Hierarchy[L], source: int) -> None:
        super().__init__(hierarchy, source, NaiveTentative(hierarchy))
        self._heaps: dict[Node[L], PairingHeap[Node[L], L]] = {}  # Of the active Dijkstra nodes.

    def visit(self, x: Node[L], caller: Active[L] | None) -> Iterator[Call[L]]:
        return super().visit(x, caller) if x.size > NU else self._dijkstra(x, caller)

    def _dijkstra(self, x: Node[L], caller: Active[L] | None) -> Iterator[Call[L]]:
        if (heap := self._heaps.get(x)) is None:
            heap = self._heaps[x] = PairingHeap()
            for leaf, distance in self.reached_children(x):
                heap.insert(leaf, distance)
        while heap and (caller is None or caller.labels.shifted(heap.peek()[1]) < caller.end()):
            yield heap.pop()[0], None

    def finished(self, x: Node[L]) -> bool:
        # V(x) is connected, so its heap is empty only when no vertex is left.
        return super().finished(x) if x.size > NU else not self._heaps[x]

    def fallen(self, y: Node[L], x: Node[L], distance: L) -> None:
        if x.size > NU:
            super().fallen(y, x, distance)
        else:
            self._heaps[x].offer(y, distance)

    def new_buckets(self, x: Node[L], labels: Labels[L]) -> Buckets[Node[L], L]:
        return _HeapBuckets(labels)


class _HeapBuckets(Generic[L]):
    def __init__(self, labels: Labels[L]) -> None:
        self._labels = labels
        self._open = 0
        self._heap: PairingHeap[Node[L], L] = PairingHeap()

    def offer(self, y: Node[L], key: L) -> None:
        self._heap.offer(y, key)

    def close(self) -> list[Node[L]]:
        self._open += 1
        end, heap, due = self._labels.start(self._open), self._heap, []
        while heap and heap.peek()[1] < end:
            due.append(heap.pop()[0])
        return due
