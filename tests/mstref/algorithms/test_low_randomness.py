import itertools
import math
from collections import Counter
from statistics import mean

import pytest

from mstref import InputError
from mstref.algorithms import Coins, Counters, Minor
from mstref.algorithms.karger_klein_tarjan import karger_klein_tarjan
from mstref.algorithms.kruskal import kruskal
from mstref.algorithms.low_randomness import (
    approx_boruvka_step,
    approximate_boruvka_steps,
    lightest_links,
    low_randomness,
    pair_up,
    tainted_edges,
)
from mstref.algorithms.ordered import ordered
from mstref.algorithms.toolkit.filter_forest import FilterForest
from mstref.algorithms.toolkit.pairwise import pairwise_sample
from tests.mstref.algorithms.randomized_support import (
    assert_is_kruskals,
    comparisons_an_edge,
    counters,
    dictated,
    ruler,
    small_cases,
)
from tests.support import random_edges


@pytest.mark.parametrize(("size", "q", "p", "wins"), [(7, 7, 0.5, 4), (9, 11, 0.2, 3)])
def test_the_sampler_is_exactly_pairwise_independent(size, q, p, wins):
    together = Counter()
    for a0, a1 in itertools.product(range(q), repeat=2):
        found = sorted(pairwise_sample(size, p, dictated(a0, a1)))
        assert found == [i for i in range(size) if (a1 * i + a0) % q < wins]
        together.update(itertools.combinations(found, 2))
    assert together == dict.fromkeys(itertools.combinations(range(size), 2), wins**2)


def test_pair_up_returns_independent_edges_of_the_minimum_forest():
    for _, graph, coins in small_cases(300):
        links = Minor.of(graph).links
        pairs = pair_up(graph, lightest_links(graph, links), coins)
        assert len({end for pair in pairs for end in pair[:2]}) == 2 * len(pairs)
        assert {edge for _, _, edge in pairs} <= set(kruskal(graph))
        assert bool(pairs) == bool(links)


def test_pair_up_relocates_the_heavier_of_two_siblings_edges():
    graph = ordered([(0, 1, 5), (0, 2, 3), (0, 3, 4), (0, 4, 6)])
    pairs = pair_up(graph, lightest_links(graph, Minor.of(graph).links), Coins.seeded(0))
    assert pairs == [(2, 1, 0), (4, 3, 3)]


def test_pair_up_keeps_a_quarter_of_a_path_where_only_coins_can_pair():
    graph = ordered([(i, i + 1, i) for i in range(100)])
    chosen, coins = lightest_links(graph, Minor.of(graph).links), Coins.seeded(0)
    assert 23 < mean(len(pair_up(graph, chosen, coins)) for _ in range(600)) < 27


def test_a_wrong_choice_taints_its_witnesses_and_only_they_survive():
    graph = ordered([(0, 1, 5), (0, 1, 4), (0, 1, 6), (1, 2, 9)])
    minor = Minor.of(graph)
    tree = FilterForest(graph, range(3))
    assert approx_boruvka_step(graph, tree, minor.links[:1], Coins.seeded(0))
    # These are tainted, tainted, a loop, and tainted by a vertex that chose nothing.
    assert not approx_boruvka_step(graph, tree, minor.links, Coins.seeded(0))
    assert [edge for _, _, edge in tainted_edges(graph, minor, tree).links] == [0, 1, 3]


def test_approximate_steps_taint_a_small_minority_of_a_dense_graph():
    n, m = 50, 5000
    graph = ordered(random_edges(n, m, seed=1), n)
    minor, sizes = Minor.of(graph), []
    for seed in range(5):
        tree = approximate_boruvka_steps(graph, minor, 7 / 8, Coins.seeded(seed))
        tainted = {edge for _, _, edge in tainted_edges(graph, minor, tree).links}
        assert tainted >= set(kruskal(graph))
        sizes.append(len(tainted))
    assert mean(sizes) < m / 5


def test_tainted_edges_follow_the_vertices_and_a_phase_costs_a_constant_an_edge():
    # Lemma 80 and Theorem 20. With 16 times the edges, only a logarithm grows.
    def phase(graph, sizes):
        minor = Minor.of(graph)
        for seed in range(4):
            tree = approximate_boruvka_steps(graph, minor, 0.5, Coins.seeded(seed))
            sizes.append(len(tainted_edges(graph, minor, tree).links))

    few, many = [], []
    sparse = comparisons_an_edge(phase, random_edges(60, 1000, seed=1), sizes=few)
    dense = comparisons_an_edge(phase, random_edges(60, 16000, seed=1), sizes=many)
    assert mean(many) < 3 * mean(few) and dense < 1.5 * sparse


