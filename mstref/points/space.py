"""Coordinates twice over, exactly and as floats, and the exact weights of pairs of them."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mstref.model.vertices import Indices
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, ObjectColumn, PackedColumn
from mstref.model.weights.integers import Wholes, number_of
from mstref.points.metrics import Metric

Reals: TypeAlias = NDArray[np.float64]


_TOP = 480  # `near` stays below 2**_TOP, so that no sum of squares overflows.


@dataclass(frozen=True, eq=False)
class Space:
    values: Wholes | Reals  # n × d: integers over `scale`, or floats as they are.
    scale: int
    metric: Metric

    @cached_property
    def unit(self) -> Fraction:
        """A length of which every coordinate is a whole multiple."""
        if self.values.dtype != np.float64:
            return Fraction(1, self.scale)
        return Fraction(2) ** (self._least_exponent - 53)

    @cached_property
    def _least_exponent(self) -> int:
        return int(np.frexp(cast(Reals, self.values))[1].min(initial=0))

    def whole(self, rows: Indices) -> Wholes:
        """Return these points in units: as int64 only if every weight fits one too."""
        values = self.values[rows]
        if values.dtype != np.float64:
            return cast(Wholes, values if self.narrow else values.astype(object))
        fractions, exponents = np.frexp(cast(Reals, values))
        digits = np.ldexp(fractions, 53).astype(np.int64).astype(object)
        return cast(Wholes, digits << (exponents - self._least_exponent).astype(object))

    @cached_property
    def narrow(self) -> bool:
        """Whether every pair's weight fits in an int64."""
        if self.values.dtype != np.int64 or not self.values.size:
            return self.values.dtype == np.int64
        spans = self.values.max(0).astype(object) - self.values.min(0).astype(object)
        return bool(self.metric.weights(spans[None])[0] < 2**63)

    @cached_property
    def near(self) -> tuple[Reals, float, Fraction]:
        """A shifted and scaled copy in floats, the most that an entry is off, and its unit."""
        if self.values.dtype == np.float64:
            values = cast(Reals, self.values)
            shift = _TOP - math.frexp(float(np.abs(values).max(initial=0)))[1]
            # Scaling by a power of two is exact, unless it underflows.
            return np.ldexp(values, shift), 0.0 if shift >= 0 else 5e-324, Fraction(2) ** -shift
        whole = self.whole(np.arange(len(self.values)))
        whole = whole - whole.min(0) if whole.size else whole
        bits = int(whole.max(initial=0)).bit_length()
        shift = max(bits - _TOP, 0)
        error = 0.0 if bits <= 53 else 2.0 ** (bits - shift - 52)
        return (whole >> shift).astype(np.float64), error, self.unit * 2**shift

    @cached_property
    def plane(self) -> Reals:
        """Where a picture puts the points: at their first two coordinates."""
        plane = np.zeros((len(self.values), 2))
        plane[:, : self.values.shape[1]] = self.near[0][:, :2]
        return plane

    def weights(self, tails: Indices, heads: Indices) -> Wholes:
        """Return these pairs' exact weights, where the unit is 1."""
        return self.metric.weights(self.whole(tails) - self.whole(heads))

    def column(self, tails: Indices, heads: Indices) -> Column:
        """Return these pairs' exact weights."""
        return self.in_units(self.weights(tails, heads))

    def in_units(self, weights: Wholes) -> Column:
        """Return the true values of weights that were worked out with a unit of 1."""
        top, bottom = self.metric.weight(self.unit).as_integer_ratio()
        places = round(math.log10(bottom))
        if self.narrow and (top, bottom) == (1, 10**places):
            return PackedColumn(weights, FixedPoint(places))
        return ObjectColumn([number_of(weight * top, bottom) for weight in weights.tolist()])
