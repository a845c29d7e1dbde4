"""The range maximum, against the naive expression that it equals."""

import itertools
import operator
import random

import pytest

from mstcheck.wrappers.range_max import RangeMax


@pytest.mark.parametrize(("block", "size"), [(1, 19), (2, 23), (3, 40), (5, 33), (None, 140)])
def test_a_range_maximum_is_right_and_takes_three_comparisons_at_most(block, size):
    rng, calls = random.Random(size), []

    def less(a, b):
        calls.append(None)
        return a < b

    for values in (range(size), range(size, 0, -1), *(rng.sample(range(size), size) for _ in "ab")):
        table = RangeMax(values, less, *[block] * bool(block))
        for first in range(size):
            for last, largest in enumerate(itertools.accumulate(values[first:], max), first):
                calls.clear()
                assert table.query(first, last) == largest
                assert len(calls) <= 3


@pytest.mark.parametrize("blocks", [0, 1, 2, 3, 4, 7, 8, 9])
def test_the_table_has_a_row_for_each_power_of_two_up_to_its_number_of_whole_words(blocks):
    table = RangeMax([0] * (64 * blocks + 63), operator.lt)._table
    spans = [span for span in (2, 4, 8) if span <= blocks]
    assert list(map(len, table)) == [blocks, *(blocks - span + 1 for span in spans)]
