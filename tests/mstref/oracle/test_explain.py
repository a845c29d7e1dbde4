"""What a verdict says."""

from decimal import Decimal

import pytest

from mstref import Witness, verify
from tests.mstref.oracle.samples import ROADS


@pytest.mark.parametrize(
    ("claim", "reason", "witness"),
    [
        ([("a", "z")], "unknown-edge", Witness(edge=("a", "z", None))),
        ([("a", "b", 1), ("a", "d", 1)], "unknown-edge", Witness(edge=("a", "d", 1))),
        ([("d", "c", 2)], "wrong-weight", Witness(edge=("d", "c", 2), weights=(1, 4))),
        ([3, 4], "cycle", Witness(cycle=("c", "d"))),
        ([1, 2], "not-spanning", Witness(edge=("c", "d", 1))),
        ([0, 2, 3], "lighter-edge", Witness(add=ROADS[1], drop=ROADS[0], cycle=("a", "b", "c"))),
        ([1, 2, 4], "lighter-edge", Witness(add=ROADS[3], drop=ROADS[4], cycle=("c", "d"))),
    ],
)
def test_a_refutation_has_its_witness_in_the_users_names(claim, reason, witness):
    verdict = verify(ROADS, claim)
    assert (bool(verdict), verdict.reason, verdict.witness) == (False, reason, witness)


def test_a_rounded_weight_names_the_way_out_and_a_wrong_one_does_not():
    graph = [(0, 1, Decimal("0.12345"))]
    assert "--ignore-weights" in str(verify(graph, [(0, 1, Decimal("0.123"))]))
    assert "--ignore-weights" not in str(verify(graph, [(0, 1, Decimal("0.5"))]))
    assert verify(graph, [(0, 1, 99)], ignore_weights=True)


def test_a_claim_that_is_off_by_one_is_told_so():
    path = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 3, 5)]
    assert "1 taken from every vertex" in str(verify(path, [(1, 2), (2, 3), (3, 4)]))
    assert "1 taken from every edge" in str(verify(path, [1, 2, 3]))
    assert "off by one" not in str(verify(path, [(1, 2), (2, 3), (1, 4)]))


def parallel(*weights):
    return [(0, 1, weight) for weight in weights]


def test_one_edge_spans():
    assert "1 edge spans the graph" in verify(parallel(1), [0]).message
