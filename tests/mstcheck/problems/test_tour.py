import itertools
import math
import random
from dataclasses import replace

import pytest

from mstcheck.model import Invalid
from mstcheck.problems.tour import TourEvidence, check_tour
from tests.mstcheck.problems.by_hand import (
    connected_graph,
    fault,
    lightest_edges,
    prim,
    shortest_paths,
    tampered,
)


def legs(n, edges):
    table = lightest_edges(n, edges)
    return shortest_paths(n, edges) if any(math.inf in row for row in table) else table


def round_trip(length, tour):
    return sum(length[u][v] for u, v in itertools.pairwise([*tour, tour[0]]))


def best_weight(length):
    return min(round_trip(length, (0, *t)) for t in itertools.permutations(range(1, len(length))))


def honest(n, edges, penalties, tour=None):
    """A tour, with the cheapest 1-tree's bound."""
    length, tour = legs(n, edges), tour or list(range(n))

    def charged(u, v):
        return length[u][v] + penalties[u] + penalties[v]

    lines = prim(n - 1, lambda u, v: charged(u + 1, v + 1))
    first = min(charged(0, u) + charged(0, v) for u, v in itertools.combinations(range(1, n), 2))
    bound, step = sum(lines[2]) + first - 2 * sum(penalties), math.gcd(*itertools.chain(*length))
    while step and bound % step:
        bound += 1
    return TourEvidence(1, round_trip(length, tour), bound, tour, penalties, *lines)


def assert_tight(n, edges, evidence):
    assert fault(check_tour, n, edges, evidence) is None
    for step, reason in [(-1, None), (1, "bad-bound")]:
        other = replace(evidence, lower_bound=evidence.lower_bound + step)
        assert fault(check_tour, n, edges, other) == reason


SQUARE = [(0, 1, 1), (1, 2, 2), (2, 3, 3), (3, 0, 4)]


@pytest.mark.parametrize("complete", [True, False])
def test_the_bound_is_exactly_that_of_the_cheapest_one_tree(complete):
    for seed in range(24):
        rng, n, unit = random.Random(seed), 6 - seed % 4, (1, 3, 10)[seed % 3]
        weights = range(-4 * unit * complete, 12 * unit, unit)
        edges = connected_graph(seed, n, 3, weights)
        if complete:
            edges += [(u, v, rng.choice(weights)) for u in range(n) for v in range(u)]
        penalties = [rng.randint(-5, 5) for _ in range(n)]
        evidence = honest(n, edges, penalties, rng.sample(range(n), n))
        assert evidence.lower_bound <= best_weight(legs(n, edges))
        assert_tight(n, edges, evidence)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"penalties": [0] * 3}, "other-graph"),
        ({"penalties": [0] * 5}, "other-graph"),
        ({"tour": [0, 1, 2]}, "not-spanning"),
        ({"tour": [0, 1, 2, 2]}, "not-spanning"),
        ({"tour": [0, 1, 2, 4]}, "not-spanning"),
        ({"weight": 9}, "wrong-weight"),
        ({"weight": 11}, "wrong-weight"),
        ({"tree_weights": [3, 3]}, "lighter-edge"),
    ],
)
def test_each_fault_has_its_reason(changes, reason):
    assert fault(check_tour, 4, SQUARE, replace(honest(4, SQUARE, [0] * 4), **changes)) == reason


@pytest.mark.parametrize(("n", "edges", "weight"), [(0, [], 0), (1, [], 0), (2, [(0, 1, 4)], 8)])
def test_the_only_tour_of_two_vertices_or_fewer_is_its_own_bound(n, edges, weight):
    assert_tight(n, edges, TourEvidence(1, weight, weight, list(range(n)), [0] * n, [], [], []))


def test_the_bound_for_three_vertices_needs_its_cut_certificate():
    evidence = replace(honest(3, SQUARE[:2], [0] * 3), tree_weights=[3])
    assert fault(check_tour, 3, SQUARE[:2], evidence) == "lighter-edge"


def test_a_loop_is_no_leg_however_light():
    assert_tight(4, [*SQUARE, (1, 1, -5)], honest(4, SQUARE, [0] * 4))


def test_a_graph_whose_weights_are_all_zero_has_its_bound_unrounded():
    edges = [(0, 1, 0), (1, 2, 0), (2, 3, 0)]
    evidence = honest(4, edges, [0, 0, 1, 1])
    assert evidence.lower_bound == -1
    assert_tight(4, edges, evidence)


@pytest.mark.parametrize("bits", [55, 60, 61, 62, 63, 64, 200])
def test_long_paths_neither_wrap_nor_round(bits):
    for weight in (2**bits - 4, 2**bits - 3, 2**bits + 1):
        edges = [(0, 1, weight), (1, 2, 1), (2, 3, 1), (3, 4, 1)]
        assert_tight(5, edges, honest(5, edges, [0] * 5))


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ([(0, 1, 1), (2, 3, 1)], "not connected"),
        ([], "not connected"),
        ([(0, 1, 5), (1, 2, -1), (2, 3, 5)], "negative"),
    ],
)
def test_a_graph_without_shortest_paths_has_no_tour(edges, words):
    with pytest.raises(Invalid, match=words):
        check_tour(4, edges, honest(4, SQUARE, [0] * 4))


def test_whatever_is_accepted_is_true():
    edges = connected_graph(1, 5, 4, range(1, 9))
    evidence = honest(5, edges, [0, 1, -1, 2, 0])
    cases = [(edges, other) for other in tampered(evidence)]
    cases += [([*edges, (u, v, w)], evidence) for u in range(5) for v in range(u) for w in (0, 7)]
    accepted = [case for case in cases if fault(check_tour, 5, *case) is None]
    assert 0 < len(accepted) < len(cases) / 3
    for graph, other in accepted:
        assert sorted(other.tour) == [0, 1, 2, 3, 4]
        assert other.weight == round_trip(legs(5, graph), other.tour)
        assert other.lower_bound <= best_weight(legs(5, graph))
