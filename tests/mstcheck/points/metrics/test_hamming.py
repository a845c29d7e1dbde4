import numpy as np
import pytest

from mstcheck.points import metrics
from mstcheck.points.coordinates import Coordinates
from mstcheck.points.machine import Machine
from mstcheck.points.metrics.hamming import Hamming, count_differences
from tests.mstcheck.points.graphs import LOOPS

ROWS = np.random.default_rng(0).integers(-2, 4, (7, 9))
TABLE = [
    [sum(x != y and 0 not in (x, y) for x, y in zip(a, b, strict=True)) for b in ROWS] for a in ROWS
]


@pytest.mark.parametrize("machine", [Machine(), LOOPS])
def test_an_absent_cell_differs_from_none(machine):
    sketch, rows, columns = Hamming(Coordinates(ROWS)).sketch, [5, 0, 2], [6, 0, 1, 4]
    table = sketch.table(np.array(rows), np.array(columns), machine)
    assert table.tolist() == [[TABLE[u][v] for v in columns] for u in rows]


def test_the_loop_fills_every_cell():
    table = np.full((7, 7), np.nan)
    count_differences(ROWS, ROWS, np.arange(7), table)
    assert table.tolist() == TABLE


def test_weights_are_their_own_bounds():
    metric, (u, v) = Hamming(Coordinates(ROWS)), np.indices((7, 7)).reshape(2, -1)
    found = metric.weights(u, v) * metric.unit, *metric.sketch.bounds(u, v)
    assert np.array_equal(found, [np.ravel(TABLE)] * 3)


@pytest.mark.parametrize(("count", "sizes"), [(0, [0]), (1, [1]), (13, [6, 6, 1])])
def test_weights_are_worked_out_in_batches_of_a_bounded_size(count, sizes, monkeypatch):
    metric, asked, (u, v) = Hamming(Coordinates(ROWS)), [], np.divmod(np.arange(1, count + 1), 7)
    exactly = metric.exactly
    metric.exactly = lambda u, v: asked.append(len(u)) or exactly(u, v)
    monkeypatch.setattr(metrics, "_CELLS", 47)
    assert metric.weights(u, v).tolist() == np.ravel(TABLE)[1 : count + 1].tolist()
    assert asked == sizes


def test_a_metric_must_have_exact_weights_and_a_sketch():
    assert metrics.Metric.__abstractmethods__ == {"exactly", "sketch"}
    assert isinstance(metrics.Metric.sketch, property)
