import math

import numpy as np
import pytest

from mstcheck.points import boxes
from mstcheck.points.boxes import Boxes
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


@MACHINES
@pytest.mark.parametrize("power", [1, 2])
@pytest.mark.parametrize("blurred", range(6))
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


def test_boxes_on_a_line_are_tried_only_with_themselves_and_their_siblings():
    built = Boxes(Places(np.arange(64.0)[:, None], 1, None), np.arange(64), 4, Machine())
    assert close(built, 1.0, np.full(64, 0.5)) == ([], 1 + 3 + 6 + 12 + 24)


def test_each_box_knows_its_members_and_their_extremes():
    points, values = np.arange(11)[::-1], np.array([5, 1, 2, 9, 3, 4, 8, 7, 6, 11, 10])
    built = Boxes(Places(np.zeros((11, 1)), 2, None), points, 2, Machine())
    least = [level.tolist() for level in built.over(values, np.minimum)]
    assert least == [[1, 2, 3, 7, 6, 10], [1, 3, 6], [1, 6], [1]]
    assert built.members(1, np.array([2, 1])).tolist() == [[2, 1, 0, 0], [6, 5, 4, 3]]
    assert built.members(0, np.array([3])).tolist() == [[4, 3]]
    assert built.members(2, np.array([0])).tolist() == [list(range(10, 2, -1))]
