"""Pettie's non-uniform algorithm (2002; his §4.2): all pairs in O(mn log α) operations on lengths.

Each search leaves integers behind that tell later searches roughly where to bucket a child. Only a
child that they cannot place goes into a heap, and its path then adds much to what is known. The
bound is for the n searches together (Theorem 4). It counts no work on integers, which here is far
greater: O(n²m) in all. So this is for small graphs, and for counting.

Departures, beyond those of pettie.py and knowledge.py, none of which changes the bound:

- A child is first bucketed when its D becomes finite, and not at Trigger 4 if it is still infinite.
- A bucket that DIFF names is moved into the range from the first open bucket to the last that a
  child can belong in. Invariant 4 still holds.
- Trigger 5 fires once for all the new values that one path brings.
- Children can leave the heap one by one, for the bucket being served. Lemma 24 pays for only one
  scan of the heap for each bucket, so its least item is not looked for again until the next.
"""

from collections.abc import Callable
from typing import Generic

from mstref.paths.digraph import NO_ARC, Digraph, L, Query
from mstref.paths.hierarchy.buckets import Buckets, Labels
from mstref.paths.hierarchy.knowledge import Knowledge, Step
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.paths.hierarchy.stratified import stratified_hierarchy
from mstref.paths.hierarchy.visit import GeneralizedVisit
from mstref.paths.hierarchy.zero_cycles import Searches, without_zero_cycles


def prepare(graph: Digraph[L]) -> Query[L]:
    """Build SH, and the tables that every query adds to.

    >>> from mstref.paths.digraph import digraph
    >>> prepare(digraph([(0, 1, 5), (0, 2, 1), (2, 1, 3), (1, 0, 2)]))(0).distances
    [0, 4, 1]
    """

    def prepared(contracted: Digraph[L]) -> "Searches[L]":
        hierarchy, backward = stratified_hierarchy(contracted), contracted.reversed()
        known = {x: Knowledge(hierarchy, backward, x) for x in hierarchy.nodes if x.children}
        return lambda source: LearningVisit(hierarchy, source, known).run()

    return without_zero_cycles(graph, prepared)


class LearningVisit(GeneralizedVisit[L]):
    """Generalized-Visit, which fires the triggers at each node's first call."""

    def __init__(
        self, hierarchy: Hierarchy[L], source: int, known: dict[Node[L], Knowledge[L]]
    ) -> None:
        super().__init__(hierarchy, source)
        self._known = known
        self._hybrids: dict[Node[L], HybridBuckets[L]] = {}

    def visit_vertex(self, u: int) -> None:
        self._learn(self.hierarchy.leaves[u], u)
        super().visit_vertex(u)

    def new_buckets(self, x: Node[L], labels: Labels[L]) -> Buckets[Node[L], L]:
        f = self.nearest(x)[1]
        path, z = self._learn(x, f), self.hierarchy.leaves[f]
        while z.parent is not None and z.parent is not x:
            z = z.parent
        self._learn(z, f)  # The shortest path to x is one to its child z as well.
        known = self._known[x]
        self._hybrids[x] = HybridBuckets(labels, lambda: known.diffs(z, path), known.last_bucket)
        return self._hybrids[x]

    def _learn(self, y: Node[L], f: int) -> list[Step[L]]:
        """Record that the search's path to f is a shortest path into y, and return that path."""
        path: list[Step[L]] = []
        while True:
            distance, edge = self.distances[f], self.parent_arcs[f]
            assert distance is not None
            path.append(Step(f, distance, edge))
            if edge == NO_ARC:
                break
            f = self.hierarchy.graph.other_end(edge, f)
        x = y.parent
        # A vertex that has a w for one node has one for all its ancestors.
        while x is not None and self._known[x].learn_path(path):
            if x in self._hybrids:
                self._hybrids[x].retry()
            x = x.parent
        if y.parent is not None:
            self._known[y.parent].learn_entry(y, path)
        return path


class HybridBuckets(Generic[L]):
    """§4.2.3: an array of buckets, and the heap H_x for the children that DIFF cannot place.

    A bucketed child may be up to two buckets early (Invariant 4). The heap is the text's: a list
    with a pointer to its least item.
    """

    def __init__(self, labels: Labels[L], diffs: Callable[[], list[int | None]], last: int) -> None:
        self._labels = labels
        self._find_diffs = diffs
        self._diffs = diffs()
        self._last = last
        self._open = 0
        self._buckets: dict[int, dict[Node[L], L]] = {}
        self._bucket_of: dict[Node[L], int] = {}
        self._heap: dict[Node[L], L] = {}
        self._least: Node[L] | None = None  # None until `close` next needs it.

    def offer(self, y: Node[L], key: L) -> None:
        """Triggers 4 and 6."""
        if y not in self._heap:
            self.discard(y)
            if self._try_bucket(y, key):
                return
        self._heap[y] = key
        if self._least is not None and key < self._heap[self._least]:
            self._least = y

    def retry(self) -> None:
        """Trigger 5: new values of γ̂ are known."""
        self._diffs = self._find_diffs()
        self._delete([y for y, key in self._heap.items() if self._try_bucket(y, key)])

    def discard(self, y: Node[L]) -> None:
        if y in self._heap:
            self._delete([y])
        elif y in self._bucket_of:
            del self._buckets[self._bucket_of.pop(y)][y]

    def close(self) -> list[Node[L]]:
        waiting = self._buckets.pop(self._open, {})
        self._open += 1
        end, due = self._labels.start(self._open), []
        if self._least is None:
            self._least = min(self._heap, key=self._heap.__getitem__, default=None)
        if self._least is not None and self._heap[self._least] < end:
            due = [y for y, key in self._heap.items() if key < end]
            self._delete(due)
        for y, key in waiting.items():
            if key < end:
                del self._bucket_of[y]
                due.append(y)
            else:
                self._put(y, key, self._open)
        return due

    def _try_bucket(self, y: Node[L], key: L) -> bool:
        """The bucketing procedure of Lemma 23. Say whether it succeeds."""
        if (diff := self._diffs[y.place]) is None:
            return False
        beta = min(diff // (4 * len(self._diffs)), self._last)
        for bucket in (beta, beta - 1):
            if bucket <= self._open or not key < self._labels.start(bucket):
                self._put(y, key, max(bucket, self._open))
                return True
        return False

    def _put(self, y: Node[L], key: L, bucket: int) -> None:
        self._buckets.setdefault(bucket, {})[y], self._bucket_of[y] = key, bucket

    def _delete(self, nodes: list[Node[L]]) -> None:
        for y in nodes:
            del self._heap[y]
        if self._least not in self._heap:
            self._least = None
