"""How far a spanning forest is from a minimum one: its best swap, the swaps that it needs, and its
total beside the optimum.

Both kinds of swap can be sought among the edges of one minimum forest. It has a lightest edge
across every cut, and below any weight it connects whatever the whole graph does.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeGuard

from mstcheck.advice.rooted import Rooted
from mstcheck.links import Tiered, plain
from mstcheck.model import Refutation
from mstcheck.weights import Edge, Number, order
from mstref.model.edge_set import ids_of
from mstref.model.graph import Graph, ends_of, graph_of
from mstref.model.weights.values import Weight
from mstref.oracle.memory import minimum_forest
from mstref.oracle.problem import AnyProblem, Excess, Gap
from mstref.oracle.solve import solve
from mstref.support.errors import InternalError


def measure(
    problem: AnyProblem, near: Graph, forest: Sequence[Edge], refutation: Refutation
) -> tuple[Refutation, Gap]:
    """Return a witness with the swap that gains most, which is yet to be checked, and the gap.

    `forest` is the spanning forest that is refuted. Weights that are no numbers gain no amount, so
    for them any swap will do.
    """
    n, best = problem.vertex_count, list(solve(problem).certificate.edges)
    if len(forest) != len(best):
        raise InternalError("a claim that was taken to span the graph does not.")
    # Ties go to the earlier edge, so this minimum forest keeps all of the claim that any can.
    both = [*forest, *best]
    graph = graph_of(range(n), both)
    nearest = ids_of(minimum_forest(graph, problem.maximum)).tolist()
    wanted = [both[edge] for edge in nearest if edge >= len(forest)]
    rooted = Rooted(n, [(u, v) for u, v, _ in forest])
    gains = (
        (_gain(problem, add[2], drop[2]), add, drop)
        for add, drop in _replacements(rooted, forest, wanted, problem.maximum)
    )
    gain, add, drop = max(gains, key=lambda it: _worth(it[0], it[1][2], it[2][2]))
    add, drop = _as_listed(near, add), _as_listed(near, drop)
    witness = replace(refutation, fault=drop, graph_edges=[add], cycle=rooted.path(*add[:2]))
    claimed, least = ([plain(weight) for _, _, weight in edges] for edges in (forest, best))
    if _brings_a_required_link(add[2], drop[2]) or not (_numbers(claimed) and _numbers(least)):
        return witness, Gap(swaps=len(wanted))
    # Weights that both forests have cancel first, so that a shared infinity does no harm.
    high, low = Counter(claimed), Counter(least)
    if problem.maximum:
        high, low = low, high
    excess = problem.excess(list((high - low).elements()), list((low - high).elements()))
    totals = problem.excess(claimed, []), problem.excess(least, [])
    return witness, Gap(excess, *totals, gain, len(wanted))


def _replacements(
    rooted: Rooted, forest: Sequence[Edge], others: Sequence[Edge], maximum: bool
) -> Iterator[tuple[Edge, Edge]]:
    """Yield (add, drop) for each forest edge that the best other edge across its cut beats."""
    better, skip = order(maximum), list(range(len(rooted.depth)))

    def lowest_open(vertex: int) -> int:
        """Return the nearest vertex, going up, whose edge to its parent has no replacement yet."""
        while skip[vertex] != vertex:
            skip[vertex] = skip[skip[vertex]]
            vertex = skip[vertex]
        return vertex

    for add in sorted(others, key=lambda edge: edge[2], reverse=maximum):
        u, v = lowest_open(add[0]), lowest_open(add[1])
        while u != v:
            u, v = (u, v) if rooted.depth[u] > rooted.depth[v] else (v, u)
            drop = forest[rooted.hanger[u]]
            if better(add[2], drop[2]):
                yield add, drop
            skip[u] = drop[0] + drop[1] - u
            u = lowest_open(u)


def _as_listed(graph: Graph, edge: Edge) -> Edge:
    """Return an edge with its ends the way round that the user knows."""
    (u, v, weight), (tails, heads) = edge, ends_of(graph)
    forward, backward = ((tails == a) & (heads == b) for a, b in ((u, v), (v, u)))
    return edge if forward[(forward | backward).argmax()] else (v, u, weight)


def _gain(problem: AnyProblem, add: Weight, drop: Weight) -> Excess:
    more, less = ([plain(it)] for it in ((add, drop) if problem.maximum else (drop, add)))
    if _brings_a_required_link(add, drop) or not (_numbers(more) and _numbers(less)):
        return Excess(None)
    return problem.excess(more, less)


def _worth(gain: Excess, add: Weight, drop: Weight) -> tuple[bool, Weight]:
    amount = gain.amount if gain.bound is None else gain.bound
    return _brings_a_required_link(add, drop), -math.inf if amount is None else amount


def _brings_a_required_link(add: Weight, drop: Weight) -> bool:
    return isinstance(add, Tiered) and isinstance(drop, Tiered) and add.tier != drop.tier


def _numbers(weights: Sequence[Weight]) -> TypeGuard[list[Number]]:
    return all(issubclass(kind, Number) for kind in set(map(type, weights)))
