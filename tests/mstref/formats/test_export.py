"""What is written for other tools is read back here by libraries that share no code with us."""

import json
import random
from decimal import Decimal

import pytest

import mstref
from mstref.formats import write_forest, write_graph

ODD = [
    "a b",
    "it's",
    'say "hi"',
    "x_y",
    "=1+1",
    "(p,q):r;",
    "Zürich",
    "graph",
    "[z]",
    "a\\b",
    "007",
]
WEIGHTS = [Decimal(text) for text in ("2", "0.25", "-3", "1e-9", "95.5")]


@pytest.fixture
def forest():
    pick = random.Random(1)
    edges = [(pick.choice(ODD[:k]), ODD[k], pick.choice(WEIGHTS)) for k in range(1, len(ODD))]
    return mstref.minimum_spanning_forest([*edges, ("far", "away", 1)])


def plain(edges):
    return {(frozenset([u, v]), float(weight)) for u, v, weight in edges}


def test_dendropy_reads_a_tree_for_each_component(forest, tmp_path):
    dendropy = pytest.importorskip("dendropy")
    write_forest(forest, path := tmp_path / "t.nwk")
    trees = dendropy.TreeList.get(path=path, schema="newick", suppress_leaf_node_taxa=True)
    nodes = [node for tree in trees for node in tree if node.parent_node]
    assert len(trees) == 2
    assert plain((n.label, n.parent_node.label, n.edge_length) for n in nodes) == plain(
        forest.edges
    )
    assert plain(mstref.read(path).edges) == plain(forest.edges)


def test_newick_holds_a_long_path_and_a_lone_vertex(tmp_path):
    graph = mstref.Graph.from_edges([(k, k + 1, k) for k in range(1, 3000)], range(3001))
    write_graph(graph, path := tmp_path / "deep.nwk")
    back = mstref.read(path)
    assert (back.vertex_count, plain(back.edges)) == (3001, plain(graph.edges))


def test_newick_refuses_a_cycle(tmp_path):
    with pytest.raises(mstref.InputError, match="has a cycle"):
        write_graph(mstref.Graph.from_edges([(1, 2, 1), (2, 1, 3)]), tmp_path / "t.nwk")
    assert not list(tmp_path.iterdir())


def test_pydot_reads_the_edges_and_their_weights(forest, tmp_path):
    pydot = pytest.importorskip("pydot")
    write_forest(forest, path := tmp_path / "t.dot")
    (graph,) = pydot.graph_from_dot_data(path.read_text())
    cells = [(e.get_source(), e.get_destination(), e.get("weight")) for e in graph.get_edges()]
    bare = [[cell[1:-1].replace('\\"', '"') for cell in row] for row in cells]
    assert (graph.get_type(), plain(bare)) == ("graph", plain(forest.edges))


def test_dot_refuses_a_name_that_would_escape_its_quotes(tmp_path):
    with pytest.raises(mstref.InputError, match="DOT cannot keep"):
        write_graph(mstref.Graph.from_edges([("a\\", "b", 1)]), tmp_path / "t.dot")


def sheet_of(path):
    return pytest.importorskip("openpyxl").load_workbook(path).active


def test_openpyxl_reads_names_as_text_and_weights_as_numbers(forest, tmp_path):
    write_forest(forest, path := tmp_path / "t.xlsx")
    heading, *rows = sheet_of(path).iter_rows()
    assert [cell.value for cell in heading] == ["source", "target", "weight"]
    assert {tuple(cell.data_type for cell in row) for row in rows} == {("s", "s", "n")}
    assert plain([cell.value for cell in row] for row in rows) == plain(forest.edges)


def test_a_number_that_excel_would_round_is_written_as_text(tmp_path):
    graph = mstref.Graph.from_edges([(1, 2, 2**53 + 1), (2, 3, 10**20)])
    write_graph(graph, path := tmp_path / "t.xlsx")
    assert list(sheet_of(path).values)[1:] == [(1, 2, str(2**53 + 1)), (2, 3, 1e20)]


def test_geojson_is_valid_and_is_cut_at_the_date_line(cli, tmp_path):
    geojson = pytest.importorskip("geojson")
    nodes = [{"id": n, "x": x, "y": y} for n, x, y in [("a", 178, 0), ("b", -178, 10), (3, 170, 1)]]
    links = [{"source": "a", "target": other, "weight": 0.5} for other in ("b", 3)]
    files = {"g.json": json.dumps({"nodes": nodes, "links": links})}
    assert "longitude" in cli("solve", "g.json", "-o", "t.geojson", files=files).err
    found = geojson.loads((tmp_path / "t.geojson").read_text())
    assert found.is_valid
    assert [feature.geometry.coordinates for feature in found.features[3:]] == [
        [[[178, 0], [180, 5]], [[-180, 5], [-178, 10]]],
        [[178, 0], [170, 1]],
    ]
    assert found.features[4].properties == {"source": "a", "target": 3, "weight": 0.5}


def test_geojson_refuses_vertices_that_have_no_places(cli):
    run = cli("solve", "g.txt", "-o", "t.geojson", files={"g.txt": "a b 1\n"})
    assert run.code == 2 and "haversine" in run.err
