"""Decimal weights in machine words, with no rounding: fixed point, floating point, or ranks.

Columns that were read apart may have different codes. `concatenate` finds one that holds them all.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from mstcheck.weights import format_weight
from mstcheck.wrappers.ranks import confirm_ranks
from mstref.fast import text_digits as digits
from mstref.fast.jit import kernel, prefetch
from mstref.fast.proved import COMPILED
from mstref.fast.sorting import stable_order
from mstref.fast.text_digits import Pairs, Words
from mstref.fast.text_fields import Bytes, Shape, Spans, parse_integers, split_fields
from mstref.model.vertices import Indices
from mstref.model.weights.codes import Code, FixedPoint, Floats, Keys, sums_by_group
from mstref.model.weights.columns import Column, ObjectColumn, PackedColumn
from mstref.model.weights.keys import faults
from mstref.model.weights.ranks import rank
from mstref.model.weights.values import EXACT, Weight, exact_text, total

_CHUNK = 1 << 16
_MOST_PLACES = 18


@dataclass(frozen=True)
class DecimalFloat:
    """Zero, infinity, and decimals of up to 17 digits from 1e-51 to below 1e51, of either sign.

    That covers what `repr` writes for floats of any usual size. The key counts the decades and,
    within one, the mantissas.

    >>> keys = DecimalFloat().encode([Decimal("-0.1"), Decimal("1.2345678901234567e-20"), 3])
    >>> keys.argsort().tolist(), DecimalFloat().decode(keys)
    ([0, 1, 2], [Decimal('-0.1'), Decimal('1.2345678901234567E-20'), 3])
    """

    def decode(self, keys: Keys) -> list[Weight]:
        return _numbers(_floating_pairs(keys))

    def encode(self, weights: Sequence[Weight]) -> Keys | None:
        pairs = _pairs_of(weights)
        return None if pairs is None else _floating_keys(pairs)

    def total(self, keys: Keys) -> Weight | None:
        return _total(_floating_pairs(keys))


@dataclass(frozen=True, eq=False)
class Ranks:
    """The weights of one column, each by the number of distinct weights below it."""

    column: Column
    examples: Indices  # For each rank, a position that has it.

    def decode(self, keys: Keys) -> list[Weight]:
        return self.weights(keys).tolist()

    def encode(self, weights: Sequence[Weight]) -> Keys | None:
        if isinstance(weights, PackedColumn) and weights.code is self:
            return weights.keys
        known = len(self.examples)
        ranks, examples = _rank(concatenate([self.column.take(self.examples), narrowed(weights)]))
        return ranks[known:] if len(examples) == known else None

    def total(self, keys: Keys) -> Weight | None:
        return self.weights(keys).total()

    def weights(self, keys: Keys) -> Column:
        """Return the weights that have these ranks."""
        return self.column.take(self.examples[keys.astype(np.int64)])


class LongDecimals(Column):
    """Decimals of up to 33 digits, in two words each. One sort packs them by rank."""

    def __init__(self, pairs: Pairs, packed: PackedColumn | None = None) -> None:
        self.pairs = pairs
        self._packed = packed

    def __len__(self) -> int:
        return len(self.pairs)

    def __iter__(self) -> Iterator[Weight]:
        for start in range(0, len(self), _CHUNK):
            yield from _numbers(self.pairs[start : start + _CHUNK])

    def _item(self, index: int) -> Weight:
        return _numbers(self.pairs[[index]])[0]

    def tolist(self) -> list[Weight]:
        return list(self)

    def take(self, positions: Indices) -> "LongDecimals":
        # A part keeps the ranks that it has in the whole, so the two are still in one code.
        packed = None if self._packed is None else self._packed.take(positions)
        return LongDecimals(self.pairs.take(positions, axis=0), packed)

    def total(self) -> Weight | None:
        return _total(self.pairs)

    @property
    def packed(self) -> PackedColumn:
        if self._packed is None:
            self._packed = _ranked(LongDecimals(self.pairs))
        return self._packed


def parse_decimals(data: Bytes, spans: Spans) -> Column | None:
    """Return the fields' exact values, or None if one is not a decimal of up to 33 digits."""
    if (integers := parse_integers(data, spans)) is not None:
        return PackedColumn(integers, FixedPoint())
    pairs = np.empty((len(spans), 2), np.int64)
    places = digits.parse_pairs(data, spans, pairs)
    return None if places == digits.NOT_PLAIN else _narrowest(pairs, places)


