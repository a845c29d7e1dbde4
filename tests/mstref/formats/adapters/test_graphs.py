"""NetworkX, igraph and rustworkx: attributes, keys, names and indices."""

from fractions import Fraction
from types import SimpleNamespace

import igraph
import networkx as nx
import pytest
import rustworkx as rx

from mstref import InputError, minimum_spanning_forest, verify
from mstref.model.graph import info_of


def test_a_weight_that_some_edges_lack_is_refused():
    graph = nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {})])
    with pytest.raises(InputError, match="edge b - c, attribute 'weight': the weight is missing"):
        minimum_spanning_forest(graph)
    with pytest.raises(InputError, match="in the forest, edge b - c"):
        verify([("a", "b", 2), ("b", "c", 1)], graph)
    with pytest.raises(InputError, match=r"edge 1 - 2.*missing"):
        minimum_spanning_forest(igraph.Graph([(0, 1), (1, 2)], edge_attrs={"weight": [1, None]}))


def test_numbers_under_another_name_are_not_passed_over():
    graph = nx.Graph([("a", "b", {"km": 5}), ("b", "c", {"km": 1}), ("a", "c", {"km": 2})])
    with pytest.raises(InputError, match="weight='km'"):
        minimum_spanning_forest(graph)
    with pytest.raises(InputError, match=r"no edge attribute 'miles'\. There are 'km'"):
        minimum_spanning_forest(graph, weight="miles")
    assert minimum_spanning_forest(graph, weight="km").weight == 3
    assert minimum_spanning_forest(graph, weight="none").weight == 2
    assert verify(graph, nx.minimum_spanning_tree(graph, weight="km"), weight="km")


def test_a_claims_numbers_and_nodes_are_not_misread():
    graph, claim = [(0, 1, 1), (0, 1, 5)], nx.Graph([(0, 1, {"km": 5})])
    with pytest.raises(InputError, match=r"in the forest, .* weight='km'"):
        verify(graph, claim)
    assert verify(graph, claim, weight="km").reason == "lighter-edge"
    with pytest.raises(InputError, match="not NodeView"):
        verify(graph, claim.nodes)


def test_no_attributes_mean_weight_one_with_a_note():
    forest = minimum_spanning_forest(nx.grid_2d_graph(3, 3))
    assert forest.weight == 8
    assert forest.graph.notes == ("there are no weights, so every edge weighs 1.",)


def roads():
    graph = nx.MultiGraph(name="roads")
    graph.add_node("alone", pos=(5, 5), height=3)
    graph.add_nodes_from([("a", {"pos": (0, 0)}), ("b", {"pos": (1, 2)})])
    graph.add_edge("a", "b", key="old", weight=Fraction(1, 2), toll=False)
    graph.add_edge("a", "b", key="new", weight=Fraction(1, 3), toll=True)
    return graph


def test_keys_and_attributes_come_back_as_they_were_when_read():
    graph = roads()
    forest = minimum_spanning_forest(graph)
    graph["a"]["b"]["new"]["toll"] = graph.nodes["alone"]["height"] = "changed"
    tree = forest.to_networkx()
    data = {"weight": Fraction(1, 3), "toll": True}
    assert list(tree.edges(keys=True, data=True)) == [("a", "b", "new", data)]
    assert tree.nodes["alone"]["height"] == 3
    assert tree.name == "roads"
    row = {"source": "a", "target": "b", "key": "new", **data}
    assert forest.to_pandas().to_dict("records") == [row]
    assert info_of(forest.graph).coordinates.tolist() == [[5, 5], [0, 0], [1, 2]]
    with pytest.raises(InputError, match="a float would change a - b"):
        forest.to_scipy()


def test_a_key_without_a_weight_still_picks_its_edge():
    assert verify(roads(), nx.MultiGraph([("a", "b", "new", {})]))
    assert verify(roads(), nx.MultiGraph([("a", "b", "old", {})])).reason == "lighter-edge"


def test_keys_are_not_taken_for_weights():
    graph = nx.MultiGraph([("a", "b", {"weight": 5}), ("a", "b", {"weight": 0})])
    with pytest.raises(InputError, match=r"\(u, v, key\)"):
        verify(graph, [("a", "b", 0)])  # Key 0 is the heavy edge.
    assert verify(graph, [("a", "b", {"weight": 0})])
    assert verify(graph, [("a", "b", 5)]).reason == "lighter-edge"


def test_a_matrix_claim_follows_the_order_of_the_nodes():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(2, 0, 1), (0, 1, 2), (1, 2, 3)])
    assert verify(graph, nx.to_scipy_sparse_array(nx.minimum_spanning_tree(graph)))


def test_igraph_names_are_used_even_when_the_claim_renumbers():
    edges = [("x", "y", 9), ("z", "y", 1), ("x", "z", 2)]
    graph = igraph.Graph.TupleList(edges, weights=True)
    assert sorted(minimum_spanning_forest(graph).to_networkx()) == ["x", "y", "z"]
    assert verify(graph, igraph.Graph.TupleList(edges[1:], weights=True))
    assert verify(graph, igraph.Graph([(1, 2), (0, 2)]))
    assert not verify(graph, igraph.Graph.TupleList(edges[:2], weights=True))


@pytest.mark.parametrize("names", [["a", "a", "b"], ["a", None, "b"]])
def test_igraph_vertices_without_their_own_name_are_not_merged(names):
    forest = minimum_spanning_forest(igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": names}))
    assert forest.edges == ((0, 1, 1), (1, 2, 1))
    assert "indices" in forest.graph.notes[0]


def test_rustworkx_indices_with_holes_keep_their_meaning():
    graph = rx.PyGraph()
    graph.add_nodes_from("abcd")
    graph.add_edges_from([(0, 1, 1), (0, 2, 9), (2, 3, 2), (0, 3, 3)])
    graph.remove_node(1)
    forest, tree = minimum_spanning_forest(graph), graph.copy()
    assert (forest.graph.vertices, forest.edges) == ((0, 2, 3), ((2, 3, 2), (0, 3, 3)))
    assert dict(forest.to_networkx().nodes(data="payload")) == {0: "a", 2: "c", 3: "d"}
    assert verify(graph, rx.minimum_spanning_tree(graph, float))
    tree.remove_edge(0, 2)
    assert verify(graph, tree)
    with pytest.raises(InputError, match="indices are not their positions"):
        verify(graph, [1, 2])  # As positions it is minimum, and as indices it is not.


@pytest.mark.parametrize("payload", [{"km": 4}, SimpleNamespace(km=4)])
def test_a_rustworkx_payload_may_hold_the_weight(payload):
    graph = rx.PyDiGraph()
    graph.extend_from_weighted_edge_list([(0, 1, payload)])
    assert minimum_spanning_forest(graph, weight="km").weight == 4
