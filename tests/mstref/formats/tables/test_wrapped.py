"""Tables that are drawn with rules, and the habits of other programs' tables."""

import polars
import pytest

from mstref import InputError
from tests.mstref.formats.samples import graph_of, named

MARKDOWN = "| from | to | km |\n|---|---|---|\n| a a | b | 5 |\n| b | c | 2 |\n"
MYSQL = "+------+----+----+\n| from | to | km |\n+------+----+----+\n| a a  | b  |  5 |\n"
MYSQL += "| b    | c  |  2 |\n+------+----+----+\n2 rows in set (0.00 sec)\n"


@pytest.mark.parametrize(
    "text",
    [
        MARKDOWN,
        MYSQL,
        f"# Roads\n\nAs surveyed in May.\n\n{MARKDOWN}\nThat is all.\n",
        "**from** | **to** | km\n:-: | :-: | --:\n`a a` | b | 5\nb | c | 2\n",
        "|    | from | to | km |\n|--:|:--|:--|--:|\n| 0 | a a | b | 5 |\n| 1 | b | c | 2 |\n",
        " id | from | to | km\n---+---+---+---\n   | a a | b | 5\n 2 | b | c | 2\n(2 rows)\n",
        "from|to|km\na a|b|5\nb|c|2\n(2 rows)\n",
        "from  to  km\n----  --  --\na a   b   5\nb     c   2\n",
        "| | a a | b | c |\n|-|-|-|-|\n| a a | 0 | 5 | - |\n| b | 5 | 0 | 2 |\n| c | - | 2 | 0 |\n",
        str(polars.DataFrame({"from": ["a a", "b"], "to": ["b", "c"], "km": [5, 2]})),
        "shared name\tshared interaction\tw\na a (x y) b\tx y\t5\nb (x y) c\tx y\t2\n",
        "My network\n\nName,Interaction,km\na a (pp) b,binds,5\nb (pp) c,binds,2\n",
        "name,weight\na a (pp) b,5\nb (pd) c,2\n",
        "#node1\tnode2\tnode1_id\tnode2_id\tscore\na a\tb\tx.1\tx.2\t5\nb\tc\tx.2\tx.3\t2\n",
    ],
)
def test_a_table_gives_its_edges_whatever_is_drawn_round_them(tmp_path, text):
    assert named(graph_of(tmp_path, text, strict=True)) == "a a-b:5 b-c:2"


def test_the_rule_of_a_table_without_weights_is_no_edge(tmp_path):
    assert named(graph_of(tmp_path, "from | to\n--- | ---\na | b\n")) == "a-b:1"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MYSQL.replace("2 rows", "3 rows"), "counts 3 rows"),
        (f"{MARKDOWN}\n{MARKDOWN}", "second table"),
        (f"{MARKDOWN}c d 7\n", "outside the table"),
        (f"{MARKDOWN}| c | d | far |\n", "line 5"),
        (str(polars.DataFrame({"u": range(99), "v": range(1, 100)})), "left some out"),
        ("from  to  km\n----  --  --\nfar off b 5\n", "line up"),
        ("SUID,name,interaction\n7,first,pp\n", "line 2"),
        ("name,interaction\na (pp) b,pp\nc to d,pp\n", "line 3"),
        ("from,to,cost\na,b,$5\nb,c,€5\n", "others are in"),
        ("from,to,cost\na,b,$1.200\nb,c,$950\n", "thousands"),
        ('from,to,cost\na,b,"1,200 €"\nb,c,950 €\n', "1200 or 1.200"),
        ("from,to,cost\na,b,$5k\nb,c,$6\n", "not a number"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_table_that_cannot_be_trusted_does_not_pass_in_silence(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        graph_of(tmp_path, text, strict=True)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("$1,200.50", "-$3"),
        ("1.200,50 €", "-3,00\xa0€"),
        ("£ 1,200.5", "(£3.00)"),
        ("CHF 1'200.50", "CHF -3"),
        ("R$ 1.200,50", "-R$ 3,00"),
    ],
)
def test_amounts_of_money_are_numbers(tmp_path, first, second):
    for header in ("from\tto\tbudget\n", ""):
        text = f"{header}a\tb\t{first}\nb\tc\t{second}\n"
        assert named(graph_of(tmp_path, text, strict=True)) == "a-b:1200.5 b-c:-3"
