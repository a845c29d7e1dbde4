"""Floats that bound the pairs' weights.

Each pair has a *true length*: a real number that is ordered exactly as its weight is. A sketch
computes lengths in floats, and promises that for the pair u, v

    |computed - true| <= (relative × |computed| + slack[u] + slack[v]) / 2.

The other half covers the rounding in `low` and `high`: three operations, against a `relative` of
at least 16 rounding errors. Each point has its own slack, so a far outlier blurs only its own
pairs. A sketch with no `relative` has no slack either, and its floats are the true lengths.
"""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import cast

import numpy as np

from mstcheck.points.coordinates import Points, Reals
from mstcheck.points.machine import Machine

TOP = 480  # Places stay within 2**(TOP + 3), so that no sum of squares overflows.


class Sketch(ABC):
    relative: float
    slack: Reals
    unit: Fraction | None = None  # The distance that a length of 1 is, if they are proportional.

    @abstractmethod
    def lengths(self, u: Points, v: Points) -> Reals:
        """Return the computed length of each pair u[k], v[k]."""

    @abstractmethod
    def table(self, rows: Points, columns: Points, machine: Machine) -> Reals:
        """Return the computed lengths from each of some points to each of others."""

    def low(self, lengths: Reals, slack: Reals) -> Reals:
        """Return a lower bound on the true lengths. `slack` is that of both ends together."""
        return lengths - (self.relative * np.abs(lengths) + slack)

    def high(self, lengths: Reals, slack: Reals) -> Reals:
        return lengths + (self.relative * np.abs(lengths) + slack)

    def bounds(self, u: Points, v: Points) -> tuple[Reals, Reals]:
        lengths, slack = self.lengths(u, v), self.slack.take(u) + self.slack.take(v)
        return self.low(lengths, slack), self.high(lengths, slack)


class Places(Sketch):
    """The true length is a Minkowski distance between places, whose `power` is 1, 2 or infinity.

    `places` is n × d, and its row u is within the distance `error[u]` of the true place. With no
    `error`, the places are integers so small that lengths round without changing their order.

    A gap, its square, d - 1 additions in any order and a root lose under d + 3 rounding errors of
    2⁻⁵³, relatively, and we allow four times that. Squares that underflow lose under d × 2⁻⁵⁰¹ of
    length. By the triangle inequality, the two ends' errors add no more than themselves.
    """

    def __init__(self, places: Reals, power: float, error: Reals | None) -> None:
        self.places, self.power = places, power
        n, d = places.shape
        self.relative = 0.0 if error is None else (d + 3) * 2.0**-51
        self.slack = np.zeros(n) if error is None else 2 * error + d * 2.0**-500

    def norm(self, gaps: Reals) -> Reals:
        """Return the lengths of vectors whose coordinates run along the first axis."""
        if self.power == 2:
            return cast(Reals, np.sqrt(np.einsum("i...,i...->...", gaps, gaps)))
        return cast(Reals, np.abs(gaps).sum(0) if self.power == 1 else np.abs(gaps).max(0))

    def lengths(self, u: Points, v: Points) -> Reals:
        return self.norm((self.places.take(u, 0) - self.places.take(v, 0)).T)

    def table(self, rows: Points, columns: Points, machine: Machine) -> Reals:
        axes = np.ascontiguousarray(self.places[columns].T)
        return np.array([self.norm(axes - place[:, None]) for place in self.places[rows]])
