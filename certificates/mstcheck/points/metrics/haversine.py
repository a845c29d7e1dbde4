"""The great-circle distance between rows of latitude and longitude, in degrees.

A pair's weight is its distance on a sphere of radius 6371.0088 km, correctly rounded to 10⁻¹² km.
It is worked out in integers, so it is the same on every machine. Equal distances get equal weights,
and a longer distance never gets a smaller one.

The true length is the chord of the unit sphere under the rounded distance.
"""

import math
from fractions import Fraction
from functools import cache, cached_property

import numpy as np

from mstcheck.model import BadInput
from mstcheck.points.coordinates import Coordinates, Points, Wholes
from mstcheck.points.metrics import Metric
from mstcheck.points.sketch import Places

_RADIUS = 6_371_008_800_000_000  # In units.
_BITS = 96  # After the point, at the first try.


class Haversine(Metric):
    unit = Fraction(1, 10**12)

    def __init__(self, coordinates: Coordinates) -> None:
        super().__init__(coordinates)
        limits = np.array([90 * coordinates.scale, 360 * coordinates.scale], object)
        rows = self.rows
        if rows.shape[1] != 2 or (rows > limits).any() or (rows < -limits).any():
            raise BadInput("a place is a latitude within ±90 and a longitude within ±360")

    def exactly(self, u: Points, v: Points) -> Wholes:
        turn = 360 * self.coordinates.unit.denominator
        ends = self.coordinates.whole(u).tolist(), self.coordinates.whole(v).tolist()
        return np.array([_weight(a, b, turn) for a, b in zip(*ends, strict=True)], np.int64)

    @cached_property
    def sketch(self) -> Places:
        """The places on the unit sphere.

        An angle is at most 2π and has five roundings, so it is off by under 2⁻⁴⁸. We assume that
        NumPy's sine and cosine are within 2⁻⁴⁸ too, which is 32 of their last places. Then each
        coordinate is within 2⁻⁴⁵·⁹. The rounding of the distance adds under 2⁻⁵³.
        """
        exact = self.rows if self.coordinates.binary else self.rows.astype(object)
        latitude, longitude = np.radians((exact / self.coordinates.scale).astype(float)).T
        ring = np.cos(latitude)
        axes = ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)
        return Places(np.column_stack(axes), 2, np.full(len(ring), 2.0**-45))


def _weight(a: list[int], b: list[int], turn: int, bits: int = _BITS) -> int:
    """Return the weight between two places whose angles are in parts of a full `turn`.

    Numbers are in units of 2**-bits. A series has fewer than `bits` terms, each off by a few units,
    and no step magnifies an error much, so the half angle is off by far less than 256 × bits.
    Where that leaves the rounding in doubt, the bits are doubled. This ends: the angle's cosine is
    algebraic, so by Lindemann's theorem the distance is 0 or irrational, and never half way.
    """
    halves = a[0] - b[0], a[0] + b[0], a[1] - b[1]
    (rise, level), (height, ring), (across, along) = (
        _sine_and_cosine(abs(half) * _pi(bits) // turn, bits) for half in halves
    )
    # The haversine formula and its complement as sums of squares, so that nothing cancels.
    sine = math.isqrt((rise * along) ** 2 + (ring * across) ** 2) >> bits
    cosine = math.isqrt((level * along) ** 2 + (height * across) ** 2) >> bits
    angle = _angle(sine, cosine, bits)
    low, high = (
        (2 * _RADIUS * (angle + error) + (1 << bits - 1)) >> bits
        for error in (-256 * bits, 256 * bits)
    )
    return low if low == high else _weight(a, b, turn, 2 * bits)


def _sine_and_cosine(angle: int, bits: int) -> tuple[int, int]:
    """Sum Taylor's series, for an angle from 0 to 2π."""
    sums, term, k = [0, 0, 0, 0], 1 << bits, 0
    while term:
        sums[k & 3] += term
        k += 1
        term = (term * angle >> bits) // k
    return sums[1] - sums[3], sums[0] - sums[2]


def _angle(sine: int, cosine: int, bits: int) -> int:
    """Return the angle from 0 to π/2. A step adds the sine of the error, which cubes the error."""
    angle = int(math.ldexp(math.atan2(sine / (1 << bits), cosine / (1 << bits)), 60)) << bits - 60
    while True:
        own_sine, own_cosine = _sine_and_cosine(abs(angle), bits)
        step = (sine * own_cosine - cosine * own_sine) >> bits
        angle = abs(angle) + step
        if 3 * step.bit_length() < 2 * bits:
            return angle


@cache
def _pi(bits: int) -> int:
    return 2 * _angle(1 << bits + 32, 0, bits + 32) >> 32


METRIC = Haversine
