"""A tour, and Held and Karp's lower bound on every other.

A leg's length is the lightest edge between its ends. In a graph where some pair has no edge, every
leg is instead a shortest path.

1. The tour visits each vertex once, and has the stated weight.
2. Each leg is charged its length plus both ends' penalties. A cut certificate gives the cheapest
   tree on all vertices but the first. With the first vertex's two cheapest legs, that is a 1-tree.

Any tour is a 1-tree too, and pays each penalty twice. So the bound is the 1-tree's cost less twice
the penalties, rounded up to a multiple of the lengths' greatest common divisor.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import cast

import numpy as np

from mstcheck.model import Reason, need
from mstcheck.problems.scaled import WholeEdge, minimum_tree_weight, scaled
from mstcheck.weights import Edge


@dataclass(frozen=True, repr=False)
class TourEvidence:
    scale: int
    weight: int
    lower_bound: int
    tour: Sequence[int]
    penalties: Sequence[int]
    tree_order: Sequence[int]  # With the next two, the cut certificate. Its vertex 0 is vertex 1.
    tree_parents: Sequence[int]
    tree_weights: Sequence[int]


def check_tour(n: int, graph: Iterable[Edge], evidence: TourEvidence) -> None:
    tour, penalty = evidence.tour, evidence.penalties
    need(len(penalty) == n, Reason.OTHER_GRAPH, f"it is not for {n} vertices")
    need(
        sorted(tour) == list(range(n)),
        Reason.NOT_SPANNING,
        "its tour does not visit each vertex once",
    )
    length = _legs(n, scaled(graph, evidence.scale))
    weight = bound = sum(length[tour[k - 1]][tour[k]] for k in range(n))
    need(weight == evidence.weight, Reason.WRONG_WEIGHT, "its weight is misstated")
    if n >= 3:  # Otherwise there is only one tour.
        charged = (
            (u - 1, v - 1, length[u][v] + penalty[u] + penalty[v])
            for u, v in combinations(range(1, n), 2)
        )
        lines = evidence.tree_order, evidence.tree_parents, evidence.tree_weights
        cost = minimum_tree_weight(n - 1, charged, *lines)
        cost += sum(sorted(length[0][v] + penalty[0] + penalty[v] for v in range(1, n))[:2])
        step = math.gcd(*(math.gcd(*row) for row in length)) or 1
        bound = -((2 * sum(penalty) - cost) // step) * step
    need(evidence.lower_bound <= bound, Reason.BAD_BOUND, "its lower bound is more than it shows")


def _legs(n: int, edges: Iterable[WholeEdge]) -> list[list[int]]:
    rows: list[list[int | None]] = [[0 if u == v else None for v in range(n)] for u in range(n)]
    for u, v, weight in edges:
        if u != v and ((known := rows[u][v]) is None or weight < known):
            rows[u][v] = rows[v][u] = weight
    if not any(None in row for row in rows):
        return cast(list[list[int]], rows)
    weights = [weight for row in rows for weight in row if weight is not None]
    need(min(weights) >= 0, Reason.OTHER_GRAPH, "a weight is negative, so no path is shortest")
    far = sum(weights) + 1  # More than any path.
    filled = [[far if weight is None else weight for weight in row] for row in rows]
    paths = np.array(filled, dtype=np.int64 if far < 2**62 else object)
    for via in range(n):  # Floyd and Warshall.
        np.minimum(paths, paths[:, via, None] + paths[via], out=paths)
    need(paths.max() < far, Reason.OTHER_GRAPH, "the graph is not connected")
    return cast(list[list[int]], paths.tolist())
