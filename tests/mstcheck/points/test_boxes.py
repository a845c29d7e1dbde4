import itertools
import math

import numpy as np
import pytest

from mstcheck.points import boxes
from mstcheck.points.boxes import Boxes, close_slots
from mstcheck.points.machine import Machine
from mstcheck.points.sketch import Places
from tests.mstcheck.points.graphs import LOOPS, all_pairs

MACHINES = pytest.mark.parametrize("machine", [Machine(), LOOPS], ids=["numpy", "loops"])


def close(built, limit, reach):
    """Return the pairs of slots with their lengths, and how many pairs of boxes were tried."""
    tried = []

    def limits(level, p, q, least):
        tried.append(len(p))
        return np.full(len(p), limit)

    batches = built.close(limits, reach, lambda *found: zip(*found, strict=True))
    return sorted(pair for batch in batches for pair in batch), sum(tried)


@MACHINES
@pytest.mark.parametrize("power", [1, 2, math.inf])
def test_it_finds_once_each_pair_below_the_limit_and_a_reach(power, machine, monkeypatch):
    monkeypatch.setattr(boxes, "_BATCH", 3)
    monkeypatch.setattr(boxes, "_TRIED", 40)
    monkeypatch.setattr(boxes, "_TASKS", 2)
    for n in (1, 2, 3, 4, 7, 13, 18, 23, 24, 25):
        rng = np.random.default_rng(n)
        places = rng.integers(-6, 6, (n + 2, 1 + n % 3)).astype(float)
        points, reach = np.argsort(places[:, 0])[2:], rng.choice([0.3, 2.3, 4.3, 99], n)
        built = Boxes(Places(places, power, None), points, 2 + n % 4, machine)
        i, j = all_pairs(n)
        lengths = np.linalg.norm(places[points[i]] - places[points[j]], power, axis=1)
        for limit in (0.7, 3.3, 6.3, 50.0):
            near = lengths < np.minimum(np.maximum(reach[i], reach[j]), limit)
            expected = list(zip(i[near], j[near], lengths[near], strict=True))
            assert close(built, limit, reach)[0] == expected


@pytest.mark.parametrize("power", [1, 2, math.inf])
def test_the_loop_keeps_what_is_in_reach_and_skips_a_leaf_that_is_not(power):
    rng = np.random.default_rng(0)
    for _ in range(60):
        places = (rng.integers(-2, 3, (3, 2, 3)) + rng.integers(-3, 4, (3, 2, 1))) * 0.25
        low, high, reach = places.min(2).T, places.max(2).T, rng.integers(5, size=(3, 3)) / 8
        p, q = np.sort(rng.integers(3, size=(2, 1)), 0)
        limit, slack = rng.integers(5, size=2) / 8
        ones, others = places[p[0]].T, places[q[0]].T
        lengths = np.linalg.norm(ones[:, None] - others, power, axis=2)
        bounds = 2 * (np.minimum(np.maximum.outer(reach[p[0]], reach[q[0]]), limit) + slack)
        expected = [
            (3 * p[0] + i, 3 * q[0] + j, lengths[i, j])
            for i, j in itertools.product(range(3), repeat=2)
            if lengths[i, j] <= bounds[i, j] and (p < q or i < j)
        ]
        sums, found = np.full(3, np.nan), [*np.zeros((2, 9), np.int64), np.zeros(9)]
        given = places, low, high, power, reach, p, q, [limit], [slack], 2.0
        count = close_slots(*given, sums, *found)
        assert list(zip(*found, strict=True))[:count] == expected
        apart = np.linalg.norm(ones - ones.clip(others.min(0), others.max(0)), power, axis=1)
        assert np.isnan(sums).all() == (apart > bounds.max(1)).all()


@MACHINES
@pytest.mark.parametrize("relative", [0.0, 0.1875])
def test_a_pair_is_left_out_only_beyond_its_limit_and_slack_with_a_margin(relative, machine):
    edge = (7 + 3) * (1 + 2 * relative + 2.0**-40)
    for length, kept in ((edge, True), (np.nextafter(edge, np.inf), False)):
        sketch = Places(np.array([[0], [length]]), 1, None)
        sketch.relative, sketch.slack = relative, np.full(2, 1.5)
        found, _ = close(Boxes(sketch, np.arange(2), 2, machine), 7.0, np.full(2, np.inf))
        assert found == [(0, 1, length)] * kept


