"""Edge lists as NetworkX writes them: `a b {'weight': 3}`. Nothing in them is evaluated."""

import re
from dataclasses import replace

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.parsed import Parsed
from mstref.formats.tables.layout import Layout
from mstref.formats.tables.rows import CommentMarks, rows
from mstref.formats.text.attributes import Attributes
from mstref.formats.text.collector import Collector

_STRING = r"""'(?>[^'\\]|\\.)*+'|"(?>[^"\\]|\\.)*+\""""
_TOKEN = re.compile(rf"""{_STRING}|[^'"(){{}}\[\],:]++|.""")
_WRAPPED = re.compile(r"(?:\w+\.)?(?:u?int\d*|float\d*|Decimal|Fraction)\((.*)\)")


def read_dictionaries(source: Source, plan: Layout) -> Parsed:
    edges, attributes, marks = Collector(source), Attributes(source), CommentMarks(source)
    for row in rows(source, plan.separator, source.lines(plan.skip)):
        values = items(row.cells[2]) if row.filled == 3 and all(row.cells[:3]) else None
        if row.comment:
            if values is not None and len(row.cells[0]) > 1:
                marks.see_skipped(row)
            continue
        if values is None:
            found = quote(" ".join(row.cells))
            raise source.error(f"expected two names and a {{dictionary}}, not {found}", row.line)
        edges.add(row.line, row.cells[0], row.cells[1], None)
        attributes.add(row.line, values)
        marks.see_names(*row.cells[:2])
    marks.check()
    return replace(edges.finish(), weights=attributes.weights())


def items(text: str) -> dict[str, str] | None:
    """Return a printed dictionary's values as text, or None if it is not one.

    >>> items("{'weight': np.float64(0.1), 'via': ['a', 'b'], 'part': Fraction(1, 3)}")
    {'weight': '0.1', 'via': "['a', 'b']", 'part': '1/3'}
    """
    if not (text.startswith("{") and text.endswith("}")):
        return None
    values: dict[str, str] = {}
    key: str | None = None
    held: list[str] = []
    depth = 0
    for token in (match[0] for match in _TOKEN.finditer(text[1:-1] + ",")):
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if token in ("'", '"'):
            return None
        if depth or token not in (",", ":"):
            held.append(token)
            continue
        word, held = "".join(held).strip(), []
        if token == ":" and key is None:
            key = word.strip("'\"")
        elif token == "," and key is not None:
            values[key], key = _value(word), None
        elif word or token == ":":
            return None
    return None if depth else values


def _value(word: str) -> str:
    if match := _WRAPPED.fullmatch(word):
        word = match[1].replace(", ", "/")
    return word.strip("'\"")
