"""The Euclidean metric. A pair's weight is its squared distance."""

from typing import cast

import numpy as np

from mstcheck.points.metrics import Metric, Reals, Wholes


class Euclidean(Metric):
    def weights(self, gaps: Wholes) -> Wholes:
        return cast(Wholes, (gaps * gaps).sum(axis=1))

    def lengths(self, gaps: Reals) -> Reals:
        return cast(Reals, np.sqrt(np.einsum("i...,i...->...", gaps, gaps)))


METRIC = Euclidean()
