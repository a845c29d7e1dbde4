"""Trees of points, against Prim's algorithm on every pair with exact weights."""

import itertools
import math
import sys
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest

import mstref
from mstcheck.model import CutCertificate
from mstcheck.points.metrics import Metric
from mstref import InputError
from mstref.applications import check_points, point_tree, verify_points
from mstref.fast import policy
from mstref.points import problem as points
from mstref.points.point_set import as_points, space_of
from mstref.points.search import boruvka, routes
from mstref.support.errors import InternalError
from tests.mstcheck.points.brute import NORMS, SAMPLES, SETS, least_weights, table


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(routes, "FEW_POINTS", 0)
    monkeypatch.setattr(routes.Advising, "leaf", 3)
    monkeypatch.setattr(routes, "_LEAVES", (2, 3, 4))
    monkeypatch.setattr(boruvka, "_RUNS", 30)
    monkeypatch.setattr("mstref.fast.kd_boruvka._SAMPLE", 3)


def distance(weight, metric):
    exact = Decimal(weight.numerator) / weight.denominator
    if metric in ("cosine", "correlation"):
        return exact / (1 + (1 - exact).sqrt()) if exact < 1 else 1 + (exact - 1).sqrt()
    return exact.sqrt() if metric == "euclidean" else exact


# Core distances are found alike in the three norms, so two of them take half the sets each way.
JOBS = [
    pytest.param(metric, rows, samples, id=f"{metric} {name} {samples}")
    for k, (metric, name, rows) in enumerate(SAMPLES)
    for samples in ([1 + 2 * (k % 2)] if metric in NORMS[1:] else [1, 3])
]


@pytest.mark.parametrize(("metric", "rows", "samples"), JOBS)
def test_the_tree_is_exactly_minimum_on_every_route(metric, rows, samples, request):
    weights = table(rows, metric, samples)
    expected = least_weights(weights)
    trees = [point_tree(rows, metric, min_samples=samples)]
    request.getfixturevalue("as_if_large")
    for compiled in (False, True):
        with policy.forced(compiled):
            trees.append(point_tree(rows, metric, min_samples=samples))
    for tree in trees:
        assert [weights[u][v] for u, v, _ in tree.edges] == expected
    assert sorted(map(Fraction, tree.certificate.weights)) == expected
    with localcontext(prec=40):
        lengths = [distance(Fraction(weight), metric) for weight in expected]
        whole = Fraction(sum(lengths))
    assert abs(Fraction(tree.weight) - whole) <= whole / 10**14
    assert [w for _, _, w in tree.edges] == pytest.approx(list(map(float, lengths)), 1e-14, 1e-323)


@pytest.mark.parametrize(("compiled", "samples"), [(False, 1), (True, 1), (True, 2), (True, 20)])
@pytest.mark.parametrize("metric", NORMS)
@pytest.mark.parametrize("name", ["uniform", "blobs", "integer grid", "repeated"])
def test_the_search_needs_no_repair_where_floats_suffice(
    name, metric, compiled, samples, as_if_large
):
    weights = table(SETS[name], metric, samples)
    with policy.forced(compiled):
        search = space_of(as_points(SETS[name], metric, min_samples=samples)).search
    tails, heads, _ = search.pairs()
    edges = [(u, v, weights[u][v]) for u, v in zip(tails.tolist(), heads.tolist(), strict=True)]
    found = sorted(w for _, _, w in mstref.minimum_spanning_forest(edges).edges)
    assert isinstance(search, routes.Compiled if compiled else routes.WithScipy)
    assert found == pytest.approx(least_weights(weights), rel=1e-12)


def hard(name, n):
    steps, side = np.random.default_rng(0).random(n), np.arange(n) % 2
    plane = [
        (Decimal(f"{x:.6f}"), Decimal(f"{y:.6f}")) for x, y in zip(steps, steps[::-1], strict=True)
    ]
    return {
        "an outlier": ([*plane, (Decimal("9.96921e36"),) * 2], "euclidean"),
        "whole anti-diagonals": (
            np.column_stack([np.arange(n), 2 * n * side - np.arange(n)]),
            "manhattan",
        ),
        "float anti-diagonals": (np.column_stack([steps, 3.3 * side - steps]), "manhattan"),
        "parallel lines": (np.column_stack([steps, 3.3 * side]), "chebyshev"),
    }[name]


@pytest.mark.parametrize(
    "name", ["an outlier", "whole anti-diagonals", "float anti-diagonals", "parallel lines"]
)
def test_far_points_and_tied_lines_leave_few_pairs_to_exact_arithmetic(name, monkeypatch):
    weighed, weights, n = [], Metric.weights, 2_000
    monkeypatch.setattr(
        Metric, "weights", lambda it, u, v: weighed.append(len(u)) or weights(it, u, v)
    )
    point_tree(*hard(name, n))
    assert sum(weighed) < 100 * n  # Of about 1,000 n pairs.


def test_bad_candidates_are_repaired_and_a_bad_repair_is_no_answer(monkeypatch):
    rows, weights = SETS["uniform"], table(SETS["uniform"], "euclidean")
    monkeypatch.setattr(
        routes.Dense, "pairs", lambda _: (np.arange(49), np.arange(1, 50), np.zeros(49))
    )
    assert [weights[u][v] for u, v, _ in point_tree(rows).edges] == least_weights(weights)
    monkeypatch.setattr(points.PointProblem, "_repaired", lambda _, *lines: lines)
    with pytest.raises(InternalError):
        point_tree(rows)


