"""Columns of numbers, parsed exactly and many at a time. The syntax is that of `parse_weight`."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import parse_weight
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, ObjectColumn, PackedColumn, typed_like
from mstref.model.weights.values import Weight, nearest_float

_INTEGERS = re.compile(r"(?>(?:-?[1-9][0-9]{0,17}+|0),)*+")
_SHORT_DECIMALS = re.compile(r"(?>-?(?=[0-9.]{1,19}+,)[0-9]{1,18}+(?:\.[0-9]*+)?,)*+")
_DECIMALS = re.compile(r"(?>-?[0-9]{1,99}+(?:\.[0-9]{0,99}+)?(?:[eE][+-]?[0-9]{1,2}+)?,)*+")


class BadWord(ValueError):
    """One word of many could not be parsed."""

    def __init__(self, position: int, cause: object) -> None:
        super().__init__(str(cause))
        self.position = position


def is_number(word: str) -> bool:
    """Say whether a word is meant as a number, even one that will be refused, such as NaN."""
    try:
        parse_weight(word)
    except ValueError as error:
        cause = str(error)  # Any long word is said to have too many digits.
        return not cause.endswith("is not a number") and (
            len(word) < 99 or word[1:99].replace(".", "").isdigit()
        )
    return True


def is_count(word: str) -> bool:
    """Say whether a word is a whole number that fits a machine word."""
    return word.isascii() and word.isdigit() and len(word) < 19


def plain_integers(words: Sequence[str]) -> NDArray[np.int64] | None:
    """Return the words as integers, if each is a short one in its only usual spelling."""
    text = _joined(words)
    return _integers(text) if _INTEGERS.fullmatch(text) else None


def parse_column(words: Sequence[str]) -> Column:
    """Return the weights that are written, or raise BadWord.

    >>> parse_column(["1.5", "-2"]).keys, list(parse_column(["1/2", "inf"]))
    (array([ 15, -20]), [Fraction(1, 2), inf])
    """
    text = _joined(words)
    if _SHORT_DECIMALS.fullmatch(text):
        if "." not in text:
            return PackedColumn(_integers(text), FixedPoint())
        places = np.array([len(word.partition(".")[2]) for word in words])
        most = int(places.max())
        if (keys := _scaled(_integers(text.replace(".", "")), most - places)) is not None:
            return PackedColumn(keys, FixedPoint(most))
    if _DECIMALS.fullmatch(text):
        return ObjectColumn(list(map(Decimal, words)))
    values: list[Weight] = []
    try:
        values.extend(map(parse_weight, words))
    except ValueError as error:
        raise BadWord(len(values), error) from None
    return ObjectColumn(values)


def join_columns(parts: Sequence[Column]) -> Column:
    """Return columns from `parse_column` as one, still in machine words if they can be."""
    packed = [part for part in parts if isinstance(part, PackedColumn)]
    if len(packed) == len(parts):
        places = [cast(FixedPoint, part.code).places for part in packed]
        most = max(places, default=0)
        keys = [np.zeros(0, np.int64)]
        for part, own in zip(packed, places, strict=True):
            if (scaled := _scaled(cast(NDArray[np.int64], part.keys), most - own)) is None:
                break
            keys.append(scaled)
        else:
            return PackedColumn(np.concatenate(keys), FixedPoint(most))
    return ObjectColumn([weight for part in parts for weight in part])


def _joined(words: Sequence[str]) -> str:
    text = ",".join(words) + "," if words else ""
    return text if text.count(",") == len(words) else "?"


def _integers(text: str) -> NDArray[np.int64]:
    return np.fromstring(text[:-1], np.int64, sep=",")


def _scaled(keys: NDArray[np.int64], shifts: NDArray[np.int64] | int) -> NDArray[np.int64] | None:
    """Return keys × 10**shifts, or None if one would overflow. No shift is above 18."""
    if not np.any(shifts):
        return keys
    factors = np.int64(10) ** shifts
    return None if (np.abs(keys) > (2**63 - 1) // factors).any() else keys * factors


def equal_to(weights: Column, word: str) -> NDArray[np.bool_]:
    """Mark the weights that a typed word means. For a binary float, that is the nearest one."""
    try:
        number = parse_weight(word)
    except ValueError:
        return np.zeros(len(weights), np.bool_)
    if isinstance(weights, PackedColumn):
        key = weights.code.encode([typed_like(weights, number)])
        return np.zeros(len(weights), np.bool_) if key is None else np.equal(weights.keys, key[0])
    rounded = nearest_float(number)
    equal = (it == (rounded if isinstance(it, float) else number) for it in weights)
    return np.fromiter(equal, np.bool_, len(weights))
