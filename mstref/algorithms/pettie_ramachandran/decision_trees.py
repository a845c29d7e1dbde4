"""Optimal decision trees for tiny graphs (Pettie §8.4.2), found by exhaustive search.

The paper lists all trees and tests each on every order of the edges. This search finds one of the
same, least, depth sooner: a node is known by the set of orders that reach it, and each set is
examined once for each depth. No weight of the input is read while searching.
"""

import itertools
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from mstref.algorithms.kruskal import kruskal
from mstref.algorithms.log import SILENT, Log
from mstref.algorithms.minor import Minor
from mstref.algorithms.ordered import EdgeId, OrderedGraph, ordered
from mstref.support.errors import InputError

MAX_EDGES = 6  # Enough for any graph on 4 vertices. The paper's τ is at most 4 up to n = 2^65536.

# A graph without weights, as the ends of its edges.
Shape: TypeAlias = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Comparison:
    """An inner node, which asks whether edge `e` of the shape is lighter than edge `f`."""

    e: int
    f: int
    if_lighter: "DecisionTree"
    if_heavier: "DecisionTree"


# A leaf lists the minimum forest's edges.
DecisionTree: TypeAlias = Comparison | tuple[int, ...]


def decision_tree(graph: OrderedGraph, subgraphs: list[Minor], log: Log = SILENT) -> list[EdgeId]:
    """Return the edges of all the subgraphs' minimum forests, by the optimal tree of each."""
    forests = []
    for subgraph in subgraphs:
        links = sorted((min(u, v), max(u, v), edge) for u, v, edge in subgraph.links)
        node = optimal_tree(tuple((u, v) for u, v, _ in links))
        if isinstance(node, Comparison):
            log.peak("largest decision tree's vertices", subgraph.vertex_count)
        while isinstance(node, Comparison):
            log.count("decision tree comparisons")
            lighter = graph.lighter(links[node.e][2], links[node.f][2])
            node = node.if_lighter if lighter else node.if_heavier
        forests += [links[index][2] for index in node]
    return forests


@cache
def optimal_tree(shape: Shape) -> DecisionTree:
    """Return a correct decision tree of least depth.

    >>> tree = optimal_tree(((0, 1), (0, 2), (1, 2)))
    >>> tree.e, tree.f, tree.if_lighter
    (0, 1, Comparison(e=1, f=2, if_lighter=(0, 1), if_heavier=(0, 2)))
    """
    if len(shape) > MAX_EDGES:
        raise InputError(
            f"a subgraph has {len(shape)} edges, and the search for an optimal decision tree "
            f"can manage {MAX_EDGES}. Choose a tau of at most 4."
        )
    search = _Search(shape)
    depth = 0
    while (tree := search.tree_within(search.every_order, depth)) is None:
        depth += 1
    return tree


class _Search:
    """A set of orders of the edges is an integer, with one bit for each permutation."""

    def __init__(self, shape: Shape) -> None:
        orders = list(itertools.permutations(range(len(shape))))
        self.every_order = (1 << len(orders)) - 1
        self._forest_of = []
        self._orders_giving: dict[tuple[int, ...], int] = {}
        self._orders_with_lighter = dict.fromkeys(itertools.combinations(range(len(shape)), 2), 0)
        for bit, rank in enumerate(orders):
            weighted = ordered([(u, v, weight) for (u, v), weight in zip(shape, rank, strict=True)])
            forest = tuple(sorted(kruskal(weighted)))
            self._forest_of.append(forest)
            self._orders_giving[forest] = self._orders_giving.get(forest, 0) | 1 << bit
            for e, f in self._orders_with_lighter:
                self._orders_with_lighter[e, f] |= (rank[e] < rank[f]) << bit
        self._known: dict[tuple[int, int], DecisionTree | None] = {}

    def tree_within(self, orders: int, depth: int) -> DecisionTree | None:
        """Return a tree of at most this depth that is right for these orders, if there is one."""
        forest = self._forest_of[orders.bit_length() - 1]
        if orders & self._orders_giving[forest] == orders:
            return forest
        if depth == 0:
            return None
        if (orders, depth) not in self._known:
            self._known[orders, depth] = self._best_comparison(orders, depth)
        return self._known[orders, depth]

    def _best_comparison(self, orders: int, depth: int) -> Comparison | None:
        if sum(orders & giving != 0 for giving in self._orders_giving.values()) > 1 << depth:
            return None  # Each forest that is still possible needs a leaf.
        for (e, f), lighter in self._orders_with_lighter.items():
            if (yes := orders & lighter) in (0, orders):
                continue
            if (left := self.tree_within(yes, depth - 1)) is None:
                continue
            if (right := self.tree_within(orders ^ yes, depth - 1)) is not None:
                return Comparison(e, f, left, right)
        return None
