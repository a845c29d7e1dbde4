"""Other programs' answers: right ones pass, rounding is bounded, and wrong ones get a witness."""

import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse
from scipy.sparse import csgraph

import mstref
from mstref import Graph, paths

ARCS = [("s", "a", 1), ("s", "b", 1), ("a", "c", 2), ("b", "c", 2), ("s", "c", 9), ("z", "s", 1)]
RIGHT = {"s": 0, "a": 1, "b": 1, "c": 3}
PARENTS = {"a": "s", "b": "s", "c": "b"}


def test_scipys_answers_in_tenths_are_within_rounding_and_often_not_exact():
    rng, seen = random.Random(0), Counter()
    for _ in range(40):
        tenths = {(rng.randrange(30), rng.randrange(30)): rng.randint(1, 9) for _ in range(120)}
        floats = [k / 10 for k in tenths.values()]
        matrix = scipy.sparse.csr_array((floats, tuple(zip(*tenths, strict=True))), (30, 30))
        exact = Graph.from_edges([(*e, Fraction(k, 10)) for e, k in tenths.items()], range(30))
        answer = csgraph.dijkstra(matrix, indices=3, return_predecessors=True)
        for graph in (matrix, exact):
            seen[paths.verify(graph, 3, answer).verdict] += 1
    assert seen.keys() <= {"shortest", "within-rounding"} and seen["within-rounding"] > 40


def test_each_form_of_the_libraries_answers_is_read():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(
        [(0, 1, 1), (0, 2, 1), (1, 3, 2), (2, 3, 2), (1, 0, 0), (4, 0, 1)]
    )
    matrix = nx.to_scipy_sparse_array(graph, range(5)).toarray()
    other = rustworkx.PyDiGraph()
    other.extend_from_weighted_edge_list(list(graph.edges(data="weight")))
    for claim in (
        nx.single_source_dijkstra_path_length(graph, 0),
        nx.single_source_dijkstra_path(graph, 0),
        nx.single_source_dijkstra(graph, 0),
        nx.dijkstra_predecessor_and_distance(graph, 0),
        nx.bellman_ford_predecessor_and_distance(graph, 0),
        nx.goldberg_radzik(graph, 0),
        csgraph.dijkstra(matrix, indices=0),
        csgraph.dijkstra(matrix, indices=[0], return_predecessors=True),
        csgraph.floyd_warshall(matrix, return_predecessors=True),
        {"parents": csgraph.dijkstra(matrix, indices=0, return_predecessors=True)[1]},
        rustworkx.dijkstra_shortest_path_lengths(other, 0, float),
        rustworkx.dijkstra_shortest_paths(other, 0, weight_fn=float),
        pd.DataFrame({"vertex": range(4), "distance": [0, 1, 1, 3], "parent": [None, 0, 0, 2]}),
        [0, 1, 1, 3, None],
        paths.shortest_paths(graph, 0),
    ):
        assert paths.verify(graph, 0, claim).verdict == "shortest", claim
        assert (
            paths.verify([*graph.edges(data="weight"), (0, 3, 2)], 0, claim).reason
            == "shorter-path"
        )


