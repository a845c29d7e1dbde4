import numpy as np
import pytest

from mstcheck.points.levels import Levels
from tests.mstcheck.points.brute import SETS, table
from tests.mstcheck.points.graphs import all_pairs, blurred, metric_on

NAMES = ["uniform", "integer grid", "float grid", "outlier", "decimals", "every scale", "repeated"]


def test_a_levels_bounds_hold_however_floats_misorder_its_pairs():
    for seed in range(60):
        rng = np.random.default_rng(seed)
        rows, (u, v) = rng.integers(30, size=(6, 1)), rng.integers(6, size=(2, 2 + seed % 6))
        levels, true = Levels(blurred(rows, 2, seed), u, v), abs(rows[u] - rows[v])[:, 0]
        assert levels.rank.tolist() == np.unique(true, return_inverse=True)[1].tolist()
        assert (levels.low[levels.rank] <= true).all() and (true <= levels.high[levels.rank]).all()


@pytest.mark.parametrize("name", NAMES)
def test_pairs_are_ranked_and_placed_by_their_exact_weights(name):
    rows, rng = SETS[name][:14], np.random.default_rng(0)
    metric, weights, others = metric_on(rows, "euclidean"), table(rows, "euclidean"), all_pairs(14)
    for count in (0, 1, 2, 3, 9, 40, 200):
        u, v = rng.integers(14, size=(2, count))
        own = [weights[a][b] for a, b in zip(u, v, strict=True)]
        levels, distinct = Levels(metric, u, v), sorted(set(own))
        assert levels.rank.tolist() == list(map(distinct.index, own))
        assert [w * metric.unit for w in levels.weights(levels.rank).tolist()] == own
        placed = [
            sum(w <= weights[a][b] for w in distinct) - 1 for a, b in zip(*others, strict=True)
        ]
        assert levels.reached(*others).tolist() == placed
        lengths = metric.sketch.lengths(u, v)
        assert (levels.low[levels.rank] <= lengths).all() and (
            lengths <= levels.high[levels.rank]
        ).all()


def test_pairs_that_floats_tell_apart_and_repeated_ones_need_no_exact_weight(monkeypatch):
    metric, (u, v) = metric_on(SETS["uniform"], "euclidean"), all_pairs(9)
    monkeypatch.setattr(metric, "exactly", None)
    rank = Levels(metric, np.concatenate([u, u, v]), np.concatenate([v, v, u])).rank
    assert np.bincount(rank).tolist() == [3] * 36
