"""Searches that look at a graph's shape, and never at its lengths."""

from collections.abc import Sequence

from mstref.paths.digraph import NO_ARC, Digraph, L


def parents_first(
    graph: Digraph[L], distances: Sequence[L | None], parent_arcs: Sequence[int]
) -> list[int]:
    """Return the reached vertices, breadth first down the parent arcs."""
    children: list[list[int]] = [[] for _ in range(graph.vertex_count)]
    order = []
    for vertex, edge in enumerate(parent_arcs):
        if edge != NO_ARC:
            children[graph.other_end(edge, vertex)].append(vertex)
        elif distances[vertex] is not None:
            order.append(vertex)
    for vertex in order:
        order += children[vertex]
    return order


def breadth_first(graph: Digraph[L], root: int) -> dict[int, int]:
    """Return the arc by which each reachable vertex is first met, in the order met."""
    met, queue = {root: NO_ARC}, [root]
    for u in queue:
        for v, _, edge in graph.outgoing[u]:
            if v not in met:
                met[v] = edge
                queue.append(v)
    return met


def path_to(graph: Digraph[L], root: int, vertex: int) -> list[int]:
    """Return the edges of a path from the root to a vertex that it reaches."""
    met, path = breadth_first(graph, root), []
    while vertex != root:
        path.append(met[vertex])
        vertex = graph.other_end(met[vertex], vertex)
    return path[::-1]
