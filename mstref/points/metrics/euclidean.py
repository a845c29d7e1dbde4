"""The Euclidean metric. A distance is seldom rational, so a pair's weight is its square."""

import math
from fractions import Fraction
from typing import cast

import numpy as np

from mstref.model.weights.integers import Wholes
from mstref.points.metrics import Metric


class Euclidean(Metric):
    weight_name = "squared distance"
    minkowski = 2

    def weights(self, gaps: Wholes) -> Wholes:
        objects = gaps.dtype == object
        return cast(Wholes, (gaps * gaps).sum(1) if objects else np.einsum("ij,ij->i", gaps, gaps))

    def weight(self, length: Fraction) -> Fraction:
        return length * length

    def length(self, weight: int, bits: int = 0) -> tuple[int, bool]:
        root = math.isqrt(weight << 2 * bits)
        return root, root * root == weight << 2 * bits


METRIC = Euclidean()
