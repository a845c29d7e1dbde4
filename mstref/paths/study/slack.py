"""How far each length can move before a shortest-path tree stops being one (Pettie, Theorem 23).

A tree is shortest exactly while no arc has a negative reduced length d(u) + ℓ(u, v) - d(v). To
lengthen a tree arc is to push the subtree below it away, which uses up the reduced length of every
other arc that enters the subtree. To shorten it uses up that of the arcs that leave.

The text only cites Tarjan (1982) for this reduction to the spanning-tree problem. We run the
split-findmin sweep of Theorem 22 twice, once for each direction, in O(m log α(m, n)) comparisons.
Its time and its departure are in algorithms/toolkit/subtree_exits.py.
"""

from typing import cast

from mstref.algorithms.toolkit.subtree_exits import least_exits
from mstref.paths.digraph import Digraph, Tree
from mstref.paths.rooted import Rooted


def slack(graph: Digraph[int], tree: Tree[int]) -> tuple[list[int | None], list[int | None]]:
    """Return by how much each edge alone may fall, and by how much it may rise. None is no limit.

    >>> from mstref.paths.digraph import digraph
    >>> graph = digraph([(0, 1, 1), (1, 2, 1), (0, 2, 5)])
    >>> slack(graph, Tree([0, 1, 2], [-1, 0, 1], [0, 1, 2]))
    ([None, None, 3], [3, 3, None])
    """
    inside = {tree.parent_arcs[vertex] for vertex in tree.order[1:]}
    rooted, distance = Rooted(graph, inside, tree.order[:1]), cast(list[int], tree.distances)
    fall: list[int | None] = [None] * len(graph.lengths)
    rise = fall[:]

    def limit_fall(edge: int, amount: int) -> None:
        if (known := fall[edge]) is None or amount < known:
            fall[edge] = amount

    leaving, entering = [], []
    for u in tree.order:
        for v, length, edge in graph.outgoing[u]:
            if edge not in inside:
                limit_fall(edge, reduced := distance[u] + length - distance[v])
                tail, head = rooted.position[u], rooted.position[v]
                top = rooted.common_ancestor(tail, head)
                leaving.append((tail, top, reduced))
                entering.append((head, top, reduced))
            elif not graph.directed:
                limit_fall(edge, length)  # Below zero, there and back is a negative cycle.
    for at, amount in least_exits(rooted.size, leaving).items():
        limit_fall(rooted.edge[at], amount)
    for at, amount in least_exits(rooted.size, entering).items():
        rise[rooted.edge[at]] = amount
    return fall, rise