@pytest.mark.parametrize(
    ("claim", "reason", "witness"),
    [
        (RIGHT | {"c": 9}, "shorter-path", {"vertex": "c", "claimed": 9, "distance": 3}),
        (RIGHT | {"c": 2}, "no-such-path", {"vertex": "c", "claimed": 2, "arc": None}),
        (RIGHT | {"s": 1}, "shorter-path", {"vertex": "s", "path": ("s",)}),
        (RIGHT | {"s": math.inf}, "unreached", {"vertex": "s"}),
        (RIGHT | {"a": None}, "unreached", {"arc": ("s", "a"), "path": ("s", "a")}),
        (RIGHT | {"z": 2**31 - 1}, "unreachable", {"vertex": "z", "path": None}),
        (RIGHT | {"q": 1}, "unreachable", {"vertex": "q"}),
        ((RIGHT, PARENTS | {"c": "s"}), "shorter-path", {"vertex": "c", "claimed": 9}),
        ({"parents": PARENTS | {"a": "b"}}, "unknown-edge", {"arc": ("b", "a")}),
        ({"parents": PARENTS | {"s": "z"}}, "unreachable", {"vertex": "z"}),
        ({"parents": {"a": "s", "b": "s"}}, "unreached", {"vertex": "c"}),
        ({"s": [], "a": ["s"], "b": ["s"], "c": ["a", "s"]}, "shorter-path", {"claimed": 9}),
        ({"a": ["s", "a"], "b": ["s", "b"], "c": ["a", "c"]}, "no-such-path", {"vertex": "c"}),
        ("negative-cycle", "no-negative-cycle", {}),
    ],
)
def test_a_wrong_claim_is_refuted_with_a_witness(claim, reason, witness):
    verdict = paths.verify(ARCS, "s", claim)
    assert (bool(verdict), verdict.verdict, verdict.reason) == (False, "refuted", reason)
    assert {name: getattr(verdict.witness, name) for name in witness} == witness
    assert paths.check(ARCS, verdict.certificate)


@pytest.mark.parametrize("parents", [{1: 2, 2: 1}, {0: 1, 1: 0, 2: 1}])
def test_parents_in_a_cycle_of_zeros_are_refuted_at_any_tolerance(parents):
    arcs = [(0, 1, 0), (1, 0, 0), (1, 2, 0), (2, 1, 0)]
    verdict = paths.verify(arcs, 0, {"parents": parents}, tolerance=100)
    assert verdict.reason == "cycle" and len(verdict.witness.cycle) == 2


def test_a_negative_cycle_must_be_claimed():
    arcs = [(0, 1, 1), (1, 2, 1), (2, 1, -2)]
    for claim in ("negative-cycle", nx.NetworkXUnbounded(), [0, -math.inf, -math.inf]):
        assert paths.verify(arcs, 0, claim).verdict == "negative-cycle"
    verdict = paths.verify(arcs, 0, [0, 1, 2])
    assert (verdict.reason, set(verdict.witness.cycle)) == ("negative-cycle", {1, 2})


@pytest.mark.parametrize(("kind", "ulp"), [(np.float64, 2.0**-52), (np.float32, 2.0**-23)])
def test_a_distance_may_be_off_by_gamma_and_no_more(kind, ulp):
    # With 8 vertices, γ is just over 8 half units in the last place of 1.
    graph = Graph.from_edges([(0, 1, 1)], range(8))
    for steps, expected in [(0, "shortest"), (4, "within-rounding"), (5, "refuted")]:
        for sign in (1, -1):
            claim = np.array([0, 1 + sign * steps * ulp, *[math.inf] * 6], kind)
            verdict = paths.verify(graph, 0, claim)
            assert (verdict.verdict, verdict.error) == (expected, steps * ulp)


def test_a_path_may_be_longer_by_twice_gamma_and_no_more():
    for steps, expected in [(3, "within-rounding"), (4, "refuted")]:
        arcs = [(0, 1, 0.5), (0, 2, 1.0), (1, 2, 0.5 + steps * 2.0**-52)]
        assert paths.verify(arcs, 0, {"parents": {1: 0, 2: 1}}).verdict == expected


def test_only_floats_are_allowed_rounding():
    arcs = [(0, 1, 2**53 + 1)]
    assert paths.verify(arcs, 0, [0, 2.0**53]).verdict == "within-rounding"
    assert paths.verify(arcs, 0, [0, 2**53]).verdict == "refuted"
    assert paths.verify([(0, 1, 0)], 0, [0, 5e-324]).verdict == "refuted"


