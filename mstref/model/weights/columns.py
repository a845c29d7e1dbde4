"""A graph's weights, held as Python objects or, without loss, in one machine word each."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import cast, overload

import numpy as np

from mstref.model.vertices import Indices
from mstref.model.weights.codes import Code, FixedPoint, Floats, Keys
from mstref.model.weights.keys import confirm_keys
from mstref.model.weights.values import (
    Weight,
    admit,
    float_if_exact,
    nearest_float,
    require_exact_times,
    total,
)
from mstref.support.errors import InputError

_CHUNK = 1 << 16
_SLICE = 1 << 18


class Column(Sequence[Weight]):
    """An unchanging sequence of admitted weights. Items come out as exact Python values."""

    @abstractmethod
    def tolist(self) -> list[Weight]:
        """Return the weights. The caller must not change the list."""

    @abstractmethod
    def take(self, positions: Indices) -> "Column":
        """Return the weights at these positions."""

    @property
    @abstractmethod
    def packed(self) -> "PackedColumn | None":
        """The same weights in machine words, or None if no code holds them all."""

    def total(self) -> Weight | None:
        """Return the exact sum, or None where both infinities occur."""
        return total(self)

    @overload
    def __getitem__(self, index: int) -> Weight: ...
    @overload
    def __getitem__(self, index: slice) -> "Column": ...
    def __getitem__(self, index: int | slice) -> "Weight | Column":
        if isinstance(index, slice):
            return self.take(np.arange(*index.indices(len(self))))
        return self._item(index)

    @abstractmethod
    def _item(self, index: int) -> Weight: ...


class PackedColumn(Column):
    """Weights as an array whose order is exactly theirs."""

    def __init__(self, keys: Keys, code: Code) -> None:
        self.keys = keys
        self.code = code

    def __len__(self) -> int:
        return len(self.keys)

    def __iter__(self) -> Iterator[Weight]:
        for start in range(0, len(self.keys), _CHUNK):
            yield from self.code.decode(self.keys[start : start + _CHUNK])

    def _item(self, index: int) -> Weight:
        return self.code.decode(self.keys[[index]])[0]

    def tolist(self) -> list[Weight]:
        return self.code.decode(self.keys)

    def take(self, positions: Indices) -> "PackedColumn":
        return PackedColumn(self.keys.take(positions), self.code)

    def total(self) -> Weight | None:
        return self.code.total(self.keys)

    @property
    def packed(self) -> "PackedColumn":
        return self


class ObjectColumn(Column):
    """Weights as the Python objects that they came as, already admitted."""

    def __init__(self, values: list[Weight]) -> None:
        self._values = values

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[Weight]:
        return iter(self._values)

    def _item(self, index: int) -> Weight:
        return self._values[index]

    def tolist(self) -> list[Weight]:
        return self._values

    def take(self, positions: Indices) -> "ObjectColumn":
        return ObjectColumn([self._values[position] for position in positions.tolist()])

    @cached_property
    def packed(self) -> PackedColumn | None:
        decimals = (w for w in self._values if isinstance(w, Decimal) and w.is_finite())
        places = max((-cast(int, w.as_tuple().exponent) for w in decimals), default=0)
        codes: list[Code] = [FixedPoint(max(places, 0)), Floats()]
        if any(isinstance(weight, float) for weight in self._values):
            codes.reverse()
        for code in codes:
            if (keys := code.encode(self._values)) is not None:
                if set(map(type, self._values)) not in ({int}, {float}):  # Their own keys.
                    confirm_keys(self._values, keys)
                return PackedColumn(keys, code)
        return None


def column(weights: Iterable[object]) -> Column:
    """Admit and copy a user's weights. Raise InputError, naming the edge, at a bad one."""
    if isinstance(weights, np.ma.MaskedArray):
        weights = weights.tolist()  # A masked entry becomes None, which is refused.
    if not isinstance(weights, np.ndarray) or weights.dtype == object:
        weights = list(weights)
        if len(kinds := set(map(type, weights))) == 1 and kinds <= {np.float16, np.float32}:
            weights = np.array(weights)  # They keep their width, as an array of them does.
    if isinstance(weights, np.ndarray) and weights.ndim == 1:
        kind, bits = weights.dtype.kind, 8 * weights.dtype.itemsize
        if kind in "bi" or (kind == "u" and weights.max(initial=0) < 2**63):
            return PackedColumn(weights.astype(np.int64), FixedPoint())
        if kind == "f" and bits <= 64 and not np.isnan(weights).any():
            return PackedColumn(weights.astype(np.float64), Floats(bits))
    values: list[Weight] = []
    samples: dict[type, Weight] = {}
    for position, value in enumerate(weights):
        if type(value) is float and value == value and float in samples:
            values.append(value)
            continue
        try:
            weight = admit(value)
            if type(weight) not in samples:
                samples[type(weight)] = weight
                _require_comparable(weight, samples.values())
        except ValueError as error:
            raise InputError(f"edge {position}: {error}.") from None
        values.append(weight)
    if not all(issubclass(kind, int | float | Decimal | Fraction) for kind in samples):
        require_exact_times(values)
    return ObjectColumn(values)


def _require_comparable(weight: Weight, others: Iterable[Weight]) -> None:
    for other in others:
        try:
            bool(weight < other), bool(other < weight)
        except TypeError:
            raise ValueError(
                f"a weight of type {type(weight).__name__} cannot be compared by < "
                f"with one of type {type(other).__name__}"
            ) from None


def keys_like(own: PackedColumn, weights: Sequence[Weight]) -> Keys | None:
    """Return weights in the code of a graph's own, or None if that code lacks one of them."""
    packed = weights.packed if isinstance(weights, Column) else None
    if packed is not None and packed.code == own.code:
        return packed.keys
    return own.code.encode(weights)


def typed_like(own: Column, number: Weight) -> Weight:
    """Where the weights are binary floats, a decimal that a user typed means the nearest one."""
    if isinstance(own, PackedColumn) and isinstance(own.code, Floats):
        return nearest_float(number, own.code.bits)
    return number


def total_by_slices(weights: Column) -> Weight | None:
    """Return `weights.total()` in little memory, for a column that may be a mapped file."""
    sums = [weights[at : at + _SLICE].total() for at in range(0, len(weights), _SLICE)]
    known = [part for part in sums if part is not None]
    whole = total(known) if len(known) == len(sums) else None
    binary = isinstance(weights, PackedColumn) and isinstance(weights.code, Floats)
    return float_if_exact(whole) if binary and isinstance(whole, Fraction) else whole
