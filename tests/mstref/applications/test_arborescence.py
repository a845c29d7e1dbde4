from fractions import Fraction

import networkx as nx
import pytest

from mstref import InputError
from mstref.applications import check_evidence, minimum_arborescence
from tests.mstref.applications.brute_force import arborescences, graph_of, total


@pytest.mark.parametrize("maximum", [False, True])
def test_an_arborescence_agrees_with_brute_force(maximum):
    for seed in range(200):
        graph = graph_of(seed, 1 + seed % 6, 12, least=-3)
        tree, every = minimum_arborescence(graph, 0, maximum), arborescences(graph)
        assert tuple(sorted(tree.edges, key=lambda arc: arc[1])) in every
        assert Fraction(tree.weight) == (max if maximum else min)(map(total, every))


def test_an_arborescence_agrees_with_networkx():
    for seed in range(0, 24, 4):
        shape = nx.DiGraph()
        shape.add_weighted_edges_from(
            e for e in graph_of(seed, 40, 200).edges if e[1] not in (0, e[0])
        )
        expected = nx.minimum_spanning_arborescence(shape).size("weight")
        assert minimum_arborescence(shape, 0).weight == expected


def test_cycles_may_nest_to_any_depth():
    n = 3000
    arcs = [(v, v + 1, 0) for v in range(1, n)] + [(v, 1, v) for v in range(2, n + 1)]
    tree = minimum_arborescence([*arcs, (0, n, 10**9)], 0)
    assert tree.weight == 10**9 + n
    assert len(tree.certificate.duals) == 2 * n


def test_an_undirected_graph_has_no_arborescence():
    import igraph
    import rustworkx

    edges = [(0, 1, 10), (0, 2, 1), (1, 2, 1)]
    shape, other = nx.Graph(), rustworkx.PyGraph()
    shape.add_weighted_edges_from(edges)
    other.extend_from_weighted_edge_list(edges)
    for graph in (shape, other, igraph.Graph.TupleList(edges, weights=True)):
        with pytest.raises(InputError, match="to_directed"):
            minimum_arborescence(graph, 0)
        with pytest.raises(InputError, match="to_directed"):
            check_evidence(graph, minimum_arborescence(edges, 0).certificate)
    assert minimum_arborescence(shape.to_directed(), 0).weight == 2
