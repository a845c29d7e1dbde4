from fractions import Fraction

import numpy as np

from mstcheck.points.function import Function
from mstcheck.points.machine import Machine

WEIGHTS = {(0, 1): Fraction(-1, 3), (0, 2): -(10**400), (1, 2): 10**400}
METRIC = Function(3, lambda u, v: WEIGHTS[u, v])


def test_a_function_is_asked_only_for_pairs_in_order():
    u, v = np.array([1, 1, 2]), np.array([0, 1, 1])
    low, high = METRIC.sketch.bounds(u, v)
    assert METRIC.weights(u, v).tolist() == [Fraction(-1, 3), 0, 10**400]
    assert low[0] < Fraction(-1, 3) < high[0] < low[1] < 0 < high[1] < low[2]


def test_lengths_are_the_nearest_floats_within_a_limit():
    table = METRIC.sketch.table(np.array([2, 0]), np.arange(3), Machine())
    assert table.tolist() == [[-(2**1000), 2**1000, 0], [0, -1 / 3, -(2**1000)]]


def test_the_allowances_are_sixteen_rounding_errors_and_more_than_can_underflow():
    assert METRIC.sketch.relative == Fraction(16, 2**53)
    assert METRIC.sketch.slack.tolist() == [Fraction(1, 2**1000)] * 3
