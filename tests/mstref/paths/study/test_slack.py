from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref.paths.classical.bellman_ford import from_root
from mstref.paths.digraph import Tree
from mstref.paths.study.slack import slack
from tests.mstref.paths.digraphs import seeded_graph, small_graphs, true_distances


def still_shortest(graph, tree, edge, change):
    lengths = list(graph.lengths)
    lengths[edge] += change
    along = [0 if vertex == 0 else None for vertex in range(graph.vertex_count)]
    for vertex in tree.order[1:]:
        arc = tree.parent_arcs[vertex]
        along[vertex] = along[graph.other_end(arc, vertex)] + lengths[arc]
    return along == true_distances(replace(graph, lengths=lengths), 0)


def assert_tight(graph):
    if isinstance(tree := from_root(graph, 0), Tree):
        for sign, amounts in zip((-1, 1), slack(graph, tree), strict=True):
            for edge, amount in enumerate(amounts):
                assert still_shortest(
                    graph, tree, edge, sign * (10**99 if amount is None else amount)
                )
                assert amount is None or not still_shortest(graph, tree, edge, sign * (amount + 1))


@given(small_graphs(st.integers(-1, 9), True) | small_graphs(st.integers(0, 9), False))
def test_the_tree_survives_each_limit_and_nothing_beyond_it(graph):
    assert_tight(graph)


@pytest.mark.parametrize("seed", range(10))
def test_the_limits_are_tight_in_deep_trees(seed):
    assert_tight(seeded_graph(seed, 20, directed=seed % 2 == 0))
