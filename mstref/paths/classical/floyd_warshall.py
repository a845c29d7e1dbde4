"""The Floyd–Warshall algorithm (1962; Pettie §2.1): admit the vertices one by one as stops.

O(n³) operations for all pairs, with lengths of any sign. A query only reads a row of the table.

Departure: a vertex on a negative cycle is not admitted, so the rows of the roots that reach no such
vertex stay right. For any other root, Bellman–Ford finds the cycle, in O(mn).
"""

from mstref.paths.classical.bellman_ford import from_root
from mstref.paths.digraph import NO_ARC, Digraph, L, NegativeCycle, Query, Tree
from mstref.paths.walks import parents_first


def prepare(graph: Digraph[L]) -> Query[L]:
    """Fill the table.

    >>> from mstref.paths.digraph import digraph
    >>> prepare(digraph([(0, 1, 5), (0, 2, 7), (2, 1, -4)]))(0).distances
    [0, 3, 7]
    """
    n = graph.vertex_count
    table: list[list[L | None]] = [[None] * n for _ in range(n)]
    last_arcs = [[NO_ARC] * n for _ in range(n)]
    for u, row in enumerate(table):
        row[u] = graph.zero
        for v, length, edge in graph.outgoing[u]:
            if (known := row[v]) is None or length < known:
                row[v], last_arcs[u][v] = length, edge

    on_negative_cycles = []
    for stop in range(n):
        # Invariant: the table has the shortest walks that stop only at admitted vertices.
        if last_arcs[stop][stop] != NO_ARC:
            on_negative_cycles.append(stop)
            continue
        onward = [
            (v, rest, last_arcs[stop][v])
            for v, rest in enumerate(table[stop])
            if rest is not None and v != stop
        ]
        for u, (row, arcs) in enumerate(zip(table, last_arcs, strict=True)):
            if u != stop and (first := row[stop]) is not None:
                for v, rest, edge in onward:
                    through, known = first + rest, row[v]
                    if known is None or through < known:
                        row[v], arcs[v] = through, edge

    def query(root: int) -> Tree[L] | NegativeCycle:
        row, arcs = table[root][:], last_arcs[root][:]
        if any(row[vertex] is not None for vertex in on_negative_cycles):
            return from_root(graph, root)
        return Tree(row, arcs, parents_first(graph, row, arcs))

    return query
