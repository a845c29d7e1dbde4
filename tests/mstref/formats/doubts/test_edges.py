"""Tables that are doubtful as lists of edges, and ordinary ones that come close."""

import gzip
import random

import numpy as np
import pandas as pd
import pytest

import mstref
from mstref import InputError, InputWarning, scale
from tests.mstref.formats.samples import graph_of, saved


def rows(*columns):
    return "".join(" ".join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def scattered(count, size=None):
    """The ends of random edges."""
    rng = random.Random(count)
    return [[rng.randrange(size or count // 3) for _ in range(count)] for _ in "uv"]


OTHER_LAYOUTS = [
    ("Ayr 55 -4\nHull 53 0\n", "--format points"),
    ("1 0.5 7\n2 1 9\n3 0.5 7\n4 0.5 1\n", "--format points"),
    ("17 40\n23 91\n55 12\n", "no vertex appears twice"),
    ("1 30 7\n2 41 9\n3 30 2\n4 77 5\n5 12 5\n", "counts the rows"),
    ("a b:7\nb a:7\nc a:4\n", "--format adjacency"),
    ("1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "--format adjacency"),
    ("4 3\n1 2\n2 3\n3 4\n", "If it gives the sizes"),
    ("7 binds 8\n8 binds 9\n9 blocks 7\n", "--format sif"),
]
DOUBTFUL = [
    *OTHER_LAYOUTS,
    ("Wire,Alpha,Omega,km\nw1,a,b,3\nw2,b,c,4\n", '"Alpha" and "Omega"'),
    ("from,to,gid\na,b,90\nb,c,17\n", '"gid", which looks like an id'),
    ("from,to,road_id\na,b,90\nb,c,17\n", "looks like an id"),
    ("from,to,line\na,b,7\nb,c,8\nc,d,9\na,d,10\n", "counts the rows"),
    (rows(*scattered(30), range(100, 130)), "counts the rows"),
    ("source,target,cost_s,reverse_cost_s\n1,2,-1,x\n", "negative cost -1"),
    ("from,to,km\nTOTAL,all,3\na,b,1\nb,c,2\n", 'from "TOTAL"'),
    ("von;nach;km\na;b;1\nb;c;2\nSumme;-;3\n", 'from "Summe"'),
    ("from,to,km\na,b,1\nb,c,2\nTotal,-,3\nAverage,-,1.5\n", "total"),
    ("from,to,km\na,b,1\nSubtotal,-,1\nc,d,5\n", "total"),
    ("from,to,edge\na,b,90\nb,c,17\n", "looks like an id"),
    ("from,to,km\na,b,3\na,c,-1\na,d,6\nb,c,2\nb,d,-1\nc,d,5\n", "--absent -1"),
    ("from,to,km\n1,2,1\n2,3,2\nGrand Total,2,3\n", "total"),
    ("a b 1\nb c 2\nc d 4\na d 3\nall roads 10\n", "total"),
    ("source target weight\nc d 3\n#a d 1\n", "skipped as a comment"),
    ("None None\n0 1\n1 2\n", "skipped as a header"),
    ("a b\nfrom to km\na b 1\nb c 2\n", "skipped as a title"),
    ("0,1,2\n0,1,0.5\n1,2,0.25\n2,3,1.5\n", "pandas's header"),
    ("town,next\na,b\nb,c\nc,a\nc,d\nd,a\n", "If it is a header"),
    ("a;b;1.200\nb;c;950\n", "thousands"),
]
ORDINARY = [
    "1 2\n2 3\n1 3\n",
    "0,1\n1,2\n2,0\n",
    "0,1,2\n1,2,3\n0,2,4\n",
    "1 2 3\n2 3 1\n3 1 2\n",
    "4 3 7\n1 2 5\n2 3 1\n1 4 2\n",
    "1 2 5\n3 4 6\n5 6 7\n",
    "a b 1\nc d 2\ne f 3\n",
    "a,b\nb,c\nc,a\n",
    "a b 1\nb c 2\nc d 3\na d 4\na c 5\nb d 6\n",
    "1 9 2\n2 9 4\n3 9 1\n4 9 2\n",
    "1 0 5\n2 0 3\n3 1 4\n4 2 1\n5 3 2\n",
    rows(range(50), range(1, 51), range(50)),
    rows(*scattered(600, 400), scattered(601)[0][:600]),
    "source,target,weight\nann,17,5\nbob,23,1\n",
    "user,film,stars,remark\nann,Up,5,good\nbob,Jaws,1,wet\n",
    "id,source,target,cost,reverse_cost\n1,1,2,3,x\n2,2,3,4,x\n",
    "from,to,weight\na,b,1\nb,c,2\nc,d,3\nd,e,4\n",
    "from,to,number of trips\na,b,9\nb,c,2\n",
    "from,to,km\nBP,Shell,1\nShell,Eni,2\nTotal,BP,3\n",
    "min max 1\nmax abs 2\nabs sum 3\n",
    "source a 5\na sink 3\nsource sink 1\n",
    "a b 1\n#a c 9\n# b c\nb c 2\n",
    "a b -1\nb c -1\nc a 1\n",
    "a;b;1.200\nb;c;2.5\n",
]


@pytest.mark.parametrize(("text", "words"), DOUBTFUL, ids=lambda it: it[:24])
def test_a_doubtful_table_gets_a_warning_that_strict_makes_an_error(tmp_path, text, words):
    with pytest.warns(InputWarning, match=words):
        graph = graph_of(tmp_path, text)
    assert words in " ".join(graph.warnings)
    with pytest.raises(InputError, match=words):
        graph_of(tmp_path, text, strict=True)
    with pytest.raises(InputError, match=words):
        mstref.minimum_spanning_forest(graph, strict=True)


@pytest.mark.parametrize("text", ORDINARY, ids=lambda it: it[:24])
def test_an_ordinary_table_gets_no_warning(tmp_path, text):
    assert graph_of(tmp_path, text, strict=True).warnings == ()


@pytest.mark.parametrize("text", [text for text, _ in OTHER_LAYOUTS])
def test_naming_the_format_settles_a_doubt_about_it(tmp_path, text):
    assert graph_of(tmp_path, text, format="edges", strict=True).edges


def test_an_engine_gives_the_same_warnings(tmp_path):
    pytest.importorskip("numba")
    for text in [*(text for text, _ in DOUBTFUL), *ORDINARY]:
        forest = scale.solve(saved(tmp_path, text))
        assert set(forest.graph.warnings) == set(graph_of(tmp_path, text).warnings), text


@pytest.mark.parametrize(
    ("header", "row", "last", "pack"),
    [
        ("from,to,km", "v{0},v{1},7", "Total,-,9", bytes),
        ("from,to,km", "v{0},v{1},7", "Total,-,9", lambda data: gzip.compress(data, 1)),
        ("id,from,to,km", "5,{0},{1},7", "Total,1,2,9", bytes),
        ("source,target,cost,reverse_cost", "{0},{1},7,x", "1,2,-1,x\n1,2,3,x", bytes),
    ],
)
def test_the_end_of_a_large_file_is_looked_at(tmp_path, monkeypatch, header, row, last, pack):
    pytest.importorskip("numba")
    monkeypatch.setattr("mstref.formats.files.source.HEAD", 1 << 10)
    lines = [header, *(row.format(u, v) for u, v in zip(*scattered(3000), strict=True)), last, ""]
    path = saved(tmp_path, pack("\n".join(lines).encode()))
    for read in (mstref.read, scale.solve):
        with pytest.raises(InputError, match=r"a total|negative"):
            read(path, strict=True)


@pytest.mark.parametrize(
    ("thing", "words"),
    [
        (pd.DataFrame({"town": ["Ayr", "Hull"], "p": [55, 53], "q": [-4, 0]}), "point_tree"),
        (pd.DataFrame({"from": [1, 2], "to": [2, 3], "fid": [9, 4]}), "weight='none'"),
        (pd.DataFrame({"from": [*"abc", "Total"], "to": [*"bca-"], "km": [1, 1, 1, 3]}), "total"),
        (np.array([[17, 40], [23, 91], [55, 12], [8, 70]]), "point_tree"),
    ],
)
def test_an_object_is_doubted_as_a_file_is(thing, words):
    with pytest.warns(InputWarning, match=words) as caught:
        mstref.minimum_spanning_forest(thing)
    assert caught[0].filename == __file__
    with pytest.raises(InputError, match=words):
        mstref.minimum_spanning_forest(thing, strict=True)


def test_an_error_comes_with_the_warning_that_may_explain_it(tmp_path):
    with pytest.raises(InputError, match="--format adjacency"):
        graph_of(tmp_path, "1 2,7 4,4 3,1\n2 1,7\n3 1,1\n4 1,4\n")


@pytest.mark.parametrize("text", ["to,km\nBern,12\nZug,30\n", "km,to\n12,Bern\n30,Zug\n7,Chur\n"])
def test_a_heading_that_is_read_as_an_edge_does_not_hide_columns_of_two_kinds(cli, text):
    run = cli("solve", "g.csv", "--strict", files={"g.csv": text})
    assert (run.code, "holds text, and the other numbers" in run.err) == (2, True)
