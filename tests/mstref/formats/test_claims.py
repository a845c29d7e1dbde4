"""Another program's forest, from a file."""

import io

import numpy as np
import pytest

from mstref import Graph, InputError, verify
from mstref.formats import read, write_graph
from tests.mstref.formats.samples import SAMPLES, claim_of, graph_of

EDGES = [(0, 1, 1), (1, 2, 2), (2, 3, 3), (0, 3, 4), (0, 2, 5)]
FROM_0 = Graph.from_edges(EDGES)
FROM_1 = Graph.from_edges([(u + 1, v + 1, w) for u, v, w in EDGES])
NAMED = Graph.from_edges([("abcd"[u], "abcd"[v], w) for u, v, w in EDGES])


def npy(values):
    np.save(file := io.BytesIO(), values)
    return file.getvalue()


@pytest.mark.parametrize(
    ("graph", "content", "format"),
    [
        (FROM_0, "0 1\n1 2\n3 2\n", None),
        (FROM_0, "4 3\n0 1 1\n1 2 2\n2 3 3\n", None),
        (FROM_0, "0.0 1.0 1.0\n1.0 2.0 2.0\n2.0 3.0 3.0\n", None),
        (FROM_0, "[[0, 1], [1, 2], [2, 3]]", None),
        (FROM_0, npy(EDGES[:3]), None),
        (FROM_1, "0 1 0 0\n0 0 2 0\n0 0 0 3\n0 0 0 0\n", None),
        (FROM_1, "a 1 2 1\na 2 3 2\na 3 4 3\n", None),
        (NAMED, "u v\na b\nb c\nc d\n", None),
        (NAMED, "%%MatrixMarket matrix coordinate pattern general\n4 4 3\n1 2\n2 3\n3 4\n", None),
        (FROM_0, "-1\n0\n1\n2\n", "parents"),
        (FROM_0, "[1, 1, 1, 2]", "parents"),
        (FROM_0, npy([-9999, 0, 1, 2]), "parents"),
        (FROM_1, "parent\n0 1 2 3\n", "parents"),
        (NAMED, "b,-,b,c\n", "parents"),
        (FROM_1, "# ids\n2, 0, 1\n", "edge-ids"),
        (Graph.from_edges([(2, 3, 5)]), "2 3\n", None),
        (Graph.from_edges([], "ab"), "", None),
        (Graph.from_edges([], "ab"), "", "edge-ids"),
    ],
)
def test_the_right_tree_is_confirmed(tmp_path, graph, content, format):
    assert verify(graph, claim_of(tmp_path, graph, content, format)).verdict == "minimum"


@pytest.mark.parametrize(
    ("content", "format", "reason"),
    [
        ("", None, "not-spanning"),
        ("", "parents", "not-spanning"),
        ("0 1 1\n0 1 1\n1 2 2\n2 3 3\n", None, "cycle"),
        ("0 1\n1 2\n2 x\n", None, "unknown-edge"),
        ("1 0 1 2", "parents", "cycle"),
        ("-1 0 1 0", "parents", "lighter-edge"),
        ("0 1 2 2", "edge-ids", "cycle"),
    ],
)
def test_a_claim_is_taken_raw(tmp_path, content, format, reason):
    assert verify(FROM_0, claim_of(tmp_path, FROM_0, content, format)).reason == reason


@pytest.mark.parametrize(
    ("graph", "content", "format", "words"),
    [
        (FROM_0, "1\n2\n5\n", "edge-ids", "line 3: there is no edge 5.*off by one"),
        (FROM_0, "0 x", "edge-ids", "not a whole number"),
        (FROM_0, "-1 0 1", "parents", "3 parents, but the graph has 4"),
        (FROM_0, "2 3 4 -1", "parents", "off by one: take 1"),
        (FROM_1, "-1 0 1 2", "parents", "off by one: add 1"),
        (FROM_0, "-1\n0\n1\n2\n", None, "--forest-format parents"),
        (FROM_0, "0 1\n", "tree", "--forest-format.*parents, edge-ids"),
    ],
)
def test_an_unreadable_claim_names_the_cause(tmp_path, graph, content, format, words):
    with pytest.raises(InputError, match=words):
        claim_of(tmp_path, graph, content, format)


