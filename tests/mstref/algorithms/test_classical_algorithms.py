"""What is particular to the algorithms from Filter-Kruskal to Gabow, Galil, Spencer and Tarjan."""

import math
import random

import pytest
from hypothesis import given

from mstref import InputError
from mstref.algorithms import Minor
from mstref.algorithms.boruvka import boruvka, boruvka_step
from mstref.algorithms.boruvka_packets import boruvka_packets
from mstref.algorithms.boruvka_prim import boruvka_prim
from mstref.algorithms.cheriton_tarjan import cheriton_tarjan
from mstref.algorithms.filter_kruskal import filter_kruskal
from mstref.algorithms.fredman_tarjan import (
    fredman_tarjan,
    fredman_tarjan_minor,
    fredman_tarjan_pass,
)
from mstref.algorithms.gabow_galil_spencer_tarjan import gabow_galil_spencer_tarjan as gabow
from mstref.algorithms.kruskal import kruskal
from mstref.algorithms.ordered import ordered
from mstref.algorithms.prim_heaps import prim_dary, prim_fibonacci
from mstref.algorithms.reverse_delete import reverse_delete
from mstref.algorithms.toolkit.thresholds import beta
from mstref.algorithms.yao import edge_groups, yao
from tests.mstref.algorithms.logs import Phases
from tests.support import OnlyLess, multigraphs, random_edges, the_forest

SETTINGS = [
    (filter_kruskal, {"base_size": 1}),
    (prim_dary, {"arity": 3}),
    (boruvka_prim, {"steps": 0}),
    (boruvka_prim, {"steps": 1}),
    (yao, {"steps": 0, "groups": 1}),
    (yao, {"steps": 0, "groups": 3}),
    (yao, {"steps": 1, "groups": 64}),
    (fredman_tarjan, {"first_bound": 1}),
    (fredman_tarjan, {"first_bound": 3}),
    *((boruvka_packets, {"packet_size": size}) for size in (1, 4, 30)),
    *((gabow, {"packet_size": size, "first_bound": 1}) for size in (1, 2, 4, 30)),
]
every_setting = pytest.mark.parametrize(("algorithm", "options"), SETTINGS)


class Record(Phases):
    tracing = True

    def __init__(self):
        super().__init__()
        self.taken, self.dropped = [], []

    def take(self, edge):
        self.taken.append(edge)

    def drop(self, edge):
        self.dropped.append(edge)


def run(algorithm, edges, **options):
    """Return the log of a run, having checked it and the forest against Kruskal's."""
    graph, log = ordered(edges), Record()
    forest = sorted(algorithm(graph, log=log, **options))
    assert forest == sorted(log.taken) == sorted(kruskal(graph))
    assert len({*forest, *log.dropped}) == len(forest) + len(log.dropped)
    return log


def comparisons(algorithm, edges, **options):
    OnlyLess.comparisons = 0
    algorithm(ordered([(u, v, OnlyLess(w)) for u, v, w in edges]), **options)
    return OnlyLess.comparisons


def slow_for_boruvka(levels, extra):
    """A path of 2**levels vertices that each step only halves, and heavy edges at random."""
    n = 1 << levels
    path = [(i - 1, i, i & -i) for i in range(1, n)]
    return path + [(u, v, n + w) for u, v, w in random_edges(n, extra, seed=5)]


@every_setting
@given(graph=multigraphs())
def test_any_thresholds_give_the_forest_that_brute_force_finds(algorithm, options, graph):
    n, edges = graph
    assert sorted(algorithm(ordered(edges, n), **options)) == the_forest(n, edges)


@every_setting
def test_any_thresholds_give_the_forest_of_a_larger_graph(algorithm, options):
    for seed, m in enumerate((60, 120, 200, 600)):
        assert run(algorithm, random_edges(90, m, seed, weights=40), **options).taken


@every_setting
def test_a_threshold_out_of_range_is_refused(algorithm, options):
    for name in options:
        with pytest.raises(InputError, match=f"{name} must be a whole number"):
            algorithm(ordered([(0, 1, 1)]), **{name: -1})


def test_filter_kruskal_filters_and_so_avoids_most_of_the_sort():
    edges = [*random_edges(100, 4000, seed=1), (100, 101, 0)]  # No tree spans it.
    log = run(filter_kruskal, edges)
    assert log.values["pivots"] > 1
    assert log.values["filtered edges"] > 3500
    assert comparisons(filter_kruskal, edges) < comparisons(kruskal, edges) / 2


def test_reverse_delete_tests_every_edge_and_drops_the_heaviest_first():
    log = run(reverse_delete, [(0, 1, 1), (1, 2, 2), (0, 2, 3), (2, 2, 0), (0, 1, 9), (2, 3, 7)])
    assert (log.dropped, log.taken) == ([4, 2, 3], [5, 1, 0])
    assert log.values["connectivity tests"] == 6


