"""The Hamming distance: the number of positions in which two rows differ, skipping absent cells."""

from typing import cast

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstref.fast import policy
from mstref.points.cells import ABSENT
from mstref.points.metrics import Metric
from mstref.points.search.layout import Layout, Reals


class Hamming(Metric):
    name = "hamming"
    takes_text = True

    def layout(self, points: Coordinates) -> Layout:
        return _Profiles(cast(Reals, points.values), None)

    def plane(self, points: Coordinates) -> None:
        return None


class _Profiles(Layout):
    def keys(self, rows: Reals, others: Reals) -> Reals:
        if others.ndim == 2 or not policy.compiled(self.work):
            differing = (rows != others) & (np.minimum(rows, others) != ABSENT)
            return cast(Reals, np.count_nonzero(differing, axis=1).astype(np.float64))
        from mstref.fast.jit import compiled_once

        counts = np.empty(len(rows))
        compiled_once(_count)(rows, others, counts)
        return counts


def _count(rows: Reals, other: Reals, counts: Reals) -> None:
    for row in range(len(rows)):
        count = np.int32(0)
        for k in range(len(other)):
            differs = (rows[row, k] != other[k]) & (min(rows[row, k], other[k]) != ABSENT)
            count = np.int32(count + differs)
        counts[row] = count


METRIC = Hamming()
