import itertools
import random
from dataclasses import replace

import pytest

from mstcheck.problems.arborescence import ArborescenceEvidence, check_arborescence
from tests.mstcheck.problems.by_hand import fault, tampered
from tests.support import labels

# The cycle 1-2 is the set 4, and with vertex 3 it is the set 5.
ARCS = [(0, 1, 9), (1, 2, 1), (2, 1, 2), (2, 3, 3), (3, 1, 5), (0, 3, 8)]
NESTED = ArborescenceEvidence(
    scale=1,
    weight=13,
    maximum=False,
    root=0,
    edge_ids=[0, 1, 3],
    set_parents=[-1, 4, 4, 5, 5, -1],
    duals=[0, 2, 1, 3, 3, 4],
)


def arborescences(n, arcs, root):
    """Return the weight of every arborescence, by its edge ids."""
    into = ([i for i, arc in enumerate(arcs) if arc[1] == v] for v in range(n) if v != root)
    return {
        frozenset(ids): sum(arcs[i][2] for i in ids)
        for ids in itertools.product(*into)
        if len(set(labels(n, [arcs[i] for i in ids]))) == 1
    }


def nested_sets(rng, n, root):
    """Return random sets without the root, and their parents."""
    sets, parents = [{v} for v in range(n)], [-1] * n
    for _ in range(rng.randrange(n)):
        free = [s for s, parent in enumerate(parents) if parent == -1 and s != root]
        parts = rng.sample(free, min(len(free), rng.randint(1, 3)))
        for s in parts:
            parents[s] = len(sets)
        sets.append(set().union(*(sets[s] for s in parts)))
        parents.append(-1)
    return sets, parents


@pytest.mark.parametrize("sign", [1, -1])
def test_an_arc_must_pay_for_exactly_the_sets_that_it_enters(sign):
    for seed in range(12):
        rng, n = random.Random(seed), 7 - seed % 6
        root = rng.randrange(n)
        sets, parents = nested_sets(rng, n, root)
        duals = [rng.randint(-9 * (s < n), 9) * (s != root) for s in range(len(sets))]
        pairs = [(u, v) for u in range(n) for v in range(n) if v not in (u, root)]
        owed = {
            (u, v): sum(y for y, s in zip(duals, sets, strict=True) if v in s and u not in s)
            for u, v in pairs
        }
        # A path enters each set once if it takes the vertices in the order of the sets round them.
        around = [[s for s in reversed(range(len(sets))) if v in sets[s]] for v in range(n)]
        path = [root, *sorted(set(range(n)) - {root}, key=around.__getitem__)]
        tree = [(u, v, sign * owed[u, v]) for u, v in itertools.pairwise(path)]
        evidence = ArborescenceEvidence(
            1, sign * sum(duals), sign < 0, root, range(n - 1), parents, duals
        )
        for step in (0, 1):
            arcs = [(u, v, sign * (owed[u, v] + step)) for u, v in pairs]
            assert fault(check_arborescence, n, tree + arcs, evidence) is None
        for u, v in pairs:
            arcs = [*tree, (u, v, sign * (owed[u, v] - 1))]
            assert fault(check_arborescence, n, arcs, evidence) == "bad-dual"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({}, None),
        ({"root": -1}, "other-graph"),
        ({"root": 4}, "other-graph"),
        ({"root": 5}, "other-graph"),
        ({"edge_ids": [0, 1, 6]}, "unknown-edge"),
        ({"edge_ids": [0, 1]}, "not-spanning"),
        ({"edge_ids": [0, 1, 2]}, "not-spanning"),
        ({"edge_ids": [0, 3, 5]}, "not-spanning"),
        ({"edge_ids": [1, 2, 5], "weight": 11}, "cycle"),
        ({"weight": 12}, "wrong-weight"),
        ({"weight": 14}, "wrong-weight"),
        ({"set_parents": [-1] * 3, "duals": [0, 2, 1]}, "malformed"),
        ({"duals": [0, 2, 1, 3, 3]}, "malformed"),
        ({"duals": [0, 2, 1, 3, 3, 4, 0]}, "malformed"),
        ({"set_parents": [-1, 4, 4, 5, 5, -2]}, "malformed"),
        ({"set_parents": [-1, 4, 4, 5, 5, 7]}, "malformed"),
        ({"set_parents": [-1, 4, 4, 5, 4, -1]}, "malformed"),
        ({"set_parents": [-1, 5, 5, 4, -1, 4]}, "malformed"),
        ({"set_parents": [-1, 3, 4, 5, 5, -1]}, "malformed"),
        ({"duals": [0, 2, 1, 3, 3, 3]}, "bad-dual"),
        ({"edge_ids": [1, 4, 5], "weight": 14}, "bad-dual"),
    ],
)
def test_each_fault_has_its_reason(changes, reason):
    assert fault(check_arborescence, 4, ARCS, replace(NESTED, **changes)) == reason


@pytest.mark.parametrize(
    ("parents", "duals", "reason"),
    [
        ([-1, -1, -1, -1], [0, 1, 1, 7], "malformed"),  # An empty set.
        ([3, 3, 3, -1], [0, 1, 1, 7], "bad-dual"),  # A set that holds the root.
        ([-1, -1, -1], [7, 1, 1], "bad-dual"),  # A dual for the root.
    ],
)
def test_duals_that_no_arc_pays_do_not_count(parents, duals, reason):
    forged = ArborescenceEvidence(1, 9, False, 0, [0, 2], parents, duals)
    assert fault(check_arborescence, 3, [(0, 1, 1), (0, 2, 1), (1, 2, 8)], forged) == reason


def test_a_negative_dual_cannot_pass_off_a_heavier_tree():
    forged = ArborescenceEvidence(1, 3, False, 0, [0, 2], [-1, 3, 3, -1], [0, 2, 2, -1])
    assert fault(check_arborescence, 3, [(0, 1, 1), (0, 2, 1), (1, 2, 2)], forged) == "bad-dual"


def test_no_vertex_can_stand_for_a_set():
    for n in range(3, 8):
        arcs = [(0, v, 0) for v in range(1, n)]
        parents = [-1, n - 1] + [-1] * (n - 2)
        forged = ArborescenceEvidence(1, 0, False, 0, range(n - 1), parents, [0] * n)
        assert fault(check_arborescence, n, arcs, forged) == "malformed"


def test_loops_and_arcs_into_the_root_owe_nothing():
    assert fault(check_arborescence, 4, [*ARCS, (2, 2, -9), (3, 0, -9)], NESTED) is None
    assert (
        fault(check_arborescence, 1, [], ArborescenceEvidence(1, 0, False, 0, [], [-1], [0]))
        is None
    )


def test_whatever_is_accepted_is_true():
    cases = [(ARCS, other) for other in tampered(NESTED)]
    cases += [([*ARCS, (u, v, w)], NESTED) for u in range(4) for v in range(4) for w in (0, 7)]
    accepted = [case for case in cases if fault(check_arborescence, 4, *case) is None]
    assert 0 < len(accepted) < len(cases) / 3
    for arcs, other in accepted:
        weights = arborescences(4, arcs, other.root)
        assert not other.maximum
        assert other.weight == weights[frozenset(other.edge_ids)] == min(weights.values())