def test_decreases_cost_a_fibonacci_heap_less_than_a_binary_heap():
    # Vertices join in order, and each new edge is the lightest in the heap, the path's aside.
    n = 128
    edges = [
        (u, v, -n * n if v == u + 1 else -u * n - v) for u in range(n) for v in range(u + 1, n)
    ]
    assert run(prim_fibonacci, edges).values["keys decreased"] == len(edges) - (n - 1)
    # Three comparisons a decrease, and one to link again what it cut.
    assert comparisons(prim_fibonacci, edges) < 4 * len(edges)
    assert comparisons(prim_dary, edges, arity=2) > 4 * len(edges)


def test_the_hybrid_leaves_prim_n_over_log_n_vertices():
    log = run(boruvka_prim, slow_for_boruvka(8, 500))
    assert (log.values["Borůvka steps"], log.values["vertices left for Prim"]) == (3, 256 // 8)


@pytest.mark.parametrize("degree", [0, 1, 5, 8, 100])
def test_yaos_groups_are_even_and_each_lighter_than_the_one_before(degree):
    weights = random.Random(degree).sample(range(degree), degree)
    graph = ordered([(0, 1, w) for w in weights])
    groups = edge_groups(graph, Minor.of(graph).links, 8)
    assert len(groups) == min(degree, 8)
    assert all(len(group) <= math.ceil(degree / 8) for group in groups)
    in_order = [w for group in groups for w in sorted((weights[e] for *_, e in group))[::-1]]
    assert in_order == sorted(weights, reverse=True)


def test_yao_takes_plain_steps_only_on_a_sparse_graph_and_moves_on_through_its_groups():
    sparse, dense = (run(yao, slow_for_boruvka(8, extra)).values for extra in (500, 3000))
    assert (sparse["Borůvka steps"], sparse["phases"]) == (3, 5)
    assert (dense["Borůvka steps"], dense["phases"]) == (0, 8)
    assert dense["groups used up"] == dense["groups"] == 256 * 8


def test_round_robin_has_log_n_stages_at_most_and_leaves_most_dead_edges_alone():
    log = run(cheriton_tarjan, slow_for_boruvka(8, 3000))
    assert log.values["stages"] == 8
    assert 0 < log.values["lazy deletions"] < 3000 / 2


def test_packets_spare_boruvka_from_looking_at_every_edge_in_every_step():
    edges = slow_for_boruvka(9, 5000)
    log = run(boruvka_packets, edges)
    assert (log.values["steps"], log.values["packet size"]) == (9, 9)
    assert log.values["packets merged"] > 100
    assert log.values["packets examined"] <= 4 * len(edges) + 2 * 512
    assert comparisons(boruvka_packets, edges) < comparisons(boruvka, edges)


@pytest.mark.parametrize("bound", [4, 8, 16, 64])
@pytest.mark.parametrize("edges", [random_edges(600, 900, seed=6), slow_for_boruvka(9, 300)])
def test_a_fredman_tarjan_pass_leaves_at_most_2m_over_k_trees(edges, bound):
    graph = ordered(edges)
    taken, minor = fredman_tarjan_pass(graph, Minor.of(graph), bound)
    assert 1 < minor.vertex_count <= 2 * len(edges) / bound
    assert set(taken) < set(kruskal(graph))


def test_the_fredman_tarjan_bound_grows_as_a_tower():
    log = run(fredman_tarjan, slow_for_boruvka(11, 1000))
    first, second, *_ = log.phases
    assert first["bound"] == 8  # 2m/n is just under 3.
    assert second["bound"] >= 2**8
    assert log.values["heap overflows"] > 0 < log.values["trees that met another"]


def test_fredman_tarjan_finishes_a_minor():
    graph = ordered(random_edges(200, 600, seed=7))
    taken, minor = boruvka_step(graph, Minor.of(graph))
    assert sorted(taken + fredman_tarjan_minor(graph, minor)) == sorted(kruskal(graph))


@pytest.mark.parametrize("options", [{}, {"packet_size": 16, "first_bound": 1}])
def test_gabow_merges_undersized_packets_so_that_few_are_left(options):
    edges = slow_for_boruvka(10, 500)
    log = run(gabow, edges, **options)
    for counter in ("packets merged", "heap overflows", "edges beaten in a bucket"):
        assert log.values[counter] > 0
    assert log.values["trees that met another"] > 0
    assert len(log.phases) > 1
    for before, after in zip(log.phases, log.phases[1:], strict=False):
        assert after["packets"] <= 4 * len(edges) / log.values["packet size"] + after["trees"]
        assert after["trees"] <= before["packets"] / before["bound"]
        assert after["bound"] >= min(2 ** before["bound"], 1024)


def test_beta_counts_logarithms():
    assert [beta(n, n) for n in (0, 1, 2, 4, 16, 2**16, 2**16 + 1)] == [0, 0, 1, 2, 3, 4, 5]
    assert beta(0, 16) == 3
