"""King's check accepts every best forest in linear time, and gives no verdict on bad advice."""

import math
import random
import sys
from dataclasses import replace

import pytest

from mstcheck.advice.inquiry import Spanning, inquire
from mstcheck.model import BadInput, Refutation
from mstcheck.wrappers import cycle
from mstcheck.wrappers.cycle import Confirmed, judge
from mstcheck.wrappers.runner import Fault
from tests.mstcheck.forests import PARENT, forests
from tests.support import OnlyLess

TRIANGLE = [(0, 1, 5), (1, 2, 3), (0, 2, 4)]


def tight_graphs():
    """(n, forest, others), where each other edge ties with the heaviest on its cycle."""
    rng = random.Random(0)
    for n, ends, weights in forests():
        forest = [(u, v, w) for (u, v), w in zip(ends, weights, strict=True)]
        trees, others = {v: [v] for v in range(n)}, [(v, v, -1) for v in range(0, n, 7)]
        for u, v, w in sorted(forest, key=lambda edge: edge[2]):
            others += [(rng.choice(trees[u]), rng.choice(trees[v]), w) for _ in range(2)]
            both = trees[u] + trees[v]
            trees |= dict.fromkeys(both, both)
        yield n, forest, others


@pytest.mark.parametrize("sign", [1, -1])
def test_a_best_forest_is_confirmed_and_is_refuted_once_one_edge_is_any_better(sign):
    rng = random.Random(1)
    for n, forest, others in tight_graphs():
        edges = [(u, v, sign * w) for u, v, w in forest + others]
        claim = edges[: len(forest)]
        assert judge(n, edges, claim, sign < 0) == Confirmed(list(range(len(forest))))
        if forest:
            u, v, w = rng.choice([edge for edge in edges if edge[0] != edge[1]])
            found = judge(n, [*edges, (u, v, w - sign / 2)], claim, sign < 0)
            assert (found.reason, found.graph_edges) == ("lighter-edge", [(u, v, w - sign / 2)])


def graph(shape, n, density, ruler, weight=float):
    rng = random.Random(n)
    tree = [
        (v, PARENT[shape](v, rng), weight(((v & -v) * ruler + rng.random()) / (2 * n)))
        for v in range(1, n)
    ]
    others = [(rng.randrange(n), rng.randrange(n), weight(2)) for _ in range(density * n)]
    return tree + others, tree


def steps_per_edge(shape, n, density, ruler):
    """Count the lines of Python that the whole check runs, advice included."""
    edges, tree = graph(shape, n, density, ruler)
    steps = 0

    def count(frame, event, argument):
        nonlocal steps
        steps += 1
        return count

    tracer = sys.gettrace()
    sys.settrace(count)
    try:
        outcome = judge(n, edges, tree, False)
    finally:
        sys.settrace(tracer)
    assert isinstance(outcome, Confirmed)
    return steps / len(edges)


@pytest.mark.parametrize(
    ("shape", "density", "ruler"), [("path", 1, True), ("path", 4, True), ("random", 1, False)]
)
def test_steps_are_linear_and_flat_as_the_graph_grows_8_fold(shape, density, ruler):
    small, large = (steps_per_edge(shape, n, density, ruler) for n in (64, 512))
    assert 20 < large <= 1.05 * small


@pytest.mark.parametrize(
    ("shape", "ruler"), [*((shape, False) for shape in PARENT), ("path", True)]
)
@pytest.mark.parametrize("density", [1, 8])
def test_comparisons_are_linear_and_flat_as_the_graph_grows_16_fold(shape, ruler, density):
    per_edge = []
    for n in (128, 2048):
        edges, tree = graph(shape, n, density, ruler, OnlyLess)
        OnlyLess.comparisons = 0
        assert isinstance(judge(n, edges, tree, False), Confirmed)
        assert len(edges) <= OnlyLess.comparisons <= 20 * n + 5 * len(edges)
        per_edge.append(OnlyLess.comparisons / len(edges))
    assert per_edge[1] <= 1.1 * per_edge[0]


def test_advice_for_other_weights_gets_no_false_claim_confirmed_however_it_is_damaged(monkeypatch):
    rng, tried = random.Random(2), 0
    for n, forest, others in tight_graphs():
        for _ in range(20 * (1 < len(forest) < 14)):
            transcript = inquire(n, forest + others, forest, False).transcript
            for column in rng.sample([each for each in transcript if each], rng.randrange(3)):
                column[rng.randrange(len(column))] = rng.randint(-2, 2 * n)
            at = rng.choice([k for k, (u, v, _) in enumerate(others) if u != v])
            better = [(u, v, w - (k == at)) for k, (u, v, w) in enumerate(others)]
            advice = Spanning(transcript, lambda: None)
            monkeypatch.setattr(cycle, "inquire", lambda *_, advice=advice: advice)
            with pytest.raises(Fault, match="no refutation"):
                judge(n, forest + better, forest, False)
            tried += 1
    assert tried > 500


SPLIT = Refutation(3, False, TRIANGLE[1:], "not-spanning", graph_edges=TRIANGLE[:1])


@pytest.mark.parametrize(
    "forged",
    [
        SPLIT,
        replace(SPLIT, edges=TRIANGLE[1:2]),
        replace(SPLIT, maximum=True, reason="lighter-edge", fault=TRIANGLE[1], cycle=[1, 2, 0]),
    ],
    ids=["false", "of another claim", "of the other direction"],
)
def test_a_refutation_from_the_search_counts_only_if_it_refutes_this_claim(monkeypatch, forged):
    monkeypatch.setattr(cycle, "inquire", lambda *_: forged)
    with pytest.raises(Fault):
        judge(3, TRIANGLE, TRIANGLE[1:], False)


def test_a_nan_in_the_graph_or_the_claim_gets_no_verdict():
    for edges, claim in [([(0, 1, math.nan)], [(0, 1, None)]), ([(0, 1, 1)], [(0, 1, math.nan)])]:
        with pytest.raises(BadInput, match="NaN"):
            judge(2, edges, claim, False)


def test_any_true_value_asks_for_a_maximum_forest():
    assert judge(3, TRIANGLE, [TRIANGLE[0], TRIANGLE[2]], 1) == Confirmed([0, 2])
    assert judge(3, TRIANGLE, TRIANGLE[1:], 1).reason == "lighter-edge"
