"""Edge lists and edge tables, as programs and spreadsheets save them."""

import re
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref import InputError
from tests.mstref.formats.samples import graph_of

PATH = (("a", "b", D("1.5")), ("b", "c", 2000))


@pytest.mark.parametrize(
    "text",
    [
        "a,b,1.5\nb,c,2000\n",
        "a|b|1.5\nb|c|2000\n",
        "a, b, 1.5\nb, c, 2000\n",
        '"a" , "b" , "1.5"\n"b" , "c" , "2000"\n',
        "a b 1,5\nb c 2000\n",
        "a b\t1.5\nb c\t2000\n",
        "a\t\tb\t1.5\nb\tc\t\t2000\n",
        "a\tb\t1.5\nb c 2000\n",
        "Roads,,\na,b,1.5\nb,c,2000\n",
        ",a,b,1.5,\n,b,c,2000,\n",
        "from to km\na b 1.5\nb c 2000\n",
        "Road plan 2024\n\nfrom to km\na b 1.5\nb c 2000\n",
        "u v w\na b 1.5\nb c 2000\n",
        "a,b,weight\na,b,1.5\nb,c,2000\n",
        "town,neighbour,effort\na,b,1.5\nb,c,2000\n",
        "effort,town,neighbour\n1.5,a,b\n2000,b,c\n",
        "WEIGHT,TARGET,SOURCE\n1.5,b,a\n2000,c,b\n",
        "To city,km,From city\nb,1.5,a\nc,2000,b\n",
        ",source,target,km\n0,a,b,1.5\n1,b,c,2000\n",
        "Unnamed: 0,node1,node2,km\n0,a,b,1.5\n1,b,c,2000\n",
        "#,from,to,km\n1,a,b,1.5\n2,b,c,2000\n",
        ",0,1,2\n0,a,b,1.5\n1,b,c,2000\n",
        "0,1,2\na,b,1.5\nb,c,2000\n",
        '"from" "to" "km"\n"1" "a" "b" 1.5\n"2" "b" "c" 2000\n',
        "# target, source, weight\nb,a,1.5\nc,b,2000\n",
        "from,to,2024\na,b,1.5\nb,c,2000\n",
        "from,to,km,built\na,b,1.5,2024-01-01\nb,c,2000,2023-05-06\n",
        'from,to,km,remark\na,b,1.5,"two\nlines, ""quoted"""\n# a remark\nb,c,2000\n',
        "Roads;;\nExported;today;\n;;\nFrom;To;Length\na;b;1,5\n;;\nb;c;2000\n",
        "sep=;\nfrom;to;km\na;b;1,5\nb;c;2.000,0\n",
        "from;to;km\na;b;1,500\nb;c;2000\n",
        "from;to;km\na;b;1,5\nb;c;2\xa0000\n",
        'from,to,km\na,b,"1,5"\nb,c,2000\n',
        'from,to,km\na,b,1.5\nb,c,"2,000"\n',
    ],
)
def test_a_table_gives_its_edges(tmp_path, text):
    assert graph_of(tmp_path, text).edges == PATH


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a b 1\nb c\na c 3\n", 'line 2: the row "b c" lacks its weight'),
        ("a b\nb c 2\na c\n", "line 2: expected 2 fields"),
        ("a b n/a\nc d 2\n", 'line 1: the weight "n/a" is not a number'),
        ("a b four\nb c 2\n", 'line 1: the weight "four" is not a number'),
        ("a b 1\nb c 1e1001\n", "line 2: the weight"),
        ("a b 1\nb c 1_0\n", "line 2: the weight"),
        ("a b 1\nfrom to km\nb c 2\n", 'line 2: the weight "km"'),
        ("from,to,km\na,b,1,5\nb,c,2,5\n", "line 2: expected 3 fields"),
        ("from,to,km\na,b,1\n,c,2\n", "line 3: the row"),
        ("from,to,toll\na,b,$5k\n", '"$5k" is not a number. Name another column with --weight'),
        ('from,to,km\na,b,"1,234"\n', "may be 1234 or 1.234"),
        ("from;to;km\na;b;1,5\nb;c;2.5\n", "line 3: the weight"),
        ('from,to,km\n"a,b,1\n"c",d,2\n', "line 2: a quotation mark"),
        ("id,from,to,km\n1,1,2,5\n2,2,3,6\nTotal,3,5,11\n", "line 4: this row looks like a total"),
        ("target,weight\na,1\n", "only one for an edge's two ends"),
        ("from_id,to_id,from_name,to_name\n1,2,a,b\n", "--source and --target"),
        ("1 2 3 4\n2 3 4 5\n", "--weight 3"),
        ("x,y\n0,0\n3,4\n", "--format points"),
        ("name,lat,lon\nBern,46.9,7.4\nChur,46.8,9.5\n", "--format points"),
        ("0.5 0.25\n1.5 2.25\n", "--format points"),
        ("3 3\n0 1 5\n1 2 6\n", "declares 3 edges, but the file has 2"),
        ("2 2\n0 1 5\n1 2 6\n", "declares 2 vertices"),
        ("9999999999999999 1\n0 1 5\n", "do not fit"),
        ("#py #go 1\nc #go 2\n", "line 1: is this a comment or an edge"),
        ("(0, 1, 2, 3)\n(1, 2, 3, 4)\n", "4 columns"),
        ("(New York, Bern)\n(Bern, St Gallen)\n", "brackets"),
        ("a b {'weight': 1}\nb c {}\n", 'line 2: this edge has no weight "weight"'),
        ("a b {'km': 1, 'min': 2}\n", '"km" and "min" could each be the weight'),
        (",a,b,c\na,0,1,2\nb,1,0,nan\nc,2,3,0\n", 'line 3: the weight "nan" is NaN'),
        (",a,b,c\na,0,1,2\nb,1,0,3\nc,2\n", "line 4: this row has 1 entries"),
        (",a,b,c\na,0,1,2\nb,1,0,3\nb,2,3,0\n", 'line 4: the row "b"'),
        ("0 0 1 2\n0 0 3 4\n1 3 0 5\n2 4 5 0\n", "--zero edge"),
    ],
)
def test_an_unclear_table_is_refused_with_the_place_and_the_cause(tmp_path, text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        graph_of(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "edges", "words"),
    [
        ("0 1 2\n1 0 3\n2 3 0\n", [(0, 1, 2), (1, 0, 3), (2, 3, 0)], "3 × 3 matrix"),
        ("3 2\n1 2\n2 3\n", [(3, 2, 1), (1, 2, 1), (2, 3, 1)], "line 1 is read as an edge"),
        ("1.0e+00 2.0e+00 5\n2 3.0 6\n", [(1, 2, 5), (2, 3, 6)], "read as integers"),
        ("% bip unweighted\n1 1\n", [("L1", "R1", 1)], "bipartite"),
        ("from,to,kind\na,b,road\n", [("a", "b", 1)], "every edge weighs 1"),
        ("New York,Route 66\n", [("New York", "Route 66", 1)], "If it is a header"),
        ("source sink 5\n", [("source", "sink", 5)], "If it is a header"),
        ("from,to,km\n#a,b,1\n", [("#a", "b", 1)], "starts with #"),
        ("Bern x 1\nBERN x 2\n", [("Bern", "x", 1), ("BERN", "x", 2)], "look alike"),
        ("", [], "no vertices"),
    ],
)
def test_a_choice_is_told(tmp_path, text, edges, words):
    graph = graph_of(tmp_path, text)
    assert list(graph.edges) == edges
    assert words in " ".join(graph.notes + graph.warnings)


