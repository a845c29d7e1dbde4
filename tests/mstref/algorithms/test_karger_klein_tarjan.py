import math
import random
from statistics import mean

import networkx as nx
import pytest

from mstref import InputError
from mstref.algorithms import Coins, Counters, Minor
from mstref.algorithms.karger_klein_tarjan import karger_klein_tarjan
from mstref.algorithms.kruskal import kruskal
from mstref.algorithms.ordered import ordered
from mstref.algorithms.toolkit.light_edges import light_edges, sample
from tests.mstref.algorithms.randomized_support import (
    assert_is_kruskals,
    comparisons_an_edge,
    counters,
    ruler,
    small_cases,
)
from tests.support import labels, random_edges


def test_an_edge_is_light_unless_lighter_forest_edges_join_its_ends():
    for rng, graph, _ in small_cases(150, most=14):
        minor = Minor.of(graph)
        arbitrary = nx.MultiGraph()
        arbitrary.add_edges_from((*link, {"weight": rng.random()}) for link in minor.links)
        spanning = nx.minimum_spanning_edges(arbitrary, data=False)
        forest = [link for link in spanning if rng.random() < 0.9]
        expected = []
        for u, v, edge in minor.links:
            label = labels(graph.vertex_count, [f for f in forest if graph.lighter(f[2], edge)])
            if label[u] != label[v]:
                expected.append((u, v, edge))
        assert light_edges(graph, minor, [edge for _, _, edge in forest]).links == expected


@pytest.mark.parametrize("p", [0.5, 0.25, 0.1])
def test_a_sample_leaves_a_mean_of_at_most_n_over_p_light_edges(p):
    # The true mean is just under (n - 1)/p, so a small n keeps the bound clear of the noise.
    n = 8
    edges = [edge for edge in random_edges(n, 300, seed=1) if edge[0] != edge[1]]
    graph, coins = ordered(edges, n), Coins.seeded(1)
    minor = Minor.of(graph)
    counts = []
    for _ in range(150):
        kept = [edge for _, _, edge in sample(minor, p, coins).links]
        forest = [kept[i] for i in kruskal(ordered([edges[edge] for edge in kept], n))]
        counts.append(len(light_edges(graph, minor, forest).links))
    assert 0.75 * n / p < mean(counts) <= n / p


@pytest.mark.parametrize(("p", "bits"), [(0, 0), (1, 0), (0.5, 1), (0.375, 3)])
def test_a_sample_has_its_probability_and_wastes_no_bits(p, bits):
    flips = iter(range(800))
    coins = Coins(lambda count: next(flips) % (1 << count))
    assert len(sample(Minor(2, [(0, 1, i) for i in range(800)]), p, coins).links) == 800 * p
    assert coins.used == 800 * bits


def test_any_parameters_and_coins_give_kruskals_forest():
    log = Counters()
    for rng, graph, coins in small_cases(1200, most=90):
        options = {"boruvka_steps": rng.choice([1, 1, 2]), "probability": rng.choice([0, 0.5, 1])}
        assert_is_kruskals(graph, karger_klein_tarjan(graph, coins=coins, log=log, **options))
    assert log.values["recursion depth"] >= 4
    assert min(log.values["heavy edges"], log.values["light edges"]) > 5000


def test_the_papers_parameters_recurse_deeply_on_few_edges_in_all():
    n, m = 3000, 12000
    coins = Coins.seeded(2)
    found = counters(karger_klein_tarjan, ordered(random_edges(n, m, seed=2), n), coins=coins)
    assert 3 <= found["recursion depth"] <= math.log(n, 4) + 1
    assert m < found["edges in calls"] <= 2 * m + 2 * n  # Eisner §7.17.
    assert found["random bits"] == coins.used == found["light edges"] + found["heavy edges"]


def test_each_call_makes_two_boruvka_steps():
    everything = Coins(lambda count: 0)
    found = counters(karger_klein_tarjan, ordered(ruler(4**4)), coins=everything)
    assert (found["recursion depth"], found["calls"]) == (4, 15)


def grid(side):
    rng = random.Random(side)
    across = [(v, v + 1) for v in range(side**2) if (v + 1) % side]
    down = [(v, v + side) for v in range(side**2 - side)]
    return [(u, v, rng.random()) for u, v in across + down]


def growth(graphs):
    """The rise in comparisons an edge from the first graph to the second: ours and Kruskal's."""
    ours = [comparisons_an_edge(karger_klein_tarjan, g, coins=Coins.seeded(3)) for g in graphs]
    sorting = [comparisons_an_edge(kruskal, g) for g in graphs]
    return ours[1] - ours[0], sorting[1] - sorting[0]


def test_on_grids_comparisons_an_edge_stay_flat_while_kruskals_grow():
    ours, sorting = growth([grid(40), grid(160)])
    assert abs(ours) < 0.4 and sorting > 3.9


def test_on_random_graphs_only_the_edges_in_calls_grow_and_they_have_a_ceiling():
    # A random graph stays dense under contraction, so each deeper call adds a term to the sum.
    held, cost = [], []
    for n in (250, 2000, 16000):
        edges, log = random_edges(n, 4 * n, seed=n), Counters()
        ours = comparisons_an_edge(karger_klein_tarjan, edges, coins=Coins.seeded(3), log=log)
        held.append(log.values["edges in calls"] / len(edges))
        cost.append(ours / held[-1])
    assert held == sorted(held) and held[-1] < 2.5  # 2m + 2n, by Eisner §7.17.
    assert max(cost) < 5


def test_the_worst_coins_cost_a_dense_graph_only_n_squared_edges():
    # Each step only halves the vertices, and every edge is sampled. Eisner §7.19.
    n = 128
    graph = ordered([(u, v, (u ^ v).bit_length()) for v in range(n) for u in range(v)])
    found = counters(karger_klein_tarjan, graph, coins=Coins(lambda count: 0))
    assert found["recursion depth"] == 4
    assert found["edges in calls"] <= sum(2**d * math.comb(n // 4**d, 2) for d in range(4))


@pytest.mark.parametrize(
    "option", [{"boruvka_steps": 0}, {"probability": math.nan}, {"probability": "half"}]
)
def test_a_bad_parameter_is_refused_by_name(option):
    with pytest.raises(InputError, match=next(iter(option))):
        karger_klein_tarjan(ordered([]), coins=Coins.seeded(0), **option)
