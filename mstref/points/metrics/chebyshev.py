"""Chebyshev's metric: the widest gap along an axis."""

import math

from mstcheck.points.coordinates import Coordinates
from mstref.points.metrics import Metric
from mstref.points.search.layout import Layout, in_range


class Chebyshev(Metric):
    name = "chebyshev"

    def layout(self, points: Coordinates) -> Layout:
        return Layout(in_range(points.values), math.inf)


METRIC = Chebyshev()
