"""The range maximum, against the naive expression that it equals."""

import itertools
import random

import pytest

from mstcheck.wrappers import range_max
from mstcheck.wrappers.range_max import RangeMax, blank_tables
from mstcheck.wrappers.runner import Fault


@pytest.mark.parametrize("size", [1, 15, 16, 33, 49, 130])
def test_every_range_gets_its_extreme(size):
    values = random.Random(size).sample(range(size), size)
    for table, best in ((RangeMax(values), max), (RangeMax(values, reverse=True), min)):
        for first in range(size):
            found = [table.query(first, last) for last in range(first, size)]
            assert found == list(itertools.accumulate(values[first:], best))


@pytest.mark.parametrize(("first", "last"), [(-1, 0), (-2, -1), (1, 0), (0, 3), (0, 4)])
def test_a_range_that_does_not_exist_is_refused(first, last):
    with pytest.raises(IndexError, match="no range"):
        RangeMax([1, 2, 3]).query(first, last)


def test_a_nan_is_refused():
    with pytest.raises(ValueError, match="NaN"):
        RangeMax([1, float("nan")])


def test_the_table_has_a_row_for_each_power_of_two_up_to_its_number_of_blocks():
    assert list(map(len, blank_tables(16 * 9 + 15, [0]))) == [4 * 9, 10]


def test_tables_that_the_kernel_refuses_are_a_fault(monkeypatch):
    monkeypatch.setattr(range_max, "blank_tables", lambda *_: ([], []))
    with pytest.raises(Fault):
        RangeMax([1])
