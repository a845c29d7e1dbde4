"""The files of programs that draw or study networks, by hand and from real writers."""

import json

import igraph
import networkx
import pytest

from mstref import InputError, verify
from mstref.analysis import count_forests
from tests.mstref.formats.samples import claim_of, graph_of, named

XML_BOMB = '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aaaa">]><{0}>&a;</{0}>'
MANY = "{" + " ".join(map(str, range(2000))) + "}"
NODES = '<nodes><node id="a"/><node id="b"/><node id="c"/></nodes>'


@pytest.mark.parametrize(
    ("format", "text", "edges"),
    [
        ("dot", "graph { a -- b -- c [weight=2] }", "a-b:2 b-c:2"),
        ("dot", "digraph { {a b} -> {c; d} [len=3] }", "a-c:3 a-d:3 b-c:3 b-d:3"),
        ("dot", "graph { a, b -- c }", "a-c:1 b-c:1"),
        ("dot", "graph { edge [w=1] a--b {edge [w=2] b--c} c--d }", "a-b:1 b-c:2 c-d:1"),
        ("dot", "graph { subgraph s {a} subgraph s {b} -- c }", "a-c:1 b-c:1"),
        ("dot", "strict graph { a -- b [weight=1]; b -- a [weight=5] }", "a-b:5"),
        ("dot", "graph { a -- b [weight=1]; b -- a [weight=5] }", "a-b:1 a-b:5"),
        ("dot", 'GRAPH "g" { "a\\"" + "x" -- <b> [label=" 4 "][penwidth=9] }', 'a"x-b:4'),
        ("dot", "graph { rankdir=LR; node [w=7]; 1--2 [weight=1e-3] /* 2--3 */ }", "1-2:0.001"),
        ("dot", 'graph { "http://a" -- "#b" [label=x] # c -- d\n}', "#b-http://a:1"),
        ("dot", 'graph { a--b [label="$1,200"] b--c [label="$7"] }', "a-b:1200 b-c:7"),
        ("dot", "graph { a--b [len=2.0, label=2] }", "a-b:2"),
        ("json", '{"data": {"r": [{"from": 1, "to": 2, "properties": {"km": 4}}]}}', "1-2:4"),
        ("dl", "dl n=3 format=uh diagonal absent\ndata:\n1 2\n3\n", "1-2:1 1-3:2 2-3:3"),
        ("dl", "DL N=2 LABELS EMBEDDED\nDATA:\na b\na 0 4\nb 4 0\n", "a-b:4"),
        ("dl", 'dl n=3, format=nodelist1\nlabels:\n"a a" b c\ndata:\n1 2 3\n', "a a-b:1 a a-c:1"),
        ("dl", "dl\nformat=edgelist1\nn=3\ndata:\n1 2 7\n2 3\n", "1-2:7 2-3:1"),
        ("tgf", "1 1\n2 2\n3 3\n#\n1 2 4\n2 3 5\n", "1-2:4 2-3:5"),
        ("tgf", "a\nb\n#\na b likes a lot\n", "a-b:1"),
        ("sif", "a pp b c\nd\na pp b\n", "a-b:1 a-c:1"),
        ("sif", "a a\tinteracts with\tb\n", "a a-b:1"),
        ("adjacency", "a: b c\nb: a\nc: a\n", "a-b:1 a-c:1"),
        ("adjacency", "0: [(1, 4), (2, 3)]\n1: [(0, 4)]\n2: []\n", "0-1:4 0-2:3"),
        ("json", '{"roads": [["a", "b", 2]], "places": [[0, 0], [1, 1]]}', "a-b:2"),
        ("gml", 'graph [ node [ id 1 label "&notit;&#128;" ] node [ id 2 label "&auml;&amp;lt;" ]\n'
         "edge [ source 1 target 2 ] ]", "&notit;\x80-ä&lt;:1"),
        ("gexf", f'<gexf><graph>{NODES}<edges><edge source="a" target="b" weight="3"/>'
         '<edge source="b" target="c"/></edges></graph></gexf>', "a-b:3 b-c:1"),
    ],
)  # fmt: skip
def test_a_file_gives_its_edges_by_its_content_or_by_its_format(tmp_path, format, text, edges):
    for given in (None, format):
        assert named(graph_of(tmp_path, text, format=given, strict=True)) == edges


@pytest.mark.parametrize(
    "text",
    [
        "a b,4 c,3\nb a,4\n",
        "a b:4 c:3\nb a:4\n",
        "a -> b(4) -> c(3)\nb -> a(4)\n",
        "a: {'b': 4, 'c': 3},\nb: {'a': 4},\n",
        "a\tb,4\tc,3\t\nc\n",
        "a: b 4, c 3\nb: a 4\n",
        "a [b, 4] [c, 3]\n",
    ],
)
def test_an_adjacency_list_may_write_its_pairs_in_many_ways(tmp_path, text):
    assert named(graph_of(tmp_path, text, format="adjacency", strict=True)) == "a-b:4 a-c:3"


