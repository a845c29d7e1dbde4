"""The rectilinear metric: the sum of the gaps along the axes."""

import math

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstref.points.metrics import Metric
from mstref.points.search.layout import Layout, centred, in_range

# Along these axes, the distance is the widest gap. Boxes then fit diagonal lines, which can tie.
_DIAGONALS = {2: [[1, 1], [1, -1]], 3: [[1, 1, 1], [1, 1, -1], [1, -1, 1], [-1, 1, 1]]}


class Rectilinear(Metric):
    name = "rectilinear"

    def layout(self, points: Coordinates) -> Layout:
        rows = in_range(points.values)
        if diagonals := _DIAGONALS.get(rows.shape[1]):
            return Layout(centred(rows) @ np.transpose(diagonals), math.inf)
        return Layout(rows, 1)


METRIC = Rectilinear()
