"""A single-linkage hierarchy, given a tree that the cut check has confirmed as minimum.

Single linkage joins two points at the heaviest edge on their path in any minimum tree. A merge's
*top* is the heaviest tree edge on a path between two of its members. A hierarchy is right if:

1. Each merge's height is the length of its top, and no height is below that of an earlier merge
   within it.
2. Each tree edge's length is the height of the merge that first joins its ends, and its weight is
   that of the merge's top.

Take two points that a merge first joins. By rule 1 their path has no edge above the merge. It does
have an edge that leaves the first point's side, whose ends are joined by this merge or a later one.
So by rule 2 the path has an edge that is not below the merge. Merges of one height may therefore
come in any order and grouping, as they do in scikit-learn.

Heights are floats, so `near` compares them with lengths. Weights are compared exactly.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mstcheck.model import Reason, need
from mstcheck.weights import Edge, Number

# Two clusters and a height. As in SciPy, the points are 0..n-1, and merge k makes cluster n + k.
Merge = tuple[int, int, Number]


@dataclass(frozen=True)
class Mismatch:
    """A merge and a tree edge, as positions, that break a rule."""

    merge: int
    edge: int
    top: int | None = None  # The merge's top, if the heights fit and the exact weights do not.
    too_late: bool = True  # The edge's ends are joined above its length. Otherwise it is the top.


def find_mismatch(
    tree: Sequence[Edge],
    lengths: Sequence[Number],
    merges: Sequence[Merge],
    near: Callable[[Number, Number], bool],
    exact: bool = True,
) -> Mismatch | None:
    """Return None only if the hierarchy is right. Unless `exact`, only lengths are compared."""
    n = len(tree) + 1
    parts = sorted(cluster for a, b, _ in merges for cluster in (a, b))
    nested = all(max(a, b) < n + k for k, (a, b, _) in enumerate(merges))
    need(nested and parts == list(range(2 * n - 2)), Reason.MALFORMED, "it is no hierarchy")
    member = list(range(n))  # A point of each cluster.
    for a, _, _ in merges:
        member.append(member[a])
    joins = [(member[a], member[b]) for a, b, _ in merges]
    order = sorted(range(len(tree)), key=lambda edge: tree[edge][2])
    ends = [tree[edge][:2] for edge in order]
    ranks = [0] * n  # Of each cluster's top, in `order`.
    for (a, b, _), rank in zip(merges, _first_joined(n, ends, joins), strict=True):
        ranks.append(max(rank, ranks[a], ranks[b]))
    tops, heights = [order[rank] for rank in ranks[n:]], [height for _, _, height in merges]
    joined = list(zip(_first_joined(n, joins, ends), order, strict=True))

    for merge, edge in joined:
        if lengths[edge] < heights[merge] and not near(heights[merge], lengths[edge]):
            return Mismatch(merge, edge)
    for merge, (a, b, height) in enumerate(merges):
        inverted = any(part >= n and height < heights[part - n] for part in (a, b))
        if inverted or not near(height, lengths[tops[merge]]):
            return Mismatch(merge, tops[merge], too_late=False)
    # No edge is above the top of the merge that joins its ends, so its length is now near too.
    for merge, edge in joined if exact else ():
        if tree[edge][2] < tree[tops[merge]][2]:
            return Mismatch(merge, edge, tops[merge])
    return None


def _first_joined(
    n: int, links: Sequence[tuple[int, int]], pairs: Sequence[tuple[int, int]]
) -> list[int]:
    """Return for each pair the position of the link that connects it. The links form a tree."""
    parent, size, since = list(range(n)), [1] * n, [len(links)] * n
    for position, (u, v) in enumerate(links):
        while parent[u] != u:
            u = parent[u]
        while parent[v] != v:
            v = parent[v]
        u, v = (u, v) if size[u] < size[v] else (v, u)
        parent[u], since[u], size[v] = v, position, size[u] + size[v]
    found = []
    for u, v in pairs:
        while u != v:  # Going up, `since` only grows.
            u, v = (u, v) if since[u] < since[v] else (v, u)
            position, u = since[u], parent[u]
        found.append(position)
    return found