def test_a_difference_that_floats_cannot_see_refutes_a_tree():
    far = 2**30  # far² + 1 is no float.
    rows = np.array([[0, 0], [far, 0], [far, 1]], float)
    assert verify_points(rows, [(0, 1), (1, 2)]).verdict == "minimum"
    verdict = verify_points(rows, [(0, 2), (1, 2)])
    assert (verdict.reason, verdict.witness.drop[2]) == ("lighter-edge", far**2 + 1)
    assert float(verdict.excess) == pytest.approx(1 / (2 * far), rel=1e-13, abs=0)
    assert check_points(rows, verdict.certificate).verdict == "refuted"
    assert not verify_points(rows, [(0, 2), (1, 2)], tolerance=1e-10)
    assert verify_points(rows, [(0, 2), (1, 2)], tolerance=1e-9).verdict == "within-tolerance"


def test_exactly_the_minimum_trees_of_a_square_are_accepted():
    square = [(0, 0), (0, 1), (1, 1), (1, 0)]
    sides = {(0, 1), (1, 2), (2, 3), (0, 3)}
    for claim in itertools.combinations(itertools.combinations(range(4), 2), 3):
        verdict = verify_points(square, claim)
        assert bool(verdict) == (set(claim) <= sides)
        assert check_points(square, verdict.certificate).verdict == verdict.verdict


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ([(0, 1), (1, 7)], "unknown-edge"),
        ([(0, 1), (1, 1)], "cycle"),
        ([(0, 1), (0, 1), (1, 2)], "cycle"),
        ([(0, 1)], "not-spanning"),
        ([], "not-spanning"),
    ],
)
def test_each_fault_has_its_reason(claim, reason):
    rows = [(0, 0), (3, 4), (9, 12)]
    verdict = verify_points(rows, claim)
    assert verdict.reason == reason
    assert check_points(rows, verdict.certificate).verdict == "refuted"


def test_edge_positions_mean_nothing_for_points():
    with pytest.raises(InputError, match="no edge 0"):
        verify_points([(0, 0), (3, 4)], [0])


def test_scipys_tree_is_accepted():
    from scipy.sparse.csgraph import minimum_spanning_tree
    from scipy.spatial.distance import cdist

    rows = SETS["blobs"]
    assert verify_points(rows, minimum_spanning_tree(cdist(rows, rows)))


@pytest.mark.parametrize(
    ("vertices", "parents", "weights", "reason"),
    [
        ([0, 1, 2], [-1, 0, 1], [25, 100], None),
        ([0, 1, 2], [-1, 0, 1], [5, 10], "unknown-edge"),
        ([0, 1, 2], [-1, 0, 0], [25, 225], "lighter-edge"),
        ([0, 1, 2], [-1, 0, -1], [25], "not-spanning"),
        ([0, 1, 1], [-1, 0, 0], [25, 25], "vertex-order"),
        ([0, 1, 2**70], [-1, 0, 0], [25, 25], "vertex-order"),
        ([0, 1, 2], [-1, 0, 1], [25], "malformed"),
    ],
)
def test_a_cut_certificate_is_held_to_every_rule(vertices, parents, weights, reason):
    certificate = CutCertificate(3, False, vertices, parents, weights)
    verdict = check_points([(0, 0), (3, 4), (9, 12)], certificate)
    assert (bool(verdict), verdict.reason) == (reason is None, reason)


def test_a_total_is_rounded_only_if_it_is_irrational():
    exact = point_tree([(0, 0), (Decimal("0.3"), Decimal("0.4"))])
    assert (exact.weight, exact.rounded) == (Decimal("0.5"), False)
    root = point_tree([(0, 0), (1, 1)])
    assert (root.weight, root.rounded) == (Decimal("1.4142135623731"), True)
    assert point_tree([(0, 0), (0.1, 0.2)], "rectilinear").weight == Fraction(0.1) + Fraction(0.2)


@pytest.mark.parametrize("rows", [[], np.zeros((0, 3)), [(1.5, 2)]])
def test_no_point_or_one_has_an_empty_tree(rows):
    tree = point_tree(rows)
    assert (tree.edges, tree.weight) == ((), 0)
    assert verify_points(rows, []) and check_points(rows, tree.certificate)


def test_a_table_of_mixed_columns_is_not_rounded():
    import pandas
    import polars
    import pyarrow

    columns = {"x": [2**53, 2**53 + 1], "y": [0.5, 0.5]}
    assert point_tree(pandas.DataFrame(columns)).weight == 1
    assert point_tree(polars.DataFrame(columns)).weight == 1
    assert point_tree(pyarrow.table(columns)).weight == 1


@pytest.mark.parametrize(
    "rows",
    [[1, 2], [(1, 2), (3,)], [("a", 1)], [(0, math.nan)], np.array([[np.inf]]), "p.csv", None],
)
def test_what_is_not_points_is_refused(rows):
    with pytest.raises(InputError):
        point_tree(rows)


def test_scipy_or_numba_is_needed_only_for_many_points(monkeypatch, as_if_large):
    monkeypatch.setitem(sys.modules, "scipy", None)
    monkeypatch.setitem(sys.modules, "scipy.spatial", None)
    monkeypatch.setattr(policy, "available", lambda: False)
    assert point_tree(SETS["integer grid"]).weight == 35
    monkeypatch.setattr(routes, "_WITHOUT_SCIPY", 30)
    with pytest.raises(InputError, match="geometry"):
        point_tree(SETS["integer grid"])
