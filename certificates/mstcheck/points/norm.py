"""What the metrics share that depend only on the gaps between two points' coordinates."""

import math
from abc import abstractmethod
from fractions import Fraction
from functools import cached_property
from typing import cast

import numpy as np

from mstcheck.points.coordinates import Coordinates, Points, Reals, Wholes
from mstcheck.points.metrics import Metric
from mstcheck.points.sketch import TOP, Places

_EXACT = 2**50  # Integers below this are floats, and no two have one rounded square root.


class Norm(Metric):
    """A weight must not fall when a gap grows in size. The tests on boxes rely on that."""

    power: float

    def __init__(self, coordinates: Coordinates) -> None:
        super().__init__(coordinates)
        values, self._greatest = coordinates.values, math.inf
        if not coordinates.binary and len(values):
            self._least = values.min(0)
            spans = values.max(0).astype(object) - self._least.astype(object)
            self._greatest = self.of_gaps(spans[None])[0]
        self.unit = coordinates.unit ** (2 if self.power == 2 else 1)

    @abstractmethod
    def of_gaps(self, gaps: Wholes) -> Wholes:
        """Return the weight of each row of differences between coordinates."""

    def of_sides(self, gaps: Wholes) -> Wholes:
        """Return the weight of each row of differences between `corners`."""
        return self.of_gaps(gaps)

    def corners(self, points: Points) -> Wholes:
        """Return these points exactly, along the axes of the sketch."""
        return self._whole(points)

    def exactly(self, u: Points, v: Points) -> Wholes:
        return self.of_gaps(self._whole(u) - self._whole(v))

    @cached_property
    def sketch(self) -> Places:
        places, error, unit = self._floats()
        sketch = self._placed(places, None if self._greatest < _EXACT else error)
        sketch.unit = unit
        return sketch

    def _placed(self, places: Reals, error: Reals | None) -> Places:
        return Places(places, self.power, error)

    def _whole(self, points: Points) -> Wholes:
        """Return these points in units, after a shift: as int64 only if no weight can wrap."""
        if self._greatest < 2**62:
            return cast(Wholes, (self.rows[points] - self._least).astype(np.int64))
        return self.coordinates.whole(points)

    def _floats(self) -> tuple[Reals, Reals, Fraction]:
        """Return the points shifted and scaled, how far each is off in all, and their unit."""
        n, d = self.rows.shape
        if self.coordinates.binary:
            values = cast(Reals, self.rows)
            shift = TOP - math.frexp(float(np.abs(values).max(initial=0)))[1]
            # Scaling by a power of two is exact, unless it underflows.
            return np.ldexp(values, shift), np.full(n, d * 5e-324), Fraction(2) ** -shift
        whole = self._whole(np.arange(n))
        whole = whole - middle(whole)
        shift = max(int(abs(whole).max(initial=0)).bit_length() - TOP, 0)
        places = (whole >> shift).astype(np.float64)
        # The shift loses under 1. Rounding loses one part in 2**53, and nothing below 2**53.
        sizes = np.abs(places)
        error = np.where(sizes < 2.0**53, 0, sizes * 2.0**-52).sum(1) + (d if shift else 0)
        return places, error, self.coordinates.unit * 2**shift


def middle(rows: Wholes | Reals) -> Wholes:
    """Return a row near most of these, whatever the outliers. Any row would be correct."""
    sample = np.sort(rows[:: len(rows) // 101 + 1], axis=0)
    return cast(Wholes, sample[len(sample) // 2 :][:1])
