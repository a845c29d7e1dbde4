"""No command loses a file."""

import os
import sys
from pathlib import Path

import pytest

from mstref.support.errors import InputError
from mstref.support.output import together, write_lines

GRAPH = "a b 1\nb c 2\n"


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_an_input_is_known_under_any_name(cli, tmp_path, monkeypatch):
    (tmp_path / "g").write_text(GRAPH)
    os.link("g", "linked")
    with open("g") as file:
        monkeypatch.setattr(sys, "stdin", file)
        for words in (
            "solve g -o linked",
            "solve - -o g",
            "convert . linked",
            "verify g l* --report linked",
            "stress -o g -- python g",
        ):
            run = cli(*words.split())
            assert (run.code, "also an input" in run.err) == (2, True), words
    assert contents(tmp_path) == {"g": GRAPH, "linked": GRAPH}


def test_a_command_that_fails_at_its_last_file_replaces_none(cli, tmp_path):
    files = {"g": GRAPH, "old": "kept"}
    for words in (
        "solve g -o old --certificate /dev/full",
        "solve g -o new --certificate /dev/full",
        "verify g g --certificate old --report /dev/full",
        "cluster g -k 2 -o old --certificate /dev/full",
    ):
        assert cli(*words.split(), files=files).code == 2
        assert contents(tmp_path) == files, words


def test_a_refutation_is_no_failure(cli, tmp_path):
    assert cli("verify", "g", "t", "--certificate", "c", files={"g": GRAPH, "t": "a b"}).code == 1
    assert set(contents(tmp_path)) == {"g", "t", "c"}


def test_files_that_were_moved_into_place_are_put_back_if_a_later_one_cannot_be(
    tmp_path, monkeypatch
):
    def replace(partial, target, move=Path.replace):
        if target.name == "last":
            raise PermissionError(1, "Operation not permitted")
        return move(partial, target)

    monkeypatch.setattr(Path, "replace", replace)
    paths = [tmp_path / name for name in ("old", "new", "last")]
    paths[0].write_text("kept")
    with pytest.raises(InputError, match="last: Operation not permitted"), together(paths):
        for path in paths:
            write_lines(path, ["written"])
    assert contents(tmp_path) == {"old": "kept"}


@pytest.mark.parametrize("words", ["analyze g -o t.csv", "cluster g -k 1 -o t.csv"])
def test_a_formula_after_spaces_is_guarded_in_every_table(cli, tmp_path, words):
    assert cli(*words.split(), files={"g": '[["  =1+1", "b", 1]]'}).code == 0
    assert "'  =1+1" in (tmp_path / "t.csv").read_text()
