"""A rooted forest in preorder, with lowest common ancestors."""

from collections.abc import Iterable
from typing import cast

from mstcheck.wrappers.range_max import RangeMax
from mstref.paths.digraph import NO_ARC, Digraph, L


class Rooted:
    """The trees that some edges of a graph form. Each hangs from the first root given in it.

    `order` is the preorder, and `position` its inverse. The other lists are by position: the
    `parent`'s position (-1 at a root), the `edge` to it, and the `size` of the subtree.
    """

    def __init__(self, graph: Digraph[L], edges: Iterable[int], roots: Iterable[int]) -> None:
        incident: list[list[int]] = [[] for _ in range(graph.vertex_count)]
        for edge in edges:
            incident[graph.tails[edge]].append(edge)
            incident[graph.heads[edge]].append(edge)
        self.position = [-1] * graph.vertex_count
        self.order: list[int] = []
        self.parent: list[int] = []
        self.edge: list[int] = []
        for root in roots:
            stack = [(root, -1, NO_ARC)] if self.position[root] < 0 else []
            while stack:
                vertex, parent, above = stack.pop()
                at = self.position[vertex] = len(self.order)
                self.order.append(vertex)
                self.parent.append(parent)
                self.edge.append(above)
                stack += [
                    (graph.other_end(e, vertex), at, e) for e in incident[vertex] if e != above
                ]
        self.size = [1] * len(self.order)
        for at in reversed(range(len(self.order))):
            if self.parent[at] >= 0:
                self.size[self.parent[at]] += self.size[at]
        self._parents = RangeMax(self.parent, reverse=True)

    def common_ancestor(self, a: int, b: int) -> int:
        """Return the position of the lowest common ancestor of two positions in one tree."""
        # For a < b, it is the earliest parent of a + 1..b.
        return a if a == b else cast(int, self._parents.query(min(a, b) + 1, max(a, b)))
