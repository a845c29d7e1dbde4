"""The public calls against a brute force, on both routes, and what stands behind their verdicts."""

import datetime
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mstref
from mstcheck.wrappers.runner import Runner
from mstref import Graph, paths
from mstref.fast import policy
from mstref.paths.classical import dijkstra
from mstref.paths.digraph import Tree
from tests.mstref.paths.digraphs import Opaque, arcs_of, seeded_graph, small_graphs, true_distances

ARCS = [("s", "a", 5), ("s", "b", 1), ("b", "a", 2), ("z", "s", 1)]


def graph_of(digraph, kind=int):
    edges = zip(digraph.tails, digraph.heads, map(kind, digraph.lengths), strict=True)
    return Graph.from_edges(edges, range(digraph.vertex_count))


def assert_right(digraph, root, found, graph):
    assert paths.check(graph, found.certificate, digraph.directed).verdict == found.verdict
    if (expected := true_distances(digraph, root)) is None:
        assert found.verdict == "negative-cycle" and found.length < 0
        assert (found.approach[0], found.approach[-1]) == (root, found.cycle[0])
        return
    reached = {v: it for v, it in enumerate(expected) if it is not None}
    assert found.verdict == "shortest" and found.distances == reached
    assert (found.total, found.farthest) == (sum(reached.values()), max(reached.values()))
    assert found.order[0] == root and sorted(found.order) == list(reached)
    for vertex in range(digraph.vertex_count):
        path = found.path(vertex)
        assert (path and (path[0], path[-1])) == ((root, vertex) if vertex in reached else None)
        if path and vertex != root:
            parent = found.parents[vertex]
            assert path[-2] == parent
            assert (parent, vertex, reached[vertex] - reached[parent]) in arcs_of(digraph)


@pytest.mark.parametrize("directed", [True, False])
@given(data=st.data(), kind=st.sampled_from([int, float, Fraction, Decimal]))
def test_auto_gives_the_distances_or_a_negative_cycle_with_a_certificate(directed, data, kind):
    digraph = data.draw(small_graphs(st.integers(data.draw(st.integers(-2, 0)), 4), directed))
    graph = graph_of(digraph, kind)
    assert_right(digraph, 0, paths.shortest_paths(graph, 0, directed=directed), graph)
    table = paths.all_pairs(graph, directed=directed)
    rows = [true_distances(digraph, root) for root in range(digraph.vertex_count)]
    assert paths.check(graph, table.certificate, directed).verdict == table.verdict
    assert (table.verdict == "negative-cycle") == (None in rows)
    for root, row in enumerate(rows if None not in rows else []):
        assert table.distances[root] == {v: it for v, it in enumerate(row) if it is not None}


@pytest.mark.parametrize("directed", [True, False])
def test_the_compiled_query_is_right_and_gives_way_where_words_would_overflow(directed):
    pytest.importorskip("numba")
    used = set()
    for seed in range(60):
        graph = graph_of(digraph := seeded_graph(seed, 30, directed))
        with policy.forced(compiled=True):
            found = paths.shortest_paths(graph, 1, directed=directed)
        assert_right(digraph, 1, found, graph)
        used.add(found.algorithm)
    assert used == {"fast", "dijkstra"}


def test_sums_are_exact_and_of_the_lengths_own_kind():
    def far(a, b):
        return paths.shortest_paths([(0, 1, a), (1, 2, b)], 0).distances[2]

    assert far(0.1, 0.2) == Fraction(0.1) + Fraction(0.2)
    assert repr(far(0.5, 0.25)) == "0.75"
    assert repr(far(Decimal("0.1"), Decimal("0.2"))) == "Decimal('0.3')"
    assert repr(far(Fraction(1, 4), 1)) == "Fraction(5, 4)"
    assert far(2**63, 2**63 + 1) == 2**64 + 1


def test_lengths_of_any_type_that_adds_are_checked_too():
    arcs = [(u, v, Opaque(w)) for u, v, w in ARCS]
    tree = paths.prepare(arcs, "pettie", zero=Opaque(0)).query("s")
    assert (tree.verdict, tree.distances["a"].hidden) == ("shortest", 3)
    days = [(u, v, datetime.timedelta(w)) for u, v, w in ARCS]
    assert paths.shortest_paths(days, "s", zero=datetime.timedelta()).farthest.days == 3
    with pytest.raises(mstref.InputError, match="zero="):
        paths.shortest_paths(days, "s")


def test_an_infinite_entry_of_a_matrix_is_no_arc():
    matrix = np.array([[0, 0, math.inf], [math.inf, 0, math.inf], [1, 1, 0]])
    assert paths.shortest_paths(matrix, 0, zero="edge").distances == {0: 0, 1: 0}


def test_an_undirected_object_is_walked_both_ways():
    for kind, reached in ((nx.Graph, 2), (nx.DiGraph, 1)):
        assert paths.shortest_paths(kind([(0, 1, {"weight": 3})]), 1).reached == reached


GRAPHML = '<graphml><graph edgedefault="{}"><node id="1"/><node id="2"/>{}</graph></graphml>'
EDGE = '<edge source="1" target="2" {}/>'
GML = "graph [ {} node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"
STP = "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 2\n{}END\n"
LINKS = '{{"directed": {}, "nodes": [{{"id": 1}}, {{"id": 2}}], "edges": [[1, 2, 3]]}}'


