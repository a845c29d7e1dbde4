"""Certificates that users bring."""

import math

import numpy as np
import pytest

import mstref
from mstcheck.model import CutCertificate, CycleCertificate, Refutation
from mstref import Graph, check, minimum_spanning_forest
from tests.support import random_edges


@pytest.mark.parametrize("name", mstref.ALGORITHMS)
@pytest.mark.parametrize("maximum", [False, True])
def test_every_algorithm_gives_both_certificates(name, maximum, tmp_path):
    graph = Graph.from_edges(random_edges(30, 35, seed=0, weights=4), range(30))
    forest = minimum_spanning_forest(graph, name, maximum)
    for certificate in (forest.certificate, forest.cycle_certificate):
        mstref.write_certificate(certificate, tmp_path / "c")
        assert check(graph, tmp_path / "c", maximum).verdict == ("minimum", "maximum")[maximum]
        assert check(graph, certificate, not maximum).reason == "other-direction"


@pytest.mark.parametrize("weight", [np.int64(2**53 + 1), math.nan, "x", None])
def test_a_hand_made_certificate_gets_no_inexact_comparison(weight):
    certificate = CutCertificate(2, False, [0, 1], [-1, 0], [weight])
    assert check([(0, 1, float(2**53))], certificate).verdict == "invalid-certificate"


EITHER_SIDE_OF_ARRAYS = pytest.mark.parametrize("n", [5, 1_500])


def path(n):
    return Graph.from_arrays(np.arange(n - 1), np.arange(1, n), np.ones(n - 1))


@EITHER_SIDE_OF_ARRAYS
@pytest.mark.parametrize("vertex", ["a", 1.0, None, -1, -9_999, 10**30])
def test_a_certificate_with_no_vertex_number_is_invalid(n, vertex):
    edge = (0, vertex, None)
    for certificate in (
        CutCertificate(n, False, [vertex, *range(1, n)], range(-1, n - 1), [1] * (n - 1)),
        CycleCertificate(n, False, [(0, vertex, 1)]),
        Refutation(n, False, [edge], "unknown-edge", edge),
    ):
        assert check(path(n), certificate).verdict == "invalid-certificate"


@EITHER_SIDE_OF_ARRAYS
def test_a_certificate_may_be_made_of_arrays(n):
    vertices, parents = np.arange(n, dtype=">u4"), np.arange(-1, n - 1, dtype=np.int16)
    cut = CutCertificate(n, False, vertices, parents, np.ones(n - 1))
    assert check(path(n), cut).verdict == "minimum"
    twice = Refutation(n, False, [(0, 1, None), (1, 0, None)], "cycle", cycle=np.array([0, 1]))
    assert check(path(n), twice).verdict == "refuted"
