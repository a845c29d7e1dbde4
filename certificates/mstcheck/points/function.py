"""A caller's own function as the metric. A pair's weight is exactly the number that it returns."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from mstcheck.points.coordinates import Coordinates, Points, Reals, Wholes
from mstcheck.points.machine import Machine
from mstcheck.points.metrics import Metric
from mstcheck.points.sketch import Sketch
from mstcheck.weights import Number

_LARGEST = 2**1000


class Function(Metric):
    """`weigh(u, v)` is asked only for u < v. It must give a finite number, the same each time."""

    def __init__(self, count: int, weigh: Callable[[int, int], Number]) -> None:
        super().__init__(Coordinates(np.arange(count)[:, None]))
        self._weigh = weigh

    def exactly(self, u: Points, v: Points) -> Wholes:
        pairs = zip(np.minimum(u, v).tolist(), np.maximum(u, v).tolist(), strict=True)
        return np.array([self._weigh(a, b) if a < b else 0 for a, b in pairs], object)

    @cached_property
    def sketch(self) -> Sketch:
        return _Rounded(self)


class _Rounded(Sketch):
    """The nearest float to each weight. Beyond ±2**1000, true lengths crowd against that limit."""

    def __init__(self, metric: Function) -> None:
        self._metric, self.relative = metric, 2.0**-49
        self.slack = np.full(len(metric.rows), 2.0**-1000)

    def lengths(self, u: Points, v: Points) -> Reals:
        return self._metric.weights(u, v).clip(-_LARGEST, _LARGEST).astype(np.float64)

    def table(self, rows: Points, columns: Points, machine: Machine) -> Reals:
        return np.array([self.lengths(np.full(len(columns), row), columns) for row in rows])
