"""Files as other programs write them, which could pass for something else."""

import re
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.io

from mstref import Graph, InputError, minimum_spanning_forest, verify
from mstref.formats import read, write_graph
from tests.mstref.formats.samples import claim_of, graph_of, shape

TREE = [(0, 1, 2), (1, 2, 3), (0, 3, 6), (1, 4, 5)]
EDGES = [*TREE, (1, 3, 8), (2, 4, 7), (3, 4, 9)]
GRAPH = Graph.from_edges(EDGES)
TRIANGLE = Graph.from_edges([(0, 1, 5), (1, 2, 4), (0, 2, 7)])
STYLES = [
    "{} - {}  {}",
    "{} - {} \t{} ",
    "{}-{} {}.00000",
    "{} -- {} == {}",
    "{} -> {}: {}",
    "Edge {}-{} weight: {}",
    "({}, {}, {})",
    "  ({}, {})\t{}.0",
]
MATRIX = [[0, 5, 7, 1], [5, 0, 4, 2], [7, 4, 0, 3], [1, 2, 3, 0]]
ENTRIES = {(u, v, MATRIX[u][v]) for v in range(4) for u in range(v)}


def lines(style, edges=TREE):
    return "".join(style.format(*edge) + "\n" for edge in edges)


def judged(folder, text, graph=GRAPH, format=None):
    return verify(graph, claim_of(folder, graph, text, format))


@pytest.mark.parametrize("style", STYLES)
def test_printed_edges_are_a_graph_or_a_forest(tmp_path, style):
    graph = graph_of(tmp_path, lines(style, EDGES))
    assert list(graph.edges) == EDGES
    assert 'from "0" to "1"' in graph.notes[0]
    assert judged(tmp_path, lines(style))
    assert judged(tmp_path, lines(style, [*TREE[:3], (2, 4, 7)])).reason == "lighter-edge"
    assert judged(tmp_path, lines(style, [*TREE[:3], (1, 4, 6)])).reason == "wrong-weight"
    assert judged(tmp_path, lines(style, [*TREE, (4, 9, 1)])).reason == "unknown-edge"


@pytest.mark.parametrize("style", ["{} {} {}", "{} {}", "{}-{} {}", "{} - {}"])
@pytest.mark.parametrize(
    "frame",
    [
        "16\n{}",
        "{}16.00000\n",
        "VALUE 16\n{}",
        "{}Total weight: 16\n",
        "Edge \tWeight\n{}\nMinimum Cost Spanning Tree: 16\n",
    ],
)
def test_a_forest_may_have_a_caption_and_a_total(tmp_path, frame, style):
    assert judged(tmp_path, frame.format(lines(style)))
    assert judged(tmp_path, frame.format(lines(style, TREE[:3]))).reason == "not-spanning"


def test_a_vertex_is_never_taken_for_a_total_or_split_at_its_hyphen(tmp_path):
    graph = Graph.from_edges([("total", 1, 1), ("1-2", 1, 1), (1, 2, 1)])
    assert judged(tmp_path, "1-2 1\n1 2\ntotal 1\n", graph)
    assert judged(tmp_path, "1-2 1\n1 2\ntotal 1\ntotal 2\n", graph).reason == "unknown-edge"
    assert graph_of(tmp_path, "Baden-Baden 7\n").edges == (("Baden-Baden", 7, 1),)
    assert graph_of(tmp_path, "1-2 7\n", format="edges").edges == (("1-2", 7, 1),)


@pytest.mark.parametrize("last", ['"Palm Tree" "Oak Hill" 2', "Palm Tree\tOak Hill\t2"])
def test_a_name_of_several_words_is_no_total(tmp_path, last):
    graph = Graph.from_edges([("a", "b", 1), ("c", "d", 1), ("Palm Tree", "Oak Hill", 2)])
    gap = "\t" if "\t" in last else " "
    assert judged(tmp_path, "a b 1\nc d 1\n".replace(" ", gap) + last + "\n", graph)


@pytest.mark.parametrize("name", ["g.txt", "g.csv"])
@pytest.mark.parametrize(
    "edges", [((1, "-", 5), (2, "->", 6)), (("1-2", "w", 3),), (("weight", 1, 2),)]
)
def test_a_name_that_could_mislead_reads_back(tmp_path, edges, name):
    write_graph(Graph.from_edges(edges), tmp_path / name)
    assert read(tmp_path / name).edges == edges


@pytest.mark.parametrize(
    ("text", "graph", "words"),
    [
        ("0-1 2\n1-2 3\n5\n0-3 6\n", GRAPH, "line 3: more edges follow"),
        ("0-1 2\n1-2 3\n0-3 six\n", GRAPH, 'line 3: expected an edge like "U - V W"'),
        ("weight u v\n2 0 1\n3 1 2\n5\n", GRAPH, "line 4: "),
        ("3 4 9\n\nfrom to km\n" + lines("{} {} {}"), GRAPH, "line 1: this row looks like an edge"),
        ("0.0 5.0 0.0\n0.0 0.0 4.0\n0.0 0.0 0.0\n", TRIANGLE, "--forest-format matrix"),
        ("[[0, 5, 0], [0, 0, 4], [0, 0, 0]]", TRIANGLE, "may be a 3 × 3 matrix"),
    ],
)
def test_an_unclear_forest_gets_no_verdict(tmp_path, text, graph, words):
    with pytest.raises(InputError, match=re.escape(words)):
        claim_of(tmp_path, graph, text)


