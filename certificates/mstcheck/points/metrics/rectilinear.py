"""The rectilinear metric. A pair's weight is its distance.

|x| + |y| is the larger of |x + y| and |x - y|, and likewise with more terms. So in few dimensions
the sketch has those sums as its axes, and Chebyshev's metric. Its boxes then fit a diagonal line,
all of whose points can be equally far from those of another.
"""

import itertools
import math
from typing import cast

import numpy as np

from mstcheck.points.coordinates import Points, Reals, Wholes
from mstcheck.points.norm import Norm, middle
from mstcheck.points.sketch import Places

_TURNED = (2, 3)  # The dimensions d in which there are 2**(d - 1) such axes.


class Rectilinear(Norm):
    power = 1

    def of_gaps(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, abs(gaps).sum(axis=1))

    def of_sides(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, abs(gaps).max(axis=1)) if self._turned else self.of_gaps(gaps)

    def corners(self, points: Points) -> Wholes:
        whole = super().corners(points)
        return whole @ self._signs() if self._turned else whole

    @property
    def _turned(self) -> bool:
        return self.rows.shape[1] in _TURNED

    def _signs(self) -> Wholes:
        return np.array(list(itertools.product([1], *[(1, -1)] * (self.rows.shape[1] - 1)))).T

    def _placed(self, places: Reals, error: Reals | None) -> Places:
        if not self._turned:
            return super()._placed(places, error)
        places = places - middle(places)
        if error is not None:  # That shift and two additions each lose 2⁻⁵³ of the terms' sizes.
            error = error + np.abs(places).sum(axis=1) * 2.0**-51
        return Places(places @ self._signs(), math.inf, error)


METRIC = Rectilinear
