"""Trees of points, against Prim's algorithm on every pair in exact integers."""

import itertools
import math
import sys
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest

import mstref
from mstcheck.model import CutCertificate, Invalid
from mstcheck.points import boxes
from mstcheck.points.metrics import metric_named
from mstcheck.points.pairs import Geometry, PairCheck
from mstref import InputError
from mstref.applications import check_points, point_tree, verify_points
from mstref.points import candidates
from mstref.points import problem as points
from mstref.points.point_set import as_points, space_of
from mstref.support.errors import InternalError

METRICS = ["euclidean", "rectilinear"]
RNG = np.random.default_rng(0)
ANGLES = 2 * np.pi * np.arange(90) / 90
SETS = {
    "uniform": RNG.random((120, 2)),
    "float32": RNG.random((90, 3)).astype(np.float32),
    "many dimensions": RNG.random((50, 20)),
    "one dimension": RNG.random((90, 1)),
    "integer grid": np.mgrid[:10, :10].reshape(2, -1).T,
    "float grid": 0.1 * np.mgrid[:10, :10].reshape(2, -1).T,
    "collinear": np.outer(np.arange(80), [0.1, 0.3, 0.7]),
    "co-circular": np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]),
    "repeated": RNG.integers(0, 4, (120, 2)) / 3,
    "all the same": np.full((40, 2), 0.3),
    "blobs": RNG.random((200, 2)) + 50 * RNG.random((4, 2))[RNG.integers(4, size=200)],
    "squares overflow": RNG.normal(size=(60, 2)) * 1e307,
    "squares underflow": RNG.integers(0, 99, (60, 2)) * 5e-324,
    "every scale": RNG.random((40, 2)) * 10.0 ** RNG.integers(-300, 300, (40, 1)),
    "int64 extremes": RNG.choice([-(2**63), 2**63 - 50], (60, 2)) + RNG.integers(0, 50, (60, 2)),
    "beyond floats": [(10**400 * (k % 2) + k * k % 37, k * 7 % 41) for k in range(60)],
    "decimals": [(Decimal(k % 8) / 10 + Decimal(k * k % 7) / 10**20, k // 8) for k in range(64)],
    "mixed types": [(Fraction(k, 3), 0.1 * (k * k % 11), 2**53 + k % 3) for k in range(50)],
}


def weigher(rows, metric):
    """Return a pair's weight as an integer, and what that must be divided by."""
    exact = [list(map(Fraction, row)) for row in np.array(rows, dtype=object).tolist()]
    scale = math.lcm(*(x.denominator for row in exact for x in row))
    whole, power = [[int(x * scale) for x in row] for row in exact], 1 + (metric == "euclidean")

    def weight(u, v):
        return sum(abs(a - b) ** power for a, b in zip(whole[u], whole[v], strict=True))

    return weight, scale**power


def least_weights(n, weight):
    best, taken = {v: weight(0, v) for v in range(1, n)}, []
    while best:
        taken.append(best.pop(u := min(best, key=best.get)))
        best = {v: min(w, weight(u, v)) for v, w in best.items()}
    return sorted(taken)


def geometry(points):
    space = space_of(points)
    return Geometry(space.whole, *space.near[:2], metric_named(points.metric))


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(candidates, "FEW_POINTS", 0)
    monkeypatch.setattr(candidates, "_RUNS", 30)
    monkeypatch.setattr(points, "FEW_POINTS", 0)
    monkeypatch.setattr(boxes, "_BATCH", 16)


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("large", [False, True])
@pytest.mark.parametrize("name", SETS)
def test_the_tree_is_exactly_minimum_and_in_order(name, large, metric, request):
    if large:
        request.getfixturevalue("as_if_large")
    weight, scale = weigher(SETS[name], metric)
    tree = point_tree(SETS[name], metric)
    expected = least_weights(len(SETS[name]), weight)
    assert [weight(u, v) for u, v, _ in tree.edges] == expected
    assert sorted(Fraction(w) * scale for w in tree.certificate.weights) == expected
    with localcontext(prec=40):
        lengths = [Decimal(w) / scale for w in expected]
        lengths = [w.sqrt() for w in lengths] if metric == "euclidean" else lengths
        assert (
            abs(Fraction(tree.weight) - Fraction(sum(lengths))) <= Fraction(sum(lengths)) / 10**14
        )
    assert [w for _, _, w in tree.edges] == pytest.approx(list(map(float, lengths)), 1e-14, 1e-323)


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("name", ["uniform", "blobs", "one dimension", "integer grid", "repeated"])
def test_the_candidates_need_no_repair_where_floats_suffice(name, metric, as_if_large):
    own, (weight, _) = as_points(SETS[name], metric), weigher(SETS[name], metric)
    tails, heads, method = candidates.candidates(space_of(own).near[0], space_of(own).metric)
    edges = [(u, v, weight(u, v)) for u, v in zip(tails.tolist(), heads.tolist(), strict=True)]
    found = sorted(w for _, _, w in mstref.minimum_spanning_forest(edges).edges)
    assert method == "k-d-boruvka"
    assert found == pytest.approx(least_weights(len(own), weight), rel=1e-12)


@pytest.mark.parametrize("boxed", [False, True])
@pytest.mark.parametrize("name", SETS)
def test_the_checker_doubts_every_pair_that_breaks_the_rule(name, boxed):
    own, (weight, _) = as_points(SETS[name]), weigher(SETS[name], "euclidean")
    tree, n = point_tree(own), len(own)
    vertices, parents = tree._vertices, tree._parents.copy()
    for at in (n // 3, n - 2):
        parents[at] = vertices[at - 5]
    lines = [0, *(weight(v, p) for v, p in zip(vertices[1:], parents[1:], strict=True))]
    broken = {
        frozenset((vertices[a], vertices[b]))
        for a in range(n)
        for b, top in enumerate(itertools.accumulate(lines[a + 1 :], max), a + 1)
        if weight(vertices[a], vertices[b]) < top
    }
    checker = PairCheck(geometry(own), vertices, parents, boxed)
    doubted = {frozenset(pair) for u, v in checker.doubtful() for pair in zip(u, v, strict=True)}
    if not (boxed and 0 in lines[1:]):  # Boxes leave out a repeated point.
        assert broken <= doubted
    if broken:
        with pytest.raises(Invalid, match="is shorter"):
            checker.run()
    else:
        checker.run()


def test_bad_candidates_are_repaired_and_a_bad_repair_is_no_answer(monkeypatch, as_if_large):
    rows = SETS["uniform"]
    path = np.arange(119), np.arange(1, 120), "a path"
    monkeypatch.setattr(points, "candidates", lambda *_: path)
    weight, _ = weigher(rows, "euclidean")
    assert [weight(u, v) for u, v, _ in point_tree(rows).edges] == least_weights(120, weight)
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


def test_scipy_is_needed_only_for_many_points(monkeypatch, as_if_large):
    monkeypatch.setitem(sys.modules, "scipy", None)
    monkeypatch.setitem(sys.modules, "scipy.spatial", None)
    assert point_tree(SETS["integer grid"]).weight == 99
    monkeypatch.setattr(candidates, "_WITHOUT_SCIPY", 50)
    with pytest.raises(InputError, match="geometry"):
        point_tree(SETS["integer grid"])
