"""Find the pairs of points that are closer than some limit, without trying all pairs.

The points stand in a row of *slots*. A box of level k is an aligned run of leaf × 2**k slots. No
two points are closer than their boxes: along each axis the boxes' gap is no wider than the points',
and a box has the greatest slack of its points. So a pair of boxes is dropped when it is far enough
apart, and is otherwise split. The order of the points affects only the speed.
"""

from collections.abc import Callable, Iterator
from typing import TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.points.coordinates import Points, Reals
from mstcheck.points.machine import Machine
from mstcheck.points.sketch import Places

_T = TypeVar("_T")
_Item = TypeVar("_Item", bound=np.generic)
_Task: TypeAlias = tuple[int, Points, Points]
# Given a level, pairs of its boxes and lower bounds on their true lengths, returns their limits.
Limits: TypeAlias = Callable[[int, Points, Points, Reals], Reals]

_BATCH = 1 << 14  # Pairs of boxes.
_TRIED = 1 << 20  # Pairs of points, in one call of `close_slots`.
_TASKS = 8  # So many batches go to the threads at once.


class Boxes:
    def __init__(self, sketch: Places, points: Points, leaf: int, machine: Machine) -> None:
        self.points, self.leaf, self._sketch, self._machine = points, leaf, sketch, machine
        self.slack = sketch.slack.take(points)  # By slot.
        places = sketch.places.take(self._filled(points), 0)
        self._places = np.ascontiguousarray(places.transpose(0, 2, 1))  # Leaf × axis × slot.
        axes = np.ascontiguousarray(places.transpose(1, 2, 0))
        self._low, self._high = _upward(axes.min(0), np.minimum), _upward(axes.max(0), np.maximum)
        self._slack = self.over(self.slack, np.maximum)

    def over(self, values: NDArray[_Item], combine: np.ufunc) -> list[NDArray[_Item]]:
        """Return for each level the least or the greatest, in each box, of a value by slot."""
        return _upward(combine.reduce(np.ascontiguousarray(self._filled(values).T)), combine)

    def members(self, level: int, boxes: Points) -> Points:
        """Return a row of points for each box. The last box may repeat a point."""
        size = self.leaf << level
        return self.points.take(size * boxes[:, None] + np.arange(size), mode="clip")

    def close(
        self, limits: Limits, reach: Reals, use: Callable[[Points, Points, Reals], _T]
    ) -> Iterator[_T]:
        """Yield `use(i, j, lengths)` for batches of slots i < j, which come at most once.

        A pair that is left out has a true length of at least the limit of two boxes that hold it,
        or of at least the `reach` of each of its two slots. `use` may run in several threads.
        """
        reaches = self._filled(reach)
        most = (_TRIED if self._machine.compiler else _TRIED // (8 * len(self._low[0]))) or 1

        def step(task: _Task) -> tuple[list[_Task], list[_T]]:
            level, p, q = task
            low, high, slack = self._low[level], self._high[level], self._slack[level]
            gaps = np.maximum(low.take(p, 1) - high.take(q, 1), low.take(q, 1) - high.take(p, 1))
            both = slack.take(p) + slack.take(q)
            least = self._sketch.low(self._sketch.norm(np.maximum(gaps, 0)), both)
            limit = limits(level, p, q, least)
            near = np.flatnonzero(least < limit)
            p, q = p.take(near), q.take(near)
            if not level:
                return [], [use(*self._slots(p, q, limit[near], both[near], reaches))]
            p, q = (2 * p[:, None] + (0, 0, 1, 1)).ravel(), (2 * q[:, None] + (0, 1, 0, 1)).ravel()
            real = (p <= q) & (q < len(self._slack[level - 1]))
            p, q = p[real], q[real]
            size = _BATCH if level > 1 else most // self.leaf**2 + 1
            return [
                (level - 1, p[k : k + size], q[k : k + size]) for k in range(0, len(p), size)
            ], []

        stack = [(len(self._slack) - 1, np.zeros(1, np.int64), np.zeros(1, np.int64))]
        while stack:
            tasks, stack = stack[-_TASKS:], stack[:-_TASKS]
            for more, results in self._machine.runner.each(step, tasks):
                stack += more
                yield from results

    def _filled(self, values: NDArray[_Item]) -> NDArray[_Item]:
        """Return a row for each leaf. The last slot's value fills the last row."""
        return np.pad(values, (0, -len(values) % self.leaf), "edge").reshape(-1, self.leaf)

    def _slots(
        self, p: Points, q: Points, limits: Reals, slack: Reals, reach: Reals
    ) -> tuple[Points, Points, Reals]:
        """Return the pairs in these leaves, but for some that are surely at their limit or more.

        A pair is left out if its computed length is above (limit + slack) × `margin`. Its true
        length is then above the limit, with 2⁻⁴⁰ to spare for the rounding of that product.
        """
        margin, leaf, places = 1 + 2 * self._sketch.relative + 2.0**-40, self.leaf, self._places
        if compiler := self._machine.compiler:
            i, j = np.empty((2, len(p) * leaf**2), np.int64)
            lengths, power = np.empty(len(i)), float(self._sketch.power)
            box = self._low[0], self._high[0]
            given = places, *box, power, reach, p, q, limits, slack, margin, np.empty(leaf)
            count = compiler(close_slots)(*given, i, j, lengths)
            i, j, lengths = i[:count], j[:count], lengths[:count]
        else:
            ones, others = (np.ascontiguousarray(places[k].transpose(1, 2, 0)) for k in (p, q))
            table = self._sketch.norm(ones[:, :, None] - others[:, None])
            limit = np.minimum(np.maximum(reach[p].T[:, None], reach[q].T[None]), limits)
            i, j, pair = np.nonzero(table <= (limit + slack) * margin)
            i, j, lengths = leaf * p[pair] + i, leaf * q[pair] + j, table[i, j, pair]
        real = (i < j) & (j < len(self.points))
        return (i, j, lengths) if real.all() else (i[real], j[real], lengths[real])


def _upward(leaves: NDArray[_Item], combine: np.ufunc) -> list[NDArray[_Item]]:
    """Return the levels, with boxes along the last axis. Box k has the halves 2k and 2k + 1."""
    levels = [leaves]
    while (count := levels[-1].shape[-1]) > 1:
        second = np.minimum(np.arange(1, count + 1, 2), count - 1)
        level = combine(levels[-1][..., ::2], levels[-1].take(second, -1), order="C")
        levels.append(cast(NDArray[_Item], level))
    return levels


def close_slots(
    places: Reals,
    low: Reals,
    high: Reals,
    power: float,
    reach: Reals,
    ones: Points,
    others: Points,
    limits: Reals,
    slack: Reals,
    margin: float,
    sums: Reals,
    firsts: Points,
    seconds: Points,
    lengths: Reals,
) -> int:
    """The loop of `Boxes._slots`, to be compiled. Fill the last three arrays, and return how far.

    For the power 2 it compares squares. The slack keeps the limit's square from underflowing.
    """

    def added(total: float, gap: float) -> float:
        if power == 2:
            return total + gap * gap
        return total + abs(gap) if power == 1 else max(total, abs(gap))

    count, (_, axes, leaf) = 0, places.shape
    for pair in range(len(ones)):
        p, q, widest = ones[pair], others[pair], 0.0
        for j in range(leaf):
            widest = max(widest, reach[q, j])
        for i in range(leaf):
            limit = min(max(reach[p, i], widest), limits[pair])
            bound, apart = added(0.0, (limit + slack[pair]) * margin), 0.0
            for axis in range(axes):
                x = places[p, axis, i]
                apart = added(apart, max(low[axis, q] - x, x - high[axis, q], 0.0))
            if apart > bound:
                continue
            for j in range(leaf):
                sums[j] = 0.0
            for axis in range(axes):
                x = places[p, axis, i]
                for j in range(leaf):
                    sums[j] = added(sums[j], x - places[q, axis, j])
            for j in range(i + 1 if p == q else 0, leaf):
                if sums[j] <= bound:
                    length = np.sqrt(sums[j]) if power == 2 else sums[j]
                    firsts[count], seconds[count], lengths[count] = (
                        leaf * p + i,
                        leaf * q + j,
                        length,
                    )
                    count += length <= (max(reach[p, i], reach[q, j]) + slack[pair]) * margin
    return count
