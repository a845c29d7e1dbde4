"""A claimed forest as a list of edges: its mirrors, and its columns for the kernels."""

from collections.abc import Sequence
from operator import index, itemgetter
from typing import cast

from mstcheck.model import Claimed
from mstcheck.weights import Weight, equal


def columns(edges: Sequence[Claimed]) -> tuple[list[int], list[int], list[Weight]]:
    """Return the edges' ends and weights. An absent weight stays None, and must not be compared.

    >>> columns([(0, 1, 5), (1, 2, None)])
    ([0, 1], [1, 2], [5, None])
    """
    ones, others, weights = (map(itemgetter(column), edges) for column in range(3))
    return list(map(index, ones)), list(map(index, others)), cast(list[Weight], list(weights))


def same_weight(a: Weight | None, b: Weight | None) -> bool:
    """Say whether two weights are equal, or both absent."""
    return a is b if a is None or b is None else equal(a, b)


def fold_mirrors(claim: Sequence[Claimed]) -> Sequence[Claimed]:
    """Count each edge once if every entry has exactly one mirror. Otherwise change nothing.

    >>> fold_mirrors([(0, 1, 5), (1, 0, 5)]), len(fold_mirrors([(0, 1, 5), (1, 0, 5), (1, 2, 3)]))
    ([(0, 1, 5)], 3)
    """
    weights = {(u, v): weight for u, v, weight in claim}
    if len(weights) == len(claim) and all(
        u != v and (v, u) in weights and same_weight(weight, weights[v, u])
        for u, v, weight in claim
    ):
        return [edge for edge in claim if edge[0] < edge[1]]
    return claim
