"""What a shortest-path algorithm sees, and what it returns.

Nothing here is checked: an answer is only a proposal until mstcheck has confirmed it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol, Self, TypeAlias, TypeVar


class Length(Protocol):
    """All that the comparison-addition model allows (Pettie §2.4). Sums must be exact."""

    def __lt__(self, other: Self, /) -> bool: ...

    def __add__(self, other: Self, /) -> Self: ...


L = TypeVar("L", bound=Length)

NO_ARC = -1

Arc: TypeAlias = tuple[int, L, int]  # The far end, the length and the edge's id.


@dataclass(frozen=True, eq=False)
class Digraph(Generic[L]):
    """A multigraph on 0..n-1. Edge k is an arc from `tails[k]` to `heads[k]`.

    If the graph is not `directed`, it is also an arc back, with the same id.
    """

    vertex_count: int
    tails: Sequence[int]
    heads: Sequence[int]
    lengths: Sequence[L]
    zero: L
    directed: bool = True

    @cached_property
    def outgoing(self) -> list[list[Arc[L]]]:
        """The arcs that leave each vertex, loops too, in the order of their ids."""
        arcs: list[list[Arc[L]]] = [[] for _ in range(self.vertex_count)]
        ids, both_ways = range(len(self.tails)), not self.directed
        for edge, u, v, length in zip(ids, self.tails, self.heads, self.lengths, strict=True):
            arcs[u].append((v, length, edge))
            if both_ways and u != v:
                arcs[v].append((u, length, edge))
        return arcs

    def other_end(self, edge: int, vertex: int) -> int:
        return self.tails[edge] + self.heads[edge] - vertex

    def reversed(self) -> "Digraph[L]":
        """Return the graph with every arc turned round."""
        n = self.vertex_count
        return Digraph(n, self.heads, self.tails, self.lengths, self.zero, self.directed)

    def negative_edge(self) -> int | None:
        """Return the first edge that is shorter than zero, if any is."""
        return next((edge for edge, it in enumerate(self.lengths) if it < self.zero), None)


@dataclass(frozen=True)
class Tree(Generic[L]):
    """Shortest paths from `order[0]`.

    `order` has the reached vertices as they were visited, each after its parent. An unreached
    vertex has the distance None. It and the root have the parent arc NO_ARC.
    """

    distances: list[L | None]
    parent_arcs: list[int]
    order: list[int]


@dataclass(frozen=True)
class NegativeCycle:
    """The edges of a path from `root`, and then of a closed walk of negative length.

    Both are in the order walked. The path is empty if the walk starts at the root.
    """

    root: int
    path: list[int]
    cycle: list[int]


Query: TypeAlias = Callable[[int], Tree[L] | NegativeCycle]


def digraph(
    edges: Sequence[tuple[int, int, int]], vertex_count: int | None = None, directed: bool = True
) -> Digraph[int]:
    """Return a Digraph from (u, v, length) triples of integers, taken on trust.

    >>> digraph([(0, 1, 5), (1, 2, 3)], directed=False).outgoing[1]
    [(0, 5, 0), (2, 3, 1)]
    """
    tails, heads = [edge[0] for edge in edges], [edge[1] for edge in edges]
    if vertex_count is None:
        vertex_count = max(tails + heads, default=-1) + 1
    return Digraph(vertex_count, tails, heads, [edge[2] for edge in edges], 0, directed)
