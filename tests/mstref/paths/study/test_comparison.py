import pytest

from mstref import InputError, InternalError, paths
from mstref.paths.classical import dijkstra
from mstref.paths.digraph import Tree

TRIANGLE = [("s", "a", 1), ("a", "b", 1), ("s", "b", 5)]


def test_preparation_and_queries_are_counted_apart():
    (row,) = paths.compare(TRIANGLE, ["dijkstra/array"], roots=["s", "a"])
    # Three tests for a negative length. From s: three sums, a or b first, and b's two ways.
    assert row.preparation == paths.Operations(comparisons=3, additions=0)
    assert row.queries == paths.Operations(comparisons=2, additions=3 + 1)


def test_an_algorithm_that_cannot_take_the_graph_is_skipped_with_the_cause():
    rows = {row.algorithm: row for row in paths.compare([*TRIANGLE, ("b", "a", -2)])}
    answered = {name for name, row in rows.items() if row.outcome == "negative-cycle"}
    assert answered == {"bellman-ford", "floyd-warshall", "johnson"}
    assert "negative" in rows["pettie"].message and rows["pettie"].queries is None


def test_an_algorithm_that_takes_too_long_is_skipped():
    star = paths.families.star(900)
    (row,) = paths.compare(star, "floyd-warshall", directed=False, time_limit=0.05)
    assert (row.outcome, row.message) == ("skipped", "it took more than 0.05 s.")


def test_a_wrong_answer_is_never_measured(monkeypatch):
    monkeypatch.setattr(dijkstra, "dijkstra", lambda *_: Tree([0, 1, 5], [-1, 0, 2], [0, 1, 2]))
    with pytest.raises(InternalError):
        paths.compare(TRIANGLE, "dijkstra", roots=["s"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithms": ["dijkstra/soft"]}, "no heap 'soft'"),
        ({"algorithms": ["dial/x"]}, "no parameter"),
        ({"roots": []}, "no roots"),
        ({"roots": ["z"]}, "not a vertex"),
        ({"time_limit": 0}, "more than 0 seconds"),
    ],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        paths.compare(TRIANGLE, **arguments)


def test_the_command_measures_every_algorithm_on_a_family(cli):
    rows = cli("compare-paths", "--family", "grouped-pairs", "--sizes", "5,9", "--json").json
    rows = rows["measurements"]
    assert {(row["vertices"], row["outcome"]) for row in rows} == {(5, "shortest"), (9, "shortest")}
    assert [row["algorithm"] for row in rows if row["queries"] is None] == ["dial", "dial"]


def test_the_command_prints_a_files_counts(cli):
    flags = ["--root", "s", "--root", "a", "--algorithm", "dijkstra/array,pettie-ramachandran"]
    run = cli("compare-paths", "g.txt", *flags, files={"g.txt": "s a 1\na b 1\ns b 5\n"})
    lines = run.out.splitlines()
    assert run.code == 0 and lines[0] == "3 vertices, 3 edges, 2 roots"
    assert [lines[2].split()[at] for at in (1, 2, 3, 5, 6)] == ["shortest", "3", "0", "2", "4"]
    assert "--undirected" in lines[-1]


@pytest.mark.parametrize(
    "flags",
    [
        "",
        "g.txt",
        "g.txt --family star",
        "g.txt --root s --all-pairs",
        "--family x",
        "--family star --sizes x",
    ],
)
def test_the_command_refuses_flags_that_do_not_fit(cli, flags):
    run = cli("compare-paths", *flags.split(), files={"g.txt": "s a 1\n"})
    assert run.code == 2 and run.out == "" and "Traceback" not in run.err
