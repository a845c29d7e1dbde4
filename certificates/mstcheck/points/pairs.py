"""The cut check over every pair of a set of points, in O(n) memory.

The certificate puts the points in an order, and joins each to an earlier one. Rule 3 of the cut
check wants every pair, at positions a < b, to be no lighter than any of the lines a+1..b. The lines
and the core distances are ranked exactly, so a pair *needs* the highest rank among its lines.

A pair is cleared if the core distance of either end has that rank, or if a lower bound on its true
length reaches an upper bound on that rank's (see sketch.py). Every other pair goes to the proved
cut check with its exact rank. So rounding can cost time, but clears no pair wrongly.

Of several points with equal rows, one stands for all. Its pair with each copy is checked, so the
lines between the two are no heavier than their core distance, or 0. No pair of the copy's is
lighter than that, so each fares as the same pair of the first point's does.
"""

from collections.abc import Iterator
from typing import TypeAlias, cast

import numpy as np

from mstcheck.array_range_max import ArrayRangeMax
from mstcheck.model import ROOT, Invalid, Reason
from mstcheck.points.boxes import Boxes
from mstcheck.points.complete import CompleteGraph
from mstcheck.points.coordinates import Points, Reals, Wholes
from mstcheck.points.norm import Norm
from mstcheck.points.sketch import Places
from mstcheck.wrappers.cut import CutCheck

Pairs: TypeAlias = tuple[Points, Points]

_ROWS, _CELLS = 64, 1 << 19  # The most in a table of lengths.
_TASKS = 8  # So many tables go to the threads at once.
_AXES = 8  # With more, a box of points that follow each other in the certificate does better.
_CROWD = 16  # A box that nearly ties with so many others is tested exactly.


