"""The correlation distance: the cosine distance, once each vector has lost its own mean."""

from typing import cast

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstref.points.metrics.cosine import Cosine
from mstref.points.search.layout import Reals


class Correlation(Cosine):
    name = "correlation"

    def directions(self, points: Coordinates) -> Reals:
        rows = super().directions(points)
        return cast(Reals, rows - rows.mean(axis=1, keepdims=True))

    def fault(self, points: Coordinates) -> tuple[int, str] | None:
        flat = np.flatnonzero((points.values == points.values[:, :1]).all(axis=1))
        cause = "its coordinates are all equal, so they have zero variance and no correlation"
        return (int(flat[0]), cause) if len(flat) else None


METRIC = Correlation()
