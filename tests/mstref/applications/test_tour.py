import itertools
import math
import random
from fractions import Fraction

import mstref
from mstref.applications import doubled_tree_tour
from mstref.applications.tour import doubled_tree as tour
from tests.mstref.applications.brute_force import best_tour, graph_of, leg_table, round_trip, total


def test_a_tour_and_its_bound_hold_the_optimum():
    for seed in range(140):
        n, complete = 1 + seed % 7, seed % 3 > 0
        graph = graph_of(seed, n, 3, -3 if seed % 3 == 2 else 0, complete)
        result, table, best = doubled_tree_tour(graph, 60), leg_table(graph), best_tour(graph)
        weight = Fraction(result.weight)
        assert sorted(result.order) == list(range(n))
        assert Fraction(result.lower_bound) <= best <= weight == round_trip(table, result.order)
        assert total(result.edges) == weight
        triples = itertools.product(range(n), repeat=3)
        detours = [(u, x, v) for u, x, v in triples if table[u, x] + table[x, v] < table[u, v]]
        assert result.is_metric == (not detours)
        assert result.detour in detours if detours else weight <= 2 * best


def test_a_detour_that_floats_cannot_see_is_found():
    side = 10**30
    assert doubled_tree_tour([(0, 1, side), (1, 2, side), (0, 2, 2 * side)]).is_metric
    assert doubled_tree_tour([(0, 1, side), (1, 2, side), (0, 2, 2 * side + 1)]).detour == (0, 1, 2)


def test_a_metric_is_not_claimed_without_trying_every_triangle(monkeypatch):
    monkeypatch.setattr(tour, "_TRIANGLES", 20)
    assert doubled_tree_tour([(0, 1, 1), (1, 2, 1), (0, 2, 1)]).is_metric is None


def test_the_ascent_closes_most_of_the_gap():
    rng = random.Random(0)
    places = [(rng.randrange(99), rng.randrange(99)) for _ in range(8)]
    pairs = itertools.combinations(range(8), 2)
    graph = mstref.Graph.from_edges((u, v, math.dist(places[u], places[v])) for u, v in pairs)
    plain, raised = (Fraction(doubled_tree_tour(graph, steps).lower_bound) for steps in (0, 300))
    assert plain < best_tour(graph) * Fraction(99, 100) < raised


def test_a_tour_names_a_pair_that_weighs_differently_each_way():
    ring = [("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("a", "a", 3), ("a", "b", 4)]
    assert doubled_tree_tour([*ring, ("b", "a", 1.0)]).uneven is None
    assert doubled_tree_tour([*ring, ("b", "a", 4)]).uneven == ("a", "b")
