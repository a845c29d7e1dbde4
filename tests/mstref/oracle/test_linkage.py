"""Linkage matrices: against brute force, and as SciPy, scikit-learn and hdbscan give them."""

import random
from itertools import combinations, product

import numpy as np
import pytest

import mstref
from mstref.applications import verify_points

hierarchy = pytest.importorskip("scipy.cluster.hierarchy")
distance = pytest.importorskip("scipy.spatial.distance")


def least_greatest_steps(vector):
    steps = distance.squareform(vector)
    for via in range(len(steps)):
        steps = np.minimum(steps, np.maximum(steps[:, via, None], steps[via]))
    return steps


def test_a_hierarchy_is_confirmed_exactly_if_it_joins_every_pair_where_single_linkage_does():
    pick, verdicts = random.Random(0), []
    for _ in range(500):
        n = pick.randint(2, 6)
        vector = np.array([pick.randint(0, 4) for _ in combinations(range(n), 2)], float)
        true, clusters, rows = least_greatest_steps(vector), {k: [k] for k in range(n)}, []
        joined = np.zeros((n, n))
        for new in range(n, 2 * n - 1):
            pairs = list(combinations(clusters, 2))
            pick.shuffle(pairs)
            apart = {(a, b): true[clusters[a][0], clusters[b][0]] for a, b in pairs}
            a, b = pairs[0] if pick.random() < 0.3 else min(pairs, key=apart.get)
            height = apart[a, b] + pick.choice([0] * 12 + [1, -1])
            for u, v in product(clusters[a], clusters[b]):
                joined[u, v] = joined[v, u] = height
            clusters[new] = clusters.pop(a) + clusters.pop(b)
            rows.append((a, b, height, len(clusters[new])))
        verdict = mstref.verify(vector, np.array(rows))
        assert bool(verdict) == (joined == true).all(), (vector, rows)
        verdicts.append(verdict.reason)
    assert min(map(verdicts.count, [None, "lighter-edge", "wrong-weight"])) > 25


@pytest.fixture
def points():
    return np.random.default_rng(0).normal(size=(60, 3))


@pytest.mark.parametrize("method", ["single", "complete", "average", "centroid", "ward"])
def test_of_scipys_methods_only_single_linkage_is_confirmed(points, method):
    matrix = hierarchy.linkage(points, method)
    assert bool(verify_points(points, matrix)) == (method == "single")
    assert bool(mstref.verify(distance.pdist(points), matrix, relative_tolerance=1e-12)) == (
        method == "single"
    )


def reachability(points, k):
    lengths = distance.squareform(distance.pdist(points))
    cores = np.sort(lengths)[:, k - 1]
    return distance.squareform(np.maximum(lengths, np.maximum.outer(cores, cores)), checks=False)


def test_the_hierarchies_of_scikit_learn_and_hdbscan_are_confirmed(points):
    cluster, hdbscan = pytest.importorskip("sklearn.cluster"), pytest.importorskip("hdbscan")
    points = np.rint(points * 20)  # So that every program's distances are the same floats.
    theirs = cluster.HDBSCAN(min_samples=5, copy=True).fit(points)._single_linkage_tree_
    other = hdbscan.HDBSCAN(min_samples=4, algorithm="generic").fit(points).single_linkage_tree_
    for matrix in (theirs, other.to_numpy()):
        assert mstref.verify(reachability(points, 5), matrix).verdict == "minimum"
        assert mstref.verify(reachability(points, 4), matrix).verdict == "refuted"


def test_members_are_judged_exactly_where_the_heights_cannot_tell():
    line, matrix = (
        [[0], [10**12 + 1], [2 * 10**12 + 1]],
        np.array([[0, 1, 1e12, 2], [2, 3, 1e12, 3]]),
    )
    verdict = verify_points(line, matrix)
    assert (verdict.reason, set(verdict.witness.edge[:2])) == ("lighter-edge", {1, 2})
    assert verify_points(line, matrix, relative_tolerance=1e-9).verdict == "within-tolerance"


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (",0,1,2,3\n0,0.0,1.0,1.0,2.0\n1,2.0,3.0,2.0,3.0\n", 0, "single linkage"),
        ("left right height size\n0 1 1 2\n2 3 2 3\n", 0, "single linkage"),
        ("0 1 1 2\n2 3 5 3\n", 1, "joins them only at 5"),
        ("0 1 1 2\n2 3 1.5 3\n", 1, "single linkage does so at 2"),
        ("0 1 1 2\n", 2, "one row fewer than the 3 points"),
        ("0 1 1 2\n1 2 2 3\n", 2, "line 2: there is no cluster 1"),
        ("0 1 1 2\n2 3 2 4\n", 2, "line 2: the size is 4"),
        ("0 1 nan 2\n2 3 2 3\n", 2, "line 1"),
    ],
)
def test_a_linkage_file_is_judged_drawn_or_refused_with_its_line(cli, text, code, words):
    files, flags = (
        {"d": "1 5 2", "z": text},
        ["--format", "condensed", "--forest-format", "linkage"],
    )
    run = cli("verify", "d", "z", *flags, "--report", "r.html", files=files)
    assert run.code == code and words in run.out + run.err
    assert cli("draw", "d", "z", *flags, "-o", "z.svg").code == (code & 2)


def test_scikit_learns_hierarchy_is_confirmed_against_the_points_themselves(points):
    cluster = pytest.importorskip("sklearn.cluster")
    matrix = cluster.HDBSCAN(min_samples=5, copy=True).fit(points)._single_linkage_tree_
    assert verify_points(points, matrix, min_samples=5).verdict == "minimum"
    assert verify_points(points, matrix, min_samples=4).verdict == "refuted"
