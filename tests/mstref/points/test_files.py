"""Files of points."""

import gzip
import random

import numpy as np
import pytest

from mstref import InputError
from mstref.applications import point_tree, read_points
from mstref.points.tree import for_a_file
from tests.mstref.points.samples import POINTS, npy


@pytest.mark.parametrize(
    "content",
    [
        "0 0\n1.5 2\n",
        "0,0\n1.5,2",
        "0, 0\n1.5, 2\n",
        "0.5 ,0\n2   ,2\n",
        "x\ty\r\n0\t0\r\n1.5\t2\r\n",
        "x;y\n0;0\n1,5;2\n",
        "0,0 0,0\n1,5 2,0\n",
        "# x y\n0.000000000000000000e+00 0\n1.500000000000000000e+00 2\n",
        ",0,1\n0,0,0\n1,1.5,2\n",
        "0,1\n0,1\n1.5,3\n",
        "id,x,y,label\n7,0,0,1\n9,1.5,2,5\n",
        "id,2019,2020\n7,0,0\n9,1.5,2\n",
        "A 0 0\nB 1.5 2\n",
        "0,0,setosa\n1.5,2,setosa\n",
        "0\n5/2\n",
        "x,y\n0,0\n1.5,2\n".encode("utf-16"),
        gzip.compress(b"0 0\n1.5 2\n", mtime=0),
        npy(np.array([[0, 0], [1.5, 2]], np.float32)),
    ],
    ids=lambda content: repr(content[:16]),
)
def test_points_are_read_as_people_write_them(content, cli):
    facts = cli("solve", "p", *POINTS, "--json", files={"p": content}).json
    assert (facts["weight"], facts["rounded"], facts["verdict"]) == ("2.5", False, "minimum")


def test_whole_numbers_between_commas_are_not_a_decimal_comma(cli):
    assert cli("solve", "p", *POINTS, "--json", files={"p": "1,1\n4,5\n"}).json["weight"] == "5"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("0 0\n1 2 3\n4 5\n", "line 2: expected 2 cells"),
        ("0,0\n1,\n2,3\n", 'line 2: the coordinate ""'),
        ("0 0\n1 nan\n", "line 2: the coordinate"),
        ("0 0\n1 -inf\n", "line 2: the coordinate"),
        ("0 0\n1 n/a\n", 'line 2: the coordinate "n/a"'),
        (",5\n1,2\n", 'line 1: the coordinate ""'),
        ("0 n/a\n1 2\n", 'line 1: the coordinate "n/a"'),
        ("a b\nc d\n", "no column holds coordinates"),
        (npy(np.array([[0, np.nan]])), "point 0"),
        (npy(np.zeros(3)), "n × d"),
    ],
    ids=lambda content: repr(content[:16]),
)
def test_a_bad_point_is_named(content, words, cli):
    run = cli("solve", "p", *POINTS, files={"p": content})
    assert run.code == 2 and words in run.err


@pytest.mark.parametrize("title", ["Wells,,\n,,\n", "Wells of 2024\nin metres\n\n"])
def test_a_title_above_the_heading_of_points_is_skipped(title, cli):
    run = cli("solve", "p", *POINTS, files={"p": f"{title}id,x,y\n7,0,0\n9,3,4\n"})
    assert run.code == 0 and "is taken as a title" in run.err
    assert "2 in 2 dimensions" in run.out and "weight   5\n" in run.out


@pytest.mark.parametrize(
    ("content", "words", "said"),
    [
        ("0,1\n0.5,0.25\n", "first row is read as a point", True),
        ("0,1\n5,2\n", "first row is read as a point", False),
        ("id,x\n1,5\n0,7\n", "numbered by row", True),
        ("a 5\na 7\n", "numbered by row", True),
        ("a 5\nb 7\n", "numbered by row", False),
    ],
)
def test_a_reading_that_may_surprise_has_a_note(content, words, said, cli):
    run = cli("solve", "p", *POINTS, files={"p": content})
    assert (run.code, words in run.err) == (0, said)


@pytest.mark.parametrize(
    "content",
    [
        "name,x,y\na,1,2\nb,3,4\nTotal,4,6\n",
        "id;x;y\n1;1;2\n2;3;4\nGrand total:;4;6\n;;\n",
        "x,y,label\n1,2,a\n3,4,b\n4,6,SUM\n",
    ],
)
def test_a_row_of_totals_is_not_taken_for_a_point(content, cli):
    run = cli("solve", "p", *POINTS, files={"p": content})
    assert run.code == 2
    assert "p, line 4: this row looks like a total" in run.err


def test_a_point_may_be_named_like_a_total(cli):
    run = cli("solve", "p", *POINTS, "--json", files={"p": "name,x\nSum,1\nSumatra,4\n"})
    assert (run.json["vertices"], run.json["weight"]) == (2, "3")


def test_any_text_is_points_or_a_clear_error(tmp_path):
    pieces = [
        "0",
        "1",
        "2.5",
        "-3",
        "1e400",
        "1e-400",
        "1/3",
        "1,5",
        "inf",
        "nan",
        "x",
        "id",
        '"',
        "#",
    ]
    pieces += [" ", ",", ";", "\t", "\n"] * 3
    rng, path, outcomes = random.Random(0), tmp_path / "p", set()
    for _ in range(1500):
        path.write_text("".join(rng.choices(pieces, k=rng.randrange(12))))
        try:
            tree = point_tree(read_points(path))
        except InputError as error:
            assert str(error).startswith(str(path))
            outcomes.add("refused")
        else:
            assert tree.weight >= 0 and len(for_a_file(tree).edges) == max(len(tree.points) - 1, 0)
            outcomes.add(min(len(tree.edges), 1))
    assert outcomes == {"refused", 0, 1}
