import math

import numpy as np
import pytest

from mstcheck.points.machine import Machine
from mstcheck.points.sketch import TOP, Places, Sketch

PLACES = np.array([[0, 0, 1], [3, -4, 1], [-2, 5, 7.5], [1, 1, -1]])


@pytest.mark.parametrize("power", [1, 2, math.inf])
def test_lengths_are_minkowski_distances(power):
    sketch, rows, columns = Places(PLACES, power, None), np.array([3, 0, 1]), np.array([2, 1])
    expected = np.linalg.norm(PLACES[rows, None] - PLACES[columns], power, axis=2)
    assert sketch.table(rows, columns, Machine()).tolist() == expected.tolist()
    bounds = sketch.bounds(rows.repeat(2), np.tile(columns, 3))
    assert np.array_equal(bounds, [expected.ravel()] * 2) and sketch.relative == 0


def test_bounds_allow_a_part_of_the_length_and_the_slack_of_both_ends():
    sketch = Places(np.array([[0.0], [24.0]]), 1, None)
    sketch.relative, sketch.slack = 0.25, np.array([0.5, 3])
    assert np.array_equal(sketch.bounds(np.array([0]), np.array([1])), [[14.5], [33.5]])
    assert (sketch.low(-24.0, 3.5), sketch.high(-24.0, 3.5)) == (-33.5, -14.5)


@pytest.mark.parametrize("d", [1, 2, 5, 100])
def test_the_allowances_are_those_that_the_analysis_asks_for(d):
    sketch = Places(np.zeros((2, d)), 2, np.array([0, 3.0]))
    assert sketch.relative == 4 * math.ldexp(d + 3, -53)
    assert (sketch.slack / 2).tolist() == [math.ldexp(d, -501), 3]


def test_no_sum_of_squares_overflows_in_any_array_that_fits_in_memory():
    widest = 2 * 2.0 ** (TOP + 3)
    assert widest * widest * 2**55 < math.inf


def test_a_sketch_must_compute_both_lengths_and_tables():
    assert Sketch.__abstractmethods__ == {"lengths", "table"}
