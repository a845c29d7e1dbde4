from fractions import Fraction

import pytest
from hypothesis import given

from mstref import Graph
from mstref.model.graph import GraphInfo, ends_of, weights_of
from mstref.model.mirrors import originals, unmirrored
from tests.support import OnlyLess, multigraphs


def arcs(n, edges):
    graph = Graph.from_edges(edges, range(n))
    return Graph(graph.vertices, *ends_of(graph), weights_of(graph), GraphInfo(mirrored=True))


@pytest.mark.parametrize("kind", [int, float, lambda w: Fraction(w, 3), OnlyLess])
@given(multigraphs(max_vertices=3, max_edges=16))
def test_an_arc_pairs_with_the_first_free_one_that_runs_back(kind, case):
    n, edges = case
    expected, free = [], []
    for edge, (u, v, w) in enumerate(edges):
        back = [e for e in free if u != v and edges[e] == (v, u, w)]
        expected.append(back[0] if back else edge)
        free.remove(back[0]) if back else free.append(edge)
    assert originals(arcs(n, [(u, v, kind(w)) for u, v, w in edges])).tolist() == expected


def test_only_a_mirrored_format_loses_edges():
    edges = [(0, 1, 5), (0, 1, 5), (1, 0, 5), (1, 0, 6), (1, 1, 2), (1, 1, 2)]
    assert unmirrored(arcs(2, edges)).tolist() == [0, 1, 3, 4, 5]
    assert unmirrored(Graph.from_edges(edges)).tolist() == [0, 1, 2, 3, 4, 5]
