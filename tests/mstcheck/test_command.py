import bz2
import gzip
import json
import lzma
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mstcheck.cli import main

FOLDER = Path(__file__).parents[2] / "certificates"
EXAMPLES = FOLDER / "examples"
SQUARE, CUT = str(EXAMPLES / "square.gr"), str(EXAMPLES / "cut.cert")
EXIT = {"minimum": 0, "maximum": 0, "refuted": 1, "invalid-certificate": 4}


def expectation(path):
    against, expect = (line.split()[2:] for line in path.read_text().splitlines()[:2])
    graph, *flags = (word if word[0] == "-" else str(EXAMPLES / word) for word in against)
    return [graph, str(path), *flags], expect


each_example = pytest.mark.parametrize(
    "path", sorted(EXAMPLES.glob("*.cert")), ids=lambda p: p.stem
)


@each_example
def test_each_example_gets_its_stated_verdict(path, capsys):
    arguments, expect = expectation(path)
    assert main([*arguments, "--json"]) == EXIT[expect[0]]
    report = json.loads(capsys.readouterr().out)
    assert [report["verdict"], report["reason"]] == [*expect, None][:2]


@each_example
def test_mstref_check_agrees_with_the_checker(path, cli, capfd):
    arguments, expect = expectation(path)
    run = cli("check", *arguments, "--json")
    assert main([*arguments, "--json"]) == run.code == EXIT[expect[0]]
    report = json.loads(capfd.readouterr().out)
    assert [run.json[key] for key in ("verdict", "reason")] == [report["verdict"], report["reason"]]


@pytest.mark.parametrize("name", ["cut", "cycle", "refutation-lighter-edge"])
def test_a_certificate_cut_off_anywhere_is_invalid(name, tmp_path):
    whole = (EXAMPLES / f"{name}.cert").read_text().rstrip()
    for length in range(whole.index("\np "), len(whole)):
        (tmp_path / "c").write_text(whole[:length])
        assert main([SQUARE, str(tmp_path / "c")]) == 4


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "p sp N M"),
        ("1 2 7\n", "mstref convert"),
        ("p sp 4 7\na 1 3 6\na 2 3 3\na 2 4 2\n", "declares 7 edges, and the file has 3"),
        ("p sp 4 2\na 1 3 6\na 2 3 3\na 2 4 2\n", "declares 2 edges, and the file has 3"),
        ("p sp 4 1\na 1 5 6\n", "line 2: vertex 5 is outside 1..4"),
        ("p sp 4 1\na 0 1 6\n", "line 2: vertex 0 is outside 1..4"),
        ("p sp 4 1\n\na 1 2 NaN\n", 'line 3: the weight "NaN" is NaN'),
        ("p sp 4 1\na 1 2\n", "line 2: an edge needs two vertices and a weight"),
        ("p sp 4 1\np sp 4 1\n", "line 2: expected"),
        ("p sp 99999999999999 0\n", "do not fit"),
    ],
)
def test_a_bad_graph_is_bad_input_with_its_place(text, words, tmp_path, capsys):
    (tmp_path / "g").write_text(text)
    assert main([str(tmp_path / "g"), CUT]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_a_compressed_graph_is_read_and_a_cut_off_one_refused(module, tmp_path):
    data = module.compress(Path(SQUARE).read_bytes())
    for content, code in ((data, 0), (data[:-3], 2)):
        (tmp_path / "g").write_bytes(content)
        assert main([str(tmp_path / "g"), CUT]) == code


def test_a_missing_file_is_bad_input(capsys):
    assert main([SQUARE, "no-such.cert"]) == 2
    assert "no-such.cert: No such file" in capsys.readouterr().err


@pytest.mark.parametrize("certificate", ["cut", "cycle"])
@pytest.mark.parametrize(
    ("forest", "code"),
    [
        ("1 3\n3 2\n4 2\n", 0),
        ("# weighted\n1 3 6\n3 2 3.0\n4 2 4/2\n", 0),
        ("1 3\n3 1\n3 2\n2 3\n4 2\n2 4\n", 0),
        ("1 3\n3 1\n3 2\n4 2\n", 4),
        ("1 3 6\n3 1 5\n3 2 3\n2 3 3\n4 2 2\n2 4 2\n", 4),
        ("1 3\n3 2\n4 2\n1 2\n", 4),
        ("1 3\n3 2\n", 4),
        ("1 3 6\n3 2 3\n4 2 1\n", 4),
        ("1 3\n3 x\n", 2),
    ],
)
def test_the_forest_file_must_hold_exactly_the_certified_edges(certificate, forest, code, tmp_path):
    (tmp_path / "f").write_text(forest)
    path = str(EXAMPLES / f"{certificate}.cert")
    assert main([SQUARE, path, "--forest", str(tmp_path / "f")]) == code


@pytest.mark.parametrize(("forest", "code"), [("2 1\n2 3\n2 4\n", 1), ("1 3\n2 3\n2 4\n", 4)])
def test_a_refutation_must_be_of_the_forest_file(forest, code, tmp_path):
    (tmp_path / "f").write_text(forest)
    path = str(EXAMPLES / "refutation-lighter-edge.cert")
    assert main([SQUARE, path, "--forest", str(tmp_path / "f")]) == code


def test_a_fault_in_the_checker_is_not_taken_for_a_refutation(monkeypatch, capsys):
    monkeypatch.setattr("mstcheck.cli.check", lambda *_: 1 / 0)
    assert main([SQUARE, CUT]) == 3
    assert "internal fault" in capsys.readouterr().err


@pytest.mark.parametrize("how", [["-m", "mstcheck"], ["mstcheck"]])
def test_a_copy_of_the_folder_runs_on_the_standard_library_alone(how, tmp_path):
    shutil.copytree(FOLDER / "mstcheck", tmp_path / "mstcheck")
    command = [sys.executable, "-S", "-E", *how, "-", CUT]
    done = subprocess.run(
        command, cwd=tmp_path, input=Path(SQUARE).read_bytes(), capture_output=True
    )
    assert (done.returncode, done.stdout[:8]) == (0, b"minimum:")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_standard_error_does_not_turn_bad_input_into_a_refutation():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "mstcheck", SQUARE, "no-such.cert"]
        assert subprocess.run(command, cwd=FOLDER, stderr=full).returncode == 2


def test_a_verdict_that_the_terminal_cannot_encode_is_still_given(tmp_path):
    (tmp_path / "c").write_bytes(b"p cut \xff 4\n")
    command = [sys.executable, "-m", "mstcheck", SQUARE, tmp_path / "c"]
    done = subprocess.run(
        command, cwd=FOLDER, env={"PYTHONIOENCODING": "ascii"}, capture_output=True
    )
    assert (done.returncode, done.stdout[:7]) == (4, b"invalid")
