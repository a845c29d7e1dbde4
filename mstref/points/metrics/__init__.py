"""The solver's metrics. Each module here defines one, as `METRIC`, and is named after it.

A metric here reads coordinates, lays them out for the search, and turns weights into distances.
The weights themselves come from the checker's metric of that name, in `mstcheck.points.metrics`.
"""

import importlib
import math
import pkgutil
from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import cast

import numpy as np

from mstcheck.points import metrics as checked
from mstcheck.points.coordinates import Coordinates
from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.points.search.layout import Layout, Reals, in_range
from mstref.support.errors import InputError

DEFAULT = "euclidean"
NAMES = tuple(sorted(module.name for module in pkgutil.iter_modules(__path__)))
_ALIASES = {"manhattan": "rectilinear", "cityblock": "rectilinear"}


class Metric(ABC):
    """A pair's *weight* is exact, and puts the pairs in the order of their distances.

    By default it is the distance itself. Any other metric overrides `weight` and `distance`.
    """

    name: str
    remark = ""  # What a reader must know of the weights, if they are not plainly distances.
    weight_name = "distance"
    rounds = False  # Whether the weights are distances that have been rounded.
    least_dimension = 1
    takes_text = False  # Whether cells are only compared, so that they may be text or absent.

    @abstractmethod
    def layout(self, points: Coordinates) -> Layout:
        """Return the points as the search needs them."""

    def checked(self, points: Coordinates) -> checked.Metric:
        """Return the checker's own metric on these points."""
        return checked.metric_named(self.name)(points)

    def columns(self, context: Context, headings: Sequence[str]) -> list[int]:
        """Return which of these columns of numbers are the coordinates. A heading may be empty."""
        return list(range(len(headings)))

    def fault(self, points: Coordinates) -> tuple[int, str] | None:
        """Return a point that has no distances, and the cause."""
        return None

    def plane(self, points: Coordinates) -> Reals | None:
        """Return where a picture puts the points, with y upward. With None, the picture chooses."""
        plane = np.zeros((len(points.values), 2))
        plane[:, : points.values.shape[1]] = in_range(points.values[:, :2])
        return plane

    def weight(self, distance: Fraction) -> Fraction:
        """Return the weight of a pair that is this far apart. It must rise with any distance."""
        return distance

    def distance(self, weight: Fraction, bits: int) -> tuple[Fraction, Fraction]:
        """Return bounds that differ by at most 2**-bits of the distance, and only if they must."""
        return weight, weight


def root(square: Fraction, bits: int) -> tuple[Fraction, Fraction]:
    """Return bounds on a square root, as `Metric.distance` does.

    >>> root(Fraction(4, 9), 8)[1], [float(bound) for bound in root(Fraction(2), 3)]
    (Fraction(2, 3), [1.375, 1.4375])
    """
    top, bottom = square.as_integer_ratio()
    if (above := math.isqrt(top)) ** 2 == top and (below := math.isqrt(bottom)) ** 2 == bottom:
        return Fraction(above, below), Fraction(above, below)
    places = max(bits + 2 + (bottom.bit_length() - top.bit_length()) // 2, 0)
    low = math.isqrt((top << 2 * places) // bottom)
    return Fraction(low, 1 << places), Fraction(low + 1, 1 << places)


def metric_named(name: object) -> Metric:
    known = _ALIASES.get(word := str(name).lower(), word)
    if known not in NAMES:
        listed = f"{', '.join(NAMES[:-1])} or {NAMES[-1]}"
        raise InputError(f"the metric is {listed}, not {quote(str(name))}.")
    return cast(Metric, importlib.import_module(f"{__name__}.{known}").METRIC)
