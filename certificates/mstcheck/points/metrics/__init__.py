"""The checker's own metrics. Each module here defines one, as `METRIC`, and is named after it."""

import importlib
from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import cast

import numpy as np

from mstcheck.points.coordinates import Coordinates, Points, Wholes
from mstcheck.points.sketch import Sketch

_CELLS = 1 << 17  # So many coordinates are Python's integers at once.


class Metric(ABC):
    """Weighs the pairs of one set of points. A point weighs 0 with itself.

    Two points with equal `rows` must weigh the same with any point, and then no weight is negative.
    """

    unit = Fraction(1)  # Of the weights.

    def __init__(self, coordinates: Coordinates) -> None:
        self.coordinates, self.rows = coordinates, coordinates.values

    @abstractmethod
    def exactly(self, u: Points, v: Points) -> Wholes:
        """Return the exact weight of each pair u[k], v[k]."""

    @property
    @abstractmethod
    def sketch(self) -> Sketch: ...

    def weights(self, u: Points, v: Points) -> Wholes:
        """As `exactly`, in bounded memory."""
        step = _CELLS // self.rows.shape[1] + 1
        starts = range(0, len(u) or 1, step)
        return np.concatenate([self.exactly(u[k : k + step], v[k : k + step]) for k in starts])


def metric_named(name: str) -> Callable[[Coordinates], Metric]:
    return cast(type[Metric], importlib.import_module(f"{__name__}.{name}").METRIC)
