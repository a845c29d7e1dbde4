import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from tests.mstcheck.points.graphs import all_pairs, metric_on


@pytest.mark.parametrize("d", [1, 2, 3, 4])
def test_small_integers_have_exact_lengths_and_are_turned_in_two_or_three_dimensions(d):
    rows, (u, v) = np.random.default_rng(d).integers(-50, 50, (8, d)), all_pairs(8)
    metric, expected = metric_on(rows, "rectilinear"), abs(rows[u] - rows[v]).sum(axis=1).tolist()
    assert (metric.weights(u, v) * metric.unit).tolist() == expected
    assert [side.tolist() for side in metric.sketch.bounds(u, v)] == [expected] * 2
    sides = metric.corners(u) - metric.corners(v)
    assert metric.of_sides(sides).tolist() == expected
    assert np.array_equal(sides, metric.sketch.places[u] - metric.sketch.places[v])
    assert metric.sketch.power == (math.inf if d in (2, 3) else 1)


def test_turning_adds_its_own_rounding_to_each_error():
    places = 1 + np.array([[0, 0, 0], [2.0**60, 3, 2.0**7], [-(2.0**55), -5, -1]])
    error = np.array([0.5, 3, 7])
    sketch = metric_on(places, "rectilinear")._placed(places, error)
    for row, turned, before, slack in zip(places, sketch.places, error, sketch.slack, strict=True):
        x, y, z = (Fraction(value) - 1 for value in row)
        exact = [x + a * y + b * z for a, b in itertools.product((1, -1), repeat=2)]
        lost = max(abs(Fraction(found) - true) for found, true in zip(turned, exact, strict=True))
        assert lost <= slack / 2 - before
        assert slack / 2 == pytest.approx(before + 4 * float(abs(x) + abs(y) + abs(z)) / 2**53)
