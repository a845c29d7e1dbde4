import math

import numpy as np
import pytest

from mstcheck.model import BadInput
from tests.mstcheck.points.brute import VECTORS, table
from tests.mstcheck.points.graphs import all_pairs, metric_on


@pytest.mark.parametrize("name", ["cosine", "correlation"])
def test_weights_are_exact_and_lengths_are_chords(name):
    for rows in (each[:5] for each in VECTORS.values()):
        metric, (u, v) = metric_on(rows, name), all_pairs(5)
        weights = np.array(table(rows, name))[u, v]
        assert metric.weights(u, v).tolist() == weights.tolist()
        cosines = np.array([math.copysign(math.sqrt(abs(1 - w)), 1 - w) for w in weights])
        assert metric.sketch.lengths(u, v) ** 2 == pytest.approx(2 - 2 * cosines, abs=1e-14)


def test_whole_vectors_of_one_direction_have_equal_rows():
    assert metric_on([(6, -9), (2, -3), (-4, 6)], "cosine").rows.tolist() == [
        [2, -3],
        [2, -3],
        [-2, 3],
    ]
    assert metric_on([(-5,), (3,)], "cosine").rows.tolist() == [[-1], [1]]


@pytest.mark.parametrize("d", [1, 3, 24])
def test_each_place_is_allowed_the_error_that_the_analysis_asks_for(d):
    assert (metric_on(np.ones((2, d)), "cosine").sketch.slack / 2).tolist() == [(d + 8) / 2**53] * 2


@pytest.mark.parametrize(("name", "row"), [("cosine", (0.0, 0.0)), ("correlation", (3.0, 3.0))])
def test_a_point_with_no_direction_is_refused(name, row):
    with pytest.raises(BadInput):
        metric_on(np.array([(1, 2), row]), name)
