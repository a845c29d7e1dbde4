import itertools
import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from scipy.cluster import hierarchy

import mstref
from mstref import InputError
from mstref.applications import point_tree, single_linkage
from tests.support import labels, multigraphs

POINTS = np.random.default_rng(0).random((80, 3))


def parts(numbers):
    return {frozenset(np.flatnonzero(np.array(numbers) == k).tolist()) for k in set(numbers)}


@pytest.mark.parametrize(("ours", "theirs"), [("euclidean",) * 2, ("rectilinear", "cityblock")])
def test_it_agrees_with_scipy(ours, theirs):
    tree, expected = point_tree(POINTS, ours), hierarchy.linkage(POINTS, "single", theirs)
    for k in (1, 2, 7, 80):
        clusters = single_linkage(tree, k)
        assert parts(clusters.labels) == parts(hierarchy.fcluster(expected, k, "maxclust"))
    by_distance = hierarchy.fcluster(expected, 0.2, "distance")
    assert parts(single_linkage(tree, threshold=0.2).labels) == parts(by_distance)
    np.testing.assert_allclose(clusters.linkage, expected, rtol=1e-14)
    assert len(hierarchy.dendrogram(clusters.linkage, no_plot=True)["leaves"]) == 80


@given(multigraphs(max_vertices=5))
def test_no_other_clustering_has_a_greater_spacing(case):
    n, edges = case
    graph = mstref.Graph.from_edges(edges, range(n))

    def spacing(group):
        return min((w for u, v, w in edges if group[u] != group[v]), default=None)

    for k in range(len(set(labels(n, edges))) + 1, n + 1):
        clusters = single_linkage(graph, k)
        others = (g for g in itertools.product(range(k), repeat=n) if len(set(g)) == k)
        assert set(clusters.labels) == set(range(k))
        assert clusters.spacing == spacing(clusters.labels) == max(map(spacing, others))
        assert clusters.witness in edges
        assert clusters.labels[clusters.witness[0]] != clusters.labels[clusters.witness[1]]


def test_a_threshold_is_exact_and_inclusive():
    tree = point_tree([(0, 0), (Decimal("0.3"), Decimal("0.4"))])
    limits = [-1, Decimal("0.4" + "9" * 30), Decimal("0.5"), math.inf, -math.inf]
    assert [single_linkage(tree, threshold=t).count for t in limits] == [2, 2, 1, 1, 2]


def test_a_maximum_forest_is_not_taken_for_a_minimum_one():
    forest = mstref.minimum_spanning_forest([(0, 1, 1), (1, 2, 5), (0, 2, 9)], maximum=True)
    assert single_linkage(forest, 2).labels == (0, 0, 1)


def test_what_cannot_be_done_is_refused():
    apart = [(0, 1, 1), (2, 3, 1)]
    for k, threshold in [(1, None), (0, None), (5, None), (None, None), (2, 1), (None, math.nan)]:
        with pytest.raises(InputError):
            single_linkage(apart, k, threshold)
    with pytest.raises(InputError, match="2 components"):
        _ = single_linkage(apart, 2).linkage
    with pytest.raises(InputError, match="point_tree"):
        single_linkage(POINTS, 2)
