"""The cosine distance, 1 - c, where c is the cosine of the angle between two vectors.

A pair's weight is 1 - c × |c|, which is rational. The search takes chords between unit vectors.
"""

from fractions import Fraction

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstref.points.metrics import Metric, root
from mstref.points.search.layout import Layout, Reals


class Cosine(Metric):
    name = "cosine"
    weight_name = "exact weight"
    remark = "These weights are exact: for the distance 1 - c, the weight is 1 - c × |c|."

    def layout(self, points: Coordinates) -> Layout:
        rows = self.directions(points)
        # Floats may see no direction where there is one. Then any place will do.
        sizes = np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-150)
        return Layout(rows / sizes, 2)

    def directions(self, points: Coordinates) -> Reals:
        """Return the vectors, each scaled so that floats hold it."""
        values = points.values if points.values.dtype == object else points.values.astype(float)
        return np.asarray(values / abs(values).max(axis=1, keepdims=True), np.float64)

    def fault(self, points: Coordinates) -> tuple[int, str] | None:
        zero = np.flatnonzero((points.values == 0).all(axis=1))
        cause = "every coordinate is zero, and a zero vector has no cosine distance"
        return (int(zero[0]), cause) if len(zero) else None

    def weight(self, distance: Fraction) -> Fraction:
        return 1 - (1 - distance) * abs(1 - distance)

    def distance(self, weight: Fraction, bits: int) -> tuple[Fraction, Fraction]:
        # The distance is over half the weight, so these further bits make up for what cancels.
        low, high = root(abs(1 - weight), bits + 1 + weight.denominator.bit_length())
        return (1 - high, 1 - low) if weight < 1 else (1 + low, 1 + high)


METRIC = Cosine()
