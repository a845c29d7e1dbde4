"""Distances between points: their exact order, and their totals, which may have to be rounded."""

import math
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from typing import cast

import numpy as np

from mstref.model.vertices import Indices
from mstref.model.weights.integers import Exact, Wholes, number_of
from mstref.model.weights.values import EXACT
from mstref.points.space import Reals, Space

DIGITS = 15  # Of a rounded length.
_ROUNDING = Context(prec=DIGITS)
_BATCH = 1 << 10
_BITS = 100  # After the point, in a length that is worked out from its weight.


def ranks(space: Space, tails: Indices, heads: Indices) -> Wholes:
    """Return int64 keys in exactly the order of these pairs' distances, ties included."""
    if space.narrow:
        return space.weights(tails, heads)
    rough = _rough(space, tails, heads)
    order = np.argsort(rough)
    rough = rough[order]
    slack = (space.values.shape[1] + 2) * (rough[1:] * 2.0**-48 + 8 * space.near[1] + 2.0**-490)
    rises = np.ones(len(order) + 1, np.bool_)
    rises[1:-1] = np.diff(rough) > slack
    # Only runs of near ties need exact weights. The runs are in order, so one sort does them all.
    tied = np.flatnonzero(~(rises[:-1] & rises[1:]))
    weights = space.weights(tails[order[tied]], heads[order[tied]])
    exact = np.argsort(weights, kind="stable")
    order[tied] = order[tied[exact]]
    rises[tied[1:]] = weights[exact[1:]] != weights[exact[:-1]]
    keys = np.empty(len(order), np.int64)
    keys[order] = np.cumsum(rises[:-1])
    return keys


def distances(space: Space, tails: Indices, heads: Indices) -> Reals:
    """Return these pairs' distances as floats, each within a few units in the last place."""
    rough, unit = _rough(space, tails, heads), space.near[2]
    exponent = unit.numerator.bit_length() - unit.denominator.bit_length()
    top, bottom = (unit / Fraction(2) ** exponent).as_integer_ratio()
    with np.errstate(over="ignore"):
        result = np.ldexp(rough / (bottom / top), exponent)
    unsure = _unsure(space, rough)
    weights = space.weights(tails[unsure], heads[unsure]).tolist()
    context, unit = Context(prec=30), space.unit
    step = context.divide(unit.numerator, unit.denominator)
    roots = (context.divide(space.metric.length(w, _BITS)[0], 1 << _BITS) for w in weights)
    result[unsure] = [float(context.multiply(root, step)) for root in roots]
    return result


def total_length(space: Space, tails: Indices, heads: Indices) -> tuple[Exact, bool]:
    """Return the sum of these pairs' distances, and whether it is rounded."""
    whole = 0
    for start in range(0, len(tails), _BATCH):
        part = slice(start, start + _BATCH)
        weights = space.weights(tails[part], heads[part]).tolist()
        roots, exact = zip(*map(space.metric.length, weights), strict=True)
        # A sum of square roots is rational only if each of them is.
        if not all(exact):
            rough = _rough(space, tails, heads)
            unsure = _unsure(space, rough)
            rest = length_bounds(space, space.weights(tails[unsure], heads[unsure]).tolist())
            most = Fraction(math.fsum(np.delete(rough, unsure).tolist())) * space.near[2]
            return rounded(most + rest[0]), True
        whole += sum(roots)
    return number_of(*(whole * space.unit).as_integer_ratio()), False


def length_bounds(
    space: Space, weights: Iterable[int], bits: int = 64
) -> tuple[Fraction, Fraction]:
    """Return exact bounds on the total length of pairs with these weights, to 2**-bits a pair."""
    low = inexact = 0
    for weight in weights:
        root, exact = space.metric.length(weight, bits)
        low, inexact = low + root, inexact + (not exact)
    step = space.unit / (1 << bits)
    return low * step, (low + inexact) * step


def rounded(length: Fraction) -> Decimal:
    """Return a length to DIGITS significant digits."""
    return _ROUNDING.divide(length.numerator, length.denominator).normalize(EXACT)


def _rough(space: Space, tails: Indices, heads: Indices) -> Reals:
    near = space.near[0]
    return cast(Reals, np.linalg.norm(near[tails] - near[heads], space.metric.minkowski, axis=1))


def _unsure(space: Space, rough: Reals) -> Indices:
    """Return where a rough length may be off by more than a few units in the last place."""
    return np.flatnonzero(rough < max(space.near[1] * 2.0**52, 2.0**-400))