@pytest.mark.parametrize(
    ("format", "text", "words"),
    [
        (None, "graph { a -- b [weight=2]; b -- c }", "no weight"),
        (None, "graph { a -> b }", 'expected "--"'),
        (None, "graph { a } graph { b }", "only one graph"),
        (None, "graph " + "{" * 200, "nested"),
        (None, "graph {" + MANY + " -- " + MANY + "}", "expands"),
        (None, "graph { a -- b [weight=9, label=2] }", "--weight label"),
        (None, 'graph { a -- b [label="2 km"] }', "look like weights"),
        (None, "graph { a--b [label=0] b--c [label=1] c--d [label=2] d--a [label=3] }", "like ids"),
        (None, "graph { a--b [label=3] b--c c--d }", "look like weights"),
        (None, "graph { a--b [label=<<b>3</b>>] }", "look like weights"),
        (None, "graph { a--b [width=2, label=7] }", '"label" looks more like one'),
        (None, "graph { edge [weight=1] a--b [km=4] b--c [km=5] }", '"km" looks more like one'),
        ("adjacency", "1 2 3 3 1\n2 1 3\n3 1 1\n", "may be a weight"),
        (None, XML_BOMB.format("gexf"), "entities"),
        ("gexf", "<gexf>" + "<a>" * 300, "nested"),
        (None, "<graphml>" + "<a>" * 300, "nested"),
        (None, f'<gexf><graph>{NODES}<edge source="a" target="b"><attvalues>'
         '<attvalue for="weight" value="1" start="1"/><attvalue for="weight" value="2"/>'
         "</attvalues></edge></graph></gexf>", "several values"),
        (None, "dl nr=2 nc=3\ndata:\n0 1 1\n1 0 1\n", "two modes"),
        (None, "dl n=2 nm=2\ndata:\n0 1 1 0\n0 1 1 0\n", "2 matrices"),
        (None, "dl n=2\ndata:\n0 1 1 0 5\n", "too many"),
        (None, "dl n=2 format=blockmatrix\ndata:\n", "not read"),
        (None, "dl n=999999999999\ndata:\n", "do not fit"),
        (None, "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n", "trips"),
        (None, "0: 1 2\n1: 2 2\n2: 0 1\n", "both ends"),
        ("adjacency", "a b 4 c 3\nb a 4\n", "may be a weight"),
        ("adjacency", "a b,4 c,3\nb a\n", "every neighbour"),
        ("adjacency", "1: 2,3\n2: 1,3\n3: 1,2\n", "two neighbours"),
        ("adjacency", "3\n0 1 2\n1 0\n2 0\n", "gives the size"),
        ("sif", "a 1 b\nb pp c\n", "no weight"),
        ("tgf", "1 2 3\n", "--format edges"),
        (None, '{"a": [{"from": 1, "to": 2}], "b": [{"from": 1, "to": 3}]}', "each be the edges"),
        (None, '{"points": [[0, 0], [3, 4]]}', "expected a list of edges"),
    ],
    ids=lambda value: str(value)[:30],
)  # fmt: skip
def test_what_is_faulty_or_doubtful_does_not_pass_in_silence(tmp_path, format, text, words):
    with pytest.raises(InputError, match=words):
        graph_of(tmp_path, text, format=format, strict=True)


def test_what_networkx_writes_is_read(tmp_path):
    graph, path = networkx.Graph(), tmp_path / "out"
    graph.add_weighted_edges_from([("a", "b", 0.1), ("b", "c", 1e-07), ("a", "c", 7)])
    graph.add_node("alone")
    writers = networkx.write_gexf, networkx.write_multiline_adjlist, networkx.nx_pydot.write_dot
    for write in (*writers, networkx.write_adjlist):
        write(graph, path)
        found = graph_of(tmp_path, path.read_bytes(), strict=True)
        weighted = "a-b:0.1 a-c:7 b-c:1e-07" if write in writers else "a-b:1 a-c:1 b-c:1"
        assert (found.vertex_count, named(found)) == (4, weighted)


def test_a_networkx_multigraphs_keys_are_no_weights(tmp_path):
    graph, path = networkx.MultiGraph([("a", "b"), ("a", "b")]), tmp_path / "out"
    for write in (networkx.write_gexf, networkx.nx_pydot.write_dot):
        write(graph, path)
        assert graph_of(tmp_path, path.read_bytes()).edges == (("a", "b", 1), ("a", "b", 1))


def test_a_claim_may_use_the_names_in_igraphs_dot(tmp_path):
    made = igraph.Graph.TupleList([("a", "b", 2), ("b", "c", 3), ("a", "c", 9)], weights=True)
    made.write_dot(str(tmp_path / "out"))
    graph = graph_of(tmp_path, (tmp_path / "out").read_bytes())
    assert verify(graph, claim_of(tmp_path, graph, "a b 2\nb c 3\n")).verdict == "minimum"


@pytest.mark.parametrize(("kind", "trees"), [(networkx.DiGraph, 3), (networkx.MultiGraph, 12)])
def test_an_arc_and_its_mirror_are_one_edge_but_two_parallel_edges_are_two(tmp_path, kind, trees):
    graph, path = kind([(u, v) for u in range(3) for v in range(3) if u != v]), tmp_path / "out"
    for write in (
        networkx.write_gexf,
        networkx.write_graphml,
        networkx.write_gml,
        networkx.nx_pydot.write_dot,
        lambda graph, path: path.write_text(json.dumps(networkx.node_link_data(graph))),
    ):
        write(graph, path)
        assert count_forests(graph_of(tmp_path, path.read_bytes())) == trees
