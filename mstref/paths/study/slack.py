"""How far each length can move before a shortest-path tree stops being one (Pettie, Theorem 23).

A tree is shortest exactly while no arc has a negative reduced length d(u) + ℓ(u, v) - d(v). To
lengthen a tree arc is to push the subtree below it away, which uses up the reduced length of every
other arc that enters the subtree. To shorten it uses up that of the arcs that leave.

The text only cites Tarjan (1982) for this reduction to the spanning-tree problem. We run the
split-findmin sweep of Theorem 22 twice, once for each direction, in O(m log α(m, n)) comparisons.

Departure: vertices stand in preorder, the mirror image of the appendix's postorder.
"""

from collections.abc import Iterable
from typing import cast

from mstref.paths.digraph import Digraph, Tree
from mstref.paths.rooted import Rooted
from mstref.structures.split_findmin import SplitFindmin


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

    others = []
    for u in tree.order:
        for v, length, edge in graph.outgoing[u]:
            if edge not in inside:
                limit_fall(edge, reduced := distance[u] + length - distance[v])
                others.append((rooted.position[u], rooted.position[v], reduced))
            elif not graph.directed:
                limit_fall(edge, length)  # Below zero, there and back is a negative cycle.
    for edge, amount in _least_leaving(rooted, others).items():
        limit_fall(edge, amount)
    for edge, amount in _least_leaving(rooted, ((b, a, key) for a, b, key in others)).items():
        rise[edge] = amount
    return fall, rise


def _least_leaving(rooted: Rooted, arcs: Iterable[tuple[int, int, int]]) -> dict[int, int]:
    """Return, for each tree edge, the least key of an arc from the subtree below it to the rest."""
    n, count = len(rooted.order), 0
    turning: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for tail, head, key in arcs:
        if (top := rooted.common_ancestor(tail, head)) != tail:
            turning[top].append((tail, key))
            count += 1
    sequences: SplitFindmin[int] = SplitFindmin(n, 2 * n + count)
    found = {}
    for top in range(n):
        # Invariant: once split off, a subtree is one sequence, and a vertex's key is its least
        # arc that leaves the subtree.
        sequences.split(top + rooted.size[top] - 1)
        if (least := sequences.findmin(top)) is not None:
            found[rooted.edge[top]] = least[0]
        if rooted.size[top] > 1:
            sequences.split(top)
        for tail, key in turning[top]:
            sequences.decrease_key(tail, key)
    return found
