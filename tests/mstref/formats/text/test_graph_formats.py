"""What is particular to each text format, and files from the libraries that write them."""

import io
import json
import re
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from mstref import InputError
from mstref.formats import read
from mstref.model.graph import info_of
from tests.mstref.formats.samples import SAMPLES, graph_of, shape

MTX = "%%MatrixMarket matrix "
TSP = "NAME: t\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\n{}\nEOF\n"
LAUGHS = '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;'


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("p sp 2 1\na 0 1 5\n", "line 2: vertex 0 is outside the declared 1..2"),
        ("p sp 2 2\na 1 2 5\na 1 2\n", "line 3: this edge has no weight"),
        ("p sp 2 1\na 1 2 5\na 1 2 6\n", "declares 1 edges, but the file has 2"),
        ("p sp 2 1\np sp 2 1\na 1 2 5\n", "line 2: expected"),
        ("p sp 99999999999999 0\n", "do not fit"),
        ("a 1 99999999999999 5\n", "do not fit"),
        ("p min 2 1\na 1 2 0 5 7\n", '"min" is not one of'),
        (MTX + "coordinate real general\n2 3 0\n", "square"),
        (MTX + "coordinate complex general\n2 2 0\n", "complex"),
        (MTX + "coordinate real skew-symmetric\n2 2 0\n", "skew"),
        (MTX + "array real general\n2 2\n0\n0\n0\n0\n", "--zero"),
        (MTX + "array real general\n9999999 9999999\n", "do not fit"),
        (TSP.format(2, "XRAY1", "NODE_COORD_SECTION\n1 0 0\n2 1 1"), '"XRAY1" is not one of'),
        (TSP.format(2, "EUC_2D", "NODE_COORD_SECTION\n1 0 0"), "declares 2 vertices"),
        (TSP.format(2, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n1 1 1"), "line 6: the vertex"),
        (TSP.format(2, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 nan 1"), "line 6: expected"),
        (TSP.format(1, "EUC_2D", "NODE_COORD_SECTION\n1 0 " + "[" * 3000), "line 5: expected"),
        (TSP.format(10**7, "EUC_2D", "NODE_COORD_SECTION"), "do not fit"),
        ("3 2 1\n2 5\n1 6 3 7\n2 7\n", "from both of its ends with one weight"),
        ("*Vertices 2\n*Edges\n1 3 5\n", "line 3: vertex 3"),
        ("*Vertices 2\n*Matrix\n0 1\n", "declares 4 entries"),
        ("AdjacencyGraph\n2\n1\n1\n0\n0\n", "offsets"),
        (LAUGHS, "entities"),
        ("<graphml><graph/><graph/></graphml>", "a second graph"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        ('<?xml version="1.0"?><gexf/>', "not GraphML"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 'line 2: the vertex "2"'),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "declared twice"),
        ("graph [ " + "a [ " * 5000, "never closed"),
        ("[" * 100_000, "nested too deeply"),
        ('{"edges": [{"source": 1, "target": 2, "weight": NaN}]}', 'edge 0: the weight "NaN"'),
        ('{"edges": [{"source": 1, "target": 2, "weight": null}]}', 'edge 0: the weight "null"'),
        ("[[1, 2, " + "9" * 5000 + "]]", "more than 1,000 digits"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_a_bad_file_is_refused_with_the_cause(tmp_path, content, words):
    with pytest.raises(InputError, match=re.escape(words)):
        graph_of(tmp_path, content)


def test_records_keep_their_order_and_direction(tmp_path):
    graph = graph_of(tmp_path, "p sp 4 4\na 2 1 0\na 1 2 0\na 3 3 -inf\na 2 1 1/4\n")
    assert graph.edges == ((2, 1, 0), (1, 2, 0), (3, 3, -np.inf), (2, 1, 0.25))
    assert (graph.vertices, info_of(graph).mirrored) == (range(1, 5), True)
    assert not info_of(graph_of(tmp_path, "p tw 2 1\n1 2\n")).mirrored


@pytest.mark.parametrize(
    ("layout", "entries"),
    [
        ("FULL_MATRIX", "9 12 13 14 12 9 23 24 13 23 9 0 14 24 0 9"),
        ("UPPER_ROW", "12 13 14 23 24 0"),
        ("LOWER_COL", "12 13 14 23 24 0"),
        ("LOWER_ROW", "12 13 23 14 24 0"),
        ("UPPER_COL", "12 13 23 14 24 0"),
        ("UPPER_DIAG_ROW", "9 12 13 14 9 23 24 9 0 9"),
        ("LOWER_DIAG_COL", "9 12 13 14 9 23 24 9 0 9"),
        ("LOWER_DIAG_ROW", "9 12 9 13 23 9 14 24 0 9"),
        ("UPPER_DIAG_COL", "9 12 9 13 23 9 14 24 0 9"),
    ],
)
def test_each_tsplib_layout_gives_the_same_matrix(tmp_path, layout, entries):
    body = f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{entries}"
    graph = graph_of(tmp_path, TSP.format(4, "EXPLICIT", body))
    assert shape(graph) == {(0, 1, 12), (0, 2, 13), (0, 3, 14), (1, 2, 23), (1, 3, 24), (2, 3, 0)}


@pytest.mark.parametrize(
    ("kind", "place", "distance"),
    [
        ("EUC_2D", "1.5 2", 3),  # 2.5 rounds up, not to the even number.
        ("EUC_3D", "2 3 6", 7),
        ("CEIL_2D", "1 1", 2),
        ("MAN_2D", "1.2 -2.4", 4),
        ("MAN_3D", "1 2 3", 6),
        ("MAX_2D", "1.2 -2.6", 3),
        ("MAX_3D", "1 5 3", 5),
        ("ATT", "10 0", 4),  # The root of 10, rounded up.
        ("GEO", "0 -1.30", 167),  # A degree and a half of the equator is 166.99 km.
        ("GEO", "0 0", 1),
    ],
)
def test_tsplib_distances(tmp_path, kind, place, distance):
    body = f"NODE_COORD_SECTION\n2 {place}\n1{' 0' * len(place.split())}"
    assert graph_of(tmp_path, TSP.format(2, kind, body)).edges == ((1, 2, distance),)


def test_tsplib_lists_of_edges(tmp_path):
    for layout, data in [("EDGE_LIST", "1 2\n1 3\n-1"), ("ADJ_LIST", "1 2 3 -1\n-1")]:
        text = f"TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: {layout}\nEDGE_DATA_SECTION\n{data}\n"
        assert graph_of(tmp_path, text).edges == ((1, 2, 1), (1, 3, 1))


def test_steinlib_gives_terminals_and_places(tmp_path):
    info = info_of(graph_of(tmp_path, SAMPLES["stp"]))
    assert (info.terminals, info.coordinates.tolist()) == ((0, 3), [[0, 0], [1, 0], [0, 1], [2, 3]])


def test_metis_is_told_from_an_edge_list(tmp_path):
    assert shape(graph_of(tmp_path, "4 2\n3\n\n1 4\n3\n")) == {(0, 2, 1), (2, 3, 1)}
    assert shape(graph_of(tmp_path, "2 1 111 2\n1 7 7 2 5\n1 8 8 1 5\n")) == {(0, 1, 5)}
    assert len(shape(graph_of(tmp_path, "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n"))) == 6
    ring = "4 4\n2 4\n1 3\n2 4\n1 3\n"  # Only its name settles this one.
    assert graph_of(tmp_path, ring, "ring.graph").edge_count == 8
    assert "--format metis" in graph_of(tmp_path, ring).warnings[0]


def test_pajek_lists_matrices_and_default_values(tmp_path):
    for body, edges in [
        ("3\n*Edgeslist\n1 2 3", ((1, 2, 1), (1, 3, 1))),
        ("3\n*Edges\n1 2 0\n1 3 c Red", ((1, 2, 0), (1, 3, 1))),
        ("3\n*Matrix\n0 0 -2\n0 7 0\n-2 0.0 0", ((1, 3, -2), (3, 1, -2))),
        ("3 1\n*Matrix\n4 5\n*Partition p\n*Vertices 3\n1\n2\n2", ((1, 2, 4), (1, 3, 5))),
    ]:
        assert graph_of(tmp_path, f"*Vertices {body}\n").edges == edges


def _write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml, nx.write_pajek, _write_json])
def test_what_networkx_writes_keeps_names_zeros_and_parallel_edges(tmp_path, write):
    edges = [("New York", "Zürich & co", 0), ("New York", "Zürich & co", 0.1), ("x", "x", 2**70)]
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(edges)
    graph.add_node("alone")
    write(graph, tmp_path / "g")
    ours = read(tmp_path / "g")
    assert ours.vertices == tuple(graph)
    assert ours.edges == tuple((u, v, Decimal(str(w))) for u, v, w in edges)


def test_d3_links_are_positions_in_the_nodes(tmp_path):
    for key in ("name", "id"):
        nodes, links = [{key: "a"}, {key: "b"}], [{"source": 1, "target": 0, "value": 3}]
        graph = graph_of(tmp_path, json.dumps({"nodes": nodes, "links": links}))
        assert graph.edges == (("b", "a", 3),)


@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "mtx"])
def test_what_scipy_writes_keeps_zeros(tmp_path, layout):
    matrix = scipy.sparse.coo_array(([0.0, 0.5], ([0, 2], [1, 1])), shape=(4, 4))
    file = io.BytesIO()
    if layout == "mtx":
        scipy.io.mmwrite(file, matrix)
    else:
        scipy.sparse.save_npz(file, matrix.asformat(layout))
    graph, first = graph_of(tmp_path, file.getvalue()), int(layout == "mtx")
    assert graph.vertex_count == 4
    assert graph.edges == ((first, first + 1, 0), (first + 2, first + 1, 0.5))


def test_a_dense_matrix_market_file_goes_by_columns(tmp_path):
    text = MTX + "array real general\n2 2\n9\n21\n12\n9\n"
    assert graph_of(tmp_path, text).edges == ((2, 1, 21), (1, 2, 12))
