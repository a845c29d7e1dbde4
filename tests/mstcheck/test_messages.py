"""What the checker says of each kind of fault, with vertices numbered as in the files."""

import math
from decimal import Decimal

import numpy as np
import pytest

from mstcheck.check import check, describe
from mstcheck.model import BadInput, CutCertificate, CycleCertificate, Invalid, Refutation, pair
from tests.support import OnlyLess

TRIANGLE = [(0, 1, 5), (1, 2, 3), (0, 2, 4)]
BEST = CycleCertificate(3, False, TRIANGLE[1:])


def rejection(*arguments):
    with pytest.raises(Invalid) as caught:
        check(*arguments)
    return caught.value.reason, caught.value.message, caught.value.edge


@pytest.mark.parametrize(
    ("vertices", "parents", "message"),
    [
        (range(5), [-1] * 6, "it lists 5 vertices, not 6"),
        (range(7), [-1] * 6, "it lists 7 vertices, not 6"),
        (range(6), [-1] * 5, "it lists 6 vertices, not 6"),
        (range(6), [-1] * 7, "it lists 6 vertices, not 6"),
        ([7] * 6, [-1] * 6, "vertex 8 is outside 1..6"),
        ([-1] * 6, [-1] * 6, "vertex 0 is outside 1..6"),
        ([5] * 6, [-1] * 6, "vertex 6 is listed twice"),
        ([5] * 6, [3] * 6, "the parent 4 of vertex 6 is not listed before it"),
        ([5] * 6, [7] * 6, "the parent 8 of vertex 6 is not listed before it"),
    ],
)
def test_a_fault_in_the_order_of_vertices_is_named(vertices, parents, message):
    certificate = CutCertificate(6, False, vertices, parents, [])
    assert rejection(6, [], certificate) == ("vertex-order", message, None)


@pytest.mark.parametrize("weights", [[], [1, 1]])
def test_a_cut_certificate_needs_one_weight_for_each_edge(weights):
    assert rejection(2, [], CutCertificate(2, False, [0, 1], [-1, 0], weights))[0] == "malformed"


@pytest.mark.parametrize(
    ("forest", "reason", "edge", "words"),
    [
        ([(0, 0, 1)], "unknown-edge", (0, 0, 1), "no edge between the ends of 1-1 (weight 1)"),
        ([(0, 1, 6)], "wrong-weight", (0, 1, 6), "1-2 (weight 6), though it has 1-2 (weight 5)"),
        (TRIANGLE, "cycle", None, "a cycle through 2 1 3"),
        ([(0, 1, 5)], "not-spanning", (1, 2, 3), "edge 2-3 (weight 3) joins two of the trees"),
        (TRIANGLE[:2], "lighter-edge", (0, 1, 5), "1-3 (weight 4) is better than 1-2 (weight 5)"),
    ],
)
def test_a_cycle_certificate_is_rejected_with_its_witness(forest, reason, edge, words):
    found = rejection(3, TRIANGLE, CycleCertificate(3, False, forest))
    assert (found[0], found[2]) == (reason, edge) and words in found[1]


@pytest.mark.parametrize(("size", "end"), [(11, " 11"), (12, " 11 12"), (13, " 11 12 ...")])
def test_a_long_cycle_is_cut_short(size, end):
    message = describe(Refutation(size, False, [], "cycle", cycle=range(size)))
    assert message == f"the edges form a cycle through 1 2 3 4 5 6 7 8 9 10{end}"


@pytest.mark.parametrize("n", [2, 4])
def test_a_certificate_for_another_size_of_graph_is_rejected(n):
    assert rejection(n, [], BEST)[:2] == (
        "other-graph",
        f"it is for 3 vertices, and the graph has {n}",
    )


@pytest.mark.parametrize(("maximum", "word"), [(False, "minimum"), (True, "maximum")])
def test_the_direction_must_be_the_one_asked_for(maximum, word):
    certificate = CycleCertificate(1, maximum, [])
    assert check(1, [], certificate, *[True] * maximum) == word
    reason, message, _ = rejection(1, [], certificate, not maximum)
    assert reason == "other-direction" and message.startswith(f"it is about a {word} forest")


def test_a_forest_that_is_given_must_be_the_certificates():
    assert check(3, TRIANGLE, BEST, False, TRIANGLE[1:]) == "minimum"
    assert rejection(3, TRIANGLE, BEST, False, [])[0] == "other-forest"


@pytest.mark.parametrize("nan", [math.nan, Decimal("NaN"), Decimal("sNaN")])
def test_a_nan_anywhere_in_a_certificate_or_forest_is_malformed(nan):
    edge = (0, 1, nan)
    for certificate, forest in [
        (CutCertificate(3, False, [0, 1, 2], [-1, 0, 0], [1, nan]), None),
        (CycleCertificate(3, False, [edge]), None),
        (BEST, [edge]),
        (Refutation(3, False, [edge], "cycle"), None),
        (Refutation(3, False, [], "unknown-edge", edge), None),
        (Refutation(3, False, [], "not-spanning", None, [edge]), None),
    ]:
        assert rejection(3, TRIANGLE, certificate, False, forest)[1] == "a weight is NaN"


@pytest.mark.parametrize(
    ("light", "heavy", "rounded"),
    [(1.0, 1.00000002, np.float32(1)), (2**53, 2**53 + 1, np.float64(2**53))],
)
def test_a_numpy_number_that_ties_with_two_different_weights_gets_no_verdict(light, heavy, rounded):
    graph, path = [(0, 1, heavy), (1, 2, heavy), (0, 2, light)], ([0, 1, 2], [-1, 0, 1])
    for certificate in [
        CutCertificate(3, False, *path, [rounded, rounded]),
        CycleCertificate(3, False, [(0, 1, rounded), (1, 2, rounded)]),
    ]:
        assert "NumPy number" in rejection(3, graph, certificate)[1]
    with pytest.raises(BadInput, match="NumPy number"):
        check(3, [*graph[:2], (0, 2, rounded)], CutCertificate(3, False, *path, [heavy, heavy]))


@pytest.mark.parametrize("time", [np.datetime64(1, "s"), np.timedelta64(1, "s")])
def test_numpys_times_are_weights(time):
    assert check(2, [(0, 1, time)], CycleCertificate(2, False, [(0, 1, time)])) == "minimum"


@pytest.mark.parametrize(
    "edge",
    [(0, 1, math.nan), *((0, end, 9) for end in (-1, 3, 4)), *((e, 0, 9) for e in (-1, 3, 4))],
)
def test_a_graph_edge_that_is_nan_or_out_of_range_gives_no_verdict(edge):
    with pytest.raises(BadInput):
        check(3, [*TRIANGLE, edge], BEST)


def test_a_wrong_weight_is_found_in_any_entry_and_shown_beside_the_graphs_first():
    edges = [*TRIANGLE, (0, 1, 8)]
    reason, message, _ = rejection(3, edges, CycleCertificate(3, False, [(1, 2, 3), (0, 1, 6)]))
    assert reason == "wrong-weight" and message.endswith("though it has 1-2 (weight 5)")


def test_weights_need_only_less_than():
    certificate = CycleCertificate(2, False, [(0, 1, OnlyLess(4))])
    assert check(2, [(0, 1, OnlyLess(4))], certificate) == "minimum"


def test_a_pair_has_its_lesser_end_first():
    assert pair(1, 2) == pair(2, 1) == (1, 2)


def test_a_cut_certificate_with_too_few_parents_has_no_list_of_edges():
    with pytest.raises(ValueError, match="shorter"):
        list(CutCertificate(2, False, [0, 1], [-1], []).edges)