def narrowed(weights: Sequence[Weight]) -> Column:
    """Return admitted weights in as few words as hold them. Binary floats stay binary floats."""
    if isinstance(weights, Column) and not isinstance(weights, ObjectColumn):
        return weights
    values = list(weights)
    if any(isinstance(weight, float) and abs(weight) != np.inf for weight in values):
        return ObjectColumn(values)
    column = _parse_objects(values)
    return ObjectColumn(values) if column is None else column


def concatenate(
    columns: Iterable[Column], allocate: Callable[[int, DTypeLike], NDArray[np.generic]] = np.empty
) -> Column:
    """Return all the weights in one column. `columns` is gone through more than once.

    >>> concatenate([narrowed([Decimal("0.5")]), narrowed([7])]).packed.keys
    array([ 5, 70])
    """

    def parts() -> Iterator[Column]:
        return (_without_ranks(column) for column in columns if len(column))

    size, decimal = 0, True
    codes: dict[Code | None, None] = {}
    for part in parts():
        size, decimal = size + len(part), decimal and _is_decimal(part)
        codes[part.code if isinstance(part, PackedColumn) else None] = None
    for code in _candidates(list(codes), decimal):
        keys = cast(Keys, allocate(size, np.float64 if isinstance(code, Floats) else np.int64))
        if _fill(keys, (recoded(part, code) for part in parts())):
            return PackedColumn(keys, code)
    if not decimal:
        return ObjectColumn(list(chain.from_iterable(parts())))
    pairs = cast(Pairs, allocate(2 * size, np.int64)).reshape(size, 2)
    _fill(pairs, map(_column_pairs, parts()))
    return LongDecimals(pairs)


def recoded(column: Column, code: Code) -> Keys | None:
    """Return the weights' keys in another code, or None if it lacks one or is a code of ranks."""
    if isinstance(column, PackedColumn) and column.code == code:
        return column.keys
    if isinstance(code, Floats):
        return code.encode(column)
    if isinstance(code, Ranks) or not _is_decimal(column):
        return None
    pairs = _column_pairs(column)
    if isinstance(code, FixedPoint):
        return _fixed_keys(pairs, code.places)
    return _floating_keys(pairs)


def decimal_pairs(column: Column) -> Pairs | None:
    """Return the weights as LongDecimals holds them, if they are decimals in words already."""
    return _column_pairs(column) if _is_decimal(column) else None


def _candidates(codes: list[Code | None], decimal: bool) -> list[Code]:
    """Return the codes that might hold columns that have these, the narrowest first."""
    if not decimal:
        return [code for code in codes if isinstance(code, Floats)]
    places = [code.places for code in codes if isinstance(code, FixedPoint)]
    fixed = [FixedPoint(max(places, default=0))] if len(places) == len(codes) else []
    return [*fixed, DecimalFloat()]


def _fill(whole: Keys, parts: Iterable[Keys | None]) -> bool:
    start = 0
    for part in parts:
        if part is None:
            return False
        whole[start : start + len(part)] = part
        start += len(part)
    return True


def in_words(column: Column) -> PackedColumn:
    """Return any weights in machine words, by rank if nothing else will do."""
    if isinstance(column, PackedColumn):
        return column
    return _ranked(column)


def _ranked(column: Column) -> PackedColumn:
    ranks, examples = _rank(column)
    return PackedColumn(ranks, Ranks(column, examples))


def _rank(column: Column) -> tuple[Words, Words]:
    """Do as `ranks.rank` does, and for decimals without making Python objects."""
    if not _is_decimal(column):
        return rank(column)
    pairs = _column_pairs(column)
    ranks, examples = _rank_pairs(pairs)
    highs, lows = np.ascontiguousarray(pairs.T)
    with faults():
        confirm_ranks(highs, ranks, examples, lows, COMPILED)
    return ranks, examples


