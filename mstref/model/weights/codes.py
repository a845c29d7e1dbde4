"""Lossless codes, which put a weight in one machine word and keep the order of weights."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Protocol, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mstref.model.vertices import Indices
from mstref.model.weights.values import EXACT, Weight, float_if_exact, total

Keys: TypeAlias = NDArray[np.int64] | NDArray[np.float64]


_CHUNK = 1 << 16


class Code(Protocol):
    """A one-to-one map between some numbers and machine words that keeps their order.

    It must be lossless, since the checker works on the words as the original weights.
    """

    def decode(self, keys: Keys) -> list[Weight]: ...

    def encode(self, weights: Sequence[Weight]) -> Keys | None:
        """Return the weights' keys, or None if one of them has no key."""

    def total(self, keys: Keys) -> Weight | None:
        """Return `total(self.decode(keys))`, sooner."""


@dataclass(frozen=True)
class Floats:
    """Binary floats as float64. `bits` is their original width, to which claims are rounded."""

    bits: int = field(default=64, compare=False)

    def decode(self, keys: Keys) -> list[Weight]:
        return cast(list[Weight], keys.tolist())

    def encode(self, weights: Sequence[Weight]) -> Keys | None:
        values = list(weights)
        kinds = set(map(type, values))
        if not kinds <= {int, float, Decimal, Fraction}:
            return None
        try:
            keys = np.array(values, dtype=np.float64)
        except (OverflowError, ValueError):
            return None
        return keys if kinds <= {float} or keys.tolist() == values else None

    def total(self, keys: Keys) -> Weight | None:
        if not np.isfinite(keys).all():
            return total(self.decode(keys[~np.isfinite(keys)]))
        fractions, exponents = np.frexp(keys)
        sums = sums_by_group(np.ldexp(fractions, 53).astype(np.int64), exponents)
        exact = sum(
            (part * Fraction(2) ** (power - 53) for power, part in sums.items()), Fraction(0)
        )
        return float_if_exact(exact)


@dataclass(frozen=True)
class FixedPoint:
    """The number key / 10**places, as int64. With no places, the integers."""

    places: int = 0

    def decode(self, keys: Keys) -> list[Weight]:
        if not self.places:
            return cast(list[Weight], keys.tolist())
        return [Decimal(key).scaleb(-self.places, EXACT) for key in keys.tolist()]

    def encode(self, weights: Sequence[Weight]) -> Keys | None:
        kinds = set(map(type, weights))
        if not kinds <= {int, float, Decimal, Fraction}:
            return None
        try:
            if kinds <= {int} and not self.places:
                return np.array(weights, dtype=np.int64)
            scale, keys = 10**self.places, []
            for weight in cast(Sequence[Fraction], weights):
                numerator, denominator = weight.as_integer_ratio()
                if scale % denominator:
                    return None
                keys.append(numerator * (scale // denominator))
            return np.array(keys, dtype=np.int64)
        except (OverflowError, ValueError):
            return None

    def total(self, keys: Keys) -> Weight | None:
        whole = sum(sums_by_group(keys.astype(np.int64), np.zeros(len(keys), np.int8)).values())
        return Decimal(whole).scaleb(-self.places, EXACT) if self.places else whole


def sums_by_group(values: NDArray[np.int64], groups: Indices) -> dict[int, int]:
    """Return the exact sum of the values in each group, where groups are few and close together.

    >>> sums_by_group(np.array([2**62, -1, 2**62]), np.array([-3, 0, -3]))
    {-3: 9223372036854775808, 0: -1}
    """
    sums: defaultdict[int, int] = defaultdict(int)
    # A chunk's halves sum to under 2**48, so the floats that bincount adds in stay exact.
    for start in range(0, len(values), _CHUNK):
        part, group = values[start : start + _CHUNK], groups[start : start + _CHUNK]
        least = int(group.min())
        index = group.astype(np.intp) - least
        high, low = np.bincount(index, part >> 32), np.bincount(index, part & 0xFFFF_FFFF)
        for at in np.flatnonzero((high != 0) | (low != 0)).tolist():
            sums[least + at] += (int(high[at]) << 32) + int(low[at])
    return dict(sums)
