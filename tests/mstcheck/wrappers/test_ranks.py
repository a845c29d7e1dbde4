"""Ranks are confirmed exactly when they are the weights' own."""

import itertools
import math
from fractions import Fraction

import pytest

from mstcheck.model import BadInput
from mstcheck.wrappers.ranks import confirm_ranks
from mstcheck.wrappers.runner import Fault
from tests.support import OnlyLess


def confirmed(*arguments):
    try:
        confirm_ranks(*arguments)
    except Fault:
        return False
    return True


def test_only_the_true_ranks_of_three_weights_pass_whatever_the_advice():
    advice = [list(each) for k in range(4) for each in itertools.permutations(range(3), k)]
    for weights in itertools.product([Fraction(1, 3), 0.5, 7], repeat=3):
        true = [sorted(set(weights)).index(weight) for weight in weights]
        for ranks in map(list, itertools.product(range(3), repeat=3)):
            assert any(confirmed(list(weights), ranks, each) for each in advice) == (ranks == true)


def test_the_second_word_decides_only_where_the_first_words_tie():
    highs, lows = [1, 1, 0, 1], [5, -5, 9, 5]
    assert confirmed(highs, [2, 1, 0, 2], [2, 1, 0], lows)
    assert not confirmed(highs, [1, 1, 0, 1], [2, 1], lows)
    assert not confirmed(highs, [1, 0, 2, 1], [1, 0, 2], lows)


@pytest.mark.parametrize(
    "arguments",
    [
        ([-1], [0]),
        ([1], [0]),
        ([0], [1]),
        ([0], [-1]),
        ([], [0]),
        ([0, 0], [0]),
        ([], [0], []),
        ([0, 0], [0], [0, 0]),
    ],
)
def test_ranks_or_advice_out_of_range_are_a_fault(arguments):
    assert not confirmed([7], *arguments)


def test_a_nan_has_no_rank():
    with pytest.raises(BadInput, match="NaN"):
        confirm_ranks([1.0, math.nan], [0, 0], [0])


def test_confirming_takes_at_most_three_comparisons_a_weight():
    ranks = [7 * k % 500 for k in range(500)]
    OnlyLess.comparisons = 0
    confirm_ranks(list(map(OnlyLess, ranks)), ranks, sorted(range(500), key=ranks.__getitem__))
    assert 500 <= OnlyLess.comparisons <= 3 * 500
