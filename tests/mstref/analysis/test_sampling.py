import itertools
import random
import statistics
from collections import Counter
from itertools import islice, pairwise

import numpy as np
import pytest
from scipy.special import zeta
from scipy.stats import chisquare

import mstref
from mstref.analysis import sample_forests
from tests.support import minimum_forests, spanning_forests

# Two components, with a bridge, a loop, parallel edges and ties at both weights.
EDGES = [(0, 1, 1), (0, 1, 1), (1, 2, 1), (0, 2, 1), (2, 3, 2), (1, 3, 2), (0, 3, 2), (3, 3, 0)]
EDGES += [(3, 4, 7), (5, 6, 1), (5, 6, 2)]


def draw(count, graph, **options):
    return [it.edge_ids for it in itertools.islice(sample_forests(graph, **options), count)]


@pytest.mark.parametrize(
    ("kind", "forests", "count"),
    [
        ({}, list(spanning_forests(7, EDGES)), 20_000),
        ({"minimum": True}, minimum_forests(7, EDGES), 1_000),
        ({"maximum": True}, minimum_forests(7, [*EDGES, (1, 2, 2)], maximum=True), 600),
    ],
)
def test_every_forest_is_equally_likely(kind, forests, count):
    edges = [*EDGES, (1, 2, 2)] if "maximum" in kind else EDGES
    tally = Counter(draw(count, edges, **kind))
    assert sorted(tally) == forests
    assert chisquare(list(tally.values())).pvalue > 0.001


def test_the_same_statistic_rejects_kruskal_on_a_random_order():
    rng, tally = random.Random(0), Counter()
    for _ in range(20_000):
        label, ids = list(range(7)), []
        for edge in rng.sample(range(len(EDGES)), len(EDGES)):
            if (a := label[EDGES[edge][0]]) != (b := label[EDGES[edge][1]]):
                label = [a if it == b else it for it in label]
                ids.append(edge)
        tally[frozenset(ids)] += 1
    assert chisquare(list(tally.values())).pvalue < 0.001


def test_the_seed_decides():
    assert draw(9, EDGES, seed=1) == draw(9, EDGES, seed=1) != draw(9, EDGES, seed=2)


def test_the_empty_graph_has_the_empty_forest():
    assert draw(2, []) == [(), ()]


def test_a_random_complete_graphs_minimum_tree_weighs_about_zeta_3():
    rng, pairs = random.Random(0), list(itertools.combinations(range(70), 2))
    graphs = ([(u, v, rng.random()) for u, v in pairs] for _ in range(80))
    weights = [float(mstref.minimum_spanning_forest(it, "kruskal").weight) for it in graphs]
    assert statistics.mean(weights) == pytest.approx(zeta(3), abs=0.05)  # Three standard errors.


def test_a_seed_is_any_whole_number():
    graph = [(u, v, 1) for u in range(9) for v in range(u)]
    drawn = [next(sample_forests(graph, seed)).edge_ids for seed in (3, np.int64(3))]
    assert drawn[0] == drawn[1]
    with pytest.raises(mstref.InputError, match="a seed is a whole number"):
        sample_forests(graph, [3])


@pytest.mark.parametrize("lengths", [(2, 3), (1, 2, 4), (1, 1, 3, 3)])
def test_chains_that_count_as_one_link_leave_the_draw_uniform(lengths, monkeypatch):
    monkeypatch.setattr("mstref.analysis.sampling._LONG_CHAIN", 2)
    edges, n = [], 2
    for length in lengths:  # Chains side by side, between the vertices 0 and 1.
        edges += [(u, v, 1) for u, v in pairwise([0, *range(n, n + length - 1), 1])]
        n += length - 1
    trees = list(spanning_forests(n, edges))
    seen = Counter(it.edge_ids for it in islice(sample_forests(edges), 200 * len(trees)))
    assert set(seen) == set(trees)
    assert sum((count - 200) ** 2 / 200 for count in seen.values()) < 2 * len(trees) + 10


def test_a_long_cycle_takes_fewer_draws_than_it_has_edges(monkeypatch):
    draws, choice = [], random.Random.choice
    monkeypatch.setattr(random.Random, "choice", lambda *both: draws.append(1) or choice(*both))
    assert len(next(sample_forests([(k, (k + 1) % 3000, 1) for k in range(3000)])).edges) == 2999
    assert 0 < len(draws) < 3000
