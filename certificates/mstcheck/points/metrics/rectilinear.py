"""The rectilinear metric. A pair's weight is its distance."""

from typing import cast

import numpy as np

from mstcheck.points.metrics import Metric, Reals, Wholes


class Rectilinear(Metric):
    def weights(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, abs(gaps).sum(axis=1))

    def lengths(self, gaps: Reals) -> Reals:
        return cast(Reals, np.abs(gaps).sum(axis=0))


METRIC = Rectilinear()
