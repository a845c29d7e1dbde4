"""A minimum arborescence, shown by linear programming duality (Edmonds 1967), in O(n + m).

The evidence is a nested family of sets, each with a dual value. Sets 0..n-1 are the single
vertices; each later one is the union of the earlier sets that name it as their parent.

1. The arcs reach every vertex from the root, one arc into each, and have the stated weight.
2. No set is empty. The root is in no other set, and its dual is 0. Later sets' duals are 0 or more.
3. Loops and arcs into the root aside, no arc weighs less than the duals of the sets it enters.
4. The duals add up to the weight.

Any arborescence enters each vertex but the root once, and each set at least once. So by rules 2
and 3 it weighs at least the duals' sum. For a maximum one, all weights count as negated.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import cast

from mstcheck.model import Invalid, Reason, need
from mstcheck.problems.scaled import WholeEdge, chosen, scaled
from mstcheck.weights import Edge
from mstcheck.wrappers.range_max import RangeMax


@dataclass(frozen=True, repr=False)
class ArborescenceEvidence:
    scale: int
    weight: int
    maximum: bool
    root: int
    edge_ids: Sequence[int]
    set_parents: Sequence[int]  # -1 for none.
    duals: Sequence[int]


def check_arborescence(n: int, graph: Iterable[Edge], evidence: ArborescenceEvidence) -> None:
    arcs, root, duals = list(scaled(graph, evidence.scale)), evidence.root, evidence.duals
    need(0 <= root < n, Reason.OTHER_GRAPH, "its root is not a vertex")
    tree = chosen(arcs, evidence.edge_ids)
    _check_tree(n, tree, root)
    need(
        sum(w for _, _, w in tree) == evidence.weight,
        Reason.WRONG_WEIGHT,
        "its weight is misstated",
    )

    top = len(duals)  # One more set, of all the vertices, that no arc enters.
    parents = [top if parent == -1 else parent for parent in evidence.set_parents]
    need(
        n <= len(parents) == top and all(max(s, n - 1) < p <= top for s, p in enumerate(parents)),
        Reason.MALFORMED,
        "its sets are not nested, each in a later one",
    )
    need(
        (parents[root], duals[root]) == (top, 0) and min(duals[n:], default=0) >= 0,
        Reason.BAD_DUAL,
        "a set has a negative dual, or holds the root",
    )
    position, joints = _line_up(n, parents)
    around = [0] * (top + 1)  # The duals of each set and of all that hold it.
    for s in reversed(range(top)):
        around[s] = duals[s] + around[parents[s]]
    least_common = RangeMax(joints).query
    sign = -1 if evidence.maximum else 1
    for edge, (u, v, weight) in enumerate(arcs):
        if v not in (u, root):
            a, b = sorted((position[u], position[v]))
            if sign * weight < around[v] - around[cast(int, least_common(a + 1, b))]:
                raise Invalid(
                    Reason.BAD_DUAL, f"edge {edge} costs less than the sets that it enters"
                )
    need(
        sum(duals) == sign * evidence.weight,
        Reason.BAD_DUAL,
        "its duals do not add up to its weight",
    )


def _check_tree(n: int, tree: Sequence[WholeEdge], root: int) -> None:
    heads = sorted([root, *(v for _, v, _ in tree)])
    need(heads == list(range(n)), Reason.NOT_SPANNING, "a vertex is not entered exactly once")
    children: list[list[int]] = [[] for _ in range(n)]
    for u, v, _ in tree:
        children[u].append(v)
    reached = [root]
    for vertex in reached:
        reached += children[vertex]
    need(len(reached) == n, Reason.CYCLE, "its arcs have a cycle")


def _line_up(n: int, parents: Sequence[int]) -> tuple[list[int], list[int]]:
    """Put the vertices in a row in which each set is a run.

    Return their positions, and for each position the least set that holds it and the one before.
    """
    size = [1] * n + [0] * (len(parents) + 1 - n)
    for s, parent in enumerate(parents):
        need(size[s] > 0, Reason.MALFORMED, "a set is empty")
        size[parent] += size[s]
    start, filled, joints = [0] * len(size), [0] * len(size), [0] * n
    for s in reversed(range(len(parents))):
        parent = parents[s]
        start[s] = start[parent] + filled[parent]
        if filled[parent]:
            joints[start[s]] = parent
        filled[parent] += size[s]
    return start[:n], joints
