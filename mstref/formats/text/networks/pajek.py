"""Pajek: `*Vertices`, then any of `*Edges`, `*Arcs`, their lists, and `*Matrix`."""

import re
from dataclasses import replace

from mstcheck.weights import parse_weight, quote
from mstref.formats.doubts.matrices import doubt_matrix
from mstref.formats.files.source import Source
from mstref.formats.numbers import is_count
from mstref.formats.parsed import Parsed
from mstref.formats.tables.dense import tell_of_asymmetry, without_absent
from mstref.formats.tables.number_styles import looks_numeric
from mstref.formats.text.attributes import coordinates_of, with_labels
from mstref.formats.text.collector import Collector, check_count, count_of
from mstref.model.graph import directions

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_SKIPPED = ("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# What may follow an edge's ends in place of a value: how the edge is drawn, or when it exists.
_DRAWING = re.compile(r"w|c|p|s|a|ap|l|lp|lr|lphi|lc|la|fos|font|[hak][12]|\[.*", re.IGNORECASE)


def read(source: Source) -> Parsed:
    network: _Network | None = None
    section, other = "", False
    for number, line in source.lines():
        words = line.split() if '"' not in line else [a or b for a, b in _WORD.findall(line)]
        if not words or line.lstrip().startswith(("%", "#", "/*")):
            continue
        if not line.lstrip().startswith("*"):
            if network is None and not other:
                raise source.error(f'expected "*Vertices N", not {quote(line.strip())}', number)
            if network is not None and not other:
                network.add(section, number, words)
            continue
        section = words[0].lower().partition(":")[0]
        if section in _SKIPPED:  # In a project file, these have `*Vertices` lines of their own.
            other = section != "*network"
        elif other:
            continue
        elif section != "*vertices" and network is not None:
            network.start(section, number)
        elif network is not None:
            raise source.error("a second network starts here. Save each in its own file", number)
        elif section == "*vertices" and len(words) > 1:
            network = _Network(source, number, words[1:3])
        else:
            raise source.error(f'expected "*Vertices N", not {quote(line.strip())}', number)
    if network is None:
        raise source.error('there is no "*Vertices N" line')
    return network.finish()


def _label(word: str) -> str:
    """Pajek has no way to write a quotation mark, so igraph spells it as in HTML."""
    return word.replace("&#34;", '"')


class _Network:
    def __init__(self, source: Source, line: int, sizes: list[str]) -> None:
        self._source = source
        self._n, *first_mode = (count_of(source, word, "*Vertices", line) for word in sizes)
        source.require_room(self._n, line=line)
        # A two-mode matrix has a row for each vertex of the first mode, and a column for the rest.
        self._offset = first_mode[0] if first_mode and first_mode[0] < self._n else 0
        self._edges = Collector(source, range(1, self._n + 1))
        self._vertices: dict[int, list[str]] = {}
        self._valued = self._bare = self._directed = self._undirected = False
        self._matrix: int | None = None  # The line where the current matrix began.
        self._entries = 0

    def start(self, section: str, line: int) -> None:
        if section not in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
            raise self._source.error(f"{quote(section)} is no section of a Pajek network", line)
        self._end_matrix()
        self._matrix, self._entries = line if section == "*matrix" else None, 0

    def add(self, section: str, line: int, words: list[str]) -> None:
        if section == "*vertices":
            vertex = int(words[0]) if is_count(words[0]) else 0
            if not 1 <= vertex <= self._n or vertex in self._vertices:
                cause = f"the vertex {quote(words[0])} is outside 1..{self._n}, or repeated"
                raise self._source.error(cause, line)
            self._vertices[vertex] = words[1:4]
            return
        self._directed = self._directed or not section.startswith("*edges")
        self._undirected = self._undirected or section.startswith("*edges")
        if section == "*matrix":
            self._add_entries(line, words)
        elif section.endswith("list"):
            for neighbour in words[1:]:
                self._add(line, words[0], neighbour.removeprefix("-"), None)
        elif section in ("*edges", "*arcs"):
            words = words[1:] if words[0].endswith(":") else words  # The number of a relation.
            if len(words) < 2:
                raise self._source.error("an edge needs two vertices", line)
            bare = len(words) == 2 or (_DRAWING.fullmatch(words[2]) and not looks_numeric(words[2]))
            self._add(line, words[0], words[1], None if bare else words[2])

    def finish(self) -> Parsed:
        source = self._source
        self._end_matrix()
        parsed = self._edges.finish(mirrored=self._directed)
        parsed = replace(parsed, directions=directions(self._directed, self._undirected))
        if not self._valued:
            parsed = replace(parsed, weights=None)
        elif self._bare and source.claim_of is not None:
            raise source.error("some of the forest's edges have a weight, and some have none")
        elif self._bare:
            source.note("edges without a value weigh 1, as Pajek defines.")
        if self._matrix and not self._offset:
            tell_of_asymmetry(source, parsed := without_absent(source, parsed))
            doubt_matrix(source, parsed)
        if not self._vertices:
            return parsed
        rows = [self._vertices.get(vertex, []) for vertex in range(1, self._n + 1)]
        if (coordinates := coordinates_of([row[1:] for row in rows])) is not None:
            # Pajek's y runs downwards. NetworkX writes zeros where it has no places.
            parsed = replace(
                parsed, coordinates=coordinates * (1, -1) if coordinates.any() else None
            )
        return with_labels(source, parsed, [_label(row[0]) if row else None for row in rows])

    def _add(self, line: int, tail: str, head: str, value: str | None) -> None:
        self._bare, self._valued = self._bare or value is None, self._valued or value is not None
        self._edges.add(line, tail, head, "1" if value is None else value)

    def _add_entries(self, line: int, words: list[str]) -> None:
        keep_zeros = self._source.options.zero == "edge" and self._source.claim_of is None
        for position, word in enumerate(words, self._entries):
            row, column = divmod(position, max(self._n - self._offset, 1))
            column += self._offset
            try:
                absent = not keep_zeros and (word == "0" or parse_weight(word) == 0)
            except ValueError as error:
                raise self._source.error(error, line) from None
            if row != column and not absent and row < (self._offset or self._n):
                self._add(line, str(row + 1), str(column + 1), word)
        self._entries += len(words)

    def _end_matrix(self) -> None:
        if self._matrix:
            count = (self._offset or self._n) * (self._n - self._offset)
            check_count(self._source, count, self._entries, "entries of a matrix", self._matrix)
