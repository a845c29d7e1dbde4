import itertools
import math
import random
from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from mstcheck.model import Invalid
from mstcheck.points.pairs import Geometry, PairCheck
from tests.mstcheck.points.counting import Counting
from tests.mstcheck.problems.by_hand import fault, prim

both_ways = pytest.mark.parametrize("boxed", [False, True])


def geometry(rows, metric="euclidean", near=None, error=0.0):
    whole = np.array(rows, object)
    near = whole.astype(float) if near is None else np.array(near, float)
    return Geometry(whole.__getitem__, near, error, Counting(metric))


def pair_check(points, order, parents, boxed):
    return PairCheck(points, np.array(order, np.int64), np.array(parents, np.int64), boxed)


def doubted(check):
    return [pair for u, v in check.doubtful() for pair in zip(u.tolist(), v.tolist(), strict=True)]


def squared(rows):
    return lambda u, v: sum((a - b) ** 2 for a, b in zip(rows[u], rows[v], strict=True))


def broken_pairs(rows, order, parents):
    """Return the pairs that are shorter than a line between them."""
    weight = squared(rows)
    lines = list(map(weight, order[1:], parents[1:]))
    return {
        (order[a], order[b])
        for a, b in itertools.combinations(range(len(rows)), 2)
        if weight(order[a], order[b]) < max(lines[a:b])
    }


def assert_right_verdict(points, rows, order, parents, boxed):
    broken = broken_pairs(rows, order, parents)
    try:
        pair_check(points, order, parents, boxed).run()
    except Invalid as error:
        u, v, _ = error.edge
        assert (u, v) in broken
        assert error.reason == "lighter-edge"
        assert error.message.startswith(f"the pair {u + 1}-{v + 1} is shorter")
    else:
        assert not broken


def certificates(order):
    for above in itertools.product(*map(range, range(1, len(order)))):
        yield order, [-1, *(order[at] for at in above)]


@both_ways
@pytest.mark.parametrize(
    "rows",
    [
        [(0, 0), (3, 1), (1, 1), (2, 5)],
        [(0, 0), (0, 1), (1, 1), (1, 0)],
        [(5, 5), (2, 2), (5, 5), (2, 2)],
        [(0, 0), (2**30, 1), (2**30, 0), (0, 2**30)],  # 2**60 + 1 is no float.
        [(4,), (9,)],
        [(4,)],
    ],
)
def test_every_certificate_in_two_orders_gets_the_exact_verdict(rows, boxed):
    best = prim(len(rows), squared(rows))[0]
    for order, parents in [*certificates(best), *certificates(best[1:] + best[:1])]:
        assert_right_verdict(geometry(rows), rows, order, parents, boxed)


@both_ways
def test_floats_that_tell_nothing_leave_the_verdict_exact(boxed):
    """The points are not copies of one another, though all their floats are the same."""
    for rows in ([(0,), (1,), (3,), (4,)], [(0,), (2,), (2,), (1,)], [(0,), (9,), (5,), (4,)]):
        points = geometry(rows, near=[(0,)] * 4, error=9.0)
        for order, parents in certificates([0, 1, 2, 3]):
            assert_right_verdict(points, rows, order, parents, boxed)


@both_ways
def test_a_pair_that_rounding_makes_longer_is_not_cleared(boxed):
    points = geometry([(2**54 + 3,), (2**54 + 13,), (2**54 - 6,)], error=1.0)
    assert (points.near - points.near[0]).ravel().tolist() == [0, 8, -10]  # Truly 10 and -9.
    assert fault(pair_check(points, [0, 1, 2], [-1, 0, 0], boxed).run) == "lighter-edge"
    assert fault(pair_check(points, [0, 2, 1], [-1, 0, 0], boxed).run) is None


def clearing_length(line, d, error):
    """The margins that the module's docstring gives, each taken three times."""
    lost = d * (2.0**-500 + 4 * error)
    return (line + 3 * lost) * (1 + 3 * 4 * (d + 2) * 2.0**-53)


@both_ways
@pytest.mark.parametrize("d", [2, 3, 7])
@pytest.mark.parametrize(("line", "error"), [(1.0, 0.0), (1.0, 2.0**-20), (2.0**-490, 0.0)])
def test_a_pair_is_cleared_only_beyond_the_margin_for_rounding(line, error, d, boxed):
    enough = clearing_length(line, d, error)
    for length, doubtful in [(enough, False), (math.nextafter(enough, 0), True)]:
        # The pair 0-2 has this length. First it is the tree's own edge, and then it is not.
        for last, parent in [((-length, 0), 0), ((line, length - line), 1)]:
            near = np.pad([(0, 0), (line, 0), last], [(0, 0), (0, d - 2)])
            points = geometry(np.eye(3, d), "rectilinear", near, error)
            check = pair_check(points, [0, 1, 2], [-1, 0, parent], boxed)
            assert doubted(check) == [(0, 2)] * doubtful


@both_ways
def test_without_ties_just_the_pairs_that_break_the_rule_are_doubted(boxed):
    rng = random.Random(0)
    rows = [(rng.randrange(10**6), rng.randrange(10**6)) for _ in range(32)]
    order, parents, _ = prim(32, squared(rows))
    points = geometry(rows)
    check = pair_check(points, order, parents, boxed)
    check.run()
    assert list(check.doubtful()) == []
    assert sum(points.metric.weighed) == 0
    for at in (5, 20, 30):
        parents[at] = order[at - 5]
        check = pair_check(points, order, parents, boxed)
        assert sorted(doubted(check)) == sorted(broken_pairs(rows, order, parents))
        assert_right_verdict(points, rows, order, parents, boxed)


@pytest.mark.parametrize(
    ("order", "parents", "reason"),
    [
        ([0, 1, 2], [-1, 0, 1], None),
        ([0, 1, 2], [-1, 0, -1], "not-spanning"),
        ([0, 1, 2], [-1, -1, -1], "not-spanning"),
        ([0, 1, 1], [-1, 0, 0], "vertex-order"),
        ([0, 1, 2], [-1, 2, 0], "vertex-order"),
        ([0, 1, 2], [-1, 0, -2], "vertex-order"),
        ([0, 1], [-1, 0], "vertex-order"),
    ],
)
def test_the_lines_must_make_one_tree_of_all_the_points(order, parents, reason):
    assert fault(pair_check, geometry([(0,), (1,), (3,)]), order, parents, False) == reason


@both_ways
def test_no_points_have_an_empty_tree(boxed):
    assert doubted(pair_check(geometry(np.zeros((0, 2))), [], [], boxed)) == []


@pytest.mark.parametrize("copies", [1, 128])
def test_boxes_take_linear_work_even_when_points_are_repeated(copies):
    points = geometry([(k // copies,) for k in range(512)])
    pair_check(points, range(512), range(-1, 511), True).run()
    assert sum(points.metric.measured) < 16 * 512
    assert sum(points.metric.weighed) < 2 * 512


def test_the_tree_is_weighed_once_however_many_batches_are_in_doubt():
    points = geometry([(k,) for k in range(20)], error=99.0)
    pair_check(points, range(20), range(-1, 19), False).run()
    assert sum(points.metric.weighed) == math.comb(20, 2)


def test_a_geometry_is_frozen_and_is_compared_by_identity():
    points = geometry([(0,), (1,)])
    with pytest.raises(FrozenInstanceError):
        points.error = 1.0
    assert points in {points}
