import pytest

GRAPH = '"a 1" b 1\nb c 2\n"a 1" c 8\nc d 0\n'


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("('a 1':1,(d:0)c:2)b;", 0, "minimum"),
        ("[&R] (a_1,\n (d)c\n)b:0.0;", 0, "minimum"),
        ("(b:0,'a 1':1,(c:0.0,d:0):2);", 0, "minimum"),
        ("(b:1,(d:0)c:8)'a 1';", 1, "lighter-edge"),
        ("('a 1':1,(d:0)c:3)b;", 1, "wrong-weight"),
        ("('a 1':1)b;\n(d:0)c;", 1, "not-spanning"),
        ("(('a 1':1,b:1):2,\nc:2);", 2, "names every vertex"),
        ("(b:1,\n(d:0)b:2)c;", 2, "two vertices are named"),
        ("(b:1,(d:0)c:2)a", 2, "cut off"),
        ("(b:1,\n(d:0)c:2;", 2, "line 2"),
        ("(b:x)c;", 2, "not a number"),
    ],
)
def test_newick_is_judged_as_a_claim_if_every_vertex_is_named(cli, text, code, words):
    run = cli("verify", "g.txt", "t.nwk", files={"g.txt": GRAPH, "t.nwk": text})
    assert run.code == code and words in run.out + run.err


def test_newick_is_told_from_its_content(cli):
    assert cli("verify", "g", "t", files={"g": GRAPH, "t": "(a_1:1,(d:0)c:2)b;\n"}).code == 0
