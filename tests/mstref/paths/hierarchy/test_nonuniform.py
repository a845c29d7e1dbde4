"""The triggers of §4.2. A fault in one costs operations, and leaves every distance right."""

from fractions import Fraction

import pytest

from mstref.paths.digraph import digraph
from mstref.paths.hierarchy.buckets import Labels
from mstref.paths.hierarchy.knowledge import Knowledge
from mstref.paths.hierarchy.nodes import Node
from mstref.paths.hierarchy.nonuniform import HybridBuckets, LearningVisit
from mstref.paths.hierarchy.stratified import stratified_hierarchy
from mstref.paths.study.counting import Counted, Tally

RING = [(v, (v + 1) % 12, 10) for v in range(12)]


class Watched(LearningVisit):
    """A first search. `heaps` has the vertices that wait in a heap, after each visit."""

    def __init__(self, graph, source):
        hierarchy, backward = stratified_hierarchy(graph), graph.reversed()
        self.known = {x: Knowledge(hierarchy, backward, x) for x in hierarchy.nodes if x.children}
        super().__init__(hierarchy, source, self.known)
        self.heaps = {}

    def visit_vertex(self, u):
        super().visit_vertex(u)
        self.heaps[u] = {y.vertex for state in self.active.values() for y in state.buckets._heap}


def test_a_bridge_may_have_as_many_arcs_as_the_node_has_children():
    (search := Watched(digraph(RING), 0)).run()
    assert search.heaps == {vertex: set() for vertex in range(12)}


def test_a_path_to_one_child_takes_another_out_of_the_heap():
    # Trigger 5. Vertex 13 is the way to both 6 and 9, and has no w until 6 is visited.
    graph = digraph([*RING, (12, 0, 10), (12, 13, 5), (13, 6, 15), (13, 9, 35)])
    (search := Watched(graph, 12)).run()
    assert search.heaps[0] == {6, 9}
    assert search.heaps[6] == set()


@pytest.mark.parametrize("degree", [2, 5, 8])
def test_few_exact_values_keep_every_estimate_close_along_a_long_path(degree):
    """Lemma 21. The first search enters the ring at vertex 1, and so fixes each w."""
    ring = [(v, (v + 1) % degree, 1000) for v in range(degree)]
    stick = [(v + 1, v, 7) for v in range(degree, 60)]
    graph = digraph([*ring, *stick, (degree, 1, 0), (degree, 0, 999)])
    (search := Watched(graph, 60)).run()
    ((x, known),) = search.known.items()
    rho = Fraction(x.norm, 4 * degree)
    for into in known._into:
        assert len(into) > 60 - degree
        assert sum(entry.exact is not None for entry in into.values()) <= 3 * 61 / degree
        for u, entry in into.items():
            gamma = entry.distance - known._w[u]
            assert 0 <= gamma.plus - gamma.minus - rho * entry.estimate < rho * degree
            for _ in range(degree - 1):
                entry = entry.onward if entry.exact is None else entry
            assert entry.exact is not None


def test_children_that_leave_the_heap_one_by_one_share_one_scan_of_it():
    tally = Tally()
    children = [Node(0, 0, place=place) for place in range(100)]
    buckets = HybridBuckets(Labels(Counted(0, tally), Counted(99, tally)), lambda: [None] * 100, 9)
    for y in children:
        buckets.offer(y, Counted(100 + y.place, tally))
    assert buckets.close() == []
    for y in children[:90]:
        buckets.discard(y)
    assert buckets.close() == children[90:98]
    assert buckets.close() == children[98:]
    assert tally.comparisons < 3 * len(children)
