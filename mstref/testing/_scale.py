"""The weights of one type that a solver is to be given, numbered in order as steps."""

import math
import struct
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from random import Random
from typing import TypeAlias

from mstcheck.weights import Number
from mstref.model.weights.values import EXACT, is_infinite

Kind: TypeAlias = type[int] | type[float] | type[Fraction] | type[Decimal]

_STEPS_IN_ONE: dict[Kind, int] = {int: 1, Fraction: 840, Decimal: 1000}
# Subnormal floats are left out: some C libraries refuse to parse them.
_SUBNORMALS = 2**52 - 1


def value_at(kind: Kind, step: int) -> Number:
    """Return the weight at a step. Step 0 is zero, and neighbouring steps are near ties.

    >>> value_at(float, step_of(float, 1) + 1), value_at(Decimal, 1500)
    (1.0000000000000002, Decimal('1.500'))
    """
    if kind is float:
        size: float = struct.unpack("d", struct.pack("q", abs(step) + _SUBNORMALS))[0]
        return math.copysign(size, step) if step else 0.0
    if kind is Decimal:
        return Decimal(step).scaleb(-3, EXACT)
    return step if kind is int else Fraction(step, _STEPS_IN_ONE[kind])


def step_of(kind: Kind, number: Number) -> int:
    """Return the last step whose weight is at most this finite number."""
    if kind is not float:
        numerator, denominator = number.as_integer_ratio()
        return numerator * _STEPS_IN_ONE[kind] // denominator
    nearest = float(max(-sys.float_info.max, min(number, sys.float_info.max)))
    bits: int = struct.unpack("q", struct.pack("d", abs(nearest)))[0]
    step = max(bits - _SUBNORMALS, 0) * (-1 if nearest < 0 else 1)
    return step - (value_at(float, step) > number)


@dataclass(frozen=True)
class Scale:
    """The steps from `low` to `high`, perhaps without zero and perhaps with the infinities."""

    kind: Kind
    low: int
    high: int
    zero: bool
    infinite: bool

    @classmethod
    def between(
        cls, kind: Kind, least: Number | None, most: Number | None, zero: bool, infinite: bool
    ) -> "Scale":
        """Without a bound there are all the floats, or the steps that fit a signed 64-bit word."""
        top = step_of(float, sys.float_info.max) if kind is float else 2**63 - 1
        low, high = -top - (kind is not float), top
        if least is not None:
            low = -step_of(kind, -Fraction(least))
        if most is not None:
            high = step_of(kind, most)
        if kind is not float and least is None and high < -top:
            low = 2 * high  # A lone bound past the default range takes the other with it.
        if kind is not float and most is None and low > top:
            high = 2 * low
        return cls(kind, low, high, zero, infinite)

    @property
    def size(self) -> int:
        """The number of finite weights."""
        return max(self.high - self.low + 1 - (not self.zero and self.low <= 0 <= self.high), 0)

    @property
    def least(self) -> Number:
        return value_at(self.kind, self._up(self.low))

    @property
    def most(self) -> Number:
        return value_at(self.kind, self._down(self.high))

    def allows(self, weights: Sequence[Number]) -> bool:
        """Say whether all these weights, which are of this type or infinite, are on the scale."""
        least, most = self.least, self.most
        return (self.zero or 0 not in weights) and all(
            least <= w <= most or (self.infinite and is_infinite(w) and (w > 0 or self.low < 0))
            for w in weights
        )

    def near_an_end(self, rng: Random) -> Number:
        inward = rng.randrange(min(self.size, 3))
        return self._nth(rng.choice([inward, self.size - 1 - inward]))

    def fit(self, weights: list[Number], rng: Random) -> list[Number]:
        """Replace each weight that is not allowed, and equal ones alike.

        Those out of range are either scattered over it, or crowded in order at its nearer end.
        """
        if self.allows(weights):
            return weights
        one, least, most = self.kind(1), self.least, self.most
        if self.low >= 0:
            weights = [-w if w < 0 else w for w in weights]
        if not self.zero:
            weights = [w or one for w in weights]
        outside = sorted(w for w in set(weights) if not (least <= w <= most or self.allows([w])))
        if rng.random() < 0.5:
            new = {w: self._anywhere(rng) for w in outside}
        else:
            new = {
                w: self._nth(k if w < least else k - len(outside)) for k, w in enumerate(outside)
            }
        return [new.get(w, w) for w in weights]

    def separate(self, weights: list[Number]) -> list[Number]:
        """Move equal weights apart by the fewest steps. There must be at most `size` of them."""
        if len(set(weights)) == len(weights):
            return weights
        first = {w: k for k, w in reversed(list(enumerate(weights))) if is_infinite(w)}
        moved = sorted(set(range(len(weights))) - set(first.values()), key=weights.__getitem__)
        least, most = self.least, self.most
        steps, step = [], self.low - 1
        for k in moved:
            wanted = step_of(self.kind, max(least, min(weights[k], most)))
            steps.append(step := self._up(max(wanted, step + 1)))
        apart, step = list(weights), self.high + 1
        for k, wanted in zip(reversed(moved), reversed(steps), strict=True):
            apart[k] = value_at(self.kind, step := self._down(min(wanted, step - 1)))
        return apart

    def _nth(self, index: int) -> Number:
        """Return a finite weight by its position, which wraps round."""
        step = self.low + index % self.size
        return value_at(self.kind, step + (not self.zero and self.low <= 0 <= step))

    def _anywhere(self, rng: Random) -> Number:
        if self.kind is float:  # Most of a range's steps are tiny numbers, so choose by value.
            share = rng.random()
            weight = float(self.least) * share + float(self.most) * (1 - share)
            if self.allows([weight]):
                return weight
        return self._nth(rng.randrange(self.size))

    def _up(self, step: int) -> int:
        return step + (step == 0 and not self.zero)

    def _down(self, step: int) -> int:
        return step - (step == 0 and not self.zero)
