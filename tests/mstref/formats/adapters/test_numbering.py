"""Objects whose order or numbering is not what it seems."""

from collections import namedtuple

import igraph
import numpy as np
import pytest
import rustworkx

from mstref import InputError, minimum_spanning_forest, verify

TRIPLES = [(1, 2, 1), (2, 3, 2), (1, 3, 9)]


@pytest.mark.parametrize("fields", ["weight source target", "to km from", "f0 f1 f2", "i j d"])
def test_records_are_read_by_the_names_of_their_fields(fields):
    order = {"weight": (2, 0, 1), "to": (1, 2, 0)}.get(fields.split()[0], (0, 1, 2))
    rows = [tuple(row[k] for k in order) for row in TRIPLES]
    array = np.array(rows, [(name, np.int64) for name in fields.split()])
    for records in (array, array.view(np.recarray), list(array)):
        assert minimum_spanning_forest(records).edges == tuple(TRIPLES[:2])
        assert verify(TRIPLES, records[:2]).verdict == "minimum"
    assert len(minimum_spanning_forest(array).to_pandas()) == 2


def test_named_tuples_are_read_by_the_names_of_their_fields():
    edge = namedtuple("Edge", "weight u v")
    assert minimum_spanning_forest([edge(w, u, v) for u, v, w in TRIPLES]).weight == 3


def test_a_masked_field_is_refused():
    array = np.ma.array(np.array(TRIPLES, [(name, np.int64) for name in "uvw"]))
    array["w"][1] = np.ma.masked
    with pytest.raises(InputError, match="row 1, column 'w'"):
        minimum_spanning_forest(array)


def test_a_rustworkx_trees_own_indices_are_refused():
    graph = rustworkx.PyGraph()
    graph.add_nodes_from("zabc")
    graph.add_edges_from(TRIPLES)
    heaviest = rustworkx.minimum_spanning_tree(graph, lambda weight: -weight)
    assert verify(graph, heaviest).verdict == "refuted"
    with pytest.raises(InputError, match="a tree's are its own"):
        verify(graph, heaviest.edge_indices())
    with pytest.raises(InputError, match="numbered anew"):
        verify(graph, heaviest.subgraph([1, 2, 3]))
    assert verify(graph, graph.edge_subgraph([(1, 2), (2, 3)])).verdict == "minimum"


def test_an_igraph_subgraph_is_refused_where_its_vertices_may_be_numbered_anew():
    graph = igraph.Graph([row[:2] for row in TRIPLES], edge_attrs={"weight": [1, 2, 9]})
    with pytest.raises(InputError, match="delete_vertices=False"):
        verify(graph, graph.subgraph_edges([0, 1]))
    assert verify(graph, graph.subgraph_edges([0, 1], delete_vertices=False)).verdict == "minimum"
    graph.vs["name"] = list("zabc")
    assert verify(graph, graph.subgraph_edges([0, 1])).verdict == "minimum"
    last_alone = igraph.Graph(4, [(0, 1), (1, 2)])
    assert verify(last_alone, last_alone.subgraph_edges([0, 1])).verdict == "minimum"
