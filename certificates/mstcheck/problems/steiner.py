"""A Steiner tree, and a lower bound on every other.

1. The edges are a tree through all k terminals, of the stated weight.
2. Each vertex has a region, which is a terminal's index, and a distance of 0 or more. A terminal is
   in its own region at distance 0. The distances at an edge's ends differ by at most its weight.
   A vertex may have the region -1 only if its neighbours do too.
3. An edge u-v of weight w links two regions at the cost d(u) + w + d(v). A cut certificate shows
   that a minimum tree of the regions costs M.

By rule 2, no link on a path between terminals costs more than the path. So M is at most the weight
of a minimum tree of the terminals' distances. Walking round any Steiner tree, less the longest of
its k legs, shows that to be at most 2 - 2/k times the tree's weight. The bound is M / (2 - 2/k),
rounded up to a multiple of the weights' greatest common divisor.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mstcheck.model import Reason, need
from mstcheck.problems.scaled import WholeEdge, chosen, minimum_tree_weight, scaled
from mstcheck.weights import Edge


@dataclass(frozen=True, repr=False)
class SteinerEvidence:
    scale: int
    weight: int
    lower_bound: int
    terminals: Sequence[int]
    edge_ids: Sequence[int]
    regions: Sequence[int]
    distances: Sequence[int]
    tree_order: Sequence[int]  # With the next two, the cut certificate over the regions.
    tree_parents: Sequence[int]
    tree_weights: Sequence[int]


def check_steiner(n: int, graph: Iterable[Edge], evidence: SteinerEvidence) -> None:
    edges, terminals = list(scaled(graph, evidence.scale)), evidence.terminals
    region, distance, k = evidence.regions, evidence.distances, len(evidence.terminals)
    need(len(region) == len(distance) == n, Reason.OTHER_GRAPH, f"it is not for {n} vertices")
    need(
        k > 0 and all(0 <= t < n for t in terminals),
        Reason.MALFORMED,
        "its terminals are no vertices",
    )
    tree = chosen(edges, evidence.edge_ids)
    _check_tree(tree, terminals)
    need(
        sum(w for _, _, w in tree) == evidence.weight,
        Reason.WRONG_WEIGHT,
        "its weight is misstated",
    )

    need(
        all(-1 <= r < k for r in region)
        and min(distance) >= 0
        and all((region[t], distance[t]) == (index, 0) for index, t in enumerate(terminals)),
        Reason.BAD_BOUND,
        "a region or a distance is out of range, or a terminal is not at the heart of its own",
    )
    need(
        all(
            (region[u] < 0) == (region[v] < 0) and abs(distance[u] - distance[v]) <= w
            for u, v, w in edges
        ),
        Reason.BAD_BOUND,
        "an edge is shorter than the gap between its ends' distances, or leaves the regions",
    )
    links = (
        (region[u], region[v], distance[u] + w + distance[v])
        for u, v, w in edges
        if region[u] != region[v]
    )
    lines = evidence.tree_order, evidence.tree_parents, evidence.tree_weights
    cost, step = minimum_tree_weight(k, links, *lines), math.gcd(*(w for _, _, w in edges)) or 1
    bound = -(-cost * k // (2 * max(k - 1, 1) * step)) * step
    need(evidence.lower_bound <= bound, Reason.BAD_BOUND, "its lower bound is more than it shows")


def _check_tree(tree: Sequence[WholeEdge], terminals: Sequence[int]) -> None:
    neighbours = defaultdict(list)
    for u, v, _ in tree:
        neighbours[u].append(v)
        neighbours[v].append(u)
    reached, stack = {terminals[0]}, [terminals[0]]
    while stack:
        new = set(neighbours[stack.pop()]) - reached
        reached |= new
        stack += new
    need(
        reached.issuperset(terminals),
        Reason.NOT_SPANNING,
        "its edges do not join all the terminals",
    )
    need(len(reached) == len(tree) + 1, Reason.CYCLE, "its edges are not one tree")
