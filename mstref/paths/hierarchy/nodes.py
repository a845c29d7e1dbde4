"""A hierarchy: a rooted tree whose leaves are a graph's vertices (Pettie §3.2).

Departure: the text has one root, whose NORM is infinite unless the graph is strongly connected.
We keep the strong components apart, as `tops`, in topological order.
"""

from dataclasses import dataclass, field
from typing import Generic

from mstref.paths.digraph import Digraph, L


@dataclass(eq=False, slots=True, repr=False)
class Node(Generic[L]):
    """A node x. An arc from one child to an earlier child is at least `norm` long.

    No two vertices of V(x) are further apart than `diam`. At a leaf both numbers are zero.
    """

    norm: L
    diam: L
    children: "list[Node[L]]" = field(default_factory=list)
    vertex: int = -1  # At a leaf.
    stratum: int = 0
    exponent: int = 0  # Within a stratum, `norm` is in proportion to 2 ** exponent.
    auxiliary: bool = False  # A node that refinement has added (§5.1.1).
    # Hierarchy fills in the rest.
    parent: "Node[L] | None" = None  # The nearest ancestor that is not auxiliary.
    place: int = 0  # Among its siblings.
    first: int = 0  # V(x) is `row[first : first + size]`.
    size: int = 1


class Hierarchy(Generic[L]):
    """`row` has the vertices from left to right. `nodes` has every node, in preorder."""

    def __init__(self, graph: Digraph[L], tops: list[Node[L]]) -> None:
        self.graph = graph
        self.tops = tops
        self.nodes: list[Node[L]] = []
        self.row: list[int] = []
        stack = tops[::-1]
        while stack:
            self.nodes.append(x := stack.pop())
            x.first = len(self.row)
            if not x.children:
                self.row.append(x.vertex)
            for place, y in enumerate(x.children):
                y.parent, y.place = x.parent if x.auxiliary else x, place
            stack += reversed(x.children)
        for x in reversed(self.nodes):
            x.size = sum(y.size for y in x.children) or 1
        self.leaves = {x.vertex: x for x in self.nodes if not x.children}

    def vertices(self, x: Node[L]) -> list[int]:
        """Return V(x)."""
        return self.row[x.first : x.first + x.size]
