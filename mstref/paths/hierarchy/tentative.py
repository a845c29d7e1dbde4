"""The structure D (Pettie §3.5): the least tentative distance D(y) in each waiting node.

A node is *waiting* if it is inactive and its parent is active. Each vertex that has not been
visited lies in exactly one.
"""

import itertools
from collections.abc import Sequence
from typing import Generic, Protocol

from mstref.paths.digraph import L
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.structures.split_findmin import SplitFindmin


class Tentative(Protocol[L]):
    def expose(self, nodes: Sequence[Node[L]]) -> None:
        """Let these wait in place of their parent. The first call is for the tops."""

    def least(self, y: Node[L]) -> tuple[L, int] | None:
        """Return D(y) and a vertex that has it, or None while it is infinite."""

    def decrease(self, vertex: int, distance: L) -> Node[L] | None:
        """Take a vertex's new, lesser distance. Return its waiting node y if D(y) has fallen."""


class SplitTentative(Generic[L]):
    """Lemma 10: each waiting node is one sequence of a split-findmin. O(m log α) comparisons.

    Departures: the time is O(m α), since our split-findmin lacks the appendix's second variant.
    A waiting leaf needs no sequence, so we make no split between two of them.
    """

    def __init__(self, hierarchy: Hierarchy[L]) -> None:
        graph = hierarchy.graph
        self._hierarchy = hierarchy
        n = graph.vertex_count
        self._sequences: SplitFindmin[L] = SplitFindmin(n, n + len(graph.lengths))
        self._owners: dict[object, Node[L]] = {}
        self._distances: dict[int, L] = {}
        self._alone = [False] * n

    def expose(self, nodes: Sequence[Node[L]]) -> None:
        for y, after in itertools.pairwise(nodes):
            if y.children or after.children:
                self._sequences.split(after.first - 1)
        for y in nodes:
            if y.children:
                self._owners[self._sequences.sequence(y.first)] = y
            else:
                self._alone[y.vertex] = True

    def least(self, y: Node[L]) -> tuple[L, int] | None:
        if not y.children:
            distance = self._distances.get(y.vertex)
            return None if distance is None else (distance, y.vertex)
        found = self._sequences.findmin(y.first)
        return None if found is None else (found[0], self._hierarchy.row[found[1]])

    def decrease(self, vertex: int, distance: L) -> Node[L] | None:
        self._distances[vertex] = distance
        leaf = self._hierarchy.leaves[vertex]
        if self._alone[vertex]:
            return leaf
        self._sequences.decrease_key(leaf.first, distance)
        found = self._sequences.findmin(leaf.first)
        if found is not None and found[1] == leaf.first:
            return self._owners[self._sequences.sequence(leaf.first)]
        return None


class NaiveTentative(Generic[L]):
    """§6.2.2: carry each new distance up the hierarchy, until a node has one that is no greater."""

    def __init__(self, hierarchy: Hierarchy[L]) -> None:
        self._leaves = hierarchy.leaves
        self._least: dict[Node[L], tuple[L, int]] = {}
        self._exposed: set[Node[L]] = set()

    def expose(self, nodes: Sequence[Node[L]]) -> None:
        self._exposed.update(nodes)

    def least(self, y: Node[L]) -> tuple[L, int] | None:
        return self._least.get(y)

    def decrease(self, vertex: int, distance: L) -> Node[L] | None:
        y = self._leaves[vertex]
        entry = self._least[y] = distance, vertex
        while y not in self._exposed:
            assert y.parent is not None
            y = y.parent
            if (known := self._least.get(y)) is not None and not distance < known[0]:
                return None
            self._least[y] = entry
        return y
