from decimal import localcontext
from fractions import Fraction

import numpy as np
import pytest

from mstcheck.model import BadInput
from mstcheck.points.coordinates import Coordinates
from mstcheck.points.metrics import haversine
from tests.mstcheck.points.brute import PI, PLACES, on_sphere, table
from tests.mstcheck.points.graphs import all_pairs, metric_on

RADIUS = Fraction("6371.0088") * 10**12
CORNERS = [(90, -360), (-90, 360), (Fraction(-1, 3), 360), (Fraction(200, 7), -359), (0, 180)]


def test_sines_and_cosines_are_off_by_a_few_units():
    for degrees in (0, 1, 100, 200, 360):
        with localcontext(prec=70):
            cosine, sine, _ = map(Fraction, on_sphere(Fraction(0), Fraction(degrees)))
        found = haversine._sine_and_cosine(int(Fraction(PI) * degrees / 180 * 2**96), 96)
        assert abs(found[0] - sine * 2**96) < 96 and abs(found[1] - cosine * 2**96) < 96


def test_pi_is_worked_out_once_to_within_a_unit():
    for bits in (61, 96, 192):
        assert abs(haversine._pi(bits) - Fraction(PI) * 2**bits) < 1
        assert haversine._pi(bits) is haversine._pi(bits)


def test_an_angle_is_off_by_a_few_units_after_the_fewest_steps(monkeypatch):
    steps, series = [], haversine._sine_and_cosine
    monkeypatch.setattr(haversine, "_sine_and_cosine", lambda *a: steps.append(a) or series(*a))
    for bits in (61, 96, 150, 180, 192, 450, 600, 1000):
        for angle in (0, 5, (1 << bits) // 3, (11 << bits) // 7):
            steps.clear()
            assert abs(haversine._angle(*series(angle, bits), bits) - angle) < bits
            assert len(steps) <= 1 + (bits > 150) + (bits > 450)


@pytest.mark.parametrize("rows", [CORNERS, PLACES["anywhere"][:4]], ids=["fractions", "floats"])
def test_weights_are_rounded_great_circles_between_places_on_the_sphere(rows):
    metric, (u, v) = metric_on(rows, "haversine"), all_pairs(len(rows))
    expected = np.array(table(rows, "haversine"))[u, v].tolist()
    assert [weight * metric.unit for weight in metric.weights(u, v).tolist()] == expected
    with localcontext(prec=70):
        places = np.array([on_sphere(*map(Fraction, row)) for row in rows], float)
    assert abs(metric.sketch.places - places).max() < 2**-47
    assert (metric.sketch.slack / 2).tolist() == [2**-45] * len(rows) and metric.sketch.power == 2


def test_weights_along_the_equator_are_parts_of_the_circle():
    rows, (u, v) = [(0, 0), (0, 1), (0, 77), (0, 180)], all_pairs(4)
    arcs = [(rows[b][1] - rows[a][1]) * Fraction(PI) / 180 for a, b in zip(u, v, strict=True)]
    assert metric_on(rows, "haversine").weights(u, v).tolist() == [round(RADIUS * x) for x in arcs]


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("beyond", "tries"), [(-2, [100, 200]), (2, [100])])
def test_the_bits_are_doubled_just_if_the_error_could_change_the_rounding(
    side, beyond, tries, monkeypatch
):
    def angle(sine, cosine, bits):
        asked.append(bits)
        half_way = Fraction(15, 2) / (2 * RADIUS)
        return int((half_way + Fraction(side * (256 * 100 + beyond), 2**100)) * 2**bits)

    asked = []
    monkeypatch.setattr(haversine, "_pi", lambda bits: 3 << bits)
    monkeypatch.setattr(haversine, "_angle", angle)
    assert haversine._weight([0, 0], [0, 0], 360, 100) == 7 + (side > 0)
    assert asked == tries


@pytest.mark.parametrize("over", [1, Fraction(1, 7)])
@pytest.mark.parametrize("sign", [-1, 1])
def test_a_place_off_the_globe_is_refused(sign, over):
    for row in ((sign * (90 + over), 0), (0, sign * (360 + over)), (0,), (0, 0, 0)):
        with pytest.raises(BadInput):
            metric_on([row], "haversine")


def test_machine_integers_may_be_over_a_scale_that_no_float_holds():
    metric = haversine.Haversine(Coordinates(np.array([[3, -4]]), 10**400))
    assert metric.sketch.places.tolist() == [[1, 0, 0]]
