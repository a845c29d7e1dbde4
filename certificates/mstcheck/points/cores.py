"""Core distances. A point's is its weight with its K-th nearest point, of which it is itself one.

A core distance is kept as that neighbour, so it stays exact. Floats count the points that are
surely nearer and pass over those that are surely farther. The few between are ranked exactly.
"""

from collections.abc import Iterator
from typing import cast

import numpy as np

from mstcheck.points.boxes import Boxes
from mstcheck.points.coordinates import Points, Reals
from mstcheck.points.levels import Levels
from mstcheck.points.machine import Machine
from mstcheck.points.metrics import Metric

_CELLS = 1 << 19  # In a table of lengths.
_TIES = 256  # A point with more neighbours at about its core distance is left to `by_rows`.


def by_rows(
    metric: Metric, samples: int, points: Points, twins: Points, machine: Machine
) -> Points:
    """Return these points' core neighbours, from their lengths to all points.

    The K-th true length lies between the K-th lower bound and the K-th upper bound.
    """
    sketch, everyone = metric.sketch, np.arange(len(twins))

    def neighbours(rows: Points) -> Points:
        table = sketch.table(rows, everyone, machine)
        if not sketch.relative:
            return np.argpartition(table, samples - 1)[:, samples - 1]
        slack = sketch.slack[rows, None] + sketch.slack
        low, high = sketch.low(table, slack), sketch.high(table, slack)
        least, most = (
            np.partition(side, samples - 1)[:, samples - 1, None] for side in (low, high)
        )
        nearer = high < least
        row, v = np.nonzero(~nearer & (low <= most))
        return _chosen(metric, rows, row, twins[v], np.ones_like(v), samples - nearer.sum(axis=1))

    size = _CELLS // len(twins) + 1
    blocks = [points[k : k + size] for k in range(0, len(points), size)]
    return np.concatenate([points[:0], *machine.runner.each(neighbours, blocks)])


def by_boxes(metric: Metric, samples: int, boxes: Boxes, copies: Points, guess: Points) -> Points:
    """Return the core neighbour of each slot's point, or -1 where `guess` was not near enough.

    A slot stands for its number of `copies`. Its window is a little wider than the bounds on its
    guess. A neighbour is accepted only if its own bounds lie inside the window, so that it is
    farther than every point below the window, and nearer than every point above.
    """
    points, sketch = boxes.points, metric.sketch
    low, high = sketch.bounds(points, guess)
    bottom, top = low - 2 * (high - low), high + 2 * (high - low)
    nearer, ties = np.zeros((2, len(points)), np.int64)
    rows, others = [], []
    for (i, j), (row, other) in _sorted_out(metric, boxes, bottom, top):
        np.add.at(nearer, i, copies.take(j))
        np.add.at(ties, row, 1)
        few = ties.take(row) <= _TIES
        rows.append(row[few])
        others.append(other[few])
    row, other = np.concatenate(rows), np.concatenate(others)
    found = _chosen(metric, points, row, points.take(other), copies.take(other), samples - nearer)
    unsure = (found < 0) | (ties > _TIES)
    new = np.flatnonzero(~unsure & (found != guess))
    low, high = sketch.bounds(points[new], found[new])
    unsure[new] = (low < bottom[new]) | (high > top[new])
    return np.where(unsure, -1, found)


def _sorted_out(
    metric: Metric, boxes: Boxes, bottom: Reals, top: Reals
) -> Iterator[tuple[tuple[Points, Points], tuple[Points, Points]]]:
    """Yield the slots i, j with j surely below i's window, and those with j perhaps inside it."""
    sketch, slack, reach = metric.sketch, boxes.slack, np.nextafter(top, np.inf)
    reaches = boxes.over(reach, np.maximum)

    def limits(level: int, p: Points, q: Points, _: Reals) -> Reals:
        return cast(Reals, np.maximum(reaches[level].take(p), reaches[level].take(q)))

    def one_way(i: Points, j: Points, low: Reals, high: Reals) -> list[tuple[Points, Points]]:
        below = high < bottom.take(i)
        kinds = np.flatnonzero(below), np.flatnonzero(~below & (low <= top.take(i)))
        return [(i.take(kind), j.take(kind)) for kind in kinds]

    def use(i: Points, j: Points, lengths: Reals) -> list[list[tuple[Points, Points]]]:
        both = slack.take(i) + slack.take(j)
        bounds = sketch.low(lengths, both), sketch.high(lengths, both)
        return [one_way(i, j, *bounds), one_way(j, i, *bounds)]

    slots, zeros = np.arange(len(slack)), np.zeros(len(slack))
    below, inside = one_way(slots, slots, zeros, zeros)  # A point's true length to itself is 0.
    yield below, inside
    for batch in boxes.close(limits, reach, use):
        yield from ((below, inside) for below, inside in batch)


def _chosen(
    metric: Metric, points: Points, row: Points, others: Points, copies: Points, wanted: Points
) -> Points:
    """Return for each row r the `wanted[r]`-th nearest of its others, or -1 if it has no such.

    `others[k]` is listed for `points[row[k]]`, and counts `copies[k]` times.
    """
    chosen = np.full(len(points), -1)
    alone = np.bincount(row, minlength=len(points)).take(row) == 1
    before = np.zeros(len(row), np.int64)  # How many of its row's others come before each.
    tied = np.flatnonzero(~alone)
    tied = tied[np.lexsort((Levels(metric, points[row[tied]], others[tied]).rank, row[tied]))]
    counted = np.cumsum(copies[tied]) - copies[tied]
    before[tied] = counted - counted[np.searchsorted(row[tied], row[tied])]
    rest = wanted.take(row) - before
    hit = (rest > 0) & (rest <= copies)
    chosen[row[hit]] = others[hit]
    return chosen
