"""The solver's own copy of the points, on which it measures pairs roughly."""

import math
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.points.coordinates import Coordinates
from mstref.model.vertices import Indices
from mstref.model.weights.integers import Wholes

Reals: TypeAlias = NDArray[np.float64]

_TOP = 480  # Floats stay below 2**_TOP, so that no sum of squares overflows.
_CELLS = 1 << 20


class Layout:
    """A row for each point. With a `power`, rows are places under that Minkowski distance."""

    def __init__(self, rows: Reals, power: float | None) -> None:
        self.rows, self.power = rows, power

    @property
    def work(self) -> int:
        """A number of edges that would take about as long without Numba."""
        n, d = map(int, self.rows.shape)
        dense = n * n * d * self.rows.itemsize // 8_000
        return min(dense, 3 * d * d * n) if self.power else dense

    def keys(self, rows: Reals, others: Reals) -> Reals:
        """Return floats in the order of the distances from `rows` to as many others, or to one."""
        gaps = rows - others
        if self.power == 2:
            return cast(Reals, np.einsum("ij,ij->i", gaps, gaps))
        return cast(Reals, np.abs(gaps).sum(1) if self.power == 1 else np.abs(gaps).max(1))

    def between(self, tails: Indices, heads: Indices) -> Reals:
        """Return the keys of these pairs of points."""
        step = _CELLS // self.rows.shape[1] + 1
        parts = (slice(start, start + step) for start in range(0, len(tails) or 1, step))
        rows = self.rows
        return np.concatenate(
            [self.keys(rows.take(tails[k], 0), rows.take(heads[k], 0)) for k in parts]
        )


def in_range(values: Wholes | Reals) -> Reals:
    """Return floats that are the points after a shift and a change of scale."""
    if values.dtype == np.float64:
        floats = cast(Reals, values)
        return np.ldexp(floats, _TOP - math.frexp(float(np.abs(floats).max(initial=0)))[1])
    if values.dtype == object or np.abs(values.astype(float)).max(initial=0) > 2**53:
        values = centred(values.astype(object))
        values = cast(Wholes, values) >> max(int(abs(values).max(initial=0)).bit_length() - _TOP, 0)
    return values.astype(np.float64)


def as_floats(points: Coordinates) -> Reals:
    """Return the nearest floats to coordinates that are within their range."""
    values = points.values if points.scale == 1 else points.values.astype(object) / points.scale
    return np.asarray(values, np.float64)


def centred(values: Wholes | Reals) -> Reals:
    """Return the points less a typical one, so that floats keep the digits of most."""
    sample = values[:: len(values) // 64 + 1]
    return cast(
        Reals, values - np.sort(sample, axis=0)[len(sample) // 2] if len(sample) else values
    )
