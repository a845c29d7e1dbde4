import numpy as np

from mstcheck.points.metrics import metric_named

METRIC = metric_named("euclidean")


def test_a_weight_is_the_exact_sum_of_squares():
    gaps = np.array([[2, -3, 6], [0, 2**70, -1]], object)
    assert METRIC.weights(gaps).tolist() == [49, 2**140 + 1]


def test_a_length_is_taken_along_the_first_axis():
    gaps = np.array([[[2.0, 1.0]], [[-3.0, 4.0]], [[6.0, -8.0]]])
    assert METRIC.lengths(gaps).tolist() == [[7, 9]]
