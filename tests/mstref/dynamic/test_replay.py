import pytest

from mstref.dynamic._state import State
from mstref.dynamic.forest import METHODS

GRAPH = "a b 7\na c 6\nb c 3\n"
UPDATES = (
    '# a comment\n\nset c b 8\nvertex "New York"\ninsert a "New York" 0.1 # a remark\n'
    'insert b "New York" 1/5\ndelete 1\n'
)


def replay(cli, updates, *flags, graph=GRAPH, name="g.txt"):
    return cli("replay", name, "u.txt", *flags, files={name: graph, "u.txt": updates})


@pytest.mark.parametrize("method", METHODS)
def test_each_step_and_the_result_are_reported(cli, method):
    run = replay(cli, UPDATES, "--json", "--check-each", "--method", method)
    assert run.code == 0
    assert run.json == {
        "vertices": 4,
        "edges": 4,
        "components": 1,
        "forest_edges": 3,
        "weight": "8.3",
        "method": method,
        "edge_ids": [2, 3, 4],
        "applied": 5,
        "refused": [],
        "warnings": [],
        "steps": [
            {"line": 3, "action": "set", "edge": 2, "entered": [0], "left": [2]},
            {"line": 4, "action": "vertex", "vertex": "New York", "entered": [], "left": []},
            {"line": 5, "action": "insert", "edge": 3, "entered": [3], "left": []},
            {"line": 6, "action": "insert", "edge": 4, "entered": [4], "left": [0]},
            {"line": 7, "action": "delete", "edge": 1, "entered": [2], "left": [1]},
        ],
    }


def test_the_text_names_the_edges(cli):
    assert replay(cli, "delete b c\n").out.splitlines()[:3] == [
        "line 1: delete edge 2, b - c (weight 3)",
        "  in   edge 0, a - b (weight 7)",
        "  out  edge 2, b - c (weight 3)",
    ]
    assert replay(cli, "delete b c\n", "-q").out.startswith("updates  1 applied\n")
    assert "\x1b" not in replay(cli, "vertex \x1b[2J\n").out


@pytest.mark.parametrize("flags", [[], ["--maximum"]])
def test_the_written_files_pass_check_and_verify(cli, flags):
    files = ["-o", "f.txt", "--graph-output", "h.gr", "--certificate", "c.txt"]
    assert replay(cli, UPDATES + "vertex 0\n", *files, *flags).code == 0
    assert cli("check", "h.gr", "c.txt", *flags).code == 0
    assert cli("check", "g.txt", "c.txt", *flags).code == 4
    assert cli("verify", "h.gr", "f.txt", *flags).code == 0


def test_a_forest_on_standard_output_has_it_alone(cli):
    assert replay(cli, "delete 2\n", "-o", "-").out == "a b 7\na c 6\n"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("remove 1", '"remove" is not one of: insert, delete, set, vertex'),
        ("insert a b", 'expected "insert U V W"'),
        ("delete a b 7", 'expected "delete ID" or "delete U V"'),
        ("set 1", 'expected "set ID W" or "set U V W"'),
        ("insert a z 1", 'there is no vertex "z"'),
        ("insert a b nan", "is NaN"),
        ("set 0 heavy", '"heavy" is not a number'),
        ("delete a", '"a" is not an edge id'),
        ("delete 9", "there is no edge 9"),
        ("delete a a", "the graph has no edge a - a"),
        ("set b a 1", "the graph has 2 edges b - a. Name one by its id: 0, 3"),
        ("vertex c", 'there is already a vertex "c"'),
    ],
)
def test_a_bad_line_is_named_and_changes_nothing(cli, tmp_path, line, cause):
    updates = f"insert a b 8\n{line}\ndelete 1\n"
    run = replay(cli, updates, "-o", "f.txt", "--json")
    assert (run.code, run.out) == (2, "")
    assert "error: u.txt, line 2: " in run.err and cause in run.err
    assert not (tmp_path / "f.txt").exists()
    run = replay(cli, updates, "--keep-going", "--json")
    assert (run.code, run.json["edge_ids"], run.json["applied"]) == (2, [0, 2], 2)
    assert [refusal["line"] for refusal in run.json["refused"]] == [2]


def test_ends_name_the_edge_that_joins_them_now(cli):
    updates = "delete a b\ninsert b a 1\nset a b 2\ndelete 3\ninsert a b 4\nset b a 5\n"
    steps = replay(cli, updates, "--json").json["steps"]
    assert [step["edge"] for step in steps] == [0, 3, 3, 3, 4, 4]


def test_deleting_a_road_deletes_both_its_arcs(cli):
    graph = "p sp 3 6\na 1 2 4\na 2 1 4\na 2 3 1\na 3 2 1\na 1 3 9\na 3 1 9\n"
    for updates in ("delete 2 1\n", "delete 0\n", "delete 1\n"):
        run = replay(cli, updates, "--json", graph=graph, name="g.gr")
        assert (run.json["weight"], run.json["steps"][0]["left"]) == ("10", [0])


def test_a_converted_graph_takes_names_or_numbers(cli):
    assert cli("convert", "g.txt", "g.gr", files={"g.txt": GRAPH}).code == 0
    run = cli("replay", "g.gr", "u.txt", "--json", files={"u.txt": "delete 2 3\nset a b 1\n"})
    assert run.json["weight"] == "7"


def test_check_each_catches_a_fault_that_a_later_update_would_hide(cli, monkeypatch):
    monkeypatch.setattr(State, "change_weight", lambda *_: (set(), set()))
    updates = "set 2 9\nset 2 3\n"
    assert replay(cli, updates).code == 0
    assert replay(cli, updates, "--check-each").code == 3


def test_bad_arguments_are_refused_before_any_update(cli):
    for flags in (["--method", "x"], ["-o", "u.txt"], ["-o", "f", "--output-format", "x"]):
        run = replay(cli, "delete 0\n", *flags)
        assert (run.code, run.out) == (2, "")
    assert "cannot read none.txt" in cli("replay", "g.txt", "none.txt").err
