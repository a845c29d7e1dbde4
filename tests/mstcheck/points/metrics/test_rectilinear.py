import numpy as np

from mstcheck.points.metrics import metric_named

METRIC = metric_named("rectilinear")


def test_a_weight_is_the_exact_sum_of_sizes():
    gaps = np.array([[2, -3, 6], [0, 2**70, -1]], object)
    assert METRIC.weights(gaps).tolist() == [11, 2**70 + 1]


def test_a_length_is_taken_along_the_first_axis():
    gaps = np.array([[[2.0, 1.0]], [[-3.0, 4.0]], [[6.0, -8.0]]])
    assert METRIC.lengths(gaps).tolist() == [[11, 13]]
