"""Contraction: a graph in which groups of vertices have become single vertices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from mstref.algorithms.ordered import EdgeId, OrderedGraph

# Two vertices of a minor, and the original edge that joins them.
Link: TypeAlias = tuple[int, int, EdgeId]


@dataclass(frozen=True)
class Minor:
    """A multigraph on 0..vertex_count-1 without loops. The original graph orders its links."""

    vertex_count: int
    links: list[Link]

    @classmethod
    def of(cls, graph: OrderedGraph) -> "Minor":
        links = zip(graph.tails, graph.heads, range(graph.edge_count), strict=True)
        return cls(graph.vertex_count, [link for link in links if link[0] != link[1]])

    def contract(self, taken: Iterable[Link]) -> "Minor":
        """Shrink each component of `taken` to a vertex, in linear time."""
        return self.merge(components(self.vertex_count, taken))

    def merge(self, group: Sequence[int]) -> "Minor":
        """Make one vertex of those with the same `group`. Loops and isolated vertices go."""
        number: dict[int, int] = {}
        links = []
        for u, v, edge in self.links:
            if (a := group[u]) != (b := group[v]):
                a = number.setdefault(a, len(number))
                b = number.setdefault(b, len(number))
                links.append((a, b, edge))
        return Minor(len(number), links)

    def simplified(self, graph: OrderedGraph) -> "Minor":
        """Keep the lightest of each set of parallel links, at one comparison a link removed.

        The papers group links by a radix sort. A hash table does the same in expected linear time.
        """
        best: dict[tuple[int, int], Link] = {}
        for link in self.links:
            u, v, edge = link
            pair = (u, v) if u < v else (v, u)
            if pair not in best or graph.lighter(edge, best[pair][2]):
                best[pair] = link
        return Minor(self.vertex_count, list(best.values()))


def components(vertex_count: int, links: Iterable[Link]) -> list[int]:
    """Return, for each vertex, the least vertex of its component.

    >>> components(4, [(3, 1, 0)])
    [0, 1, 2, 1]
    """
    neighbours: list[list[int]] = [[] for _ in range(vertex_count)]
    for u, v, _ in links:
        neighbours[u].append(v)
        neighbours[v].append(u)
    label = [-1] * vertex_count
    for start in range(vertex_count):
        stack = [start]
        while stack:
            vertex = stack.pop()
            if label[vertex] < 0:
                label[vertex] = start
                stack += neighbours[vertex]
    return label


def links_at(minor: Minor) -> list[list[Link]]:
    """Return the links at each vertex."""
    incident: list[list[Link]] = [[] for _ in range(minor.vertex_count)]
    for link in minor.links:
        incident[link[0]].append(link)
        incident[link[1]].append(link)
    return incident
