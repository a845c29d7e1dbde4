"""Find every pair of points that is shorter than it needs to be, without trying all pairs.

The points are halved again and again into boxes. No pair of points is closer than their boxes,
and none needs more than the widest range of positions in the two. So a pair of boxes is dropped
when it is far enough apart, and is otherwise split. How the points are halved affects only speed.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from mstcheck.array_range_max import Integers
from mstcheck.points.metrics import Metric, Reals

Needed: TypeAlias = Callable[[Integers, Integers], Reals]

_LEAF = 4  # A leaf has from this many points to twice as many.
_BATCH = 1 << 13


class _Level(NamedTuple):
    """The boxes at one depth. Box k splits into 2k and 2k + 1."""

    low: Reals  # d × boxes
    high: Reals
    first: Integers  # The least position in each box,
    last: Integers  # and the greatest.


def close_pairs(
    axes: Reals, positions: Integers, metric: Metric, needed: Needed
) -> Iterator[tuple[Integers, Integers]]:
    """Yield all a < b among `positions` whose length is below `needed(a, b)`, some repeatedly.

    `axes` is d × n. `needed` must not fall when a range widens.
    """
    if len(positions) < 2:
        return
    leaves = _leaves(axes, positions)
    places = axes[:, leaves]
    levels = _levels(places, leaves)
    stack = [(0, np.zeros(1, np.int64), np.zeros(1, np.int64))]
    while stack:
        depth, p, q = stack.pop()
        if len(p) > _BATCH:
            half = len(p) // 2
            stack += (depth, p[half:], q[half:]), (depth, p[:half], q[:half])
            continue
        low, high, first, last = levels[depth]
        gaps = np.maximum(low.take(p, 1) - high.take(q, 1), low.take(q, 1) - high.take(p, 1))
        need = needed(np.minimum(first[p], first[q]), np.maximum(last[p], last[q]))
        close = np.flatnonzero(metric.lengths(np.maximum(gaps, 0)) < need)
        p, q = p[close], q[close]
        if depth + 1 < len(levels):
            p, q = (2 * p[:, None] + (0, 0, 1, 1)).ravel(), (2 * q[:, None] + (0, 1, 0, 1)).ravel()
            stack.append((depth + 1, p[p <= q], q[p <= q]))
            continue
        found = metric.lengths(places.take(p, 2)[:, :, None] - places.take(q, 2)[:, None])
        i, j, pair = np.nonzero(found < need[close])
        a, b = leaves[i, p[pair]], leaves[j, q[pair]]
        new = np.flatnonzero((a != b) & ((i < j) | (p != q)[pair]))
        a, b = np.minimum(a, b)[new], np.maximum(a, b)[new]
        short = found[i[new], j[new], pair[new]] < needed(a, b)
        yield a[short], b[short]


def _leaves(axes: Reals, positions: Integers) -> Integers:
    """Return the positions in 2**k columns, some twice to fill up, by halving the widest axis."""
    depth = max((len(positions) // _LEAF).bit_length() - 1, 0)
    order = np.resize(positions, -(-len(positions) >> depth) << depth)
    places = axes[:, order]
    for level in range(depth):
        size = len(order) >> level
        boxes = places.reshape(len(axes), 1 << level, size)
        sample = np.ascontiguousarray(boxes[:, :, :: max(size // 16, 1)].transpose(2, 0, 1))
        values = boxes[np.ptp(sample, axis=0).argmax(axis=0), np.arange(1 << level)]
        moves = np.argpartition(values, size // 2, axis=1) + size * np.arange(1 << level)[:, None]
        order, places = order.take(moves.ravel()), places.take(moves.ravel(), 1)
    return np.ascontiguousarray(order.reshape(1 << depth, len(order) >> depth).T)


def _levels(places: Reals, leaves: Integers) -> list[_Level]:
    levels = [_Level(places.min(axis=1), places.max(axis=1), leaves.min(0), leaves.max(0))]
    while len(levels[-1].first) > 1:
        low, high, first, last = levels[-1]
        levels.append(
            _Level(
                np.minimum(low[:, 0::2], low[:, 1::2]),
                np.maximum(high[:, 0::2], high[:, 1::2]),
                np.minimum(first[0::2], first[1::2]),
                np.maximum(last[0::2], last[1::2]),
            )
        )
    return levels[::-1]
