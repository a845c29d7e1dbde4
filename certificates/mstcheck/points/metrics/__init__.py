"""The checker's own metrics. Each module here defines one, as `METRIC`, and is named after it."""

import importlib
from typing import Protocol, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Reals: TypeAlias = NDArray[np.float64]
Wholes: TypeAlias = NDArray[np.int64]


class Metric(Protocol):
    """A norm that does not fall when a coordinate grows in size. The box test relies on that."""

    def weights(self, gaps: Wholes) -> Wholes:
        """Return for each row of differences an exact integer that is ordered as its length is."""

    def lengths(self, gaps: Reals) -> Reals:
        """Return the lengths of vectors whose d coordinates run along the first axis.

        Each must be within d + 2 rounding errors of the truth.
        """


def metric_named(name: str) -> Metric:
    return cast(Metric, importlib.import_module(f"{__name__}.{name}").METRIC)
