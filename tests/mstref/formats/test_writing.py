"""What is written reads back as the same graph, or is refused."""

import csv
import json
import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pyarrow.parquet as pq
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

from mstcheck.cli import main as mstcheck
from mstref import Graph, InputError, minimum_spanning_forest, verify
from mstref.formats import read, read_claim, write_forest, write_graph
from mstref.formats.options import ReadOptions
from mstref.model.graph import info_of
from tests.mstref.formats.samples import graph_of

ENDINGS = ["gr", "txt", "csv", "tsv", "mtx", "graphml", "json", "parquet"]
WORDS = """a c p e u v from to source target weight NA nan inf 007 1.0 2.5 - x "a" a"b é Total
=1+1 '=1 -x @a #a %a a,b a;b a|b <a>& {a} [ ( graph SECTION Graph *Vertices 1,5"""
NAMES = st.integers(-2, 4) | st.sampled_from([*WORDS.split(), "New York", 10**30])
WEIGHTS = st.one_of(
    st.integers(0, 3),
    st.floats(allow_nan=False),
    st.sampled_from([10**40, Decimal("0.10"), Decimal("1E+3"), Decimal("-1e-50"), Fraction(1, 8)]),
)


def undirected(graph):
    return [(sorted(map(str, (u, v))), w) for u, v, w in graph.edges]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("written")


@pytest.mark.parametrize("ending", ENDINGS)
@given(st.lists(st.tuples(NAMES, NAMES, WEIGHTS), max_size=5))
def test_a_graph_and_its_forest_read_back(folder, ending, edges):
    graph, path = Graph.from_edges(edges), folder / f"g.{ending}"
    write_forest(minimum_spanning_forest(graph), path)
    assert verify(graph, read_claim(path, graph, None, ReadOptions()))
    try:
        write_graph(graph, path)
    except InputError as error:
        assert "1.0" in graph.vertices and "read back as integers" in str(error)
        return
    write_graph(read(path), folder / "again.json")
    again = read(folder / "again.json")
    assert (list(again.vertices), undirected(again)) == (list(graph.vertices), undirected(graph))


@pytest.mark.parametrize("ending", ENDINGS)
@given(st.text(max_size=4).filter(lambda name: not name.lstrip("-").isdigit()))
def test_any_name_is_kept_or_refused(folder, ending, name):
    graph = Graph.from_edges([(name, "other", 1), ("other", name, 2)])
    try:
        write_graph(graph, folder / f"n.{ending}")
    except InputError as error:
        assert "JSON can" in str(error) and ending not in ("json", "gr", "mtx", "parquet")
    else:
        assert read(folder / f"n.{ending}").vertices == (name, "other")


@pytest.mark.parametrize(
    ("graph", "name", "words"),
    [
        (Graph.from_edges([(1, 2, 5)], [1, 2, 3]), "g.csv", 'the vertex "3", which has none'),
        (Graph.from_edges([(1, "1", 5)]), "g.json", 'both written "1"'),
        (Graph.from_edges([(1, 2, Fraction(1, 3))]), "g.mtx", 'cannot hold "1/3"'),
        (Graph.from_edges([(1, 2, (1, 2))]), "g.gr", "is not a number"),
        (Graph.from_edges([(1, 2, 5)]), "g.tsp", "only reads tsplib"),
    ],
)
def test_a_refusal_leaves_the_old_file(tmp_path, graph, name, words):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=words):
        write_graph(graph, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_formula_stays_text_in_a_spreadsheet(tmp_path):
    write_graph(Graph.from_edges([("=1+1", "@SUM(A1)", -1)]), tmp_path / "g.csv")
    rows = list(csv.reader((tmp_path / "g.csv").read_text().splitlines()))
    assert rows[1] == ["'=1+1", "'@SUM(A1)", "-1"]


def test_other_libraries_read_what_is_written(tmp_path):
    edges = [("a", "b <&>", 0.1), ("b <&>", "c", 0.0), ("c", "d", math.inf)]
    for ending in ("graphml", "mtx", "parquet"):
        write_graph(Graph.from_edges(edges), tmp_path / f"g.{ending}")
    write_graph(Graph.from_edges(edges[:2]), tmp_path / "g.json")
    assert list(nx.read_graphml(tmp_path / "g.graphml").edges(data="weight")) == edges
    linked = nx.node_link_graph(json.loads((tmp_path / "g.json").read_text()), edges="edges")
    assert list(linked.edges(data="weight")) == edges[:2]
    assert scipy.io.mmread(tmp_path / "g.mtx").toarray()[1].tolist() == [0.1, 0, 0, 0]
    assert [
        tuple(row.values()) for row in pq.read_table(tmp_path / "g.parquet").to_pylist()
    ] == edges


def test_dimacs_does_not_turn_parallel_edges_into_mirrors(tmp_path):
    for text, mirrored in [("1 2 5\n2 1 5\n", False), ("p sp 2 2\na 1 2 5\na 2 1 5\n", True)]:
        write_graph(graph_of(tmp_path, text), tmp_path / "out")
        assert info_of(read(tmp_path / "out")).mirrored == mirrored


def test_convert_numbers_vertices_as_the_certificate_does(cli, tmp_path):
    files = {"g.csv": "from,to,km\nb,10,0.1\n10,a,2\n9,a,1/3\nb,a,7\n"}
    assert cli("solve", "g.csv", "--certificate", "c", files=files).code == 0
    assert cli("convert", "g.csv", "g.gr.gz", "--json").json == {
        "vertices": 4,
        "edges": 4,
        "format": "dimacs",
        "warnings": [],
    }
    assert cli("convert", "g.gr.gz", "-").out == (
        'p sp 4 4\nc mstref name 1 9\nc mstref name 2 10\nc mstref name 3 "b"\n'
        'c mstref name 4 "a"\na 3 2 0.1\na 2 4 2\na 1 4 1/3\na 3 4 7\n'
    )
    assert cli("solve", "g.gr.gz", "--output", "tree").code == 0
    assert (tmp_path / "tree").read_text() == "3 2 0.1\n2 4 2\n1 4 1/3\n"
    assert mstcheck(["g.gr.gz", "c", "--forest", "tree"]) == 0


def test_convert_keeps_its_input(cli):
    run = cli("convert", "g.txt", "g.txt", files={"g.txt": "a b 1\n"})
    assert (run.code, "also an input" in run.err) == (2, True)
