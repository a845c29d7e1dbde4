import math
from fractions import Fraction

import numpy as np
import pytest

from mstcheck.points.norm import Norm, middle
from mstcheck.points.sketch import TOP
from tests.mstcheck.points.brute import NORMS, SETS, table
from tests.mstcheck.points.graphs import all_pairs, metric_on

NAMES = ["decimals", "float grid", "integer grid", "int64 extremes", "every scale", "beyond floats"]


@pytest.mark.parametrize("name", NORMS)
def test_weights_are_exact(name):
    for rows in (SETS[each][4:9] for each in NAMES):
        metric, expected, (u, v) = metric_on(rows, name), table(rows, name), all_pairs(5)
        weights = metric.weights(u, v).tolist()
        assert [w * metric.unit for w in weights] == np.array(expected)[u, v].tolist()
        assert metric.of_sides(metric.corners(u) - metric.corners(v)).tolist() == weights


@pytest.mark.parametrize("least", [-(2**63), -5, 7])
def test_floats_and_int64_are_relied_on_only_below_their_limits(least):
    def spanning(span):
        return metric_on(np.array([[least + span, 0], [least, 0], [least + 1, 0]]), "chebyshev")

    for step, below in ((-1, True), (0, False), (1, False)):
        assert (spanning(2**50 + step).sketch.relative == 0) == below
        corners = spanning(2**62 + step).corners(np.arange(3))
        assert (corners.dtype == np.int64) == below
        assert corners[:, 0].tolist() == [x + least * (not below) for x in (2**62 + step, 0, 1)]


@pytest.mark.parametrize("bits", [20, 53, 54, 61, 70, TOP, TOP + 1, TOP + 3, 2000])
def test_integers_are_centred_and_scaled_and_their_errors_bound_the_loss(bits):
    rows = [(0, 0, 0), (2**bits - 1, 2**53, 5), (-(2**bits) // 3, 1 - 2**53, -9)]
    shifted = [[Fraction(x + 12345, 7) for x in row] for row in rows]
    places, error, unit = metric_on(shifted, "chebyshev")._floats()
    shift = max(bits - TOP, 0)
    assert unit == Fraction(2**shift, 7)
    for row, place, allowed in zip(rows, places.tolist(), error, strict=True):
        lost = [abs(Fraction(x, 2**shift) - Fraction(y)) for x, y in zip(row, place, strict=True)]
        assert sum(lost) <= allowed
        assert allowed == sum(abs(y) / 2**52 for y in place if abs(y) >= 2**53) + 3 * bool(shift)


@pytest.mark.parametrize("largest", [-1.7e308, 3.0, 0.1, 1e-320])
def test_floats_are_scaled_to_the_top_and_lose_only_what_underflows(largest):
    metric = metric_on(np.array([[largest, 0, 5e-324], [0, -5e-324, 0]]), "euclidean")
    places, error, unit = metric._floats()
    assert 2 ** (TOP - 1) <= abs(places).max() < 2**TOP
    assert places.tolist() == [[float(Fraction(x) / unit) for x in row] for row in metric.rows]
    assert error.tolist() == [3 * math.ulp(0)] * 2
    assert metric.sketch.unit == unit and metric.sketch.relative > 0


@pytest.mark.parametrize("kind", [float, int])
@pytest.mark.parametrize("n", [0, 1])
def test_no_point_or_one_has_a_sketch(n, kind):
    assert metric_on(np.zeros((n, 2), kind), "euclidean").sketch.places.tolist() == [[0, 0]] * n


@pytest.mark.parametrize(("n", "median"), [(1, 0), (9, 4), (100, 50), (101, 50), (350, 176)])
def test_the_middle_is_the_median_of_at_most_about_a_hundred_rows(n, median):
    rows = np.arange(n)[:, None] * (1, -1)
    assert middle(rows)[:, 0].tolist() == [median]
    assert abs(middle(rows)[0, 1] + median) <= 4


def test_a_norm_must_weigh_gaps():
    assert Norm.__abstractmethods__ == {"of_gaps"}