def test_names_stay_names_and_integers_come_first_in_order(tmp_path):
    graph = graph_of(tmp_path, 'from,to,km\nNA,10,1\nnull,007,2\n"New York, NY",7,3\nnan,-1,4\n')
    assert graph.vertices == (-1, 7, 10, "NA", "null", "007", "New York, NY", "nan")


def test_a_first_name_after_many_integers_changes_no_edge(tmp_path):
    graph = graph_of(tmp_path, "".join(f"{k} {k + 2} 1\n" for k in range(30_000)) + "x 5 0.5\n")
    assert (graph.edge(7), graph.edge(-1)) == ((7, 9, 1), ("x", 5, D("0.5")))


def test_an_error_deep_in_a_file_has_its_line(tmp_path):
    with pytest.raises(InputError, match="line 60002: "):
        graph_of(tmp_path, "from,to,km\n" + "1,2,3\n" * 60_000 + "1,2,x\n")


def test_declared_sizes_keep_isolated_vertices(tmp_path):
    assert graph_of(tmp_path, "4 1\n0 2 5\n").vertices == range(4)
    assert graph_of(tmp_path, "4 1\n4\t2\t5\n").vertices == range(1, 5)


def test_flags_choose_columns_by_name_or_number(tmp_path):
    text = "p,q,r,s\n1,2,3,4\n"
    assert graph_of(tmp_path, text, source="S", target="p", weight="q").edges == ((4, 1, 2),)
    assert graph_of(tmp_path, text, weight="none").edges == ((1, 2, 1),)
    assert graph_of(tmp_path, "1 2 3 4\n", weight="4").edges == ((1, 2, 4),)


@given(
    st.sampled_from([" ", "\t", ","]),
    st.sampled_from([2, 3]),
    st.lists(st.tuples(*[st.integers(0, 4)] * 3), min_size=1, max_size=6),
)
def test_plain_numbers_are_an_edge_list_unless_a_note_says_otherwise(
    tmp_path_factory, gap, width, rows
):
    text = "".join(gap.join(map(str, row[:width])) + "\n" for row in rows)
    graph = graph_of(tmp_path_factory.getbasetemp(), text)
    expected = tuple((*row[:width], 1)[:3] for row in rows)
    assert graph.edges == expected or "read as a 3 × 3 matrix" in graph.notes[0]


def test_empty_quotes_and_indented_comments_are_no_rows(tmp_path):
    assert graph_of(tmp_path, 'a b 1.5\n""\nb c 2000\n').edges == PATH
    assert graph_of(tmp_path, "a\tb\t1.5\n\t#x\t1\nb\tc\t2000\n").edges == PATH
