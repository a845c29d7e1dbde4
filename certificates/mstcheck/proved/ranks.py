"""Confirm in linear time that ranks order as the weights do, ties included."""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Weights
from mstcheck.proved.order import tied


def check_ranks(weights: Weights, lows: Ints, ranks: Ints, examples: Ints) -> bool:
    """Say whether the examples rise strictly, and each weight ties with its rank's example.

    `examples` is advice: for each rank, a position that has it. A weight may take two words. Then
    `weights` has the first, and `lows` decides where those tie. Otherwise the lows are all 0.
    """
    for rank in range(len(examples)):
        this = examples[rank]
        if not 0 <= this < len(weights):
            return False
        if rank > 0:
            last = examples[rank - 1]
            if not (
                weights[last] < weights[this]
                or (lows[last] < lows[this] and tied(weights[last], weights[this]))
            ):
                return False
    for position in range(len(weights)):
        if not 0 <= ranks[position] < len(examples):
            return False
        example = examples[ranks[position]]
        if lows[position] != lows[example] or not tied(weights[position], weights[example]):
            return False
    return True
