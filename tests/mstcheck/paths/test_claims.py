"""A claim beside the true distances: what must be exact, and just how far the rest may be off."""

import itertools
import math
from fractions import Fraction

import pytest

from mstcheck.paths.claims import Allowance, Judgement, PathClaim, Truth, cancels, judge_claim

# Lengths are in tenths. Vertex 4 cannot be reached, and 1 and 2 are joined by a cycle of zeros.
ARCS = [(0, 1, 70), (0, 1, 30), (0, 1, 50), (1, 2, 0), (2, 1, 0), (2, 3, 20), (0, 3, 60), (4, 0, 1)]
TRUTH = Truth(5, 0, {0: 0, 1: 30, 2: 30, 3: 50}, [*ARCS, (3, 0, 10)], scale=10)
RIGHT = {0: 0, 1: 3, 2: 3, 3: 5}
PATHS = {1: [0, 1], 2: [0, 1, 2], 3: [0, 1, 2, 3]}
EXACT, TINY = Allowance(), Fraction(1, 10**30)


def judged(allowance=EXACT, truth=TRUTH, **parts):
    return judge_claim(truth, PathClaim(**parts), allowance)


def test_only_the_true_tree_is_shortest_among_all_choices_of_parents():
    for choice in itertools.product([None, *range(5)], repeat=4):
        parents = {v: [parent] for v, parent in enumerate(choice) if parent is not None}
        assert (judged(parents=parents).outcome == "shortest") == (choice == (None, 0, 1, 2))


@pytest.mark.parametrize(
    "parts",
    [
        {"distances": RIGHT},
        {"distances": {1: 3.0, 2: Fraction(3), 3: 5, 4: math.inf}},
        {"paths": PATHS},
        {"paths": PATHS | {0: [0], 1: [0, 1, 2, 1]}},
        {"parents": {1: [0, 2], 2: [1], 3: [2]}, "distances": RIGHT, "paths": PATHS},
    ],
)
def test_a_right_claim_is_shortest(parts):
    assert judged(**parts) == Judgement("shortest")


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"distances": RIGHT | {0: math.inf}}, ("unreached", 0)),
        ({"distances": RIGHT | {2: math.inf}}, ("unreached", 2)),
        ({"distances": {}}, ("unreached", 1)),
        ({"distances": RIGHT | {4: 9}}, ("unreachable", 4)),
        ({"distances": RIGHT | {3: 6}}, ("shorter-path", 3, 6, False)),
        ({"distances": RIGHT | {3: 4.5}}, ("no-such-path", 3, 4.5, False)),
        ({"distances": RIGHT | {0: -1}}, ("no-such-path", 0, -1, False)),
        ({"distances": RIGHT, "paths": PATHS | {3: [0, 3]}}, ("shorter-path", 3, 6, True)),
        ({"parents": {1: [0], 2: [1], 3: [2, 0]}}, ("shorter-path", 3, 6, True)),
        ({"parents": {1: [0], 2: [0], 3: [2]}}, ("unknown-edge", 2, None, False, (0, 2))),
        ({"parents": {0: [4], 1: [0], 2: [1], 3: [2]}}, ("unreachable", 4)),
        ({"parents": {1: [2], 2: [1], 3: [2]}}, ("cycle", 1, None, False, [2, 1])),
        ({"parents": {0: [3], 1: [2], 2: [1], 3: [2]}}, ("cycle", 2, None, False, [1, 2])),
        ({"paths": PATHS | {2: []}}, ("no-such-path", 2)),
        ({"paths": PATHS | {2: [0, 1]}}, ("no-such-path", 2)),
        ({"paths": PATHS | {1: [0, 1, 2]}}, ("no-such-path", 1)),
        ({"paths": PATHS | {2: [1, 2]}}, ("no-such-path", 2)),
    ],
)
def test_a_wrong_claim_is_refuted_at_its_vertex(parts, expected):
    assert judged(Allowance(53), **parts) == Judgement("refuted", *expected)


def test_a_root_other_than_the_first_vertex_may_be_left_out_too():
    truth = Truth(3, 1, {1: 0, 0: 2, 2: 2}, [(1, 0, 2), (1, 2, 2)], 1)
    assert judged(truth=truth, distances={0: 2, 2: 2}).outcome == "shortest"
    assert judged(truth=truth, distances={2: 2}).reason == "unreached"


def test_a_claim_of_nothing_gets_no_verdict():
    with pytest.raises(ValueError, match="no distances"):
        judged()


