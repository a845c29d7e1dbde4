"""The commands with --format points."""

import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

from tests.mstref.points.samples import LINE, POINTS, npy


@pytest.mark.parametrize("kind", ["cut", "cycle"])
@pytest.mark.parametrize("flags", [[], ["--all-pairs"], ["--metric", "rectilinear"]])
def test_a_tree_and_its_certificate_come_back_confirmed(kind, flags, cli):
    files = {"p.npy": npy(np.random.default_rng(0).random((30, 3)))}
    args = ("p.npy", *POINTS, *flags, "--json")
    written = ("-o", "t.csv", "--certificate", "c", "--certificate-kind", kind)
    assert cli("solve", *args, *written, files=files).json["rounded"] == ("--metric" not in flags)
    assert cli("verify", *args, "t.csv").json["verdict"] == "minimum"
    assert cli("check", *args, "c").json["verdict"] == "minimum"
    assert cli("check", *args, "c", files={"p.npy": npy(np.ones((30, 3)))}).code == 4


@pytest.mark.parametrize(
    "args",
    [["solve"], ["cluster", "-k", "2"], ["verify", "right"], ["verify", "wrong"]],
    ids=" ".join,
)
def test_a_certificate_that_could_not_be_read_back_is_not_written(args, cli):
    rows = np.array([[0, 0], [1e-200, 1e-200], [1, 1]])
    files = {"p.npy": npy(rows), "right": "0 1\n1 2\n", "wrong": "0 1\n0 2\n"}
    run = cli(args[0], "p.npy", *args[1:], *POINTS, "--certificate", "c", files=files)
    assert run.code == 2 and "1,000 digits" in run.err and not Path("c").exists()


def test_lengths_beyond_floats_are_written_with_their_digits(cli):
    cli("solve", "p", *POINTS, "-o", "t", files={"p": "0 0\n0 0\n1e-400 1e-400\n1e400 0\n"})
    lengths = [Decimal(line.split()[2]) for line in Path("t").read_text().splitlines()]
    assert lengths == [0, Decimal("1.41421356237310e-400"), Decimal("1e400")]


def test_a_wrong_tree_is_refuted_with_evidence(cli):
    files = LINE | {"t": "0 1 5\n0 2 15\n"}
    evidence = ("--certificate", "r", "--report", "r.html", "--json")
    run = cli("verify", "p.csv", "t", *POINTS, *evidence, files=files)
    assert (run.code, run.json["excess"], run.json["witness"]["add"]) == (1, "5", [1, 2, "100"])
    assert cli("check", "p.csv", "r", *POINTS).code == 1
    assert "squared" in Path("r.html").read_text()
    assert cli("verify", "p.csv", "t", *POINTS, "--tolerance", "5").code == 0


def test_solving_a_graph_does_not_load_the_applications():
    code = "import sys, mstref.cli.commands.verify, mstref.cli.commands.check; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "mstref.cli.inputs" in loaded
    assert "mstref.applications" not in loaded and "mstref.points" not in loaded
