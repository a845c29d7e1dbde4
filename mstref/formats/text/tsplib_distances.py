"""TSPLIB's distance functions. The format defines them in double precision, rounded to integers."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Reals: TypeAlias = NDArray[np.float64]

_PI = 3.141592  # The published optima depend on just these digits.
_EARTH_RADIUS = 6378.388


def degrees(written: Reals) -> Reals:
    """Return degrees for angles written as DDD.MM, that is, in degrees and minutes."""
    whole = np.trunc(written)
    return whole + 5.0 * (written - whole) / 3.0


def _nearest(x: Reals) -> Reals:
    return np.floor(x + 0.5)


def _squared(a: Reals, b: Reals) -> Reals:
    total: Reals = np.square(a - b).sum(axis=1)
    return total


def _euclidean(a: Reals, b: Reals) -> Reals:
    return _nearest(np.sqrt(_squared(a, b)))


def _ceiling(a: Reals, b: Reals) -> Reals:
    return np.ceil(np.sqrt(_squared(a, b)))


def _manhattan(a: Reals, b: Reals) -> Reals:
    return _nearest(np.abs(a - b).sum(axis=1))


def _maximum(a: Reals, b: Reals) -> Reals:
    return _nearest(np.abs(a - b).max(axis=1))


def _pseudo_euclidean(a: Reals, b: Reals) -> Reals:
    return np.ceil(np.sqrt(_squared(a, b) / 10.0))


def _geographical(a: Reals, b: Reals) -> Reals:
    here, there = _PI * degrees(a) / 180.0, _PI * degrees(b) / 180.0
    q1 = np.cos(here[1] - there[:, 1])
    q2, q3 = np.cos(here[0] - there[:, 0]), np.cos(here[0] + there[:, 0])
    cosine: Reals = np.clip(0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3), -1.0, 1.0)
    return np.floor(_EARTH_RADIUS * np.arccos(cosine) + 1.0)


# Each takes one point and an array of others.
DISTANCES: dict[str, Callable[[Reals, Reals], Reals]] = {
    "EUC_2D": _euclidean,
    "EUC_3D": _euclidean,
    "CEIL_2D": _ceiling,
    "MAN_2D": _manhattan,
    "MAN_3D": _manhattan,
    "MAX_2D": _maximum,
    "MAX_3D": _maximum,
    "ATT": _pseudo_euclidean,
    "GEO": _geographical,
}
