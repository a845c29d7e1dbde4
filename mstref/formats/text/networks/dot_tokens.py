"""The words of Graphviz's DOT language, taken one at a time."""

import re

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.support.errors import InputError

_TOKEN = re.compile(
    r"(?>\s|//.*|\#.*|/\*(?s:.*?)\*/)*+"
    r'(?:"(?P<quoted>(?>\\(?s:.)|[^"\\])*+)"'
    r"|(?P<number>-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?))"
    r"|(?P<word>(?>\w|[^\x00-\x7f])++)"
    r"|(?P<mark>--|->|.|\Z))"
)
_KEYWORDS = frozenset(["strict", "graph", "digraph", "subgraph", "node", "edge"])
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r"\\(?s:.)")
_ESCAPED = {'\\"': '"', "\\\n": ""}  # Every other backslash stays.
_GLUED = re.compile(r"[\w.]++(?:(?<=[eE])[+-][0-9]++)?")

NAME, END = "a name", ""


class Tokens:
    """`kind` is that of the next token: NAME, END, or else the keyword or the mark itself."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._text = "".join(source.pieces())
        self._start = self._end = 0
        self.kind, self._value, self.line = END, "", 1
        self._advance()

    def skip(self, *kinds: str) -> bool:
        """Pass over the next token if it is one of these. Say whether it was."""
        if found := self.kind in kinds:
            self._advance()
        return found

    def expect(self, *kinds: str) -> None:
        if not self.skip(*kinds):
            raise self.unexpected(" or ".join(it if it == NAME else quote(it) for it in kinds))

    def name(self) -> str:
        """Take a name. Its parts may be joined by +."""
        parts: list[str] = []
        while not parts or self.skip("+"):
            parts.append(self._value)
            self.expect(NAME)
        return "".join(parts)

    def unexpected(self, wanted: str) -> InputError:
        found = "the end. Is it cut off?" if self.kind == END else quote(self._value)
        return self._source.error(f"expected {wanted}, not {found}", self.line)

    def _advance(self) -> None:
        match = _TOKEN.match(self._text, self._end)
        assert match and match.lastgroup
        group, start = match.lastgroup, match.start(match.lastgroup)
        self.line += self._text.count("\n", self._start, start)
        self.kind, self._value, self._start, self._end = NAME, match[group], start, match.end()
        if group == "quoted":
            self._value = _ESCAPE.sub(lambda it: _ESCAPED.get(it[0], it[0]), self._value)
        elif group == "number" and (rest := _GLUED.match(self._text, self._end)):
            # Graphviz would cut 1e-5 or 2b in two, which no writer means.
            self._value, self._end = self._value + rest[0], rest.end()
        elif group == "word" and self._value.lower() in _KEYWORDS:
            self.kind = self._value.lower()
        elif group == "mark" and self._value == "<":
            self._take_html()
        elif group == "mark":
            self.kind = self._value

    def _take_html(self) -> None:
        depth = 0
        for angle in _ANGLE.finditer(self._text, self._start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._value, self._end = self._text[self._start + 1 : angle.start()], angle.end()
                return
        raise self._source.error('a "<" is never closed', self.line)
