"""Claims that name edges by the graph's id column."""

import pytest

ROADS = "gid,source,target,cost\nr7,1,2,3\nr2,2,4,-1\nr8,2,3,2\nr5,3,4,5\nr1,1,4,6\n"
WALK = "seq,start_vid,node,edge,cost\n1,1,1,-1,0\n2,1,2,r7,3\n3,1,3,r8,2\n4,1,4,r5,5\n"


@pytest.mark.parametrize("engine", ["memory", "stream"])
@pytest.mark.parametrize(
    ("claim", "code", "words"),
    [
        ("edge,cost\nr5,5\nr7,3.0\nr8,2\n", 0, "minimum"),
        ("gid\nr5\nr7\nr8\n", 0, "minimum"),
        ("The tree\n\nedge,cost,remark\nr5,5,a\nr7,3,b\nr8,2,c\n", 0, "minimum"),
        ("id,parent\n2,1\n3,2\n4,3\n", 0, "minimum"),
        (WALK, 0, "minimum"),
        ("edge,cost\nr1,6\nr7,3\nr8,2\n", 1, "lighter-edge"),
        ("edge,cost\nr5,5\nr7,3\nr8,2\nr8,2\n", 1, "refuted"),
        ("edge,cost\nr5,5\nr2,-1\n", 2, 'line 3: the graph has no edge with the id "r2"'),
    ],
)
def test_an_id_means_the_graphs_edge(cli, engine, claim, code, words):
    pytest.importorskip("numba")
    files = {"g": ROADS, "t": claim}
    run = cli("verify", "g", "t", "--absent", "-1", "--engine", engine, files=files)
    assert (run.code, words in run.out + run.err) == (code, True), run


def test_a_wrong_cost_is_never_taken_for_a_parallel_edge(cli):
    claim = "edge,cost\n1,2\n"
    alone = cli("verify", "g", "t", files={"g": "id,u,v,cost\n1,1,2,9\n", "t": claim})
    assert "wrong-weight" in alone.out
    parallel = cli("verify", "g", "t", files={"g": "id,u,v,cost\n1,1,2,9\n2,2,1,2\n"})
    assert (parallel.code, "weighs 9" in parallel.err) == (2, True)


@pytest.mark.parametrize(
    ("graph", "words"),
    [("1 2 3\n", "id column"), ("id,u,v,cost\n1,1,2,3\n1,2,3,3\n", "2 edges with the id")],
)
def test_ids_that_name_no_single_edge_are_refused(cli, graph, words):
    run = cli("verify", "g", "t", files={"g": graph, "t": "edge,cost\n1,3\n"})
    assert (run.code, words in run.err) == (2, True)
