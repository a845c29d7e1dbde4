"""The components of a list of edges, each hung from a root by a breadth-first search."""

from array import array
from collections.abc import Sequence
from itertools import chain

from mstcheck.advice.flat import NONE, chains, filled


class Rooted:
    """Each vertex's `root`, its `depth`, and its `hanger`: the edge that leads to its parent.

    `spare` is the position of an edge that closes a cycle, or NONE in a forest.
    """

    def __init__(self, vertex_count: int, ends: Sequence[tuple[int, int]]) -> None:
        at = array("q", chain.from_iterable(ends))  # Edge e has the ends 2e and 2e + 1.
        last, previous = chains(at, vertex_count)
        self.root = roots = filled(NONE, vertex_count)
        self.depth = depth = filled(0, vertex_count)
        self.hanger = hanger = filled(NONE, vertex_count)
        self._parent = parent = filled(NONE, vertex_count)
        used = bytearray(len(ends))
        for root in range(vertex_count):
            if roots[root] != NONE:
                continue
            roots[root] = root
            queue = [root]
            for vertex in queue:
                end = last[vertex]
                while end != NONE:
                    other = at[end ^ 1]
                    if roots[other] == NONE:
                        roots[other], parent[other], depth[other] = root, vertex, depth[vertex] + 1
                        hanger[other] = edge = end // 2
                        used[edge] = True
                        queue.append(other)
                    end = previous[end]
        self.spare = used.find(0)

    def path(self, u: int, v: int) -> list[int]:
        """Return the vertices from u to v, which must be in one component."""
        from_u, from_v = [u], [v]
        while from_u[-1] != from_v[-1]:
            deeper = from_u if self.depth[from_u[-1]] > self.depth[from_v[-1]] else from_v
            deeper.append(self._parent[deeper[-1]])
        return from_u + from_v[-2::-1]
