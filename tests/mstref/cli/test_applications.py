"""The commands cluster, steiner, tour and arborescence."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from tests.mstref.points.samples import LINE, POINTS

SQUARE = {"g.txt": "a b 3\nb c 4\nc d 3\nd a 4\na c 5\nb d 5\n"}


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["solve", "g.txt", "--all-pairs"], "needs --format points"),
        (["solve", "p.csv", *POINTS, "--maximum"], "--maximum is for graphs"),
        (["solve", "p.csv", *POINTS, "--engine", "stream"], "--engine is for graphs"),
        (["solve", "p.csv", *POINTS, "--metric", "taxi"], "haversine or rectilinear"),
        (["cluster", "g.txt"], "-k"),
        (["cluster", "g.txt", "-k", "2", "--draw", "g.txt"], "also an input"),
        (["steiner", "g.txt", "--terminals", "a,q"], 'no vertex "q"'),
        (["tour", "p.csv", *POINTS], "takes a graph"),
        (["draw", "g.txt", "-o", "x.svg", "-k", "2"], "needs --show cluster"),
        (["draw", "g.txt", "-o", "x.svg", "--show", "tour", "--root", "a"], "does not go with"),
        (["draw", "g.txt", "-o", "x.svg", "--show", "arborescence"], "needs --root"),
    ],
)
def test_flags_that_do_not_fit_are_refused(args, words, cli):
    run = cli(*args, files=LINE | SQUARE)
    assert run.code == 2 and words in run.err


def test_cluster_writes_labels_and_a_linkage_matrix(cli):
    files = {"p.csv": "name,x\n=A1,0\nb,5\nc,15\n"}
    args = ("cluster", "p.csv", *POINTS, "--threshold", "5")
    facts = cli(*args, "--json", "-o", "l.csv", "--linkage", "z.npy", files=files).json
    assert (facts["labels"], facts["spacing"], facts["edge"]) == ([0, 0, 1], "10", ["b", "c", "10"])
    assert Path("l.csv").read_text() == "vertex,cluster\n'=A1,0\nb,0\nc,1\n"
    cli(*args, "--linkage", "z.txt")
    assert (
        np.load("z.npy").tolist() == np.loadtxt("z.txt").tolist() == [[0, 1, 5, 2], [2, 3, 10, 3]]
    )


@pytest.mark.parametrize(
    ("args", "weight", "verdict"),
    [
        (["steiner", "--terminals", "a, c"], "5", "bounded"),
        (["tour"], "16", "bounded"),
        (["arborescence", "--root", "c"], "10", "minimum"),
    ],
)
def test_an_answer_is_written_with_evidence_that_check_confirms(args, weight, verdict, cli):
    run = cli(*args, "g.txt", "--json", "-o", "out", "--certificate", "e.json.gz", files=SQUARE)
    assert (run.json["weight"], run.json["verdict"]) == (weight, verdict)
    assert sum(int(line.split()[2]) for line in Path("out").read_text().splitlines()) == int(weight)
    checked = cli("check", "g.txt", "e.json.gz", "--json")
    assert (checked.code, checked.json["verdict"]) == (0, verdict)
    cheaper = {"g.txt": SQUARE["g.txt"] + "c a 1\n"}
    assert cli("check", "g.txt", "e.json.gz", files=cheaper).code == 4


@pytest.mark.parametrize(("flags", "said"), [([], False), (["--terminals", "1,2"], True)])
def test_check_says_when_the_terminals_are_not_the_files(flags, said, cli):
    graph = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 1\nE 2 3 1\nEND\n"
    files = {"g.stp": graph + "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\nEOF\n"}
    cli("steiner", "g.stp", *flags, "--certificate", "e.json", files=files)
    run = cli("check", "g.stp", "e.json")
    assert (run.code, "not the terminals" in run.out) == (0, said)


def test_a_tour_says_when_it_ignores_directions(cli):
    run = cli("tour", "g", files={"g": "a b 1\nb c 1\nc a 1\nb a 9\n"})
    assert "ignored: a - b weighs differently each way" in run.out


def test_a_tour_says_when_the_factor_does_not_apply(cli):
    run = cli("tour", "g", files={"g": "a b 1\nb c 1\na c 5\n"})
    assert "the factor 2 does not apply: a - b - c is shorter than a - c" in run.out


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["draw", "p.csv", *POINTS, "-o"], "Length 15"),
        (["draw", "p.csv", "t", *POINTS, "-o"], "+ add 10 "),
        (["draw", "p.csv", *POINTS, "--show", "cluster", "-k", "2", "-o"], "spacing 10"),
        (["draw", "g.txt", "--show", "steiner", "--terminals", "a,c", "-o"], "2 terminals"),
        (["draw", "g.txt", "--show", "tour", "-o"], "none is under 14"),
        (["draw", "g.txt", "--show", "arborescence", "--root", "c", "-o"], "arborescence from c"),
        (["cluster", "g.txt", "-k", "2", "--draw"], "spacing 4"),
        (["cluster", "names", "-k", "2", "--dendrogram"], "<b>&"),
        (["cluster", "empty", *POINTS, "--threshold", "1", "--draw"], "0 clusters"),
        (["cluster", "empty", *POINTS, "--threshold", "1", "--dendrogram"], "hierarchy"),
        (["cluster", "loop", "-k", "1", "--dendrogram"], "hierarchy"),
        (["tour", "loop", "--draw"], "1 vertex"),
        (["tour", "empty", "--draw"], "0 vertices"),
        (["steiner", "long", "--terminals", "5,9", "--draw"], "not drawn"),
    ],
)
def test_each_answer_has_a_picture(args, words, cli):
    more = {"t": "0 1\n0 2\n", "names": "<b>& c 1\n", "empty": "", "loop": "a a 1\n"}
    more["long"] = "".join(f"{v} {v + 1} 1\n" for v in range(1200))
    run = cli(*args, "x.svg", files=LINE | SQUARE | more)
    assert run.code == 0, run.err
    assert words in " ".join(ElementTree.parse("x.svg").getroot().itertext())
