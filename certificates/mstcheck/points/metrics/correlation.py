"""The correlation distance: the cosine distance, once each vector has lost its own mean."""

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstcheck.points.metrics.cosine import Cosine


class Correlation(Cosine):
    def __init__(self, coordinates: Coordinates) -> None:
        n, d = coordinates.values.shape
        whole = coordinates.whole(np.arange(n))
        super().__init__(Coordinates(d * whole - whole.sum(axis=1, keepdims=True)))


METRIC = Correlation
