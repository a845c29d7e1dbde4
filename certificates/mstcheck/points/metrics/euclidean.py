"""The Euclidean metric. A pair's weight is its squared distance."""

from typing import cast

from mstcheck.points.coordinates import Wholes
from mstcheck.points.norm import Norm


class Euclidean(Norm):
    power = 2

    def of_gaps(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, (gaps * gaps).sum(axis=1))


METRIC = Euclidean