def test_the_graphs_columns_apply_only_where_the_forest_has_them(tmp_path):
    flags = {"source": "p", "target": "q", "weight": "km"}
    for text in ("q,year,km,p\nb,1999,1,a\n", "a b 1\n", "source,target,weight\na,b,1\n"):
        assert claim_of(tmp_path, NAMED, text, **flags).entries() == [(0, 1, 1)]


def test_a_zero_in_a_claimed_matrix_is_unclear_only_if_the_graph_has_one(tmp_path):
    graph = Graph.from_edges([(0, 1, 0), (1, 2, 4)])
    with pytest.raises(InputError, match="--zero"):
        claim_of(tmp_path, graph, "0 0 0\n0 0 4\n0 4 0\n", "matrix")


def test_a_converted_graph_takes_claims_in_its_dimacs_numbers(tmp_path):
    for graph in (FROM_0, NAMED):
        write_graph(graph, tmp_path / "g.gr")
        converted = read(tmp_path / "g.gr")
        assert verify(converted, claim_of(tmp_path, converted, "1 2\n2 3\n3 4\n"))
    assert verify(converted, claim_of(tmp_path, converted, "a b\nb c\nc d\n"))


def test_a_labelled_graph_takes_claims_by_label_or_by_number(tmp_path):
    graph = graph_of(tmp_path, SAMPLES["pajek"])
    for text in ('"a a" b\nb c\nc d\n', "1 2\n2 3\n3 4\n"):
        assert verify(graph, claim_of(tmp_path, graph, text))


COMMAS = "from;to;km\na;b;1.200\nb;c;1,125\na;c;1.300,5\n"
TAGS = "from,to,km\na,#1,1\n%b,#1,2\na,%b,5\n"


@pytest.mark.parametrize(
    ("graph", "content"),
    [
        (COMMAS, "a;b;1.200\nb;c;1,125\n"),
        (COMMAS, "a\tb\t1.200\nb\tc\t1,125\n"),
        (COMMAS, "a b 1200\nb c 1.125\n"),
        ('from,to,km\na,b,"1,200"\na,c,"1,300.5"\nb,c,7\n', "a;b;1,200\nb;c;7\n"),
        (TAGS, "#1 a 1\n%b #1 2\n"),
        (TAGS, "# the tree\n#1;a\n%b;#1\n"),
        (TAGS, "#1 - a 1\n%b - #1 2\n"),
        (TAGS, "#1 a {'weight': 1}\n%b #1 {'weight': 2}\n"),
        ("0 1 1\n1 2 2\n0 2 5\n", "3 2\n0 1 1\n1 2 2\n"),
        ("0 1 1\n1 2 2\n0 2 5\n", "node neighbour\n0 1\n1 2\n"),
    ],
)
def test_a_claim_has_its_graphs_numbers_and_names(tmp_path, graph, content):
    graph = graph_of(tmp_path, graph)
    assert verify(graph, claim_of(tmp_path, graph, content, strict=True))


@pytest.mark.parametrize("first", ["None None", "nan nan", "foo bar", "x 1", "1 3", "9 3", "-1 -1"])
@pytest.mark.parametrize(
    "rest", ["0 1\n1 2\n2 3\n", "0 1 1\n1 2 2\n2 3 3\n", "u v w\n0 1 1\n1 2 2\n2 3 3\n"]
)
def test_no_line_that_could_be_an_edge_is_dropped_in_silence(tmp_path, first, rest):
    graph = Graph.from_edges(EDGES)
    assert verify(graph, claim_of(tmp_path, graph, rest, strict=True))
    try:
        accepted = bool(verify(graph, claim_of(tmp_path, graph, f"{first}\n{rest}", strict=True)))
    except InputError:
        accepted = False
    assert accepted == (first in ("foo bar", "x 1") and rest.startswith("u"))  # That is a title.
