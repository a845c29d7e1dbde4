"""The record of a run of Borůvka steps: Pettie's filter forest (§10.5.3) or Borůvka tree (§11.2.1).

The leaves are vertices. Each step gives a parent to every vertex that took part, one parent to
those that merged, and labels each new arc with the edge that its vertex chose. An edge that is
heavier than every label between two leaves is the heaviest on a cycle (King).
"""

from collections.abc import Iterable, Mapping, Sequence

from mstref.algorithms.minor import Link
from mstref.algorithms.ordered import EdgeId, OrderedGraph
from mstref.algorithms.toolkit.light_edges import heaviest_on_paths


class FilterForest:
    """A forest over `vertices`, grown a layer at a time. A label of None is infinitely heavy."""

    def __init__(self, graph: OrderedGraph, vertices: Iterable[int]) -> None:
        self._graph = graph
        self._leaf = {vertex: node for node, vertex in enumerate(vertices)}
        self._top = self._leaf  # The last layer's node for each vertex in it.
        self._vertex = list(self._leaf)  # The vertex that each node stands for.
        self._arc: dict[int, tuple[int, EdgeId | None]] = {}  # Parent and label, layer by layer.

    def add_layer(self, labels: Mapping[int, EdgeId | None], merged: Mapping[int, int]) -> None:
        """Record a step in which these vertices chose `labels`, and some took the names `merged`.

        A vertex with no label stays behind as a root, and can take no part in later steps.
        """
        layer: dict[int, int] = {}
        for vertex, label in labels.items():
            name = merged.get(vertex, vertex)
            if name not in layer:
                layer[name] = len(self._vertex)
                self._vertex.append(name)
            self._arc[self._top[vertex]] = layer[name], label
        self._top = layer

    def climb(self, vertex: int, edge: EdgeId) -> int | None:
        """Return the last layer's vertex above a leaf, if `edge` is heavier than every label."""
        node = self._leaf[vertex]
        while arc := self._arc.get(node):
            node, label = arc
            if label is None or not self._graph.lighter(label, edge):
                return None
        name = self._vertex[node]
        return name if self._top.get(name) == node else None

    def heaviest_to_root(self) -> dict[int, EdgeId | None]:
        """Return, for each leaf, the heaviest label above it. With no label, that is None too."""
        heaviest: dict[int, EdgeId | None] = {}
        for node, (parent, label) in reversed(self._arc.items()):
            if label is not None and parent in heaviest:
                above = heaviest[parent]
                if above is None or self._graph.lighter(label, above):
                    label = above
            heaviest[node] = label
        return {vertex: heaviest.get(node) for vertex, node in self._leaf.items()}

    def heaviest_between(self, links: Sequence[Link]) -> list[EdgeId | None]:
        """Return the heaviest label between each link's leaves, or None if no path joins them."""
        arcs = [(node, up, label) for node, (up, label) in self._arc.items() if label is not None]
        queries = [(self._leaf[u], self._leaf[v]) for u, v, _ in links]
        return heaviest_on_paths(self._graph, len(self._vertex), arcs, queries)

    def largest_tree(self) -> int:
        """Return the most leaves that any tree has."""
        leaves = [1] * len(self._leaf) + [0] * (len(self._vertex) - len(self._leaf))
        for node, (parent, _) in self._arc.items():
            leaves[parent] += leaves[node]
        return max(leaves, default=0)
