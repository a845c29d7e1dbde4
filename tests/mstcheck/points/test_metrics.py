"""Each metric's exact weights, and the bounds that its sketch promises."""

from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest

from mstcheck.model import BadInput
from mstcheck.points.machine import Machine
from mstcheck.points.metrics import haversine
from tests.mstcheck.points.brute import PLACES, SAMPLES, table
from tests.mstcheck.points.graphs import LOOPS, all_pairs, metric_on


def decimal(number):
    return Decimal(number.numerator) / number.denominator


def true_length(name, weight, sketch):
    if name == "haversine":
        half = decimal(weight) / Decimal("6371.0088") / 2
        terms = [half]
        for k in range(2, 80, 2):
            terms.append(-terms[-1] * half * half / (k * (k + 1)))
        return 2 * sum(terms)
    if name in ("cosine", "correlation"):
        cosine = decimal(abs(1 - weight)).sqrt()
        return (2 * decimal(weight) / (1 + cosine) if weight < 1 else 2 + 2 * cosine).sqrt()
    distance = decimal(weight).sqrt() if name == "euclidean" else decimal(weight)
    return distance / decimal(sketch.unit or Fraction(1))


@pytest.mark.parametrize(("name", "_", "rows"), SAMPLES, ids=[f"{m} {n}" for m, n, _ in SAMPLES])
def test_weights_are_exact_and_lengths_keep_their_promise(name, _, rows):
    rows = rows[:9]
    metric, expected, (u, v) = metric_on(rows, name), table(rows, name), all_pairs(9)
    weights = [expected[a][b] for a, b in zip(u, v, strict=True)]
    assert [weight * metric.unit for weight in metric.weights(u, v).tolist()] == weights
    sketch, everyone = metric.sketch, np.arange(9)
    tables = [sketch.table(everyone, everyone, machine)[u, v] for machine in (Machine(), LOOPS)]
    with localcontext(prec=60):
        truths = [true_length(name, weight, sketch) for weight in weights]
        for lengths in (sketch.lengths(u, v), *tables):
            allowed = (sketch.relative * lengths + sketch.slack[u] + sketch.slack[v]) / 2
            for length, truth, most in zip(lengths, truths, allowed, strict=True):
                if sketch.relative:
                    assert abs(Decimal(length) - truth) <= Decimal(most)
                else:
                    assert length == float(truth)


@pytest.mark.parametrize("name", PLACES)
def test_a_great_circle_in_doubt_is_worked_out_again_with_more_bits(name, monkeypatch):
    monkeypatch.setattr(haversine._weight, "__defaults__", (61,))
    rows, (u, v) = PLACES[name][:6], all_pairs(6)
    expected = table(rows, "haversine")
    found = metric_on(rows, "haversine").weights(u, v).tolist()
    assert found == [expected[a][b] * 10**12 for a, b in zip(u, v, strict=True)]


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("cosine", (0, 0)),
        ("correlation", (3, 3)),
        ("haversine", (91, 0)),
        ("haversine", (0, -361)),
    ],
)
def test_a_point_with_no_distances_is_refused(name, row):
    with pytest.raises(BadInput):
        metric_on([(1, 2), row], name)
