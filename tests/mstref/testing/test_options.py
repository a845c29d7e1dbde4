"""Every graph that a solver gets keeps to the options, whoever makes it."""

import itertools
import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from mstref.model.graph import weights_of
from mstref.testing import check_solver, graphs
from mstref.testing._cases import cases
from mstref.testing._domain import Domain
from tests.mstref.testing.zoo import kruskal
from tests.support import labels

OPTIONS = [
    {},
    {"loops": False, "parallel": False, "connected": True},
    {"zero": False, "negative": False, "infinite": True},
    {"distinct": True, "infinite": True, "zero": False},
    {"distinct": True, "connected": True, "weights": int, "min_weight": -2, "max_weight": 3},
    {"min_vertices": 5, "max_vertices": 7, "max_edges": 6, "connected": True},
    {"weights": float, "min_weight": Decimal("0.1"), "max_weight": Fraction(1, 3)},
    {"weights": (Fraction, Decimal), "max_weight": -1, "distinct": True},
    {"min_weight": 0, "max_weight": 0},
    {"min_weight": 10**30, "weights": int},
    {"max_weight": -(10**30), "weights": (int, Decimal), "zero": False},
    {"max_vertices": 0},
]


def assert_keeps_to(options, n, edges):
    weights = [w for *_, w in edges]
    finite = [w for w in weights if w not in (math.inf, -math.inf)]
    pairs = [frozenset(edge[:2]) for edge in edges]
    assert options.get("min_vertices", 0) <= n <= options.get("max_vertices", n)
    assert len(edges) <= options.get("max_edges", math.inf)
    assert all(0 <= end < n for ends in pairs for end in ends)
    assert all(isinstance(w, options.get("weights", (int, float))) for w in finite)
    assert len(set(map(type, finite))) <= 1
    assert all(options.get("min_weight", w) <= w <= options.get("max_weight", w) for w in finite)
    assert options.get("infinite") or finite == weights
    assert options.get("zero", True) or 0 not in weights
    assert options.get("negative", True) or all(w >= 0 for w in weights)
    assert options.get("loops", True) or all(len(ends) == 2 for ends in pairs)
    assert options.get("parallel", True) or len(set(pairs)) == len(pairs)
    assert not options.get("distinct") or len(set(weights)) == len(weights)
    assert not options.get("connected") or set(labels(n, edges)) == {0}


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_check_solver_keeps_to_the_options(options):
    seen = []
    check_solver(lambda *case: seen.append(case) or kruskal(*case), runs=99, **options)
    assert len(seen) == 99
    for n, edges in seen:
        assert_keeps_to(options, n, edges)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@settings(max_examples=25)
@given(data=st.data())
def test_the_strategy_keeps_to_the_options(options, data):
    graph = data.draw(graphs(**options))
    assert_keeps_to(options, graph.vertex_count, graph.edges)


def test_the_strategy_reaches_the_hard_cases():
    def confused(graph):
        weights = {w for *_, w in graph.edges}
        return len(set(map(float, weights))) < len(weights)

    search = settings(max_examples=500, phases=["generate"])
    assert find(graphs(), confused, settings=search)
    assert find(graphs(infinite=True), lambda g: math.inf in weights_of(g), settings=search)


def test_for_totals_floats_add_up_exactly_in_any_order():
    checked = 0
    for _, case in cases(replace(Domain(weights=float), summable=True), 99, 0):
        for weights in (case.weights, sorted(case.weights)):
            exact = itertools.accumulate(map(Fraction, weights))
            assert list(itertools.accumulate(weights)) == list(exact)
        checked += any(w % 1 for w in case.weights)
    assert checked > 30