@pytest.mark.parametrize(
    ("allowance", "most", "outcome"),
    [
        (Allowance(bits=7), 5 * Fraction(5, 128 - 5), "within-rounding"),
        (Allowance(bits=7, decimals=1), 5 * Fraction(5, 123) + Fraction(1, 20), "within-rounding"),
        (Allowance(decimals=0), Fraction(1, 2), "within-rounding"),
        (Allowance(decimals=3), Fraction(1, 2000), "within-rounding"),
        (Allowance(digits=3), Fraction(1, 200), "within-rounding"),
        (Allowance(bits=7, tolerance=Fraction(1, 2)), Fraction(1, 2), "within-tolerance"),
    ],
)
def test_a_distance_may_be_off_by_its_allowance_and_no_more(allowance, most, outcome):
    for sign in (1, -1):
        found = judged(allowance, distances=RIGHT | {3: 5 + sign * most})
        assert found == Judgement(outcome, None, 3, 5 + sign * most)
        assert judged(allowance, distances=RIGHT | {3: 5 + sign * (most + TINY)}).reason


@pytest.mark.parametrize("printed", [Fraction(1, 1000), Fraction(1, 40), 1, 10, 99, 4000])
def test_significant_digits_count_from_the_printed_numbers_first(printed):
    half = Fraction(10) ** math.floor(math.log10(printed)) / 200
    for true, reason in ((printed - half, None), (printed - half - TINY, "shorter-path")):
        truth = Truth(2, 0, {0: 0, 1: int(true * 10**30)}, [], 10**30)
        assert judged(Allowance(digits=3), truth, distances={1: printed}).reason == reason


def test_a_printed_zero_has_no_significant_digit_to_be_off_in():
    truth = Truth(2, 0, {0: 0, 1: 1}, [], 10**9)
    assert judged(Allowance(digits=1), truth, distances={1: 0}).reason == "no-such-path"


def test_a_path_may_be_longer_by_one_plus_gamma_over_one_minus_gamma():
    # With 3 vertices and 6 bits, γ is 3/61, and so the factor is 64/58.
    for length, outcome in ((6400, "within-rounding"), (6401, "refuted")):
        truth = Truth(3, 0, {0: 0, 1: 0, 2: 5800}, [(0, 1, 0), (1, 2, length), (0, 2, 5800)], 7)
        allowance = Allowance(bits=6, decimals=0)
        assert judged(allowance, truth, parents={1: [0], 2: [1]}).outcome == outcome


def test_a_paths_length_is_the_sum_of_its_arcs_and_a_distance_of_zero_allows_nothing():
    arcs = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 4, 0), (3, 4, 1)]
    truth, parents = Truth(5, 0, {0: 0, 1: 1, 2: 2, 3: 3, 4: 0}, arcs, 1), {1: [0], 2: [1], 3: [2]}
    assert judged(Allowance(53), truth, parents=parents | {4: [0]}).outcome == "shortest"
    assert judged(Allowance(53), truth, parents=parents | {4: [3]}).claimed == 4


def test_the_largest_error_is_reported_and_any_one_beyond_rounding_changes_the_verdict():
    off = RIGHT | {1: 3.25, 2: 3.125, 3: 5.25}
    assert judged(Allowance(decimals=0), distances=off).vertex == 1
    assert judged(Allowance(decimals=0), distances=off | {2: 3.5}).vertex == 2
    found = judged(Allowance(decimals=0, tolerance=Fraction(1)), distances=off | {2: 4})
    assert (found.outcome, found.vertex) == ("within-tolerance", 2)


@pytest.mark.parametrize(
    ("arc", "voids"), [((0, 1, -1), True), ((2, 1, -1), False), ((0, 1, 0), False)]
)
def test_a_negative_arc_within_reach_voids_the_bound(arc, voids):
    truth = Truth(3, 0, {0: 0, 1: 1}, [arc], 1)
    assert cancels(truth) == voids
    assert bool(judged(Allowance(53), truth, distances={1: 1 + TINY}).reason) == voids


@pytest.mark.parametrize(("n", "outcome"), [(7, "within-rounding"), (8, "refuted"), (9, "refuted")])
def test_the_bound_is_given_up_where_it_would_allow_a_third_of_the_distance(n, outcome):
    truth = Truth(n, 0, {0: 0, 1: 1}, [], 1)
    assert judged(Allowance(bits=5), truth, distances={1: 1 + TINY}).outcome == outcome