class PairCheck:
    """Checks that joining each of `vertices` to its entry in `parents` makes a minimum tree."""

    def __init__(self, graph: CompleteGraph, vertices: Points, parents: Points) -> None:
        n, lines = len(graph), np.flatnonzero(parents != ROOT)
        tree = vertices[1:], parents[1:]
        named = all(((ends >= 0) & (ends < n)).all() for ends in tree)
        if not (named and len(vertices) == len(parents) == n and len(lines) == max(n - 1, 0)):
            CutCheck(n, vertices, parents, np.zeros(len(lines), np.int64))
            raise Invalid(Reason.NOT_SPANNING, "it has several trees, but every pair is an edge")
        self._graph, self._vertices, self._parents = graph, vertices, parents
        self._levels, self._ranks, self._floor = graph.ranked(*tree)
        self._cut = CutCheck(n, vertices, parents, self._ranks, runner=graph.machine.runner)
        self._position = np.empty(n, np.int64)
        self._position[vertices] = np.arange(n)
        # Entry k is line k + 1. There are under 2n ranks, and narrow ones are quicker to look up.
        narrow = self._ranks.astype(np.int32) if n < 2**30 else self._ranks
        self._range = ArrayRangeMax(narrow, np.maximum)

    def run(self) -> None:
        """Raise Invalid at a pair that is lighter than a line across its cut."""
        try:
            self._cut.feed(self._vertices[1:], self._parents[1:], self._ranks)
            for u, v in self._doubtful():
                self._cut.feed(u, v, self._rank(u, v))
        except Invalid as error:
            assert error.edge is not None
            a, b, _ = error.edge
            message = f"the pair {a + 1}-{b + 1} is shorter than the certificate's across a cut"
            raise Invalid(error.reason, message, (a, b, None)) from None
        self._cut.finish()

    def lighter(self) -> Iterator[Pairs]:
        """Yield, for a solver and in bounded batches, the pairs that `run` could object to."""
        for u, v in self._doubtful():
            short = self._rank(u, v) < self._needed(self._position[u], self._position[v])
            yield u[short], v[short]

    def _rank(self, u: Points, v: Points) -> Points:
        """Return ranks that compare with each line's as the exact weights do."""
        return np.maximum(self._levels.reached(u, v), np.maximum(self._floor[u], self._floor[v]))

    def _needed(self, a: Points, b: Points) -> Points:
        """Return the highest rank among the lines between two positions, which must differ."""
        return cast(Points, self._range.query(np.minimum(a, b), np.maximum(a, b)))

    def _doubtful(self) -> Iterator[Pairs]:
        """Yield every pair that is not cleared, but for the tree's own."""
        graph, sketch = self._graph, self._graph.metric.sketch
        copies = np.flatnonzero(graph.twins != np.arange(len(graph)))
        yield copies, graph.twins[copies]
        points = self._vertices[graph.twins.take(self._vertices) == self._vertices]
        if len(points) < 2:
            return
        if graph.advice is None or not isinstance(sketch, Places):
            batches = self._by_rows(points)
        elif sketch.places.shape[1] > _AXES:
            batches = self._by_boxes(Boxes(sketch, points, graph.advice.leaf, graph.machine))
        else:
            batches = self._by_boxes(cast(Boxes, graph.boxes))
        yield from (batch for batch in batches if len(batch[0]))

    def _outside_the_tree(self, a: Points, b: Points) -> Pairs:
        """Return the points at these positions, unless a line joins them."""
        earlier, later = self._vertices.take(np.minimum(a, b)), np.maximum(a, b)
        other = self._parents.take(later) != earlier
        return earlier[other], self._vertices.take(later[other])

    def _by_rows(self, points: Points) -> Iterator[Pairs]:
        sketch, machine = self._graph.metric.sketch, self._graph.machine
        at, floor, slack = self._position[points], self._floor[points], sketch.slack[points]
        steps = self._needed(at[:-1], at[1:])
        size = min(_ROWS, _CELLS // len(points) + 1)

        def block(start: int) -> Pairs:
            rows, columns = slice(start, min(start + size, len(steps))), slice(start + 1, None)
            table = sketch.table(points[rows], points[columns], machine)
            # Column k is the point start + 1 + k. Left of the diagonal, nothing is needed.
            need = (
                np.maximum.accumulate(np.triu(np.tile(steps[start:] + 1, (len(table), 1))), 1) - 1
            )
            low = sketch.low(table, slack[rows, None] + slack[columns])
            above = (need > floor[rows, None]) & (need > floor[columns])
            i, j = np.nonzero(above & (low < self._levels.high.take(need)))
            return self._outside_the_tree(at[rows][i], at[columns][j])

        starts = range(0, len(steps), size)
        for first in range(0, len(starts), _TASKS):
            yield from machine.runner.each(block, starts[first : first + _TASKS])

    def _by_boxes(self, boxes: Boxes) -> Iterator[Pairs]:
        metric, enough = self._graph.metric, self._levels.high
        at, floor = self._position.take(boxes.points), self._floor.take(boxes.points)
        first, last = boxes.over(at, np.minimum), boxes.over(at, np.maximum)
        floors, slacks = boxes.over(floor, np.minimum), boxes.over(boxes.slack, np.maximum)

        def limits(level: int, p: Points, q: Points, least: Reals) -> Reals:
            a = np.minimum(first[level].take(p), first[level].take(q))
            b = np.maximum(last[level].take(p), last[level].take(q))
            # A box of one point has no pair with itself, so any range will do there.
            need = self._needed(np.where(a < b, a, np.where(a, 0, 1)), b)
            limit = enough.take(need)
            limit[need <= np.maximum(floors[level].take(p), floors[level].take(q))] = -np.inf
            if isinstance(metric, Norm) and metric.sketch.relative:
                near = np.flatnonzero(least < limit)
                slack = slacks[level].take(p.take(near)) + slacks[level].take(q.take(near))
                most = metric.sketch.high(metric.sketch.high(least.take(near), slack), 2 * slack)
                tied = near[most >= self._levels.low.take(need.take(near))]
                tied = tied[_crowded(p[tied]) | _crowded(q[tied])]
                if len(tied):
                    apart = _exactly_apart(metric, boxes, level, p[tied], q[tied])
                    limit[tied[apart >= self._levels.weights(need[tied])]] = -np.inf
            return limit

        def use(i: Points, j: Points, lengths: Reals) -> Pairs:
            a, b = at.take(i), at.take(j)
            need = self._needed(a, b)
            low = metric.sketch.low(lengths, boxes.slack.take(i) + boxes.slack.take(j))
            near = np.flatnonzero(low < enough.take(need))
            cores = np.maximum(floor.take(i.take(near)), floor.take(j.take(near)))
            doubtful = near[need.take(near) > cores]
            return self._outside_the_tree(a.take(doubtful), b.take(doubtful))

        return boxes.close(limits, np.full(len(at), np.inf), use)


def _crowded(boxes: Points) -> np.typing.NDArray[np.bool_]:
    _, back, counts = np.unique(boxes, return_inverse=True, return_counts=True)
    return counts[back] >= _CROWD


def _exactly_apart(metric: Norm, boxes: Boxes, level: int, p: Points, q: Points) -> Wholes:
    """Return the exact weight of the gap between each two boxes. No pair across it is lighter.

    Floats cannot clear a tie, and two lines of points can have n² pairs that all tie.
    """
    distinct, back = np.unique(np.concatenate([p, q]), return_inverse=True)
    members = boxes.members(level, distinct)
    corners = metric.corners(members.ravel()).reshape(*members.shape, -1)
    low, high, (p, q) = corners.min(axis=1), corners.max(axis=1), np.split(back, 2)
    return metric.of_sides(np.maximum(np.maximum(low[p] - high[q], low[q] - high[p]), 0))
