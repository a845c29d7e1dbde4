"""The translator refuses each construct outside its subset. This needs no Coq."""

import textwrap

import pytest

from proofs.kernels.build import kernel_sources
from proofs.kernels.expressions import Refused
from proofs.kernels.translate import translate

PREAMBLE = """
LIMIT = 3
def twice(x: int) -> int:
    return x + x
def fill(a: Scratch32, b: Ints) -> int:
    return 0
def clear(a: Scratch32) -> None:
    a[0] = 0
"""
HEAD = (
    "def f(i: int, t: bool, w: Weight, a: Ints, s: Scratch32, z: Scratch8, ws: Weights, "
    "d: Lengths) -> int:"
)
EXPRESSIONS = [
    *("1.5", "'a'", "None", "9223372036854775808", "-9223372036854775808", "-True", "-1.0"),
    *("-i", "+i", "~i", "i / 2", "i ** 2", "i ^ 1", "i @ i", "t + t", "t + 1", "i & t", "t == t"),
    *("w + w", "w > w", "w <= w", "w == w", "w < 1", "i < w", "i is i", "i in a", "0 < i < i < 3"),
    *("not i", "i and t", "t or i", "i if i else i", "i if t else w", "(j := 1)", "lambda: 1"),
    *("a", "a[0:1]", "a[t]", "a[w]", "a[0][0]", "i[0]", "a.size", "(i, i)", "[i]", "{i: i}"),
    *("[j for j in a]", "f'{i}'", "unknown", "twice", "len(i)", "len(a, a)", "abs(i)", "int(i)"),
    *("int(w)", "bool(i)", "min(i)", "min(i, i, i)", "max(w, w)", "min(i, i, key=twice)"),
    *("twice()", "twice(i, i)", "twice(x=i)", "twice(*a)", "twice(t)", "twice(a)", "LIMIT(i)"),
    *("fill(s, a) + 1", "fill(s, s)", "fill(a, a)", "fill(z, a)", "fill(s, ws)", "clear(s)"),
    *("f(i, t, w, a, s, z, ws, d)", "(yield)", "(await i)"),
    *("d[0] + d[1] + d[2]", "d[0] + (d[1] if t else d[2])", "d[0] - d[1]", "d[0] + 1", "d[0] < i"),
]
STATEMENTS = [
    *("pass", "assert t", "raise ValueError", "del i", "global j", "import os", "twice(i)", "i"),
    *("j: int = 1", "j = k = 1", "j, k = 1, 2", "i = t", "a = 1", "s = s", "LIMIT = 1", "len = 1"),
    *("twice = 1", "range = 1", "__j = 1", "é = 1", "j += 1", "s[0] += 1", "a[0] = 1"),
    *("s[0] = t", "s[0] = w", "ws[0] = w", "s[0:1] = 1", "s[0] = fill(s, a)", "s.x = 1"),
    *("d[0] = d[1]", "j = d[0] + d[1]\nk = j + d[0]", "j = d[0]\nj += d[0]"),
    *("return", "return t", "return clear(s)", "return i, i", "break", "continue"),
    "while t:\n    i = 1",
    "with a:\n    i = 1",
    "try:\n    i = 1\nfinally:\n    i = 2",
    "match i:\n    case 1:\n        i = 2",
    "def g(j: int) -> int:\n    return j",
    "if i:\n    i = 1",
    "if t:\n    j = 1\ni = j",
    "if t:\n    j = 1\nelse:\n    j = w",
    "if t:\n    return 1\n    yield 1",
    "if t:\n    return 1\n    len = 1",
    "if t:\n    return 1\nelse:\n    return 2",
    "for j in a:\n    i = 1",
    "for j in range(0, 9, 2):\n    i = 1",
    "for j in range():\n    i = 1",
    "for j in range(t):\n    i = 1",
    "for j in reversed(range(3)):\n    i = 1",
    "for i in range(3):\n    t = True",
    "for s[0] in range(3):\n    i = 1",
    "for j in range(3):\n    i = 1\nelse:\n    i = 2",
    "for j in range(3):\n    i = 1\ni = j",
    "for j in range(3):\n    k = 1\ni = k",
    "for j in range(3):\n    break\n    yield",
    "for j in range(3):\n    for j in range(3):\n        i = 1",
]
BODY = "\n    return 0"
MODULES = [
    *("import os", "from os import sep", "from . import other", "class A:\n    pass", "print(1)"),
    *("A = 1.5", "A = True", "A = 1 + 1", "A = [1]", "A: int = 1", "LIMIT = 4", "len = 1"),
    "if True:\n    A = 1",
    "from __future__ import division",
    "from mstcheck.kernel_types import Ints as Scratch8",
    "from mstcheck.kernel_types import Protocol",
    "from mstcheck.proved.absent import g",
    "from mstcheck.proved.kernel import twice",
    *(f"from mstcheck.proved.other import {names}" for names in ("*", "absent", "g as h", "twice")),
    *(
        f"def {name}(x: int) -> int:{BODY}"
        for name in ("twice", "len", "int", "Ints", "__getattr__")
    ),
    *(f"def g({given}) -> int:{BODY}" for given in ("", "x", "x: float", "x: 'int'", "x: int = 1")),
    *(f"def g({given}) -> int:{BODY}" for given in ("x: int, /", "y: int, *, x: int", "min: int")),
    *(f"def g(y: int, {given}) -> int:{BODY}" for given in ("*x: int", "**x: int", "twice: int")),
    *(f"def g(x: int){result}:{BODY}" for result in ("", " -> float", " -> Ints", " -> None")),
    f"@twice\ndef g(x: int) -> int:{BODY}",
    f"async def g(x: int) -> int:{BODY}",
    "def g(x: int) -> int:\n    x = 1",
    f"def g(x: int) -> int:\n    return h(x)\ndef h(x: int) -> int:{BODY}",
]


def translated(top="", statement="i = 1"):
    function = f"{HEAD}\n{textwrap.indent(statement, '    ')}{BODY}"
    other = f"def g(x: int) -> int:{BODY}\ndef twice(x: int) -> int:{BODY}"
    return translate({"kernel": f"{PREAMBLE}{top}\n{function}".encode(), "other": other.encode()})


def test_the_frame_that_the_other_tests_use_is_itself_accepted():
    coq = translated("from mstcheck.proved.other import g", "j = g(twice(LIMIT))\ni = fill(s, z)")
    assert "(other_py.g_ (twice_ 3))" in coq["kernel"]


def test_every_kernel_that_ships_is_within_the_subset():
    assert {"cut", "king", "same_edges"} < translate(kernel_sources()).keys()


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_an_expression_outside_the_subset_is_refused(expression):
    with pytest.raises(Refused):
        translated(statement=f"j = {expression}")


@pytest.mark.parametrize("statement", STATEMENTS)
def test_a_statement_outside_the_subset_is_refused(statement):
    with pytest.raises(Refused):
        translated(statement=statement)


@pytest.mark.parametrize("top", MODULES)
def test_a_definition_outside_the_subset_is_refused(top):
    with pytest.raises(Refused):
        translated(top)


def test_a_refusal_names_the_file_the_line_and_the_code():
    with pytest.raises(Refused, match=r"^kernel\.py, line 11: outside the subset: i / 2$"):
        translated(statement="j = 1 + i / 2")
