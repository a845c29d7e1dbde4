"""Generalized-Visit (Pettie, Figure 3.2) and Undirected-Visit (Figure 5.1).

A call on a node x and an interval [a, b) visits the vertices of V(x) whose distances lie in it. It
cuts the interval into buckets of width NORM(x), and for each calls the children that belong there.
One search makes fewer than 5n calls (Lemma 8). The structures D and B take the rest of the time.

Departures, none of which changes a bound:

- Calls are generators on a stack of our own, since a hierarchy can be n deep.
- The tops are called one after another, on [0, ∞), in place of a root of infinite NORM.
- Figure 3.2 leaves out the return at a leaf and the bucketing of children. Figure 5.1 has both.
- The test `a_x < b` counts buckets, and compares no lengths. By Lemma 6, b is either a known whole
  number of buckets away, or beyond all of V(x).
- Lemma 11 overlooks that a short forward arc can move a child into the bucket being served, which
  B has closed. A test against brute force then shows wrong distances. We look for that case first.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Generic, TypeAlias, cast

from mstref.paths.digraph import NO_ARC, L, Tree
from mstref.paths.hierarchy.bucket_heap import BucketHeap
from mstref.paths.hierarchy.buckets import Buckets, Labels, RemovingBuckets
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.paths.hierarchy.tentative import SplitTentative, Tentative
from mstref.paths.hierarchy.van_emde_boas import VanEmdeBoas


@dataclass(eq=False, slots=True)
class Active(Generic[L]):
    """What a search keeps for an active node."""

    node: Node[L]
    labels: Labels[L]
    buckets: Buckets[Node[L], L]  # The waiting children.
    unvisited: int
    current: int = -1  # The bucket that is being served, or was served last.
    serving: bool = False
    carried: list[Node[L]] = field(default_factory=list)  # Active children, for the next bucket.

    def end(self) -> L:
        """Return the key at which the current bucket ends."""
        return self.labels.start(self.current + 1)


# A call's interval is its caller's current bucket. With no caller, it is [0, ∞).
Call: TypeAlias = tuple[Node[L], Active[L] | None]


class Search(ABC, Generic[L]):
    """One search from one source. A subclass says in what order a bucket is served."""

    def __init__(
        self, hierarchy: Hierarchy[L], source: int, tentative: Tentative[L] | None = None
    ) -> None:
        n = hierarchy.graph.vertex_count
        self.hierarchy = hierarchy
        self.source = source
        self.tentative = tentative or SplitTentative(hierarchy)
        self.distances: list[L | None] = [None] * n
        self.parent_arcs = [NO_ARC] * n
        self.visited = [False] * n
        self.order: list[int] = []
        self.active: dict[Node[L], Active[L]] = {}
        self.calls = 0

    def run(self) -> Tree[L]:
        """Visit all that the source reaches."""
        self.tentative.expose(self.hierarchy.tops)
        zero = self.distances[self.source] = self.hierarchy.graph.zero
        self.tentative.decrease(self.source, zero)
        reached = ((top, None) for top in self.hierarchy.tops if self.tentative.least(top))
        stack: list[Iterator[Call[L]]] = [reached]
        while stack:
            for x, caller in stack[-1]:
                self.calls += 1
                if x.children:
                    stack.append(self.visit(x, caller))
                    break
                self.visit_vertex(x.vertex)
            else:
                stack.pop()
        return Tree(self.distances, self.parent_arcs, self.order)

    def visit_vertex(self, u: int) -> None:
        """Step 1: add a vertex to S, and relax its arcs."""
        distances, visited = self.distances, self.visited
        visited[u], reached = True, distances[u]
        assert reached is not None
        self.order.append(u)
        for v, length, edge in self.hierarchy.graph.outgoing[u]:
            if not visited[v]:
                through, known = reached + length, distances[v]
                if known is None or through < known:
                    distances[v], self.parent_arcs[v] = through, edge
                    y = self.tentative.decrease(v, through)
                    if y is not None and y.parent is not None:
                        self.fallen(y, y.parent, through)

    def visit(self, x: Node[L], caller: Active[L] | None) -> Iterator[Call[L]]:
        """Steps 2 and 3. Yield each recursive call."""
        if (state := self.active.get(x)) is None:
            labels, count = self.label_buckets(x, caller)
            state = self.activate(x, labels)
        else:
            assert caller is not None
            divides = caller.node.stratum == x.stratum
            count = 1 << (caller.node.exponent - x.exponent) if divides else None
        last = None if count is None else state.current + count
        while state.unvisited and state.current != last:
            state.current += 1
            due, state.carried = state.carried + state.buckets.close(), []
            if not due:
                continue
            state.serving = True
            for y in self.serve(state, due):
                yield y, state
                if y.children and not self.finished(y):
                    state.carried.append(y)
                else:
                    state.unvisited -= y.size
            state.serving = False

    def label_buckets(self, x: Node[L], caller: Active[L] | None) -> tuple[Labels[L], int | None]:
        """Choose t_x. Return the labels, and how many buckets lie before b, if V(x) may pass b."""
        nearest = self.nearest(x)[0]
        if caller is None:
            return Labels(nearest, x.norm), None
        b, key = caller.end(), caller.labels.shifted(nearest)
        if key + x.diam < b:
            return Labels(nearest, x.norm), None
        # Lemma 9: count back from b, in steps of NORM(x), until D(x) is reached.
        count, shift = 1, caller.labels.shifted(x.norm)
        while nearest + shift < b:
            count, shift = count + 1, shift + x.norm
        return Labels(b, x.norm, shift), count

    def activate(self, x: Node[L], labels: Labels[L]) -> Active[L]:
        """Bucket a node's children."""
        state = self.active[x] = Active(x, labels, self.new_buckets(x, labels), x.size)
        for y, distance in self.reached_children(x):
            state.buckets.offer(y, labels.shifted(distance))
        return state

    def reached_children(self, x: Node[L]) -> list[tuple[Node[L], L]]:
        """Let a node's children wait in its place. Return those whose D is finite, each with it."""
        self.tentative.expose(x.children)
        return [(y, least[0]) for y in x.children if (least := self.tentative.least(y))]

    def nearest(self, x: Node[L]) -> tuple[L, int]:
        """Return D(x) and its vertex. At x's first call, that is the true distance (Lemma 5)."""
        least = self.tentative.least(x)
        assert least is not None
        return least

    def finished(self, x: Node[L]) -> bool:
        """Say whether all of an active node has been visited."""
        return not self.active[x].unvisited

    def new_buckets(self, x: Node[L], labels: Labels[L]) -> Buckets[Node[L], L]:
        return BucketHeap(labels)

    @abstractmethod
    def serve(self, state: Active[L], due: list[Node[L]]) -> Iterator[Node[L]]:
        """Yield the children in the current bucket, which starts with these."""

    @abstractmethod
    def fallen(self, y: Node[L], x: Node[L], distance: L) -> None:
        """Restore the Bucket Invariant, now that a waiting child y of x has a lesser D."""