@pytest.mark.parametrize("n", [100, 1600])
def test_with_the_papers_constants_the_whole_cost_is_the_first_phases_exact_steps(n):
    log, edges = Counters(), random_edges(n, 4 * n, seed=n)
    cost = comparisons_an_edge(low_randomness, edges, coins=Coins.seeded(n), log=log)
    assert (log.values["phases"], log.values["sampled edges"]) == (1, 0)
    assert log.values["exact steps"] < cost < 2 * log.values["exact steps"] < 2 * 120


def test_any_parameters_and_coins_give_kruskals_forest():
    log, most_phases = Counters(), 0
    for rng, graph, coins in small_cases(1500, most=25):
        options = {"c": rng.choice([0, 1, 3]), "gamma": rng.choice([0.5, 7 / 8, 0.99])}
        before = log.values["phases"]
        assert_is_kruskals(graph, low_randomness(graph, coins=coins, log=log, **options))
        most_phases = max(most_phases, log.values["phases"] - before)
    assert most_phases >= 5 and log.values["tree height"] >= 6
    for name in ("approximate steps", "relocations", "tainted edges", "untainted edges"):
        assert log.values[name] > 2000, name


@pytest.mark.parametrize(("c", "gamma"), [(120, 7 / 8), (12, 0.5)])
def test_random_bits_are_polylogarithmic_where_karger_klein_tarjans_are_linear(c, gamma):
    ours, theirs = [], []
    for n in (200, 3200):
        graph, coins = ordered(random_edges(n, 4 * n, seed=n), n), Coins.seeded(n)
        found = counters(low_randomness, graph, coins=coins, c=c, gamma=gamma)
        # Two coefficients for each pairing and for each sample, of which a phase's last is idle.
        draws = found["exact steps"] + 2 * found["approximate steps"] + found["phases"]
        assert found["random bits"] == coins.used <= draws * 2 * (math.log2(4 * n) + 18)
        assert coins.used < 40 * math.log2(n) ** 2
        assert bool(found["approximate steps"]) == (c == 12)
        ours.append(coins.used)
        theirs.append(counters(karger_klein_tarjan, graph, coins=Coins.seeded(n))["random bits"])
    assert ours[1] < 2.5 * ours[0] and theirs[1] > 14 * theirs[0]


def test_the_phases_have_the_lengths_that_lambda_gives():
    # On a ruler of 2**10 vertices 7 steps cannot finish: a binary step at most halves them.
    steps = []

    class Steps(Counters):
        def phase(self, name, **facts):
            steps.append(self.values["exact steps"])

    low_randomness(ordered(ruler(1024)), coins=Coins.seeded(0), log=Steps(), c=3, gamma=0.15)
    assert steps == [0, 3, 7]  # ⌈0.15^(-3/3)⌉ is 7, and ⌈0.15^(-7/3)⌉ = 84 steps finish it.


def test_the_sampling_probability_falls_by_root_gamma_a_step_and_restarts_each_phase(monkeypatch):
    phases = []

    class Phases(Counters):
        def phase(self, name, **facts):
            phases.append([])

    def recorded(size, probability, coins):
        if probability != 0.5:  # Pair-Up's coins.
            phases[-1].append(probability)
        return pairwise_sample(size, probability, coins)

    monkeypatch.setattr("mstref.algorithms.low_randomness.pairwise_sample", recorded)
    graph = ordered(random_edges(100, 2000, seed=1))
    low_randomness(graph, coins=Coins.seeded(0), log=Phases(), c=1, gamma=0.81)
    for probabilities in phases[:2]:
        assert probabilities[:3] == pytest.approx([0.9, 0.81, 0.729])


def test_exact_steps_shrink_the_graph_as_fast_as_lemma_77_says():
    n = 2000
    path = ordered([(i, i + 1, i) for i in range(n - 1)])
    found = counters(low_randomness, path, coins=Coins.seeded(0))
    assert math.log2(n) <= found["exact steps"] <= math.log(n, 8 / 7)


@pytest.mark.parametrize("option", [{"c": -1}, {"gamma": 1}, {"gamma": 0}, {"gamma": "7/8"}])
def test_a_bad_parameter_is_refused_by_name(option):
    with pytest.raises(InputError, match=f"^{next(iter(option))} is"):
        low_randomness(ordered([]), coins=Coins.seeded(0), **option)
