"""Exact coordinates."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.model import BadInput

Reals: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.int64]  # Row numbers.
# Or, where int64 will not do, an array of Python's exact numbers, on which NumPy works alike.
Wholes: TypeAlias = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Coordinates:
    values: Wholes | Reals  # n × d: integers over `scale`, or finite floats as they are.
    scale: int = 1

    def __post_init__(self) -> None:
        if self.binary and not np.isfinite(self.values).all():  # A NaN would clear pairs.
            raise BadInput("a coordinate is not finite")

    @property
    def binary(self) -> bool:
        return bool(self.values.dtype == np.float64)

    @cached_property
    def unit(self) -> Fraction:
        """A length of which every coordinate is a whole multiple."""
        return (
            Fraction(2) ** (self._least_exponent - 53) if self.binary else Fraction(1, self.scale)
        )

    def whole(self, points: Points) -> Wholes:
        """Return these points in units, as Python's integers."""
        if not self.binary:
            return cast(Wholes, self.values[points].astype(object))
        fractions, exponents = np.frexp(cast(Reals, self.values)[points])
        digits = np.ldexp(fractions, 53).astype(np.int64).astype(object)
        return cast(Wholes, digits << (exponents - self._least_exponent).astype(object))

    @cached_property
    def _least_exponent(self) -> int:
        return int(np.frexp(cast(Reals, self.values))[1].min(initial=0))
