import pytest
from hypothesis import given
from hypothesis import strategies as st

import mstref
from mstref.render.scenes.explanation import explain_edge
from tests.support import labels, minimum_forests, multigraphs, the_forest

SQUARE = "a b 1\nb c 2\nc d 3\nd a 4\nd e 9\n"


@given(multigraphs(max_vertices=5, max_edges=7), st.booleans())
def test_every_some_or_no_forest_is_as_brute_force_finds(drawn, maximum):
    n, edges = drawn
    forest = mstref.minimum_spanning_forest(
        mstref.Graph.from_edges(edges, range(n)), maximum=maximum
    )
    best, ours = minimum_forests(n, edges, maximum), the_forest(n, edges, maximum)
    for u, v, _ in edges:
        why = explain_edge(forest, u, v)
        there = [w for a, b, w in edges if {a, b} == {u, v}]
        assert edges[why.edge][2] == (max if maximum else min)(there)
        assert why.in_forest == (why.edge in ours)
        assert why.tied == (0 < sum(why.edge in ids for ids in best) < len(best))
        if why.in_forest:
            label = labels(n, [edges[e] for e in ours if e != why.edge])
            assert why.side(0) == [x for x in range(n) if label[x] == label[u]]
            across = [e for e, (a, b, _) in enumerate(edges) if label[a] != label[b]]
            assert sorted([why.edge, *why.crossing]) == across
        else:
            assert (why.cycle[0], why.cycle[-1]) == (u, v)
            assert all(
                any({a, b} == set(edges[e][:2]) for e in ours)
                for a, b in zip(why.cycle, why.cycle[1:], strict=False)
            )


def test_a_forest_edge_gets_its_cut(cli):
    assert cli("explain", "g.txt", "c", "b", "--json", files={"g.txt": SQUARE}).json == {
        "edge": ["b", "c", "2"],
        "in_forest": True,
        "rival": ["d", "a", "4"],
        "tied": False,
        "cut": {"sides": [["c", "d", "e"], ["a", "b"]], "crossing": [["d", "a", "4"]]},
        "cycle": None,
        "warnings": [],
    }
    assert "It is a bridge" in cli("explain", "g.txt", "d", "e").out


def test_another_edge_gets_its_cycle(cli):
    run = cli("explain", "g.txt", "a", "d", files={"g.txt": SQUARE})
    assert (run.code, run.out) == (
        0,
        "d - a (weight 4) is in no minimum forest.\n"
        "It is heavier than every other edge on the cycle that it closes.\n"
        "  cycle          a - b - c - d - a\n"
        "  next heaviest  c - d (weight 3)\n",
    )


def test_an_arcs_mirror_is_no_tie(cli):
    files = {"g.gr": "p sp 2 2\na 1 2 5\na 2 1 5\n", "g.txt": "1 2 5\n2 1 5\n"}
    assert not cli("explain", "g.gr", 1, 2, "--json", files=files).json["tied"]
    assert cli("explain", "g.txt", 1, 2, "--json").json["tied"]


@pytest.mark.parametrize(("v", "cause"), [("z", 'no vertex "z"'), ("c", "no edge of the graph")])
def test_a_missing_vertex_or_edge_is_bad_input(cli, v, cause):
    run = cli("explain", "g.txt", "a", v, files={"g.txt": SQUARE})
    assert run.code == 2 and cause in run.err
