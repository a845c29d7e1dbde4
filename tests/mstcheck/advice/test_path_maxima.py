"""King's search, against the naive expressions that its parts equal."""

import itertools
import random

import networkx as nx
import pytest

from mstcheck.advice.path_maxima import Search, _medians, _next_members, path_maxima
from tests.mstcheck.forests import PARENT, forests


def members(bits):
    return [k for k in range(bits.bit_length()) if bits >> k & 1]


def test_next_members_and_medians_are_right_for_every_small_set():
    for starts, there in itertools.product(range(32), repeat=2):
        after = [[m for m in members(there) if m >= start] for start in members(starts)]
        assert members(_next_members(starts, there)) == sorted({ms[0] for ms in after if ms})
    for width in range(8):
        sets = map(members, range(1, 1 << width))
        assert list(_medians(width)) == [0, *(each[len(each) // 2] for each in sets)]


def test_path_maxima_equal_those_of_a_search():
    rng = random.Random(0)
    for n, edges, weights in forests():
        best = {(v, v): (-1, -1) for v in range(n)}
        trees = {v: [v] for v in range(n)}
        for weight, edge in sorted(zip(weights, itertools.count())):
            left, right = (trees[end] for end in edges[edge])
            for u, v in itertools.product(left, right):
                best[u, v] = best[v, u] = weight, edge
            trees |= dict.fromkeys(left + right, left + right)
        queries = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.choice((n // 4, 3 * n)))]
        found = path_maxima(n, edges, queries, lambda e, f, w=weights: w[e] < w[f])
        assert found == [best.get(query, (-1, -1))[1] for query in queries]


def test_an_arc_that_no_query_crosses_costs_no_comparison():
    def comparisons(queries):
        calls = []
        path_maxima(64, edges, queries, lambda e, f: calls.append(e) or ruler[e] < ruler[f])
        return len(calls)

    edges, ruler = [(v - 1, v) for v in range(1, 64)], [v & -v for v in range(1, 64)]
    building = comparisons([])
    # The ends meet six arcs up. Each half compares five times, and both end on one edge.
    assert comparisons([(0, 63)]) - building == 10
    assert comparisons([(0, 3)]) - building == 2
    assert comparisons([(5, 5)]) == building <= 2 * 63


def test_a_heavy_arc_at_a_leaf_beats_just_the_lighter_arcs_above_it():
    # Vertex 64 hangs from the end of a path whose arcs grow heavier towards the root.
    edges, ruler = [(v - 1, v) for v in range(1, 64)], [2 * (v & -v) for v in range(1, 64)]
    queries = [(64, v) for v in range(1, 64)]
    for hanging in (3, 5, 9, 17, 33, 65):
        weights = [*ruler, hanging]
        found = path_maxima(65, [*edges, (0, 64)], queries, lambda e, f, w=weights: w[e] < w[f])
        assert [weights[e] for e in found] == [max(hanging, *ruler[:v]) for _, v in queries]


def test_the_search_among_the_arcs_above_is_binary():
    edges, calls = [*((v - 1, v) for v in range(1, 256)), (0, 256)], []
    weights = [*(2 * (v & -v) for v in range(1, 256)), 3]

    def comparisons_with_the_last_edge(heads):
        calls.clear()
        Search(257, edges, [256] * len(heads), heads, lighter)
        return sum(255 in pair for pair in calls)

    def lighter(e, f):
        calls.append((e, f))
        return weights[e] < weights[f]

    # Halves of every length run down to leaf 256, whose arc is lighter than the seven above it.
    assert 0 < comparisons_with_the_last_edge(range(256)) - comparisons_with_the_last_edge([]) <= 3


@pytest.mark.parametrize("shape", PARENT)
@pytest.mark.parametrize("weights", [1, 3, 10**6, "ruler"])
def test_each_answer_is_a_heaviest_edge_of_the_path(shape, weights):
    rng = random.Random(0)
    for n in (1, 2, 3, 7, 30, 130):
        forest = [(v, PARENT[shape](v, rng)) for v in range(1, n) if n != 30 or v % 7]
        rng.shuffle(forest)
        # Ruler weights make a path's Borůvka tree as deep as it can be.
        weight = [
            (v & -v) + rng.random() if weights == "ruler" else rng.randrange(weights)
            for v, _ in forest
        ]
        graph = nx.empty_graph(n)
        graph.add_edges_from((u, v, {"id": i}) for i, (u, v) in enumerate(forest))
        queries = [(rng.randrange(n), rng.randrange(n)) for _ in range(2 * n)]
        answers = path_maxima(n, forest, queries, lambda e, f, w=weight: w[e] < w[f])
        for (u, v), answer in zip(queries, answers, strict=True):
            if u == v or not nx.has_path(graph, u, v):
                assert answer == -1
                continue
            path = [graph.edges[e]["id"] for e in nx.utils.pairwise(nx.shortest_path(graph, u, v))]
            assert answer == max((weight[e], e) for e in path)[1]
