"""The rectilinear metric: the sum of the gaps along the axes. A pair's weight is that distance."""

from fractions import Fraction
from typing import cast

import numpy as np

from mstref.model.weights.integers import Wholes
from mstref.points.metrics import Metric


class Rectilinear(Metric):
    weight_name = "distance"
    minkowski = 1

    def weights(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, np.abs(gaps).sum(axis=1))

    def weight(self, length: Fraction) -> Fraction:
        return length

    def length(self, weight: int, bits: int = 0) -> tuple[int, bool]:
        return weight << bits, True


METRIC = Rectilinear()
