from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from mstcheck.model import BadInput
from mstcheck.points import complete, cores
from mstcheck.wrappers.runner import Fault
from tests.mstcheck.points.brute import table
from tests.mstcheck.points.graphs import all_pairs, graph_on
from tests.mstcheck.points.trees import kth

ROWS = np.array([(9, 0), (1, 1), (9, 0), (0, 4), (1, 1), (1, 1), (5, 7), (9, 1), (0, 9), (2, 1)])


@pytest.mark.parametrize("samples", [1, 2, 3, 4, 10])
@pytest.mark.parametrize(
    ("name", "route"), [("euclidean", "rows"), ("euclidean", "boxes"), ("hamming", "boxes")]
)
def test_weights_and_ranks_are_those_of_mutual_reachability(name, route, samples):
    own, weights, (u, v) = table(ROWS, name), table(ROWS, name, samples), all_pairs(10)
    graph = graph_on(ROWS, name, route, samples, np.arange(10) * 3 - 4)
    expected = [weights[a][b] for a, b in zip(u, v, strict=True)]
    assert graph.weights(u, v).tolist() == expected
    levels, ranks, floor = graph.ranked(u, v)
    assert levels.weights(ranks).tolist() == expected
    if samples == 1:
        assert floor.tolist() == [-1] * 10 and len(graph.sides(u, v)) == 1
    else:
        assert levels.weights(floor).tolist() == [sorted(row)[samples - 1] for row in own]


@pytest.mark.parametrize("wrong", [[], [3], [0, 9]])
def test_only_a_point_with_a_wrong_guess_is_measured_against_all(wrong, monkeypatch):
    guess, asked, by_rows = np.array(kth(table(ROWS, "euclidean"), 3)), [], cores.by_rows
    guess[wrong] = 6
    monkeypatch.setattr(cores, "by_rows", lambda *given: asked.extend(given[2]) or by_rows(*given))
    assert len(graph_on(ROWS, "euclidean", "boxes", 3, guess).cores) == 10 and asked == wrong


@pytest.mark.parametrize(
    "rows", [ROWS, ROWS / 3, ROWS.tolist(), np.indices((9, 9)).T.reshape(-1, 2)]
)
def test_copies_share_the_first_of_them_as_their_twin(rows):
    graph, listed = graph_on(rows, "euclidean", "rows"), np.array(rows).tolist()
    assert graph.twins.tolist() == list(map(listed.index, listed))
    assert graph.distinct.tolist() == sorted(set(map(listed.index, listed)))


def test_rows_with_one_digest_are_twins_only_if_they_are_equal(monkeypatch):
    assert hash(-1) == hash(-2)
    rows = [(-1, -2), (-2, -2), (-1, -2), (-1, -1)]
    assert graph_on(rows, "euclidean", "rows").twins.tolist() == [0, 1, 0, 3]
    monkeypatch.setattr(complete, "_MIXER", np.uint64(0))
    assert graph_on(np.array(rows), "euclidean", "rows").twins.tolist() == [0, 1, 0, 3]


def test_no_points_have_no_boxes():
    assert graph_on(np.zeros((0, 2)), "euclidean", "boxes").boxes is None


def test_a_graph_is_plain_unless_told_otherwise_and_cannot_be_changed():
    metric = graph_on(ROWS, "euclidean", "rows").metric
    graph = complete.CompleteGraph(metric)
    assert graph.samples == 1 and graph != complete.CompleteGraph(metric)
    for frozen, name in ((graph, "samples"), (graph.machine, "compiler")):
        with pytest.raises(FrozenInstanceError):
            setattr(frozen, name, None)


def test_advice_that_leaves_out_a_point_gives_no_verdict():
    graph = graph_on(ROWS, "euclidean", "boxes")
    graph.advice.arranged = lambda points: np.maximum(points, 1)
    with pytest.raises(Fault):
        assert graph.boxes


@pytest.mark.parametrize(("n", "samples"), [(3, 0), (3, 4), (3, -1), (1, 2), (0, 2)])
def test_there_are_no_more_samples_than_points(n, samples):
    with pytest.raises(BadInput):
        graph_on(ROWS[:n], "euclidean", "rows", samples)
