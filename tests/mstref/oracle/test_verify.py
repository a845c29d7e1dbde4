"""Judging a claimed forest."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref import Graph, InputError, check, verify
from mstref.fast import policy
from tests.mstref.oracle.samples import ROADS
from tests.support import minimum_forests, multigraphs, spanning_forests


@given(multigraphs(max_vertices=5, max_edges=6), st.booleans())
def test_verify_accepts_exactly_the_minimum_forests_and_gives_the_excess(graph, maximum):
    n, edges = graph
    own, best = Graph.from_edges(edges, range(n)), minimum_forests(n, edges, maximum)
    for ids in spanning_forests(n, edges):
        verdict = verify(own, ids, maximum)
        assert bool(verdict) == (ids in best)
        assert verdict.excess == abs(
            sum(edges[i][2] for i in ids) - sum(edges[i][2] for i in best[0])
        )
        assert check(own, verdict.certificate, maximum).verdict == verdict.verdict


@pytest.mark.parametrize("claim", [[5], [-1], [10**30], [0, ("a", "b")], [("a",)], "ab", 7, [True]])
def test_a_claim_that_cannot_be_read_is_bad_input(claim):
    with pytest.raises(InputError, match="forest"):
        verify(ROADS, claim)


def test_an_infinite_edge_in_both_forests_leaves_the_excess_finite():
    assert verify([(0, 1, math.inf), (1, 2, 1), (1, 2, 3)], [0, 2]).excess == 2


TRIANGLE = [("a", "b", 7), ("a", "c", 6), ("b", "c", 3)]


def parallel(*weights):
    return [(0, 1, weight) for weight in weights]


def test_there_is_no_excess_over_an_optimum_that_is_no_number():
    class Least:
        def __lt__(self, other):
            return other is not self

        def __gt__(self, other):
            return False

    verdict = verify(parallel(3, Least()), [0])
    assert (verdict.reason, verdict.excess) == ("lighter-edge", None)


def test_positions_may_be_arrays_without_dimensions():
    assert verify(TRIANGLE, [np.array(1), np.array(2)]).verdict == "minimum"


@pytest.mark.parametrize("compiled", [False, True])
def test_the_first_reason_is_given_for_claimed_weights_that_no_array_holds(compiled):
    with policy.forced(compiled):
        assert verify([*parallel(0, 1), (1, 2, 5)], [(0, 1, True)]).reason == "not-spanning"
