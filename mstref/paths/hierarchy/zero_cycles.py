"""Contract the cycles of length zero, before a hierarchy is built.

The text does not, and its Lemma 2 then fails: two vertices on such a cycle have no order in which
every backward arc is long. A test against brute force shows wrong distances on the arcs 0→1:5,
0→2:4, 1→0:4 and 1⇄2:0. Contracting costs m comparisons, and O(m + n) time in each query.
"""

from collections.abc import Callable
from typing import TypeAlias

from mstref.paths.digraph import NO_ARC, Digraph, L, Query, Tree
from mstref.paths.hierarchy.components import strong_components

Searches: TypeAlias = Callable[[int], Tree[L]]


def without_zero_cycles(
    graph: Digraph[L], prepare: Callable[[Digraph[L]], Searches[L]]
) -> Query[L]:
    """Prepare on a graph that has no zero cycle but loops, and answer for the graph given."""
    n = graph.vertex_count
    is_zero = [not graph.zero < length for length in graph.lengths]
    zero_arcs = [[(v, edge) for v, _, edge in arcs if is_zero[edge]] for arcs in graph.outgoing]
    groups = strong_components(range(n), ((u, v) for u in range(n) for v, _ in zero_arcs[u]))
    if len(groups) == n:
        return prepare(graph)
    group_of = {vertex: group for group, members in enumerate(groups) for vertex in members}
    # An edge keeps its id. One within a group becomes a loop, which no search takes.
    tails, heads = [group_of[u] for u in graph.tails], [group_of[v] for v in graph.heads]
    inner = prepare(Digraph(len(groups), tails, heads, graph.lengths, graph.zero, graph.directed))

    def query(root: int) -> Tree[L]:
        tree = inner(group_of[root])
        distances: list[L | None] = [None] * n
        parent_arcs, order = [NO_ARC] * n, []
        for group in tree.order:
            entry = root
            if (edge := tree.parent_arcs[group]) != NO_ARC:
                entry = graph.heads[edge] if heads[edge] == group else graph.tails[edge]
            distances[entry], parent_arcs[entry] = tree.distances[group], edge
            members = [entry]
            for u in members:
                for v, edge in zero_arcs[u]:
                    if group_of[v] == group and distances[v] is None:
                        distances[v], parent_arcs[v] = distances[u], edge
                        members.append(v)
            order += members
        return Tree(distances, parent_arcs, order)

    return query