def _rank_pairs(pairs: Pairs) -> tuple[Words, Words]:
    order = stable_order(np.ascontiguousarray(pairs[:, 0]))
    steps = digits.steps(pairs, order)
    if (steps == digits.LOW_FALLS).any():
        new = steps == digits.HIGH_RISES
        tied = np.flatnonzero(~(new & np.roll(new, -1)))
        order[tied] = order[tied][np.lexsort(pairs[order[tied]].T[::-1])]
        steps = digits.steps(pairs, order)
    ranks = np.empty(len(pairs), np.int64)
    return ranks, order[: _write_ranks(order, steps != digits.SAME, ranks)]


@kernel
def _write_ranks(order: Words, rises: NDArray[np.bool_], ranks: Words) -> int:
    """Return the number of ranks, and leave a position for each at the start of `order`."""
    count = 0
    for index in range(len(order)):
        prefetch(ranks, order[min(index + digits.AHEAD, len(order) - 1)])
        count += rises[index]
        position = order[count - 1] = order[index]
        ranks[position] = count - 1
    return count


def _without_ranks(column: Column) -> Column:
    if isinstance(column, PackedColumn) and isinstance(column.code, Ranks):
        return column.code.weights(column.keys)
    return column


def _is_decimal(column: Column) -> bool:
    if isinstance(column, PackedColumn):
        return isinstance(column.code, FixedPoint | DecimalFloat)
    return isinstance(column, LongDecimals)


def _narrowest(pairs: Pairs, places: int) -> Column:
    if places <= _MOST_PLACES and (keys := _fixed_keys(pairs, places)) is not None:
        return PackedColumn(keys, FixedPoint(places))
    if (keys := _floating_keys(pairs)) is not None:
        return PackedColumn(keys, DecimalFloat())
    return LongDecimals(pairs)


def _parse_objects(weights: Sequence[Weight]) -> Column | None:
    if not set(map(type, weights)) <= {int, float, Decimal, Fraction}:
        return None
    texts = (exact_text(w) if type(w) is Fraction else format_weight(w) for w in weights)
    data = np.frombuffer("\n".join([*texts, ""]).encode(), np.uint8)
    spans = split_fields(data, Shape(1, (0,)))
    return None if spans is None else parse_decimals(data, spans[0])


def _pairs_of(weights: Sequence[Weight]) -> Pairs | None:
    held = isinstance(weights, Column) and _is_decimal(weights)
    column = weights if held else _parse_objects(weights)
    return _column_pairs(column) if isinstance(column, Column) else None


def _column_pairs(column: Column) -> Pairs:
    if isinstance(column, LongDecimals):
        return column.pairs
    packed = in_words(column)
    if not isinstance(packed.code, FixedPoint):
        return _floating_pairs(packed.keys)
    pairs = np.empty((len(column), 2), np.int64)
    digits.fixed_to_pairs(np.ascontiguousarray(packed.keys, np.int64), packed.code.places, pairs)
    return pairs


def _floating_pairs(keys: Keys) -> Pairs:
    pairs = np.empty((len(keys), 2), np.int64)
    digits.floating_to_pairs(np.ascontiguousarray(keys, np.int64), pairs)
    return pairs


def _floating_keys(pairs: Pairs) -> Words | None:
    keys = np.empty(len(pairs), np.int64)
    return keys if digits.pairs_to_floating(pairs, keys) else None


def _fixed_keys(pairs: Pairs, places: int) -> Words | None:
    keys = np.empty(len(pairs), np.int64)
    return keys if digits.pairs_to_fixed(pairs, places, keys) else None


def _numbers(pairs: Pairs) -> list[Weight]:
    words = digits.pairs_to_text(pairs).tobytes().decode().split()
    return [Decimal(w) if "e" in w else float(w) if "f" in w else int(w) for w in words]


def _total(pairs: Pairs) -> Weight | None:
    high, low = pairs.T
    if (infinite := np.abs(high) == digits.INFINITE).any():
        return total(_numbers(pairs[infinite]))
    decades, firsts = np.divmod(np.abs(high), digits.DECADE)
    last = digits.BIAS + digits.HIGH_DIGITS - 1
    result = Decimal(0)
    for words, bias in ((np.sign(high) * firsts, last), (low, last + digits.LOW_DIGITS)):
        for decade, part in sums_by_group(words, decades).items():
            result = EXACT.add(result, Decimal(part).scaleb(decade - bias, EXACT))
    return int(result) if result == int(result) else result.normalize(EXACT)
