from collections import Counter

import pytest

from mstref import InputError
from mstref.paths.digraph import digraph
from mstref.paths.hierarchy.stratified import stratified_hierarchy
from mstref.paths.study.families import broom, grouped_pairs, star
from tests.mstref.paths.digraphs import true_distances


def test_a_stars_lengths_are_distinct_and_lie_between_1_and_2():
    lengths = {length for _, _, length in star(200).edges}
    assert len(lengths) == 199 and min(lengths) >= 1 and max(lengths) < 2


def test_a_brooms_bush_has_each_distance_equally_often_under_a_single_node():
    graph = digraph(broom(20, 4).edges)
    assert Counter(true_distances(graph, 0)[4:]) == {0: 4, 1: 4, 2: 4, 3: 4}
    assert [len(top.children) for top in stratified_hierarchy(graph).tops] == [20]


def test_grouped_pairs_end_at_twice_their_groups_length():
    distances = true_distances(digraph(grouped_pairs(13, 3).edges, directed=False), 0)
    assert Counter(distances[2::2]) == {4: 2, 8: 2, 16: 2}
    assert grouped_pairs(12).edge_count == 11


@pytest.mark.parametrize("family", [star, broom, grouped_pairs])
def test_the_seed_settles_the_graph(family):
    assert family(40, seed=1).edges == family(40, seed=1).edges != family(40, seed=2).edges


@pytest.mark.parametrize(
    ("family", "sizes"), [(star, [0]), (star, [2.5]), (broom, [5, 5]), (grouped_pairs, [9, 1])]
)
def test_impossible_sizes_are_refused(family, sizes):
    with pytest.raises(InputError):
        family(*sizes)
