import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref import InputError
from mstref.algorithms.matroid import BasisCertificate, check_basis, greedy_basis
from tests.mstcheck.problems.bit_vectors import best_bases, binary
from tests.support import OnlyLess, labels, multigraphs, the_forest


@given(graph=multigraphs(), maximum=st.booleans())
def test_on_a_graph_it_finds_the_minimum_forest_by_less_than_alone(graph, maximum):
    n, edges = graph
    weights = {i: OnlyLess(w) for i, (_, _, w) in enumerate(edges)}

    def acyclic(ids):
        return len(set(labels(n, [edges[i] for i in ids]))) == n - len(ids)

    certificate = greedy_basis(weights, acyclic, maximum)
    assert sorted(certificate.basis) == the_forest(n, edges, maximum)
    verdict = check_basis(weights, acyclic, certificate, maximum)
    assert verdict.verdict == ("maximum" if maximum else "minimum")


@given(
    weights=st.dictionaries(st.integers(0, 7), st.integers(0, 2), max_size=5), maximum=st.booleans()
)
def test_on_bit_vectors_it_finds_a_best_basis(weights, maximum):
    certificate = greedy_basis(weights, binary, maximum)
    assert frozenset(certificate.basis) in best_bases(weights, maximum)
    assert check_basis(weights, binary, certificate, maximum)


def test_a_rejection_is_a_verdict_with_the_checkers_reason():
    verdict = check_basis({1: 10, 2: 20, 3: 30}, binary, BasisCertificate((1, 3), {2: 2}))
    assert (bool(verdict), verdict.reason) == (False, "better-element")


def test_weights_are_exact_and_nan_is_refused():
    weights = {"a": np.int64(2**53 + 1), "b": np.float64(2**53)}
    assert greedy_basis(weights, lambda chosen: len(chosen) < 2).basis == ("b",)
    with pytest.raises(InputError, match='element "1"'):
        greedy_basis({1: math.nan}, binary)
    with pytest.raises(InputError, match='element "1"'):
        check_basis({1: math.nan}, binary, BasisCertificate((1,), {}))
    with pytest.raises(InputError, match="mapping"):
        greedy_basis([3, 1], binary)
