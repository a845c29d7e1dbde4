"""Chebyshev's metric. A pair's weight is its distance: the widest gap along an axis."""

import math
from typing import cast

from mstcheck.points.coordinates import Wholes
from mstcheck.points.norm import Norm


class Chebyshev(Norm):
    power = math.inf

    def of_gaps(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, abs(gaps).max(axis=1))


METRIC = Chebyshev
