"""The solver's metrics. Each module here defines one, as `METRIC`, and is named after it.

The checker has its own under the same names, in `mstcheck.points.metrics`.
"""

import importlib
import pkgutil
from fractions import Fraction
from typing import Protocol, cast

from mstcheck.weights import quote
from mstref.model.weights.integers import Wholes
from mstref.support.errors import InputError

DEFAULT = "euclidean"
NAMES = tuple(sorted(module.name for module in pkgutil.iter_modules(__path__)))


class Metric(Protocol):
    """A pair's *weight* is exact, and puts the pairs in the order of their distances."""

    weight_name: str
    minkowski: float  # The p of the norm, with which floats propose pairs.

    def weights(self, gaps: Wholes) -> Wholes:
        """Return the weight of each row of differences. This must work on floats too."""

    def weight(self, length: Fraction) -> Fraction:
        """Return the weight of a pair that is this far apart."""

    def length(self, weight: int, bits: int = 0) -> tuple[int, bool]:
        """Return a pair's distance times 2**bits, rounded down, and whether that is exact."""


def metric_named(name: str) -> Metric:
    if name not in NAMES:
        raise InputError(f"the metric is {' or '.join(NAMES)}, not {quote(str(name))}.")
    return cast(Metric, importlib.import_module(f"{__name__}.{name}").METRIC)
