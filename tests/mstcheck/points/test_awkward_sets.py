"""The whole check, in each metric and on each route, where floats mislead."""

import numpy as np
import pytest

from mstcheck.model import Invalid
from mstcheck.points import cores, pairs
from mstcheck.points.pairs import PairCheck
from tests.mstcheck.points.brute import PLACES, SETS, VECTORS, table
from tests.mstcheck.points.graphs import ROUTES, graph_on
from tests.mstcheck.points.trees import broken_pairs, kth, prim, ranked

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
@pytest.mark.parametrize(
    "name",
    ["uniform", "integer grid", "float grid", "outlier", "decimals", "repeated", "collinear"],
)
def test_core_distances_are_exact_whatever_the_guess(name, route, monkeypatch):
    monkeypatch.setattr(cores, "_CELLS", 50)
    monkeypatch.setattr(cores, "_TIES", 3)
    weights = table(rows := SETS[name][:16], "euclidean")
    for samples, guessed in ((2, 2), (2, 1), (3, 3), (3, 4), (5, 4), (4, 9), (16, 16)):
        found = graph_on(rows, "euclidean", route, samples, kth(weights, guessed)).cores
        assert [row[v] for row, v in zip(weights, found, strict=True)] == [
            sorted(row)[samples - 1] for row in weights
        ]
