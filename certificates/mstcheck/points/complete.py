"""The complete graph on a set of points, which is never built."""

from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from mstcheck.model import BadInput
from mstcheck.points import cores
from mstcheck.points.boxes import Boxes
from mstcheck.points.coordinates import Points, Wholes
from mstcheck.points.levels import Levels
from mstcheck.points.machine import Advice, Machine
from mstcheck.points.metrics import Metric
from mstcheck.points.sketch import Places
from mstcheck.wrappers.runner import Fault

_MIXER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True, eq=False)
class CompleteGraph:
    """With `samples` above 1, the weights are mutual reachabilities.

    That is the greatest of a pair's own weight and its two ends' core distances. Without `advice`,
    the pairs are taken one by one.
    """

    metric: Metric
    samples: int = 1
    advice: Advice | None = None
    machine: Machine = field(default_factory=Machine)

    def __post_init__(self) -> None:
        if not 1 <= self.samples <= max(len(self), 1):
            raise BadInput("the number of samples is not from 1 to the number of points")

    def __len__(self) -> int:
        return len(self.metric.rows)

    def sides(self, u: Points, v: Points) -> list[tuple[Points, Points]]:
        """Return the pairs of whose weights in the metric u, v has the greatest."""
        ends = [] if self.samples == 1 else [u, v]
        return [(u, v), *((end, self.cores.take(end)) for end in ends)]

    def weights(self, u: Points, v: Points) -> Wholes:
        """Return these pairs' exact weights, in the metric's unit."""
        return reduce(np.maximum, (self.metric.weights(*side) for side in self.sides(u, v)))

    def ranked(self, u: Points, v: Points) -> tuple[Levels, Points, Points]:
        """Return levels, these pairs' ranks in them, and those of the core distances, or -1."""
        if self.samples == 1:
            levels = Levels(self.metric, u, v)
            return levels, levels.rank, np.full(len(self), -1)
        ends = [self.twins.take(u), self.twins], [self.twins.take(v), self.cores]
        levels = Levels(self.metric, *map(np.concatenate, ends))
        own, floor = np.split(levels.rank, [len(u)])
        return levels, np.maximum(own, np.maximum(floor.take(u), floor.take(v))), floor

    @cached_property
    def twins(self) -> Points:
        """For each point, one with an equal row that is its own twin. Most copies share theirs."""
        rows, own = self.metric.rows, np.arange(len(self))
        if rows.dtype == object:
            digests = np.array([hash(tuple(row)) for row in rows.tolist()]).astype(np.uint64)
        else:
            digests = np.zeros(len(rows), np.uint64)
            for column in rows.view(f"u{rows.itemsize}").T:
                digests = (digests ^ (digests >> 29) ^ column) * _MIXER
        if np.diff(np.sort(digests)).all():
            return own
        _, first, group = np.unique(digests, return_index=True, return_inverse=True)
        return np.where((rows == rows[first[group]]).all(axis=1), first[group], own)

    @cached_property
    def distinct(self) -> Points:
        return np.flatnonzero(self.twins == np.arange(len(self)))

    @cached_property
    def boxes(self) -> Boxes | None:
        """Boxes round the distinct points, if there is advice and the metric has places."""
        sketch = self.metric.sketch
        if self.advice is None or not isinstance(sketch, Places) or not len(self):
            return None
        points = self.advice.arranged(self.distinct).astype(np.int64)
        if not np.array_equal(np.sort(points), self.distinct):
            raise Fault("the advice does not list each point once")
        return Boxes(sketch, points, self.advice.leaf, self.machine)

    @cached_property
    def cores(self) -> Points:
        """For each point, one whose weight with it is its core distance."""
        found, twins = np.full(len(self), -1), self.twins
        if self.advice and (boxes := self.boxes):
            copies = np.bincount(twins).take(boxes.points)
            guess = twins.take(self.advice.core_neighbours().take(boxes.points), mode="clip")
            found[boxes.points] = cores.by_boxes(self.metric, self.samples, boxes, copies, guess)
        rest = self.distinct[found.take(self.distinct) < 0]
        found[rest] = cores.by_rows(self.metric, self.samples, rest, twins, self.machine)
        return twins.take(found.take(twins))
