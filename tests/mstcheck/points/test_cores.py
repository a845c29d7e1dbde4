import numpy as np
import pytest

from mstcheck.model import BadInput
from mstcheck.points import cores
from mstcheck.wrappers.runner import Fault
from tests.mstcheck.points.brute import SETS, table
from tests.mstcheck.points.graphs import ROUTES, graph_on

NAMES = ["uniform", "integer grid", "float grid", "outlier", "decimals", "repeated", "collinear"]


def kth(weights, samples):
    return [sorted(range(len(row)), key=row.__getitem__)[samples - 1] for row in weights]


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("name", NAMES)
def test_core_distances_are_exact_whatever_the_guess(name, route, monkeypatch):
    monkeypatch.setattr(cores, "_CELLS", 50)
    monkeypatch.setattr(cores, "_TIES", 3)
    weights = table(rows := SETS[name][:16], "euclidean")
    for samples, guessed in ((2, 2), (2, 1), (3, 3), (3, 4), (5, 4), (4, 9), (16, 16)):
        found = graph_on(rows, "euclidean", route, samples, kth(weights, guessed)).cores
        assert [row[v] for row, v in zip(weights, found, strict=True)] == [
            sorted(row)[samples - 1] for row in weights
        ]


@pytest.mark.parametrize("route", ["rows", "boxes"])
def test_core_distances_are_exact_when_floats_are_as_far_off_as_they_may_be(route):
    for seed in range(30):
        rows, samples = np.random.default_rng(seed).integers(25, size=(12, 1)), 2 + seed % 4
        weights = abs(rows - rows.T)
        guess = kth(weights.tolist(), samples + seed % 3 - 1)
        found = graph_on(rows, "chebyshev", route, samples, guess, blur=0.1 + seed % 5 / 2).cores
        assert weights[range(12), found].tolist() == np.sort(weights)[:, samples - 1].tolist()


@pytest.mark.parametrize("name", ["uniform", "integer grid", "float grid", "repeated"])
def test_a_guess_that_floats_make_leaves_no_point_to_be_measured_against_all(name, monkeypatch):
    rows = SETS[name][:20]
    guess = np.argsort(np.linalg.norm(rows[:, None] - rows, axis=2))[:, 3]
    graph = graph_on(rows, "euclidean", "boxes", 4, guess)
    monkeypatch.setattr(graph.metric.sketch, "table", None)
    assert (graph.cores >= 0).all()


def test_advice_that_leaves_out_a_point_gives_no_verdict():
    graph = graph_on(SETS["uniform"], "euclidean", "boxes")
    graph.advice.arranged = lambda points: np.maximum(points, 1)
    with pytest.raises(Fault):
        assert graph.boxes


@pytest.mark.parametrize("samples", [0, 4])
def test_there_are_no_more_samples_than_points(samples):
    with pytest.raises(BadInput):
        graph_on([(0,), (1,), (2,)], "euclidean", "rows", samples)
