"""Mirrors, rounded weights and tolerances."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from mstref import Graph, InputError, verify
from tests.mstref.oracle.samples import ROADS


def test_mirrors_count_once_only_if_all_have_one_and_never_for_positions():
    tree = [("a", "c"), ("b", "c"), ("c", "d")]
    mirrors = [(v, u) for u, v in tree]
    assert verify(ROADS, tree + mirrors)
    assert verify(ROADS, tree + mirrors[1:]).reason == "cycle"
    assert verify([(0, 1, 5), (1, 0, 5)], [0, 1]).reason == "cycle"


@pytest.mark.parametrize(
    "graph",
    [
        [(0, 1, 0.1), (1, 2, 3)],
        Graph.from_arrays([0, 1], [1, 2], np.array([0.1, 3])),
        Graph.from_arrays([0, 1], [1, 2], np.array([0.1, 3], np.float32)),
    ],
)
def test_a_claimed_decimal_matches_the_float_that_it_rounds_to(graph):
    assert verify(graph, [(0, 1, Decimal("0.1")), (1, 2, 3)])
    assert verify(graph, [(0, 1, Decimal("0.10001")), (1, 2, 3)]).reason == "wrong-weight"


def test_a_tolerance_gives_the_exact_excess_and_never_says_minimum():
    graph = [(0, 1, Decimal("1.001")), (1, 2, 1), (0, 2, 1)]
    near = verify(graph, [(0, 1, 1), (1, 2, 1)], tolerance=Fraction(1, 1000))
    assert (bool(near), near.verdict, near.excess) == (True, "within-tolerance", Decimal("0.001"))
    assert verify(graph, [1, 2], tolerance=1).verdict == "within-tolerance"
    assert verify(graph, [0, 1], tolerance=Fraction(1, 1001)).reason == "lighter-edge"
    assert verify(graph, [0], tolerance=99).reason == "not-spanning"
    for bad in (-1, math.nan, math.inf, "1", Decimal("sNaN")):
        with pytest.raises(InputError, match="tolerance"):
            verify(graph, [1, 2], tolerance=bad)
