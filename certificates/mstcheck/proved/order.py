"""The order of weights. For a maximum forest it is reversed, and nothing is negated."""

from __future__ import annotations

from mstcheck.kernel_types import Weight


def lighter(a: Weight, b: Weight, maximum: bool) -> bool:
    """Say whether a is strictly the better weight."""
    return b < a if maximum else a < b


def heavier_of(a: Weight, b: Weight, maximum: bool) -> Weight:
    """Return the worse of two weights."""
    return b if (b < a if maximum else a < b) else a


def tied(a: Weight, b: Weight) -> bool:
    """Say whether neither weight is less."""
    return not (a < b or b < a)
