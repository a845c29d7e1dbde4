import math
from collections import Counter

import numpy as np
import pytest

from mstref import InputError
from mstref.model.graph import edges_of
from mstref.research.families import FAMILIES, generate
from tests.support import labels


def generated_weights(*args, **options):
    return [w for _, _, w in generate(*args, **options).edges]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("floats", [False, True])
def test_every_family_comes_at_every_size_and_repeats_itself(family, floats):
    for n in [*range(8), 50]:
        graph = generate(family, n, floats=floats)
        assert graph.vertex_count == n
        assert all(0 <= end < n for end in [*edges_of(graph).tails, *edges_of(graph).heads])
        assert all(type(w) is (float if floats else int) or math.isinf(w) for *_, w in graph.edges)
        assert graph.edges == generate(family, n, floats=floats).edges
    if family != "equal-cycle":
        assert graph.edges != generate(family, n, seed=-1, floats=floats).edges
    if family not in ("components", "parallel"):
        assert set(labels(n, graph.edges)) == {0}


def test_the_shapes_have_their_degrees():
    def degrees(family, n):
        return Counter(Counter(end for e in generate(family, n).edges for end in e[:2]).values())

    assert degrees("complete", 6) == {5: 6}
    assert degrees("grid", 16) == {2: 4, 3: 8, 4: 4}
    assert degrees("path", 6) == {1: 2, 2: 4}
    assert degrees("star", 6) == {1: 5, 5: 1}
    assert degrees("equal-cycle", 6) == {2: 6}
    assert len(set(labels(120, generate("components", 120).edges))) >= 30


@pytest.mark.parametrize("edges", [0, 3, 9, 100])
def test_the_number_of_edges_is_the_one_asked_for(edges):
    for family in ("random", "components", "parallel", "boruvka-worst"):
        assert generate(family, 10, edges).edge_count == edges


def test_each_boruvka_round_only_halves_its_worst_case():
    edges, forest, trees = generate("boruvka-worst", 64).edges, [], []
    while len(set(label := labels(64, forest))) > 1:
        trees.append(len(set(label)))
        for tree in set(label):
            leaving = [e for e in edges if (label[e[0]] == tree) != (label[e[1]] == tree)]
            forest.append(min(leaving, key=lambda e: e[2]))
    assert trees == [64, 32, 16, 8, 4, 2]


def test_narrow_floats_confuse_the_weights_that_are_meant_for_them():
    for family, narrow in (("past-float32", np.float32), ("past-float64", float)):
        weights = set(generated_weights(family, 20))
        assert len(set(map(narrow, weights))) < len(weights)
    assert set(map(np.float32, generated_weights("past-float32", 20, floats=True))) == {1}


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (("nope", 3), "Choose from: random"),
        (("random", -1), "0 or more"),
        (("random", 2.5), "whole"),
        (("random", 0, 1), "no edges"),
        (("grid", 4, 4), "settle"),
        (("complete", 10**7), "does not fit"),
    ],
)
def test_bad_arguments_are_refused(args, message):
    with pytest.raises(InputError, match=message):
        generate(*args)
