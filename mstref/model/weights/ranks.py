"""Ranks: machine words that compare exactly as some weights do, whatever their type."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from mstcheck.wrappers.ranks import confirm_ranks
from mstref.model.weights.codes import Keys
from mstref.model.weights.columns import Column
from mstref.model.weights.keys import faults
from mstref.model.weights.values import comparing


def rank(weights: Column) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return how many distinct weights are below each one, and a position that has each rank.

    The checker confirms the ranks, since its kernels may be given them in place of the weights.

    >>> from mstref.model.weights.columns import column
    >>> rank(column([7, 0.5, 7]))
    (array([1, 0, 1]), array([1, 0]))
    """
    values = weights.tolist()
    rises = np.ones(len(values), np.bool_)
    with comparing():
        positions = sorted(range(len(values)), key=values.__getitem__)
        rises[1:] = [bool(values[a] < values[b]) for a, b in pairwise(positions)]
    order, ranks = np.array(positions, np.int64), np.empty(len(values), np.int64)
    ranks[order] = np.cumsum(rises) - 1
    examples = order[rises]
    with faults():
        confirm_ranks(values, ranks, examples)
    return ranks, examples


def order_keys(weights: Column) -> Keys:
    """Return the weights' own machine words if they have any, and otherwise their ranks."""
    packed = weights.packed
    return rank(weights)[0] if packed is None else packed.keys
