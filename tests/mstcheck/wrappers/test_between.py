"""The weights between two vertices, however the graph is cut into chunks."""

import math
import random
from functools import reduce

import pytest

from mstcheck.model import BadInput
from mstcheck.wrappers.between import Between
from tests.support import random_edges

PAIRS = [(2, 0), (1, 1), (0, 9)]


def expected(edges, u, v):
    return [w for a, b, w in edges if {a, b} == {u, v}]


def test_a_stream_is_read_to_its_end():
    edges, between = random_edges(3, 10_000, seed=0), Between(PAIRS)
    between.feed_edges(iter(edges))
    assert [between.weights(v, u) for u, v in PAIRS] == [expected(edges, *ends) for ends in PAIRS]


def test_copies_that_saw_parts_of_the_graph_merge_into_the_whole():
    rng, edges = random.Random(0), random_edges(3, 60, seed=1)
    cuts = [0, *sorted(rng.choices(range(61), k=12)), 60]
    copies = [Between(PAIRS) for _ in cuts[1:]]
    for copy, start, stop in zip(copies, cuts, cuts[1:], strict=False):
        copy.feed_edges(edges[start:stop])
    whole = reduce(Between.merge, copies)
    assert [whole.weights(*ends) for ends in PAIRS] == [expected(edges, *ends) for ends in PAIRS]


@pytest.mark.parametrize(
    ("tails", "heads", "weight"), [([0], [2, 2], 1), ([0, 0], [2], 1), ([0], [2], math.nan)]
)
def test_a_chunk_with_uneven_columns_or_a_nan_is_bad_input(tails, heads, weight):
    with pytest.raises(BadInput):
        Between(PAIRS).feed(tails, heads, lambda positions: [weight] * len(positions))


def test_the_edges_of_every_chunk_and_copy_are_counted():
    first, second = Between([(0, 1)]), Between([(0, 1)])
    first.feed_edges([(0, 1, 7), (1, 2, 8)])
    first.feed_edges([(2, 3, 9)])
    second.feed_edges([(0, 1, 7)] * 5)
    assert first.merge(second).edge_count == 8