def test_negative_lengths_need_a_tolerance_unless_they_are_out_of_reach():
    arcs, claim = [(0, 1, 0.1), (1, 2, 0.2), (2, 3, -0.25)], [0, 0.1, 0.1 + 0.2, 0.1 + 0.2 - 0.25]
    assert "--tolerance" in paths.verify(arcs, 0, claim).message
    assert paths.verify(arcs, 0, claim, tolerance=1e-15).verdict == "within-tolerance"
    assert paths.verify(arcs, 0, claim, tolerance=1e-18).verdict == "refuted"
    assert paths.verify([*arcs[:2], (3, 2, -1)], 0, [*claim[:3], None]).verdict == "within-rounding"


@pytest.mark.parametrize(
    ("printed", "flags", "code"),
    [
        ("12.35", [], 1),
        ("12.35", ["--decimals", 2], 0),
        ("12.34", ["--decimals", 2], 1),
        ("12.35", ["--digits", 4], 0),
        ("12.35", ["--digits", 5], 1),
        ("12.345678", ["--float32"], 0),
        ("12.35", ["--digits", 0], 2),
    ],
)
def test_printing_is_allowed_for_only_as_the_user_says(cli, printed, flags, code):
    files = {"g.txt": "s a 12.3456789\n", "c": f"s 0\na {printed}\n"}
    run = cli("verify-paths", "g.txt", "c", "--root", "s", *flags, files=files)
    assert run.code == code and ("--decimals" in run.out) == (code == 1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("s 0\na 1 s\nb 1 s\nc 3 a\nz inf -1\n", "shortest"),
        ("node;pred;dist\nc;b;3.0\nb;s;1\na;s;1\nz;;\n", "shortest"),
        ("# remark\n,vertex,distance\n0,s,0\n1,a,1\n2,b,1\n3,c,3\n", "shortest"),
        ("negative-cycle\n", "refuted"),
        ("", "no rows"),
        ("s 0\na 1\na 1\n", 'line 3: "a" has a row already'),
        ("s 0\na nan\n", 'line 2: the distance "nan" is NaN'),
        ("vertex,distance\ns,0,1\n", "line 2: expected 2 cells, not 3"),
        ("distance,parent\n0,s\n", 'line 1: name one column "vertex"'),
        ("s\na\n", "line 1: expected a vertex"),
    ],
)
def test_a_table_is_read_or_refused_with_its_line(tmp_path, text, expected):
    (path := tmp_path / "claim").write_text(text)
    try:
        assert paths.verify(ARCS, "s", path).verdict == expected
    except mstref.InputError as error:
        assert expected in str(error)


@pytest.mark.parametrize("claim", [None, 3, [0, 1], {"a": "x"}, {"a": math.nan}, np.zeros((2, 5))])
def test_an_object_that_is_no_claim_is_refused(claim):
    with pytest.raises(mstref.InputError):
        paths.verify(ARCS, "s", claim)


@pytest.mark.parametrize("flags", [[], ["--undirected"]])
def test_the_commands_accept_their_own_table_and_certificates(cli, flags):
    files = {"g.csv": 'from,to,length\n"=1",é,1/3\né,"a,b",2\n7,é,1\n'}
    written = ["-o", "t.csv", "--certificate", "tree", "--to", "a,b", "--json"]
    run = cli("paths", "g.csv", "--root", "=1", *written, *flags, files=files)
    assert (run.json["distance"], run.json["path"]) == ("7/3", ["=1", "é", "a,b"])
    assert cli("verify-paths", "g.csv", "t.csv", "--root", "=1", *flags).out.startswith("shortest")
    run = cli("paths", "g.csv", "--all-pairs", "--certificate", "table", "--json", *flags)
    assert run.json["reached"] == (16 if flags else 9)
    for name in ("tree", "table"):
        assert cli("check", "g.csv", name, *flags).code == 0
        assert cli("check", "g.csv", name, *["--undirected"] * (not flags)).code == 4
