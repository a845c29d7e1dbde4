"""The Bellman–Ford algorithm (Ford 1956; Bellman 1958; Pettie §2.1): relax arcs in rounds.

O(mn) operations, with lengths of any sign. Without a negative cycle, nothing changes in round n.

Departures, which keep the bound: a round scans only the vertices that have changed since their
last scan (Moore 1959). After every n changes we look for a cycle of parent arcs, which is always
negative. It usually appears long before round n, and from then on there always is one.
"""

from collections import deque
from collections.abc import Iterable

from mstref.paths.digraph import NO_ARC, Digraph, L, NegativeCycle, Query, Tree
from mstref.paths.walks import parents_first, path_to


def bellman_ford(graph: Digraph[L], sources: Iterable[int]) -> Tree[L] | NegativeCycle:
    """Return the shortest paths from some distinct sources, or a negative cycle that they reach.

    Each source starts at distance zero. The cycle's `root` is one of its own vertices.

    >>> from mstref.paths.digraph import digraph
    >>> bellman_ford(digraph([(0, 1, 5), (0, 2, 7), (2, 1, -4)]), [0]).distances
    [0, 3, 7]
    """
    n, outgoing = graph.vertex_count, graph.outgoing
    distances: list[L | None] = [None] * n
    parent_arcs, queued = [NO_ARC] * n, [False] * n
    queue = deque(sources)
    for source in queue:
        distances[source], queued[source] = graph.zero, True
    changes = 0
    while queue:
        u = queue.popleft()
        queued[u], reached = False, distances[u]
        assert reached is not None
        for v, length, edge in outgoing[u]:
            through, known = reached + length, distances[v]
            if known is None or through < known:
                distances[v], parent_arcs[v] = through, edge
                changes += 1
                if not queued[v]:
                    queued[v] = True
                    queue.append(v)
        if changes >= n:
            changes = 0
            if (cycle := _parent_cycle(graph, parent_arcs)) is not None:
                return cycle
    return Tree(distances, parent_arcs, parents_first(graph, distances, parent_arcs))


def from_root(graph: Digraph[L], root: int) -> Tree[L] | NegativeCycle:
    """Return the shortest paths from a root, or a negative cycle and the way to it.

    >>> from mstref.paths.digraph import digraph
    >>> from_root(digraph([(0, 1, 1), (1, 2, 1), (2, 1, -3)]), 0)
    NegativeCycle(root=0, path=[0], cycle=[1, 2])
    """
    found = bellman_ford(graph, [root])
    if isinstance(found, NegativeCycle):
        return NegativeCycle(root, path_to(graph, root, found.root), found.cycle)
    return found


def prepare(graph: Digraph[L]) -> Query[L]:
    """There is nothing to prepare."""
    return lambda root: from_root(graph, root)


def _parent_cycle(graph: Digraph[L], parent_arcs: list[int]) -> NegativeCycle | None:
    met_from = [-1] * graph.vertex_count
    for start in range(graph.vertex_count):
        vertex = start
        while met_from[vertex] < 0 and parent_arcs[vertex] != NO_ARC:
            met_from[vertex] = start
            vertex = graph.other_end(parent_arcs[vertex], vertex)
        if met_from[vertex] == start:
            cycle, at = [parent_arcs[vertex]], vertex
            while (at := graph.other_end(cycle[-1], at)) != vertex:
                cycle.append(parent_arcs[at])
            return NegativeCycle(vertex, [], cycle[::-1])
    return None
