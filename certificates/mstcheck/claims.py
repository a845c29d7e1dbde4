"""A claimed forest as a list of edges: its mirrors, its shape, and whether two lists agree."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain

from mstcheck.flat import NONE, Buckets, filled
from mstcheck.model import Claimed, Invalid, Reason, pair, show
from mstcheck.weights import Weight, equal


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


def check_same_edges(certified: Iterable[Claimed], claim: Iterable[Claimed]) -> None:
    """Raise Invalid unless a confirmed certificate's edges are exactly the claim's.

    A claimed edge without a weight is the best between its ends, as a certified edge always is.
    """
    unmatched = {pair(u, v): weight for u, v, weight in certified}
    for edge in claim:
        u, v, weight = edge
        there = unmatched.pop(pair(u, v), None)
        if there is None or (weight is not None and not equal(weight, there)):
            message = f"the forest's edge {show(edge)} is not in the certificate, or is repeated"
            raise Invalid(Reason.OTHER_FOREST, message, edge)
    for (u, v), there in unmatched.items():
        edge = (u, v, there)
        raise Invalid(
            Reason.OTHER_FOREST, f"the forest lacks the certificate's edge {show(edge)}", edge
        )


class Rooted:
    """The claim's components, each hung from a root, in linear time.

    `spare` is the position of a claimed edge that closes a cycle, or NONE in a forest.
    """

    def __init__(self, vertex_count: int, ends: Sequence[tuple[int, int]]) -> None:
        at = array("q", chain.from_iterable(ends))  # Edge e has the ends 2e and 2e + 1.
        incident = Buckets(vertex_count, len(at))
        for end, vertex in enumerate(at):
            incident.add(vertex, end)
        self.root = filled(NONE, vertex_count)
        self._parent = filled(NONE, vertex_count)
        self._depth = filled(0, vertex_count)
        used = bytearray(len(ends))
        for root in range(vertex_count):
            if self.root[root] != NONE:
                continue
            self.root[root] = root
            queue = [root]
            for vertex in queue:
                for end in incident[vertex]:
                    other = at[end ^ 1]
                    if self.root[other] == NONE:
                        used[end // 2] = True
                        self.root[other], self._parent[other] = root, vertex
                        self._depth[other] = self._depth[vertex] + 1
                        queue.append(other)
        self.spare = used.find(0)

    def path(self, u: int, v: int) -> list[int]:
        """Return the vertices from u to v, which must be in one component."""
        from_u, from_v = [u], [v]
        while from_u[-1] != from_v[-1]:
            deeper = from_u if self._depth[from_u[-1]] > self._depth[from_v[-1]] else from_v
            deeper.append(self._parent[deeper[-1]])
        return from_u + from_v[-2::-1]