@pytest.mark.parametrize("save", [np.savetxt, np.save, scipy.io.mmwrite])
@pytest.mark.parametrize(("corner", "reason"), [(0, None), (9, "unknown-edge")])
def test_a_loop_on_a_claimed_matrixs_diagonal_counts(tmp_path, save, corner, reason):
    dense = np.zeros((5, 5))
    for u, v, weight in [*TREE, (4, 4, corner)]:
        dense[u, v] = weight
    with open(tmp_path / "m", "wb") as file:
        save(file, dense)
    assert judged(tmp_path, (tmp_path / "m").read_bytes()).reason == reason


def test_columns_that_count_from_0_have_the_ends_first(tmp_path):
    polars = pl.DataFrame(EDGES, orient="row")
    assert minimum_spanning_forest(polars).weight == 16
    for write in (polars.write_csv, polars.write_parquet, pd.DataFrame(EDGES).to_parquet):
        write(tmp_path / "g")
        assert list(read(tmp_path / "g").edges) == EDGES
    assert graph_of(tmp_path, "level_0,level_1,0\na,b,3\n").edges == (("a", "b", 3),)


def test_a_table_by_columns_in_json_gives_its_rows(tmp_path):
    text = pd.DataFrame(EDGES, columns=["source", "target", "km"]).to_json()
    assert list(graph_of(tmp_path, text).edges) == EDGES


def test_a_small_matrix_in_parquet_is_not_three_edges(tmp_path):
    pd.DataFrame(MATRIX).iloc[:3, :3].to_parquet(tmp_path / "g")
    with pytest.raises(InputError, match="3 × 3 matrix"):
        read(tmp_path / "g")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("0,1,2,3", "{1},{2},{3},{4}"),
        ("column_0,column_1,column_2,column_3", "{1},{2},{3},{4}"),
        ('"","V1","V2","V3","V4"', '"{0}",{1},{2},{3},{4}'),
        ('"V1" "V2" "V3" "V4"', '"{0}" {1} {2} {3} {4}'),
    ],
)
def test_a_matrix_under_made_up_headings_goes_by_position(tmp_path, header, row):
    text = header + "\n" + lines(row, [(k, *cells) for k, cells in enumerate(MATRIX, 1)])
    assert shape(graph_of(tmp_path, text)) == ENTRIES
    claim = claim_of(tmp_path, Graph.from_edges(sorted(ENTRIES)), text)
    assert {entry for entry in claim.entries() if entry[0] < entry[1]} == ENTRIES


@pytest.mark.parametrize("diagonal", ["0", "9"])
@pytest.mark.parametrize("fault", ["5x", "", "5 5"])
@pytest.mark.parametrize(("row", "column"), [(0, 1), (0, 3), (1, 0), (1, 2), (2, 0)])
def test_a_fault_near_the_top_of_a_bare_matrix_has_its_line(tmp_path, row, column, fault, diagonal):
    table = [[diagonal if i == j else str(10 + i * j) for j in range(6)] for i in range(6)]
    table[row][column] = fault
    with pytest.raises(InputError, match=f'line {row + 1}: (the weight "5x"|this row has)'):
        graph_of(tmp_path, "".join(" ".join(cells) + "\n" for cells in table))


def test_igraphs_unnamed_vertices_are_their_indices(tmp_path):
    tree = igraph.Graph([edge[:2] for edge in TREE], edge_attrs={"weight": [2, 3, 6, 5]})
    tree.write_graphml(str(tmp_path / "g"))
    assert judged(tmp_path, (tmp_path / "g").read_bytes())
    assert judged(tmp_path, lines("{} {}"), read(tmp_path / "g"))


def test_graph6_is_not_an_edge_list(tmp_path):
    nx.write_graph6(nx.path_graph(3), tmp_path / "g")
    with pytest.raises(InputError, match="which mstref does not read"):
        read(tmp_path / "g")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# a\nb 1\nc 2\n# b\nc 3\n", "LGL"),
        ("0 1 2\n1 2 3\nTotal weight 5\n", "line 3: this line looks like a total"),
        ("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "--weight none"),
        ("p,q,cost1,cost2\n1,2,3,4\n", '"cost1" and "cost2" could each be the weight'),
        ("from,to,kind,fee\n1,2,x,$3k\n", '"$3k" is not a number'),
        ("graph [ edge [ source 0 target 1 value 5 value 6 ] ]", "several values"),
        pytest.param("a," * 5000 + "\n", "at most 4,096 columns", id="wide"),
    ],
)
def test_what_only_looks_like_edges_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        graph_of(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "edges", "words"),
    [
        ("% sym positive\n1 2\t4\t100\n", [(1, 2, 4)], "counts of repeated edges"),
        ("% sym unweighted\n% 2 3 3\n1 2\n", [(1, 2, 1)], "counts 2 edges, but it has 1"),
        ("from,to,km\n1e+05,2,3\n100000,3,4\n", [(100000, 2, 3), (100000, 3, 4)], "as integers"),
        ("0,1,2\n3,4,5\n", [(0, 1, 2), (3, 4, 5)], "pandas's header"),
        ("3 3 2\n1 2 5\n2 3 6\n", [(3, 3, 2), (1, 2, 5), (2, 3, 6)], "If it gives the sizes"),
        ("from;to;km\n1;2;1.234\n", [(1, 2, Decimal("1.234"))], "sets thousands apart"),
        ("3 5 100\n1 2\n1 3\n2\n", [(1, 1, 1), (1, 2, 1), (2, 1, 1), (2, 3, 1), (3, 2, 1)], "1."),
        ("graph [ edge [ source 0 target 1 r 7 ] ]", [(0, 1, 7)], 'attribute "r"'),
        ("# roads\n1 2\n# rails\n2 3\n", [(1, 2, 1), (2, 3, 1)], "weighs 1"),
    ],
)
def test_a_convention_is_followed_and_told(tmp_path, text, edges, words):
    graph = graph_of(tmp_path, text)
    assert list(graph.edges) == edges
    assert words in " ".join(graph.notes + graph.warnings)
