"""The cycle check: judge a bare forest by King's method, in O(n + m) time and comparisons.

A spanning forest is minimum exactly when no other edge is lighter than the heaviest forest edge
on the cycle that it closes. Claimed edges are found in the graph through a hash table, so that
step is linear in expectation; the rest is linear in the worst case. Only a claim that repeats a
pair of vertices, and so is no forest, pays for that pair's parallel edges once a repeat.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from mstcheck.claims import Rooted
from mstcheck.flat import NONE
from mstcheck.model import Claimed, Reason, Refutation, pair
from mstcheck.path_maxima import path_maxima
from mstcheck.weights import Edge, Order, Weight, equal, order


@dataclass(frozen=True)
class Confirmed:
    """A minimum forest, as positions in the graph's edges."""

    forest: list[int]  # The graph edge that each claimed edge stands for.
    _maxima: list[int]

    @property
    def witnesses(self) -> list[int]:
        """For each edge, the heaviest forest edge on the cycle that it closes, or -1 if none."""
        return [NONE if index == NONE else self.forest[index] for index in self._maxima]


def judge(
    vertex_count: int, edges: Sequence[Edge], claim: Sequence[Claimed], maximum: bool
) -> Confirmed | Refutation:
    """Confirm the claim, or refute it for the first reason that applies.

    The graph's ends must be in range, and no weight may be NaN; `check` sees to both.

    >>> found = judge(3, [(0, 1, 5), (1, 2, 3), (0, 2, 4)], [(0, 2, 4), (2, 1, None)], False)
    >>> found.forest, found.witnesses
    ([2, 1], [2, -1, -1])
    """
    refute = partial(Refutation, vertex_count, maximum, claim)
    lighter = order(maximum)

    between: dict[tuple[int, int], list[int]] = {pair(u, v): [] for u, v, _ in claim}
    for position, (u, v, _) in enumerate(edges):
        if (parallel := between.get(pair(u, v))) is not None:
            parallel.append(position)
    for entry in claim:
        if not between[pair(entry[0], entry[1])]:
            return refute(Reason.UNKNOWN_EDGE, entry)

    forest = []
    for entry in claim:
        parallel = between[pair(entry[0], entry[1])]
        forest.append(_resolve(edges, parallel, entry[2], lighter))
        if forest[-1] == NONE:
            return refute(Reason.WRONG_WEIGHT, entry, [edges[position] for position in parallel])

    ends = [(u, v) for u, v, _ in claim]
    rooted = Rooted(vertex_count, ends)
    if rooted.spare != NONE:
        return refute(Reason.CYCLE, cycle=rooted.path(*ends[rooted.spare]))
    for edge in edges:
        if rooted.root[edge[0]] != rooted.root[edge[1]]:
            return refute(Reason.NOT_SPANNING, graph_edges=[edge])

    weights = [edges[position][2] for position in forest]
    in_forest = bytearray(len(edges))
    for position in forest:
        in_forest[position] = True
    # A forest edge closes no cycle, so it asks about the empty path.
    queries = ((u, u if taken else v) for (u, v, _), taken in zip(edges, in_forest, strict=True))
    maxima = path_maxima(vertex_count, ends, queries, lambda e, f: lighter(weights[e], weights[f]))
    for edge, heaviest in zip(edges, maxima, strict=True):
        if heaviest != NONE and lighter(edge[2], weights[heaviest]):
            drop = (*ends[heaviest], weights[heaviest])
            return refute(Reason.LIGHTER_EDGE, drop, [edge], rooted.path(edge[0], edge[1]))
    return Confirmed(forest, maxima)


def _resolve(edges: Sequence[Edge], parallel: list[int], weight: Weight | None, less: Order) -> int:
    """Return the first of the parallel edges that has this weight, or with none the best."""
    if weight is not None:
        return next((position for position in parallel if equal(edges[position][2], weight)), NONE)
    best = parallel[0]
    for position in parallel[1:]:
        if less(edges[position][2], edges[best][2]):
            best = position
    return best
