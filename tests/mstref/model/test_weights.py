"""Weights are admitted, ordered and added exactly."""

import math
from datetime import UTC, datetime
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref import Graph, InputError, minimum_spanning_forest, verify
from mstref.model.weights.columns import column
from mstref.model.weights.values import exact_text


@pytest.mark.parametrize(
    "weight",
    [
        *(math.nan, np.float32("nan"), Decimal("sNaN"), np.datetime64("NaT", "s"), (1, math.nan)),
        *("3", b"3", {1}, frozenset(), None, 1j, object(), np.array([1, 2]), (1, 2)),
        *(10**1000, Decimal("1e1001"), Fraction(1, 10**1000)),
    ],
    ids=lambda weight: type(weight).__name__,
)
def test_a_bad_weight_is_refused_naming_its_edge(weight):
    with pytest.raises(InputError, match="edge 1: "):
        Graph.from_edges([(0, 1, 1.0), (1, 2, weight)])


@pytest.mark.parametrize(
    "weights",
    [
        [np.int64(2**53 + 1), float(2**53)],
        [2**53 + 1, np.float64(2**53)],
        [np.float32(0.1), 0.1],
        [0.1, Decimal("0.1")],
        np.array([2**64 - 1, 2**63], np.uint64),
        np.array([1 + np.finfo(np.longdouble).eps, 1], np.longdouble),
        [(np.int64(2**53 + 1), "a"), (float(2**53), "b")],
    ],
)
def test_the_second_of_two_nearly_equal_weights_is_seen_to_be_lighter(weights):
    assert minimum_spanning_forest(Graph.from_arrays([0, 0], [1, 1], weights)).edge_ids == (1,)


FINITE = st.floats(allow_nan=False, allow_infinity=False)
WORDS = st.integers(-(2**63), 2**63 - 1)
DECIMALS = st.decimals(-1000, 1000, places=4)


@given(st.one_of(*map(st.lists, [FINITE, WORDS, DECIMALS, FINITE | DECIMALS | st.fractions()])))
def test_totals_are_exact_and_packing_loses_nothing(weights):
    expected, held = sum(map(Fraction, weights)), column(weights)
    assert held.total() == Fraction(exact_text(held.total())) == expected
    if held.packed is not None:
        assert held.packed.tolist() == weights
        assert held.packed.total() == expected


@pytest.mark.parametrize("pack", [list, np.array])
def test_a_total_with_one_infinity_is_it_and_with_both_is_none(pack):
    assert column(pack([1.0, -math.inf])).total() == -math.inf
    assert column(pack([math.inf, 1.0, -math.inf])).total() is None


def test_a_total_of_any_length_prints():
    assert exact_text(10**5000) == "1" + "0" * 5000


def parallel(*weights):
    return [(0, 1, weight) for weight in weights]


@pytest.mark.parametrize(
    "weights",
    [
        (np.datetime64("2300-01-01"), np.datetime64("2020-01-01", "ns")),
        (np.timedelta64(200_000, "D"), np.timedelta64(1, "ns")),
        ((1, np.timedelta64(200_000, "D")), (1, np.timedelta64(1, "ns"))),
        (np.timedelta64(1, "Y"), np.timedelta64(1, "D")),
        (np.timedelta64(1, "D"), 2, np.timedelta64(3, "s")),
    ],
)
def test_times_that_numpy_would_misorder_are_refused(weights):
    with pytest.raises(InputError, match=r"edge \d: "):
        verify(parallel(*weights), [0])


def test_times_in_units_that_compare_exactly_are_ordered():
    graph = parallel(np.timedelta64(1, "D"), np.timedelta64(23, "h"), np.timedelta64(1_400, "m"))
    assert minimum_spanning_forest(graph).edge_ids == (1,)


def test_times_that_do_not_compare_are_bad_input():
    with pytest.raises(InputError, match="cannot be compared"):
        minimum_spanning_forest(parallel(datetime(2020, 1, 1), datetime(2020, 1, 1, tzinfo=UTC)))
    with pytest.raises(InputError, match="cannot be compared"):
        verify(parallel(np.datetime64("2020")), [(0, 1, 5)])


def test_a_list_stays_a_list_when_its_parts_are_converted():
    assert minimum_spanning_forest(parallel([1, 2], [np.int64(1), 1])).edge_ids == (1,)
