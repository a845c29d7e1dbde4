"""Finite numbers as integers over one scale, so that sums and differences are exact."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Number
from mstref.model.edges import edge_text
from mstref.model.graph import Graph, weights_of
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import PackedColumn
from mstref.model.weights.values import EXACT, is_finite
from mstref.support.errors import InputError

# Or, where int64 is too small, an array of Python's integers, on which NumPy works alike.
Wholes: TypeAlias = NDArray[np.int64]

Exact: TypeAlias = int | Decimal | Fraction


def common_scale(numbers: Iterable[Number]) -> tuple[list[int], int]:
    """Return each number times the least scale that makes them all whole, and that scale.

    >>> common_scale([0.5, Fraction(1, 3), 2])
    ([3, 2, 12], 6)
    """
    ratios = [number.as_integer_ratio() for number in numbers]
    scale = math.lcm(*{bottom for _, bottom in ratios})
    return [top * (scale // bottom) for top, bottom in ratios], scale


def narrowed(integers: Sequence[int], limit: int = 2**62) -> Wholes:
    """Return integers as an array: int64 if all are below the limit in size."""
    small = max(map(abs, integers), default=0) < limit
    return np.array(integers, dtype=np.int64 if small else object)


def number_of(top: int, scale: int) -> Exact:
    """Return top / scale in the plainest type that holds it.

    >>> number_of(6, 3), number_of(3, 8), number_of(1, 3)
    (2, Decimal('0.375'), Fraction(1, 3))
    """
    if not top % scale:
        return top // scale
    places, factor = _as_decimal(scale)
    if not factor:
        return Fraction(top, scale)
    return Decimal(top * factor).scaleb(-places, EXACT).normalize(EXACT)


@lru_cache(maxsize=8)
def _as_decimal(scale: int) -> tuple[int, int]:
    """Return (p, f) with scale × f = 10**p, or f = 0 if there are none."""
    places = scale.bit_length()
    factor, remainder = divmod(10**places, scale)
    return places, 0 if remainder else factor


def whole_weights(graph: Graph, purpose: str, negative: bool = True) -> tuple[list[int], int]:
    """Return a graph's weights as integers, and their scale. Refuse those that do not add up."""
    own = weights_of(graph)
    if isinstance(own, PackedColumn) and isinstance(own.code, FixedPoint):
        weights, scale = cast(list[int], own.keys.tolist()), 10**own.code.places
    else:
        values = own.tolist()
        for edge, weight in enumerate(values):
            if not is_finite(weight):
                raise _refusal(graph, edge, f"{purpose} needs weights that are finite numbers")
        weights, scale = common_scale(cast(list[Number], values))
    if not negative and (least := min(weights, default=0)) < 0:
        raise _refusal(graph, weights.index(least), f"{purpose} needs weights of 0 or more")
    return weights, scale


def _refusal(graph: Graph, edge: int, cause: str) -> InputError:
    return InputError(f"edge {edge}, {edge_text(graph.edge(edge))}: {cause}.")
