from dataclasses import FrozenInstanceError
from fractions import Fraction

import numpy as np
import pytest

from mstcheck.model import BadInput
from mstcheck.points.coordinates import Coordinates


@pytest.mark.parametrize(
    "row",
    [(0.1, -0.7, 0.0), (5e-324, -1.7e308, 1 / 3), (2.0**53 - 1, 3.0, 1e22), (1 - 2.0**-53, 9.0)],
)
def test_floats_are_whole_multiples_of_the_unit(row):
    coordinates = Coordinates(np.array([[4.0] * len(row), row]))
    (found,) = coordinates.whole(np.array([1])).tolist()
    assert [x * coordinates.unit for x in found] == list(map(Fraction, row))
    assert coordinates.binary and {type(x) for x in found} == {int}


@pytest.mark.parametrize("kind", [np.int64, object])
def test_integers_count_parts_of_the_scale_and_do_not_wrap(kind):
    values = np.array([[1, 2], [2**62, -3]], kind)
    assert (Coordinates(values).unit, Coordinates(values, 7).unit) == (1, Fraction(1, 7))
    assert (4 * Coordinates(values, 7).whole(np.array([1]))).tolist() == [[2**64, -12]]


def test_coordinates_cannot_be_changed_and_equal_only_themselves():
    coordinates = Coordinates(np.zeros((2, 2)))
    assert coordinates != Coordinates(np.zeros((2, 2)))
    with pytest.raises(FrozenInstanceError):
        coordinates.scale = 2


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_a_coordinate_that_is_not_finite_is_refused(bad):
    with pytest.raises(BadInput, match="not finite"):
        Coordinates(np.array([[0.0, 1.0], [2.0, bad]]))