def test_no_two_points_are_closer_than_the_bound_on_their_boxes():
    rng, seen = np.random.default_rng(0), []
    sketch = Places(rng.integers(-30, 30, (11, 2)) / 2, 1, None)
    sketch.relative, sketch.slack = 0.25, rng.integers(1, 9, 11) / 4
    built = Boxes(sketch, np.argsort(sketch.places[:, 0]), 2, Machine())

    def limits(level, p, q, least):
        members = built.members(level, p), built.members(level, q)
        for one, other, low in zip(*members, least, strict=True):
            a, b = sketch.places[one], sketch.places[other]
            gap = np.maximum(a.min(0) - b.max(0), b.min(0) - a.max(0)).clip(0).sum()
            assert low == 0.75 * gap - sketch.slack[one].max() - sketch.slack[other].max()
        seen.extend([level] * len(p))
        return least + (level > 0)

    assert list(built.close(limits, np.full(11, np.inf), lambda i, j, _: len(i))) == [0]
    assert np.bincount(seen).tolist() == [21, 6, 3, 1]


@pytest.mark.parametrize(
    ("machine", "tried", "most"), [(LOOPS, 50, 6), (Machine(), 1100, 6), (Machine(), 4, 1)]
)
def test_batches_have_a_bounded_size(machine, tried, most, monkeypatch):
    monkeypatch.setattr(boxes, "_BATCH", 4)
    monkeypatch.setattr(boxes, "_TRIED", tried)
    built, sizes = Boxes(Places(np.zeros((27, 3)), 1, None), np.arange(27), 3, machine), {}

    def limits(level, p, q, least):
        sizes[level] = max(sizes.get(level, 0), len(p))
        return np.ones(len(p))

    assert sum(built.close(limits, np.ones(27), lambda i, j, _: len(i))) == 27 * 26 // 2
    assert sizes == {4: 1, 3: 3, 2: 4, 1: 4, 0: most}


@MACHINES
@pytest.mark.parametrize("power", [1, 2])
@pytest.mark.parametrize("blurred", [0, 3, 5])
def test_a_pair_is_kept_if_its_errors_could_bring_it_below_the_limit(blurred, power, machine):
    sketch = Places(10.0 * np.arange(6)[:, None], power, 2.0 * (np.arange(6) == blurred))
    built, (i, j) = Boxes(sketch, np.arange(6), 2, machine), all_pairs(6)
    for relative, slack in ((2.0**-49, 4.0), (0.25, 0.0), (0.125, 3.0)):
        sketch.relative, sketch.slack = relative, slack * (np.arange(6) == blurred)
        built, low = Boxes(sketch, np.arange(6), 2, machine), sketch.bounds(i, j)[0]
        for limit in np.nextafter(np.unique(low), np.inf):
            needed = set(zip(i[low < limit], j[low < limit], strict=True))
            for limits in ((limit, np.full(6, np.inf)), (np.inf, np.full(6, limit))):
                assert needed <= {pair[:2] for pair in close(built, *limits)[0]}


@pytest.mark.parametrize("limit", [0.9, 1.0])
def test_boxes_on_a_line_are_tried_only_with_themselves_and_their_siblings(limit):
    built = Boxes(Places(np.arange(64.0)[:, None], 1, None), np.arange(64), 4, Machine())
    assert close(built, limit, np.full(64, 0.5)) == ([], 1 + 3 + 6 + 12 + 24)


def test_each_box_knows_its_members_and_their_extremes():
    points, values = np.arange(11)[::-1], np.array([5, 1, 2, 9, 3, 4, 8, 7, 6, 11, 10])
    built = Boxes(Places(np.zeros((11, 1)), 2, None), points, 2, Machine())
    least = [level.tolist() for level in built.over(values, np.minimum)]
    assert least == [[1, 2, 3, 7, 6, 10], [1, 3, 6], [1, 6], [1]]
    assert built.members(1, np.array([2, 1])).tolist() == [[2, 1, 0, 0], [6, 5, 4, 3]]
    assert built.members(0, np.array([3])).tolist() == [[4, 3]]
    assert built.members(2, np.array([0])).tolist() == [list(range(10, 2, -1))]


def test_a_leaf_may_have_any_size():
    built = Boxes(Places(np.zeros((9, 1)), 2, None), np.arange(9), 3, Machine())
    assert built.members(0, np.arange(3)).tolist() == [[0, 1, 2], [3, 4, 5], [6, 7, 8]]
