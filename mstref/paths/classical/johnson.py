"""Johnson's algorithm (1977; Pettie §2.1): make every length non-negative, then use Dijkstra's.

One run of Bellman–Ford, from all the vertices at once, gives each a height h. The reduced length
ℓ(u, v) + h(u) - h(v) is never negative, and has the same shortest paths. All pairs then take
O(mn + n² log n) with `heap="fibonacci"`, and O(mn log n) with the default heap.

Departures: lengths that are not integers cannot be subtracted, so their reduced lengths are
Differences, at a constant factor. A negative cycle anywhere leaves no heights. Each query is then
a run of Bellman–Ford, in O(mn), so that a root that does not reach the cycle still gets its tree.
"""

from typing import cast

from mstref.paths.arithmetic import Difference
from mstref.paths.classical import bellman_ford, dijkstra
from mstref.paths.digraph import Digraph, L, NegativeCycle, Query, Tree


def prepare(graph: Digraph[L], *, heap: str = "lazy") -> Query[L]:
    """Find the heights, and reduce the lengths.

    >>> from mstref.paths.digraph import digraph
    >>> prepare(digraph([(0, 1, 5), (0, 2, 7), (2, 1, -4)]))(0).distances
    [0, 3, 7]
    """
    dijkstra.require_heap(heap)
    found = bellman_ford.bellman_ford(graph, range(graph.vertex_count))
    if isinstance(found, NegativeCycle):
        return bellman_ford.prepare(graph)
    reduced = _reduced(graph, cast(list[L], found.distances))

    def query(root: int) -> Tree[L]:
        tree = dijkstra.dijkstra(reduced, [root], heap)
        distances = {root: graph.zero}
        for vertex in tree.order[1:]:
            edge = tree.parent_arcs[vertex]
            distances[vertex] = distances[graph.other_end(edge, vertex)] + graph.lengths[edge]
        row = [distances.get(vertex) for vertex in range(graph.vertex_count)]
        return Tree(row, tree.parent_arcs, tree.order)

    return query


def _reduced(graph: Digraph[L], height: list[L]) -> Digraph[Difference[L]]:
    """In an undirected graph every height is zero, so an edge is as long one way as the other."""
    n, tails, heads = graph.vertex_count, graph.tails, graph.heads
    lengths = [
        Difference(length + height[u], height[v])
        for u, v, length in zip(tails, heads, graph.lengths, strict=True)
    ]
    if all(type(length) is int for length in (graph.zero, *graph.lengths)):
        plain = [it.plus - it.minus for it in cast(list[Difference[int]], lengths)]
        # The caller looks at no length, so integers serve as well, and are quicker.
        return cast(Digraph[Difference[L]], Digraph(n, tails, heads, plain, 0, graph.directed))
    return Digraph(n, tails, heads, lengths, Difference(graph.zero, graph.zero), graph.directed)
