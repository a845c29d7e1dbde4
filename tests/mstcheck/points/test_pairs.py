"""The check over all pairs, against rule 3 applied to every pair by brute force."""

import itertools

import numpy as np
import pytest

from mstcheck.model import ROOT, Invalid
from mstcheck.points import pairs
from mstcheck.points.pairs import PairCheck
from tests.mstcheck.points.brute import PLACES, SETS, VECTORS, table
from tests.mstcheck.points.graphs import ROUTES, graph_on

CASES = {
    **{
        name: ("euclidean", SETS[name])
        for name in ("float grid", "repeated", "decimals", "outlier")
    },
    "integer grid": ("chebyshev", SETS["integer grid"]),
    "many dimensions": ("euclidean", SETS["many dimensions"]),
    "anti-diagonals": ("rectilinear", SETS["anti-diagonals"]),
    "int64 extremes": ("chebyshev", SETS["int64 extremes"]),
    "nearly parallel": ("cosine", VECTORS["nearly parallel"]),
    "within a hair": ("haversine", PLACES["within a hair"]),
}


def prim(weights):
    vertices, parents = [0], [ROOT]
    while rest := [v for v in range(len(weights)) if v not in vertices]:
        u, v = min(itertools.product(vertices, rest), key=lambda pair: weights[pair[0]][pair[1]])
        vertices.append(v)
        parents.append(u)
    return np.array(vertices), np.array(parents)


def broken_pairs(weights, vertices, parents):
    lines = [weights[v][p] for v, p in zip(vertices[1:], parents[1:], strict=True)]
    return {
        frozenset((vertices[a], vertices[b]))
        for a in range(len(vertices))
        for b, top in enumerate(itertools.accumulate(lines[a:], max), a + 1)
        if weights[vertices[a]][vertices[b]] < top
    }


def ranked(weights):
    rank = {w: k for k, w in enumerate(sorted({w for row in weights for w in row}))}
    return [[rank[w] for w in row] for row in weights]


@pytest.mark.parametrize("route", ["boxes", "rows"])
def test_no_pair_is_missed_when_floats_are_as_far_off_as_they_may_be(route, monkeypatch):
    monkeypatch.setattr(pairs, "_CROWD", 1)
    monkeypatch.setattr(pairs, "_ROWS", 4)
    monkeypatch.setattr(pairs, "_TASKS", 2)
    for seed in range(16):
        rng, n, samples = np.random.default_rng(seed), 9 + seed, 1 + seed % 3
        rows = np.column_stack([rng.permutation(2 * n)[:n], rng.integers(9, size=n)])
        weights = abs(rows[:, None] - rows).max(axis=2)
        cores = np.sort(weights)[:, samples - 1]
        weights = np.maximum(weights, np.maximum.outer(cores, cores)).tolist()
        vertices, parents = prim(weights)
        at = rng.integers(2, n)
        parents[at] = vertices[rng.integers(at)]
        graph = graph_on(rows, "chebyshev", route, samples, [0] * n, 1 + seed % 2, seed % 4 / 2)
        lighter = PairCheck(graph, vertices, parents).lighter()
        found = {frozenset(pair) for u, v in lighter for pair in zip(u, v, strict=True)}
        tree = set(map(frozenset, zip(vertices, parents, strict=True)))
        assert found == broken_pairs(weights, vertices, parents) - tree


@pytest.mark.parametrize("samples", [1, 3])
@pytest.mark.parametrize("name", CASES)
def test_it_objects_exactly_when_a_pair_breaks_the_rule(name, samples, monkeypatch):
    monkeypatch.setattr(pairs, "_CROWD", 1)
    monkeypatch.setattr(pairs, "_ROWS", 3)
    monkeypatch.setattr(pairs, "_TASKS", 2)
    metric, rows = CASES[name][0], CASES[name][1][:14]
    weights, rng = ranked(table(rows, metric, samples)), np.random.default_rng(samples)
    vertices, best = prim(weights)
    graphs = [graph_on(rows, metric, route, samples, [0] * 14, leaf=2) for route in ROUTES]
    for attempt in range(7):
        parents = best.copy()
        if attempt:  # One point joins its second nearest among those before it.
            at = rng.integers(2, 14) if attempt > 1 else 13
            parents[at] = sorted(vertices[:at], key=weights[vertices[at]].__getitem__)[1]
        broken = broken_pairs(weights, vertices, parents)
        tree = set(map(frozenset, zip(vertices, parents, strict=True)))
        for graph in graphs[: 2 + (attempt < 2)]:
            check = PairCheck(graph, vertices, parents)
            found = {frozenset(pair) for u, v in check.lighter() for pair in zip(u, v, strict=True)}
            assert found == broken - tree or (len(graph.distinct) < 14 and found <= broken)
            if broken:
                with pytest.raises(Invalid, match="is shorter") as raised:
                    check.run()
                a, b, _ = raised.value.edge
                assert {a, b} in broken and f" {a + 1}-{b + 1} " in raised.value.message
            else:
                check.run()


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("rows", [[(0,), (0,), (1,)], [(0,), (2,), (0,), (2,)], [(0,), (3,)]])
def test_every_certificate_of_a_few_points_with_copies_gets_the_right_answer(rows, route):
    n, weights, graph = len(rows), table(rows, "euclidean"), graph_on(rows, "euclidean", route)
    for order in list(itertools.permutations(range(n)))[::2]:
        for above in itertools.product(*map(range, range(1, n))):
            vertices, parents = np.array(order), np.array([ROOT, *(order[k] for k in above)])
            try:
                PairCheck(graph, vertices, parents).run()
            except Invalid:
                assert broken_pairs(weights, vertices, parents)
            else:
                assert not broken_pairs(weights, vertices, parents)


@pytest.mark.parametrize("route", ["rows", "boxes"])
@pytest.mark.parametrize("samples", [1, 4])
@pytest.mark.parametrize("name", ["uniform", "integer grid"])
def test_no_pair_is_in_doubt_where_floats_suffice(name, samples, route):
    rows = SETS[name][:20]
    graph = graph_on(rows, "euclidean", route, samples, [0] * 20)
    check = PairCheck(graph, *prim(ranked(table(rows, "euclidean", samples))))
    assert not any(len(u) for u, _ in check._doubtful())


def test_two_lines_whose_pairs_all_tie_are_cleared_by_their_boxes():
    rows = np.array([(0.1 * side, k / 1024) for side in (0, 1) for k in range(64)])
    graph = graph_on(rows, "chebyshev", "boxes", leaf=2)
    check = PairCheck(graph, np.arange(128), np.arange(-1, 127))
    assert sum(len(u) for u, _ in check._doubtful()) == 0


@pytest.mark.parametrize(
    ("vertices", "parents", "reason"),
    [
        ([0, 1, 2], [ROOT, 0, ROOT], "not-spanning"),
        ([0, 1, 2], [ROOT, ROOT, ROOT], "not-spanning"),
        ([0, 1, 3], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2], [ROOT, 0, 3], "vertex-order"),
        ([0, 1, -9], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 1], [ROOT, 0, 0], "vertex-order"),
        ([0, 1, 2], [1, 0, 1], "vertex-order"),
        ([0, 1], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2, 0], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2], [ROOT, 0], "vertex-order"),
    ],
)
def test_a_certificate_must_list_one_tree_in_order(vertices, parents, reason):
    graph = graph_on([(0,), (1,), (3,)], "euclidean", "rows")
    with pytest.raises(Invalid) as raised:
        PairCheck(graph, np.array(vertices), np.array(parents))
    assert raised.value.reason == reason