@pytest.mark.parametrize(
    ("name", "directed", "undirected"),
    [
        ("g.gr", "p sp 2 1\na 1 2 3\n", "p edge 2 1\ne 1 2 3\n"),
        ("g.txt", "% asym weighted\n1 2 3\n", "% sym weighted\n1 2 3\n"),
        ("g.net", "*Vertices 2\n*Arcs\n1 2 3\n", "*Vertices 2\n*Edges\n1 2 3\n"),
        ("g.stp", STP.format("A 1 2 3\n"), STP.format("E 1 2 3\n")),
        ("g.gml", GML.format("directed 1"), GML.format("")),
        ("g.dot", "digraph { 1 -> 2 [weight=3] }", "graph { 1 -- 2 [weight=3] }"),
        ("g.json", LINKS.format("true"), LINKS.format("false")),
        ("g.graphml", *(GRAPHML.format(it, EDGE.format("")) for it in ("directed", "undirected"))),
        (
            "g.mtx",
            *(
                f"%%MatrixMarket matrix coordinate real {it}\n2 2 1\n1 2 3\n"
                for it in ("general", "symmetric")
            ),
        ),
    ],
)
def test_a_file_that_says_it_is_undirected_is_walked_both_ways(
    tmp_path, name, directed, undirected
):
    for text, reached in ((directed, 1), (undirected, 2)):
        (tmp_path / name).write_text(text)
        assert paths.shortest_paths(mstref.read(tmp_path / name), 2).reached == reached


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.net", "*Vertices 2\n*Arcs\n1 2 3\n*Edges\n1 2 4\n"),
        (
            "g.graphml",
            GRAPHML.format("directed", EDGE.format("") + EDGE.format('directed="false"')),
        ),
    ],
)
def test_a_file_with_arcs_and_undirected_edges_is_refused(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    with pytest.raises(mstref.InputError, match="both directed and undirected"):
        paths.shortest_paths(graph := mstref.read(tmp_path / name), 1)
    assert paths.shortest_paths(graph, 2, directed=False).reached == 2


@pytest.mark.parametrize(
    ("arcs", "root", "options", "words"),
    [
        (ARCS, "q", {}, 'root "q" is not a vertex'),
        (ARCS, "s", {"algorithm": "kruskal"}, "no shortest-path algorithm"),
        (ARCS, "s", {"zero": 1}, "zero is 0"),
        ([("s", "a", -1)], "s", {"algorithm": "dijkstra"}, r"s - a \(weight -1\): dijkstra"),
        ([("s", "a", -math.inf)], "s", {}, "-inf"),
        ([("s", "a", (1, 2))], "s", {}, "must all be numbers"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arcs, root, options, words):
    with pytest.raises(mstref.InputError, match=words):
        paths.shortest_paths(arcs, root, **options)


def test_a_negative_cycle_has_no_distances():
    with pytest.raises(mstref.InputError, match="negative cycle"):
        _ = paths.shortest_paths([(0, 1, 1), (1, 0, -2)], 0).distances


def test_an_answer_can_be_pickled_once_it_has_been_read():
    tree = paths.shortest_paths(ARCS, "s")
    assert tree.distances == pickle.loads(pickle.dumps(tree)).distances


@pytest.mark.parametrize(
    "wrong",
    [
        Tree([0, 5, 1, None], [-1, 0, 1, -1], [0, 2, 1]),
        Tree([0, 2, 1, None], [-1, 2, 1, -1], [0, 2, 1]),
        Tree([0, None, 1, None], [-1, -1, 1, -1], [0, 2]),
        Tree([0, 3, 1, None], [-1, 2, 1, -1], [0, 2, 1, 1]),
        Tree([0, 3, 1, None], [-1, 2, 1, -1], [0, 2, 9]),
        Tree([None, 2, 0, None], [-1, 2, -1, -1], [2, 1]),
    ],
    ids=["long", "too low", "short of a vertex", "twice", "out of range", "another root"],
)
def test_a_faulty_algorithm_never_passes_the_check(monkeypatch, wrong):
    monkeypatch.setattr(dijkstra, "dijkstra", lambda *_: wrong)
    with pytest.raises(mstref.InternalError):
        paths.shortest_paths(ARCS, "s")
    assert paths.shortest_paths(ARCS, "s", check=False).verdict is None


@pytest.mark.parametrize("arcs", [ARCS, [("s", "s", -1)]])
def test_nothing_gives_a_verdict_if_the_kernels_raise(monkeypatch, arcs):
    certificate = paths.shortest_paths(arcs, "s").certificate
    monkeypatch.setattr(Runner, "run", lambda *_: 1 / 0)
    for call in (
        lambda: paths.shortest_paths(arcs, "s"),
        lambda: paths.all_pairs(arcs),
        lambda: paths.verify(arcs, "s", {"s": 0}),
        lambda: paths.verify(arcs, "s", "negative-cycle"),
        lambda: paths.check(arcs, certificate),
    ):
        with pytest.raises(ZeroDivisionError):
            call()
