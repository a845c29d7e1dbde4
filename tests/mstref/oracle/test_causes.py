"""A refutation names a well-known cause, and only where it fits."""

import numpy as np
import pytest
import scipy.sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from mstref import verify
from mstref.oracle.causes import CAUSES

TRIANGLE = [(0, 1, 70), (1, 2, 40), (0, 2, 90)]


def sparse(edges):
    u, v, w = zip(*edges, strict=True)
    return scipy.sparse.coo_array((np.array(w, float), (np.int32(u), np.int32(v))), shape=(3, 3))


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ([(0, 1, 0), (1, 2, 4), (0, 2, 5)], "no edge of weight 0"),
        ([(0, 1, 1), (0, 1, 2), (1, 2, 4)], "duplicate entries"),
        ([(0, 1, 3), (0, 1, 4), (1, 2, 4), (0, 2, 5)], "duplicate entries"),
    ],
)
def test_what_scipy_drops_or_sums_is_named(edges, words):
    verdict = verify(sparse(edges), minimum_spanning_tree(sparse(edges)))
    assert not verdict
    assert words in verdict.message


def test_a_matrix_of_ones_is_named():
    assert "0/1 matrix" in verify(TRIANGLE, sparse([(0, 1, 1), (1, 2, 1)])).message


@pytest.mark.parametrize("claim", [[(0, 1, 30), (1, 2, 40)], TRIANGLE[::2], TRIANGLE[:1]])
def test_any_other_fault_gets_no_cause(claim):
    verdict = verify(TRIANGLE, sparse(claim))
    assert not verdict
    assert not any(cause in verdict.message for cause in CAUSES)
