"""The three main commands, on the example graph."""

import os
from pathlib import Path

import pytest

from mstcheck.cli import main as mstcheck

EXAMPLES = Path(__file__).parents[3] / "examples"
ISLANDS, PLAN = EXAMPLES / "islands.txt", EXAMPLES / "islands-plan.txt"


@pytest.mark.parametrize("kind", ["cut", "cycle"])
@pytest.mark.parametrize(("flags", "weight"), [([], "28.5"), (["--maximum"], "50.6")])
def test_solve_convert_check_and_verify_agree(cli, kind, flags, weight):
    evidence = ["--certificate", "c", "--certificate-kind", kind, *flags]
    assert cli("solve", ISLANDS, "-o", "t", "--json", *evidence).json["weight"] == weight
    assert cli("convert", ISLANDS, "g.gr").code == 0
    assert mstcheck(["g.gr", "c", *flags]) == cli("check", ISLANDS, "c", *flags).code == 0
    os.remove("c")
    assert cli("verify", ISLANDS, "t", *evidence).code == 0
    assert Path("c").read_text().startswith(f"p {kind} 1 8")
    assert mstcheck(["g.gr", "c", *flags]) == 0


def test_a_heavier_tree_is_refuted_in_the_users_names_and_the_checker_confirms_it(cli):
    run = cli("verify", ISLANDS, PLAN, "--certificate", "r", "--json")
    assert (run.code, run.json["excess"]) == (1, "1.5")
    assert run.json["witness"] == {
        "add": ["Elm", "Fir", "6.2"],
        "drop": ["Elm", "Gorse", "7.7"],
        "cycle": ["Elm", "Gorse", "Fir"],
    }
    cli("convert", ISLANDS, "g.gr")
    assert mstcheck(["g.gr", "r"]) == 1
    assert cli("verify", ISLANDS, PLAN, "--tolerance", "1.5").code == 0
    assert cli("verify", ISLANDS, PLAN, "--tolerance", "1.49").code == 1


def test_a_forest_on_standard_output_is_alone_there(cli):
    run = cli("solve", "g", "--output", "-", files={"g": "1 2 5\n2 3 4\n1 3 9\n3 4 1\n"})
    assert run.out == "1 2 5\n2 3 4\n3 4 1\n"
    assert "weight" in run.err


@pytest.mark.parametrize(
    "flags", [["-o", "g"], ["-o", "x", "--certificate", "./x"], ["-o", "no/x"], ["-o", "."]]
)
def test_an_output_that_would_lose_a_file_or_cannot_be_written_is_refused(cli, flags):
    assert cli("solve", "g", *flags, files={"g": "a b 1\n"}).code == 2
    assert (os.listdir(), Path("g").read_text()) == (["g"], "a b 1\n")


def test_help_puts_the_main_job_first(cli):
    text = cli("--help").out
    places = [text.index(f" {name}  ") for name in ("solve", "verify", "check", "convert")]
    assert places == sorted(places)