class GeneralizedVisit(Search[L]):
    """For directed graphs: serve a bucket from left to right, by a van Emde Boas heap."""

    def __init__(self, hierarchy: Hierarchy[L], source: int) -> None:
        super().__init__(hierarchy, source)
        self._queues: dict[Node[L], VanEmdeBoas] = {}
        self._released: set[Node[L]] = set()  # The nodes that have left B.

    def serve(self, state: Active[L], due: list[Node[L]]) -> Iterator[Node[L]]:
        children = state.node.children
        queue = self._queues[state.node] = VanEmdeBoas(len(children).bit_length())
        self._released.update(due)
        for y in due:
            queue.insert(y.place)
        while queue.least is not None:
            yield children[queue.pop()]

    def fallen(self, y: Node[L], x: Node[L], distance: L) -> None:
        if y in self._released:
            return
        state = self.active[x]
        key = state.labels.shifted(distance)
        if state.serving and key < state.end():
            cast("RemovingBuckets[Node[L], L]", state.buckets).discard(y)
            self._released.add(y)
            self._queues[x].insert(y.place)
        else:
            state.buckets.offer(y, key)


class UndirectedVisit(Search[L]):
    """For undirected graphs, where every edge between two children is at least NORM long.

    So any order serves, and no child falls into the current bucket. An auxiliary node stands for
    its children until its own bucket comes.
    """

    def serve(self, state: Active[L], due: list[Node[L]]) -> Iterator[Node[L]]:
        for y in due:  # The list grows as we go.
            if y.auxiliary:
                for child, distance in self.reached_children(y):
                    if (key := state.labels.shifted(distance)) < state.end():
                        due.append(child)
                    else:
                        state.buckets.offer(child, key)
        return (y for y in due if not y.auxiliary)

    def fallen(self, y: Node[L], x: Node[L], distance: L) -> None:
        state = self.active[x]
        state.buckets.offer(y, state.labels.shifted(distance))
