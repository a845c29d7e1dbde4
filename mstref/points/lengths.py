"""Distances between points: their exact order, and their totals, which may have to be rounded."""

import math
from collections import Counter
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from functools import reduce
from typing import cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Number, Weight
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column, ObjectColumn
from mstref.model.weights.integers import Exact, Wholes, number_of
from mstref.model.weights.values import EXACT, total
from mstref.points.metrics import Metric
from mstref.points.space import Reals, Space

DIGITS = 15  # Of a rounded length.
_ROUNDING = Context(prec=DIGITS)
_BATCH = 1 << 10
_BITS = 64  # Of a length that is worked out from its weight.


def ranks(space: Space, tails: Indices, heads: Indices) -> Wholes:
    """Return int64 keys in exactly the order of these pairs' distances, ties included."""
    return space.graph.ranked(tails.astype(np.int64), heads.astype(np.int64))[1]


def distances(space: Space, tails: Indices, heads: Indices) -> Reals:
    """Return these pairs' distances as floats, each within a few units in the last place."""
    rough, unit, unsure = _rough(space, tails, heads)
    exponent = unit.numerator.bit_length() - unit.denominator.bit_length()
    top, bottom = (unit / Fraction(2) ** exponent).as_integer_ratio()
    with np.errstate(over="ignore"):
        result = np.ldexp(rough / (bottom / top), exponent)
    weights, unit = space.weights(tails[unsure], heads[unsure]).tolist(), space.graph.metric.unit
    if _is_distance(space.metric):
        top, bottom = unit.as_integer_ratio()
        ratios = (weight.as_integer_ratio() for weight in weights)
        result[unsure] = [_quotient(a * top, b * bottom) for a, b in ratios]
    else:
        lengths = (space.metric.distance(weight * unit, _BITS)[0] for weight in weights)
        result[unsure] = [_quotient(*length.as_integer_ratio()) for length in lengths]
    return result


def exact_distances(space: Space, tails: Indices, heads: Indices) -> Column:
    """Return the distances of pairs whose total is not rounded."""
    if _is_distance(space.metric):
        return space.column(tails, heads)
    weights, unit = space.weights(tails, heads).tolist(), space.graph.metric.unit
    roots = {weight: space.metric.distance(weight * unit, 0)[0] for weight in set(weights)}
    return ObjectColumn([number_of(*roots[weight].as_integer_ratio()) for weight in weights])


def total_length(space: Space, tails: Indices, heads: Indices) -> tuple[Exact, bool]:
    """Return the sum of these pairs' distances, and whether it is rounded."""
    metric, unit, whole = space.metric, space.graph.metric.unit, Fraction(0)
    for start in range(0, len(tails), _BATCH):
        weights = space.weights(tails[start : start + _BATCH], heads[start : start + _BATCH])
        low, high = length_bounds(metric, weights.tolist(), unit)
        if low != high:
            rough, rough_unit, unsure = _rough(space, tails, heads)
            rest = length_bounds(metric, space.weights(tails[unsure], heads[unsure]).tolist(), unit)
            return rounded(
                Fraction(math.fsum(rough[~unsure].tolist())) * rough_unit + rest[0]
            ), True
        whole += low
    if metric.rounds and whole:
        return rounded(whole), True
    return number_of(*whole.as_integer_ratio()), False


def length_bounds(
    metric: Metric, weights: Iterable[Number], unit: Fraction = Fraction(1), bits: int = _BITS
) -> tuple[Fraction, Fraction]:
    """Return bounds on the total length of pairs with these weights, to `bits` significant bits."""
    if _is_distance(metric):
        whole = Fraction(cast(Number, total(weights))) * unit
        return whole, whole
    low = high = Fraction(0)
    for weight, count in Counter(weights).items():
        least, most = metric.distance(Fraction(weight) * unit, bits)
        low, high = low + count * least, high + count * most
    return low, high


def length_of(metric: Metric, weight: Weight) -> Weight:
    """Return the distance that an exact weight stands for, rounded if it is irrational."""
    low, high = length_bounds(metric, [cast(Number, weight)])
    return number_of(*low.as_integer_ratio()) if low == high else rounded(high)


def rounded(length: Fraction) -> Decimal:
    """Return a length to DIGITS significant digits."""
    return _ROUNDING.divide(length.numerator, length.denominator).normalize(EXACT)


def _is_distance(metric: Metric) -> bool:
    return metric.weight_name == Metric.weight_name


def _quotient(top: int, bottom: int) -> float:
    try:
        return top / bottom
    except OverflowError:
        return math.inf if top > 0 else -math.inf


def _rough(
    space: Space, tails: Indices, heads: Indices
) -> tuple[Reals, Fraction, NDArray[np.bool_]]:
    """Return float lengths, their unit, and where they may be off by over a few last places."""
    sketch = space.graph.metric.sketch
    if sketch.unit is None:
        return np.zeros(len(tails)), Fraction(1), np.ones(len(tails), np.bool_)
    sides = space.graph.sides(tails.astype(np.int64), heads.astype(np.int64))
    rough = reduce(np.maximum, (sketch.lengths(*side) for side in sides))
    slack = reduce(np.maximum, (sketch.slack.take(u) + sketch.slack.take(v) for u, v in sides))
    return rough, sketch.unit, rough < slack * 2.0**52
