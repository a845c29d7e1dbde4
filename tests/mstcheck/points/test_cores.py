import numpy as np
import pytest

from mstcheck.points import cores
from mstcheck.points.boxes import Boxes
from mstcheck.points.machine import Machine
from tests.mstcheck.points.brute import SETS
from tests.mstcheck.points.graphs import graph_on, metric_on
from tests.mstcheck.points.trees import kth


def coarse(seed, n=12):
    """Return points on a line, their weights, and bounds on those that are often equal."""
    rng = np.random.default_rng(seed)
    rows, error = rng.permutation(3 * n)[:n, None], rng.choice([0, 0, 0.5, 1.5], n)
    metric = metric_on(rows, "chebyshev")
    sketch = metric.sketch
    sketch.places = rows + (error * rng.choice([-1, 1], n))[:, None]
    sketch.relative, sketch.slack = 2.0**-80, error
    lengths, slack = abs(sketch.places - sketch.places.T), error[:, None] + error
    return metric, abs(rows - rows.T), lengths - slack, lengths + slack


@pytest.fixture(autouse=True)
def barely_partitioned(monkeypatch):
    """NumPy sorts short rows when asked to partition them. This does no more than it must."""

    def argpartition(table, k):
        order = np.argsort(table)
        return np.hstack([order[:, :k][:, ::-1], order[:, [k]], order[:, :k:-1]])

    monkeypatch.setattr(np, "argpartition", argpartition)
    monkeypatch.setattr(np, "partition", lambda a, k: np.take_along_axis(a, argpartition(a, k), 1))


def spy(monkeypatch, name):
    """Return a list that will hold the arguments of each call of this function."""
    calls, function = [], getattr(cores, name)
    monkeypatch.setattr(cores, name, lambda *given: calls.append(given) or function(*given))
    return calls


def test_a_row_ranks_exactly_just_the_points_that_its_bounds_cannot_place(monkeypatch):
    calls, everyone = spy(monkeypatch, "_chosen"), np.arange(12)
    for seed in range(12):
        (metric, weights, low, high), k = coarse(seed), 1 + seed % 6
        found = cores.by_rows(metric, k + 1, everyone, everyone, Machine())
        assert weights[everyone, found].tolist() == np.sort(weights)[:, k].tolist()
        unplaced = (high >= np.sort(low)[:, k, None]) & (low <= np.sort(high)[:, k, None])
        assert np.array_equal(calls[-1][2:4], np.nonzero(unplaced))


@pytest.mark.parametrize("samples", [2, 3, 7, 300])
def test_exact_floats_give_core_distances_in_tables_of_a_bounded_size(samples, monkeypatch):
    rows, asked = np.random.default_rng(0).permutation(3000)[:300, None], []
    metric, points = metric_on(rows, "chebyshev"), np.arange(3, 13)
    whole = metric.sketch.table
    metric.sketch.table = lambda some, *rest: asked.append(len(some)) or whole(some, *rest)
    monkeypatch.setattr(cores, "_CELLS", 1000)
    monkeypatch.setattr(cores, "Levels", None)
    found = cores.by_rows(metric, samples, points, np.arange(300), Machine())
    weights = abs(rows[points] - rows.T)
    assert weights[range(10), found].tolist() == np.sort(weights)[:, samples - 1].tolist()
    assert asked == [4, 4, 2]


def test_points_are_sorted_out_as_below_a_window_or_perhaps_inside_it():
    for seed in range(8):
        (metric, _, low, high), rng = coarse(seed), np.random.default_rng(seed)
        points = np.argsort(metric.rows[:, 0])
        low, high = (side[np.ix_(points, points)] * (1 - np.eye(12)) for side in (low, high))
        bottom = rng.integers(-1, 8, 12) / 2
        top = bottom + rng.integers(1, 6, 12) / 2
        below, inside = counts = np.zeros((2, 12, 12), np.int64)
        boxes = Boxes(metric.sketch, points, 1 + seed % 2, Machine())
        for batch in cores._sorted_out(metric, boxes, bottom, top):
            for count, slots in zip(counts, batch, strict=True):
                np.add.at(count, slots, 1)
        assert np.array_equal(below, high < bottom[:, None])
        assert np.array_equal(inside, (high >= bottom[:, None]) & (low <= top[:, None]))


@pytest.mark.parametrize("ties", [3, 99])
def test_a_core_neighbour_is_found_just_if_it_lies_in_an_uncrowded_window(ties, monkeypatch):
    monkeypatch.setattr(cores, "_TIES", ties)
    calls, slots = spy(monkeypatch, "_sorted_out"), np.arange(12)
    for seed in range(16):
        (metric, weights, low, high), rng = coarse(seed), np.random.default_rng(seed)
        copies, samples = rng.choice([1, 1, 1, 2], 12), 3 + seed % 4
        guess = np.argsort(weights)[slots, rng.integers(1, 7, 12)]
        boxes = Boxes(metric.sketch, slots, 3, Machine())
        found = cores.by_boxes(metric, samples, boxes, copies, guess)
        width = (high - low)[slots, guess]
        bottom, top = low[slots, guess] - 2 * width, high[slots, guess] + 2 * width
        assert np.allclose(calls[-1][2:], [bottom, top])
        for u in slots:
            right = weights[u] == np.sort(weights[u].repeat(copies))[samples - 1]
            fits = (bottom[u] <= low[u]) & (high[u] <= top[u])
            listed = np.where(
                slots == u, bottom[u] <= 0, (bottom[u] <= high[u]) & (low[u] <= top[u])
            )
            if found[u] == -1:
                assert listed.sum() > ties or not fits[right].all()
            else:
                assert found[u] >= 0 and right[found[u]] and fits[found[u]] and listed.sum() <= ties


def test_the_wanted_neighbour_is_chosen_with_its_copies_counted():
    rows, rng = 2 ** np.arange(9)[:, None], np.random.default_rng(0)
    metric, weights, points = metric_on(rows, "chebyshev"), abs(rows - rows.T), np.arange(9)[::-1]
    for _ in range(20):
        row, others = np.divmod(rng.permutation(81)[:20], 9)
        copies, wanted = rng.integers(1, 4, 20), rng.integers(-1, 7, 9)
        chosen = cores._chosen(metric, points, row, others, copies, wanted)
        for r, u in enumerate(points):
            near = sorted(others[row == r].repeat(copies[row == r]), key=weights[u].__getitem__)
            assert chosen[r] == dict(enumerate(near, 1)).get(wanted[r], -1)


@pytest.mark.parametrize("route", ["rows", "boxes"])
def test_core_distances_are_exact_when_floats_are_as_far_off_as_they_may_be(route):
    for seed in range(10):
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
