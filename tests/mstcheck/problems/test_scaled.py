import math
from decimal import Decimal
from fractions import Fraction

import pytest

from mstcheck.model import Invalid
from mstcheck.problems.scaled import chosen, minimum_tree_weight, scaled
from tests.mstcheck.problems.by_hand import fault

TRIANGLE = [(0, 1, 3), (1, 2, 4), (0, 2, 9)]


@pytest.mark.parametrize("scale", [24, 24 * (10**30 + 1)])
def test_every_kind_of_number_is_scaled_exactly_to_an_integer(scale):
    weights = [7, -3, 0, 0.375, Decimal("-2.25"), Fraction(5, 3), 1e300, 10**400, Fraction(10**400)]
    edges = list(scaled([(0, 1, w) for w in weights], scale))
    assert edges == [(0, 1, Fraction(w) * scale) for w in weights]
    assert {type(w) for _, _, w in edges} == {int}


@pytest.mark.parametrize(
    ("weight", "scale", "reason"),
    [
        (1, 1, None),
        (1, 0, "malformed"),
        (1, -1, "malformed"),
        (math.inf, 1, "other-graph"),
        (Decimal("-Infinity"), 1, "other-graph"),
        ((1, 2), 1, "other-graph"),
        (0.1, 10, "other-graph"),
        (Fraction(1, 4), 6, "other-graph"),
    ],
)
def test_the_scale_must_be_positive_and_make_each_weight_whole(weight, scale, reason):
    assert fault(list, scaled([(0, 1, weight)], scale)) == reason


def test_edges_are_chosen_by_their_positions_from_zero():
    assert chosen(TRIANGLE, [2, 0]) == [(0, 2, 9), (0, 1, 3)]
    for edge in (-1, 3, 4):
        assert fault(chosen, TRIANGLE, [0, edge]) == "unknown-edge"


@pytest.mark.parametrize("n", range(7))
def test_a_tree_of_any_size_has_its_weight(n):
    path = [(v - 1, v, 10**v) for v in range(1, n)]
    lines = range(n), range(-1, n - 1), [w for _, _, w in path]
    assert minimum_tree_weight(n, path, *lines) == sum(10**v for v in range(1, n))


@pytest.mark.parametrize(
    ("edges", "lines", "reason"),
    [
        (TRIANGLE, ([0, 1, 2], [-1, 0, 1], [3, 4]), None),
        (TRIANGLE, ([0, 2, 1], [-1, 0, 2], [9, 4]), "lighter-edge"),
        (TRIANGLE, ([0, 1, 2], [-1, 0, 1], [3, 3]), "unknown-edge"),
        (TRIANGLE, ([0, 1, 1], [-1, 0, 1], [3, 4]), "vertex-order"),
        (TRIANGLE[:1], ([0, 1, 2], [-1, 0, -1], [3]), "not-spanning"),
    ],
)
def test_only_a_minimum_tree_of_all_the_vertices_counts(edges, lines, reason):
    assert fault(minimum_tree_weight, 3, edges, *lines) == reason


@pytest.mark.parametrize("weight", [1, 10**5000], ids=["short", "long"])
def test_a_wrong_cut_certificate_is_rejected_however_long_its_numbers(weight):
    with pytest.raises(Invalid, match="behind its bound does not hold"):
        minimum_tree_weight(2, [(0, 1, weight)], [0, 1], [-1, 0], [2 * weight])
