"""Hierarchies, against the height at which single linkage joins each two points."""

import itertools
import operator
import random
from dataclasses import FrozenInstanceError

import pytest

from mstcheck.model import Invalid
from mstcheck.problems.linkage import Mismatch, find_mismatch

PATH = [(0, 1, 10), (1, 2, 20)]


def heaviest_on_paths(tree):
    """Each edge of the tree joins the next point to an earlier one."""
    heaviest = {(0, 0): 0}
    for parent, v, weight in tree:
        heaviest[v, v] = 0
        for u in range(v):
            heaviest[u, v] = heaviest[v, u] = max(heaviest[u, parent], weight)
    return heaviest


def random_case(rng):
    """Return a tree, and merges that are mostly right for lengths that are half the weights."""
    n = rng.randint(1, 7)
    tree = [(rng.randrange(v), v, rng.randrange(8)) for v in range(1, n)]
    heaviest, members, free, merges = (
        heaviest_on_paths(tree),
        [[v] for v in range(n)],
        {*range(n)},
        [],
    )

    def apart(pair):
        return min(heaviest[u, v] for u in members[pair[0]] for v in members[pair[1]]) // 2

    while len(free) > 1:
        pairs = rng.sample(list(itertools.permutations(free, 2)), len(free) * (len(free) - 1))
        a, b = min(pairs, key=apart) if rng.random() < 0.9 else pairs[0]
        merges.append((a, b, apart((a, b)) + rng.choice([0] * 20 + [-1, 1])))
        free ^= {a, b, len(members)}
        members.append(members[a] + members[b])
    return tree, heaviest, members, merges


@pytest.mark.parametrize("exact", [False, True])
def test_a_hierarchy_is_right_just_if_it_joins_each_pair_at_its_heaviest_edge(exact):
    rng = random.Random(0)
    for _ in range(200):
        tree, heaviest, members, merges = random_case(rng)
        n, right = len(tree) + 1, True
        tops = [max(heaviest[u, v] for u in some for v in some) for some in members[n:]]
        for (a, b, height), top in zip(merges, tops, strict=True):
            across = {heaviest[u, v] for u in members[a] for v in members[b]}
            right &= {weight // 2 for weight in (*across, top)} == {height}
            right &= not exact or across == {top}
        lengths = [weight // 2 for *_, weight in tree]
        found = find_mismatch(tree, lengths, merges, operator.eq, exact)
        assert (found is None) == right
        if found:
            (u, v, weight), (a, b, height) = tree[found.edge], merges[found.merge]
            assert {u, v} <= {*members[a], *members[b]} or not found.too_late
            if found.top is not None:
                assert weight < tree[found.top][2] == tops[found.merge]
            else:
                assert weight // 2 < height if found.too_late else weight == tops[found.merge]


@pytest.mark.parametrize(
    ("lengths", "heights", "expected"),
    [
        ([10, 20], [11, 19], None),
        ([10, 20], [12, 20], Mismatch(0, 0, None, True)),
        ([10, 20], [10, 18], Mismatch(1, 1, None, False)),
        ([10, 11], [11, 11], None),
        ([10, 11], [11, 10], Mismatch(1, 1, None, False)),
    ],
)
def test_heights_need_only_be_near_but_must_not_fall(lengths, heights, expected):
    for last in ((2, 3), (3, 2)):
        merges = [(0, 1, heights[0]), (*last, heights[1])]
        assert find_mismatch(PATH, lengths, merges, lambda a, b: abs(a - b) <= 1) == expected


def test_a_height_must_not_fall_below_that_of_any_later_cluster_within_it():
    tree = [(v, v + 1, 10 + v) for v in range(5)]
    for fallen in range(1, 5):
        merges = [(k + 1, 5 + k if k else 0, 2 * k - 3 * (k == fallen)) for k in range(5)]
        assert find_mismatch(tree, [1] * 5, merges, lambda a, b: True).merge == fallen


def test_weights_are_compared_exactly_where_lengths_tie():
    found = find_mismatch(PATH, [1, 1], [(1, 2, 1), (0, 3, 1)], operator.eq)
    assert found == Mismatch(1, 0, 1)
    with pytest.raises(FrozenInstanceError):
        found.top = None


def test_merges_must_use_each_cluster_once_and_after_it_is_made():
    for a, b, c, d in itertools.product(range(-1, 5), repeat=4):
        if sorted((a, b, c, d)) != [0, 1, 2, 3] or 3 in (a, b):
            with pytest.raises(Invalid, match="no hierarchy"):
                find_mismatch(PATH, [1, 2], [(a, b, 1), (c, d, 2)], operator.eq)
    for merges in (
        [(0, 1, 1), (2, 5, 1), (3, 4, 1)],
        [(0, 5, 1), (1, 2, 1), (3, 4, 1)],
        [(0, 1, 1), (2, 3, 1)],
    ):
        with pytest.raises(Invalid, match="no hierarchy"):
            find_mismatch([*PATH, (2, 3, 30)], [1, 1, 1], merges, operator.eq)
