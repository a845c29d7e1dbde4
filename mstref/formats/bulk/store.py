"""Batches written one after another into their final arrays.

Touching fresh memory costs as much as parsing, so nothing is kept in pieces and copied at the end.
"""

from collections.abc import Hashable, Sequence
from typing import Generic, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from mstref.fast.jit import kernel
from mstref.fast.text_decimals import LongDecimals, concatenate, decimal_pairs, recoded
from mstref.formats.names import NamedEnds
from mstref.model.vertices import Indices, number_integers, number_used
from mstref.model.weights.codes import Keys
from mstref.model.weights.columns import Column, PackedColumn

_Item = TypeVar("_Item", bound=np.generic)


class _Growing(Generic[_Item]):
    """An array with room for `expected` rows. The pages that are never written cost nothing."""

    def __init__(self, first: NDArray[_Item], expected: int) -> None:
        self._array = np.empty((max(expected, len(first)), *first.shape[1:]), first.dtype)
        self._size = 0
        self.append(first)

    @property
    def rows(self) -> NDArray[_Item]:
        return self._array[: self._size]

    def append(self, rows: NDArray[np.generic]) -> None:
        if (stop := self._size + len(rows)) > len(self._array):
            held, self._array = self.rows, np.empty((2 * stop, *rows.shape[1:]), self._array.dtype)
            self._array[: self._size] = held
        self._array[self._size : stop] = rows
        self._size = stop


class WeightStore:
    """Holds the weights in one code, and moves to a wider one when a batch needs it."""

    def __init__(self, expected: int) -> None:
        self._expected = expected
        self._kind: Column | None = None  # A column of the kind that `_words` holds.
        self._words = _Growing(np.zeros(0, np.int64), 0)
        self._objects: list[Column] = []

    def append(self, column: Column) -> None:
        if self._objects:
            self._objects.append(column)
        elif (words := self._like_the_rest(column)) is not None:
            self._words.append(words)
        else:
            held = self.finish()
            self._start(column if held is None else concatenate([held, column]))

    def finish(self) -> Column | None:
        if self._objects:
            return concatenate(self._objects)
        if isinstance(self._kind, PackedColumn):
            return PackedColumn(self._words.rows, self._kind.code)
        return None if self._kind is None else LongDecimals(self._words.rows)

    def _start(self, column: Column) -> None:
        self._kind = column[:0]
        if isinstance(column, PackedColumn) and column.keys.dtype == np.int64:
            self._words = _Growing(cast(NDArray[np.int64], column.keys), self._expected)
        elif isinstance(column, LongDecimals):
            self._words = _Growing(column.pairs, self._expected)
        else:
            self._objects.append(column)

    def _like_the_rest(self, column: Column) -> Keys | None:
        if isinstance(self._kind, PackedColumn):
            return recoded(column, self._kind.code)
        return None if self._kind is None else decimal_pairs(column)


class EndStore:
    """Holds the ends as 32-bit names while they fit, then as 64-bit ones, then as words."""

    def __init__(self, expected: int) -> None:
        self._expected = expected
        self._sides = [_Growing(cast(Indices, np.zeros(0, np.int32)), expected) for _ in range(2)]
        self._low, self._high = 2**63, -(2**63)
        self._named: NamedEnds | None = None

    def append(self, ends: Indices | Sequence[Hashable]) -> None:
        if isinstance(ends, np.ndarray) and self._named is None:
            self._low, self._high = (
                min(self._low, int(ends.min())),
                max(self._high, int(ends.max())),
            )
            if max(-self._low, self._high) >= 2**30 and self._sides[0].rows.dtype == np.int32:
                self._sides = [
                    _Growing(s.rows.astype(np.int64), self._expected) for s in self._sides
                ]
            self._sides[0].append(ends[0::2])
            self._sides[1].append(ends[1::2])
            return
        if self._named is None:
            self._named = NamedEnds()
            self._named.extend(*(_words(side.rows) for side in self._sides))
        self._named.extend(_words(ends[0::2]), _words(ends[1::2]))

    def finish(self, declared: range | None) -> tuple[Sequence[Hashable], Indices, Indices]:
        """Return the names in order, and each edge's ends as positions among them."""
        tails, heads = (side.rows for side in self._sides)
        if self._named is not None:
            names, numbers = self._named.finish()
            return names, numbers[0::2], numbers[1::2]
        span = range(self._low, self._high + 1) if declared is None else declared
        if declared is None and not 0 < len(span) <= 8 * len(tails):
            integers, numbers = number_integers(np.concatenate([tails, heads]))
            return integers, numbers[: len(tails)], numbers[len(tails) :]
        tails -= span.start
        heads -= span.start
        if declared is not None:
            return span, tails, heads
        names, (tails, heads) = number_used(
            _used(tails, heads, len(span)), span.start, tails, heads
        )
        return names, tails, heads


def _words(ends: Indices | Sequence[Hashable]) -> list[str]:
    return list(map(str, ends.tolist())) if isinstance(ends, np.ndarray) else cast(list[str], ends)


@kernel
def _used(tails: Indices, heads: Indices, count: int) -> NDArray[np.bool_]:
    used = np.zeros(count, np.bool_)
    for edge in range(len(tails)):
        used[tails[edge]] = used[heads[edge]] = True
    return used
