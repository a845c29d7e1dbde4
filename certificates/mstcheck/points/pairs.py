"""The cut check over every pair of a set of points, in O(n) memory.

The certificate puts the points in an order, and joins each to an earlier one. Rule 3 of the cut
check wants every pair, at positions a < b, to be no shorter than any of the lines a+1..b. A pair
is cleared when a lower bound on its length reaches an upper bound on those lines. Any other pair
goes to the cut check with its exact weight. So rounding can cost time, but clears no pair wrongly.

The bounds: a length computed in floats over d coordinates is within (d + 2) rounding errors of
2⁻⁵³ each, relatively, and we allow four times that. Squares that underflow lose under d × 2⁻⁵⁰⁰ of
length, and coordinates that are each off by e lose under 2 d e, which we double.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.array_range_max import ArrayRangeMax, Integers, slices
from mstcheck.model import ROOT, Invalid, Reason
from mstcheck.points.boxes import close_pairs
from mstcheck.points.metrics import Metric, Reals
from mstcheck.wrappers.cut import CutCheck
from mstcheck.wrappers.runner import INTERPRETED, Runner

Pairs: TypeAlias = tuple[Integers, Integers]


@dataclass(frozen=True, eq=False)
class Geometry:
    """The points twice over: exactly, and as floats after a shift and a change of scale."""

    whole: Callable[[Integers], NDArray[np.int64]]  # Rows of integers whose weights cannot wrap.
    near: Reals  # n × d, each below 2**480, so that no sum of squares overflows.
    error: float  # The most that an entry of `near` is off.
    metric: Metric

    def weights(self, u: Integers, v: Integers) -> NDArray[np.int64]:
        """Return these pairs' exact weights."""
        return self.metric.weights(self.whole(u) - self.whole(v))


class PairCheck:
    """Checks that joining each of `vertices` to its entry in `parents` makes a minimum tree.

    With `boxes`, pairs are cleared many at a time, by the distance between bounding boxes.
    """

    def __init__(
        self,
        points: Geometry,
        vertices: Integers,
        parents: Integers,
        boxes: bool,
        runner: Runner = INTERPRETED,
    ):
        n, d = points.near.shape
        lines = int(np.count_nonzero(parents != ROOT))
        CutCheck(n, vertices, parents, np.zeros(lines, np.int64), runner=runner)  # Rule 1.
        if lines < n - 1:
            raise Invalid(Reason.NOT_SPANNING, "it has several trees, but every pair is an edge")
        self._points, self._vertices, self._parents, self._boxes = points, vertices, parents, boxes
        self._runner = runner
        self._relative = (d + 2) * 2.0**-51
        self._absolute = d * (2.0**-500 + 4 * points.error)
        # From here on, a point is known by its position. Entry k of `_lines` is line k + 1.
        self._axes = np.ascontiguousarray(points.near[vertices].T)
        self._above = np.full(n, ROOT)
        self._above[1:] = np.argsort(vertices)[parents[1:]]
        self._lines = points.metric.lengths(self._axes[:, 1:] - self._axes[:, self._above[1:]])
        # A pair whose computed length is `_enough` is surely no shorter than that line.
        self._enough = (self._lines + 3 * self._absolute) * (1 + 3 * self._relative)
        self._range = ArrayRangeMax(self._enough, np.maximum, np.zeros)

    def run(self) -> None:
        """Raise Invalid at a pair that is shorter than a line across its cut."""
        exact = None
        for u, v in self.doubtful():
            exact = exact or _ExactCheck(self._points, self._vertices, self._parents, self._runner)
            exact.feed(u, v)

    def doubtful(self) -> Iterator[Pairs]:
        """Yield, in bounded batches, every pair that floats do not clear."""
        for a, b in self._doubtful_positions():
            if len(a):
                yield self._vertices[a], self._vertices[b]

    def _doubtful_positions(self) -> Iterator[Pairs]:
        n = len(self._vertices)
        # A tree edge equals its own line, so only the lines before that one matter.
        for part in slices(n):
            b = np.arange(part.start, part.stop)
            b = b[self._above[b] + 1 < b]
            b = b[self._lines[b - 1] < self._needed(self._above[b], b - 1)]
            yield self._above[b], b
        for a, b in self._by_boxes() if self._boxes else self._by_rows():
            other = self._above[b] != a
            yield a[other], b[other]

    def _needed(self, a: Integers, b: Integers) -> Reals:
        """Return a length that clears any pair within positions a..b, where a < b."""
        return cast(Reals, self._range.query(a, b))

    def _by_rows(self) -> Iterator[Pairs]:
        for a in range(len(self._vertices) - 1):
            found = self._points.metric.lengths(self._axes[:, a + 1 :] - self._axes[:, a, None])
            b = a + 1 + np.flatnonzero(found < np.maximum.accumulate(self._enough[a:]))
            yield np.full(len(b), a), b

    def _by_boxes(self) -> Iterator[Pairs]:
        # A point that is exactly at its parent needs no pairs of its own. Its tree edge passes
        # only if all the lines between the two are 0, and then each pair fares as the parent's.
        zero = 1 + np.flatnonzero(self._lines == 0)
        copies = zero[self._points.weights(self._vertices[zero], self._parents[zero]) == 0]
        kept = np.delete(np.arange(len(self._vertices)), copies)
        return close_pairs(self._axes, kept, self._points.metric, self._needed)


class _ExactCheck:
    """Rule 3, on keys: a pair's key is below a line's exactly when its weight is."""

    def __init__(
        self, points: Geometry, vertices: Integers, parents: Integers, runner: Runner
    ) -> None:
        self._points = points
        lines = points.weights(vertices[1:], parents[1:])
        self._sorted = np.sort(lines)
        self._cut = CutCheck(len(vertices), vertices, parents, self._keys(lines), runner=runner)

    def _keys(self, weights: NDArray[np.int64]) -> NDArray[np.int64]:
        """Count the lines that are no heavier than each weight."""
        return np.searchsorted(self._sorted, weights, side="right").astype(np.int64)

    def feed(self, u: Integers, v: Integers) -> None:
        try:
            self._cut.feed(u, v, self._keys(self._points.weights(u, v)))
        except Invalid as error:
            assert error.edge is not None
            a, b, _ = error.edge
            message = f"the pair {a + 1}-{b + 1} is shorter than the certificate's across a cut"
            raise Invalid(error.reason, message, (a, b, None)) from None
