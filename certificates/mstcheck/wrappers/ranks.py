"""Confirm that ranks may stand in for weights. Trusted.

Whoever sorts the weights may be wrong. So no rank reaches another kernel without passing here.
"""

from array import array

from mstcheck.kernel_types import Ints, Weights
from mstcheck.model import BadInput
from mstcheck.proved import ranks as kernels
from mstcheck.wrappers.runner import INTERPRETED, Fault, Runner
from mstcheck.wrappers.storage import has_nan


def confirm_ranks(
    weights: Weights,
    ranks: Ints,
    examples: Ints,
    lows: Ints | None = None,
    runner: Runner = INTERPRETED,
) -> None:
    """Raise Fault unless the ranks order exactly as the weights do, ties included. Linear time.

    Ranks count from 0 without gaps, and `examples` has a position for each. Where a weight takes
    two words, `weights` has the first and `lows` the second.

    >>> confirm_ranks([2.5, -1, 2.5], ranks=[1, 0, 1], examples=[1, 2])
    """
    lows = array("b", [0]) * len(weights) if lows is None else lows
    if has_nan(weights):
        raise BadInput("a weight is NaN")
    alike = len(weights) == len(lows) == len(ranks)
    if not (alike and runner.run(kernels.check_ranks, weights, lows, ranks, examples)):
        raise Fault("the ranks of the weights are not in the weights' order")
