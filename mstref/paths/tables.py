"""Tables of distances and parents in files: another program's claim, and our own answer."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain

from mstcheck.model import Outcome
from mstcheck.weights import parse_weight, quote
from mstref.formats.files.source import Source, ending, open_source
from mstref.formats.names import name_of, number_or_name
from mstref.formats.options import ReadOptions
from mstref.formats.tables.rows import Row, rows, unguarded
from mstref.formats.tables.separated import csv_cell
from mstref.model.graph import Graph, number_of_vertex
from mstref.model.weights.values import exact_text
from mstref.paths.claims import Claimed
from mstref.paths.results import AllPairs, ShortestPaths
from mstref.support.output import FilePath, write_lines

_HEADINGS = {
    **dict.fromkeys(("vertex", "node", "name", "id", "v", "target", "to"), "vertex"),
    **dict.fromkeys(("distance", "distances", "dist", "d", "length", "cost"), "distance"),
    **dict.fromkeys(("parent", "predecessor", "pred", "prev", "previous"), "parent"),
}
_NOTHING = ("", "-", "none", "null", "nil", "na", "unreachable", "unreached")
_NO_PARENT = (*_NOTHING, "nan", "-1", "-9999", "-1.0", "-9999.0")


def read_claim(path: FilePath, graph: Graph, root: int) -> Claimed:
    """Read rows of a vertex with its distance, its parent or both, or the word negative-cycle."""
    claim, seen = Claimed(graph, root, written=True), set[int]()
    printed = _Printed(claim)
    with open_source(path, ReadOptions()) as source:
        table = (row for row in rows(source, _separator(source), source.lines()) if not row.comment)
        if (first := next(table, None)) is None:
            raise source.error("it has no rows")
        if first.cells == [Outcome.NEGATIVE_CYCLE] and next(table, None) is None:
            claim.negative_cycle = True
            return claim
        columns, has_heading = _columns(source, first, printed)
        claim.distances = {} if "distance" in columns else None
        claim.parents = {} if "parent" in columns else None
        for row in table if has_heading else chain([first], table):
            # Between spaces, an empty last cell cannot be seen.
            if not len(columns) - (columns[-1] == "parent") <= len(row.cells) <= len(columns):
                raise source.error(f"expected {len(columns)} cells, not {len(row.cells)}", row.line)
            cells = dict(zip(columns, [*row.cells, ""], strict=False))
            if (vertex := printed.number(cells["vertex"])) in seen:
                raise source.error(f"{quote(cells['vertex'])} has a row already", row.line)
            seen.add(vertex)
            if (word := cells.get("distance")) is not None:
                _add_distance(source, row.line, claim, vertex, word)
            if (word := cells.get("parent")) is not None:
                nobody = word.lower() in _NO_PARENT and printed.known(word) is None
                claim.add_parent(vertex, None if nobody else printed.number(word))
    return claim


def _separator(source: Source) -> str | None:
    lines = (line for _, line in source.sample_lines() if line.strip()[:1] not in ("", "#", "%"))
    first = next(lines, "")
    return next((mark for mark in "\t,;" if mark in first), None)


def _columns(source: Source, first: Row, printed: "_Printed") -> tuple[list[str], bool]:
    """Return what each column holds, and whether the first row is their heading."""
    named = [_HEADINGS.get(cell.lower(), "") for cell in first.cells]
    if any(named[1:]) and (all(named) or printed.known(first.cells[0]) is None):
        wanted = [it for it in named if it]
        if "vertex" not in wanted or len(wanted) < 2 or len(set(wanted)) < len(wanted):
            cause = 'name one column "vertex", and one "distance" or "parent" or one of each'
            raise source.error(cause, first.line)
        return named, True
    # The root's row may lack its parent, so the widest of the first rows counts.
    sample = (row for row in rows(source, _separator(source), source.sample_lines()))
    width = max(len(row.cells) for row in chain([first], sample) if not row.comment)
    if width not in (2, 3):
        raise source.error("expected a vertex, its distance, and perhaps its parent", first.line)
    return ["vertex", "distance", "parent"][:width], False


def _add_distance(source: Source, line: int, claim: Claimed, vertex: int, word: str) -> None:
    try:
        distance = math.inf if word.lower() in _NOTHING else parse_weight(word)
    except ValueError as error:
        cause = str(error).replace("the weight", "the distance", 1).partition(", which")[0]
        raise source.error(cause, line) from None
    if type(distance) is not int and "/" not in word and distance != math.inf:
        claim.bits = 53
    claim.add_distance(vertex, distance)


class _Printed:
    """Finds the vertex that a cell means."""

    def __init__(self, claim: Claimed) -> None:
        self._claim = claim
        self._by_text: dict[str, int] | None = None

    def known(self, word: str) -> int | None:
        graph, word = self._claim.graph, unguarded(word)
        if (number := number_of_vertex(graph, name_of(word))) is not None:
            return number
        if self._by_text is None:
            self._by_text = {str(name): number for number, name in enumerate(graph.vertices)}
        return self._by_text.get(word, number_of_vertex(graph, number_or_name(word)))

    def number(self, word: str) -> int:
        return self._claim.number(word) if (number := self.known(word)) is None else number


def write_table(found: ShortestPaths | AllPairs, path: FilePath) -> None:
    """Write a row for each vertex that is reached: CSV, or TSV for a name that ends so."""
    trees = list(found.values()) if isinstance(found, AllPairs) else [found]
    gap, first = "\t" if ending(path) == ".tsv" else ",", int(not isinstance(found, AllPairs))

    def cell(name: object) -> str:
        return csv_cell(name if type(name) is int else str(name))

    def cells() -> Iterator[Sequence[str]]:
        yield "root", "vertex", "distance", "parent"
        for tree in trees:
            for vertex, distance in tree.distances.items():
                parent = cell(tree.parents[vertex]) if vertex in tree.parents else ""
                yield cell(tree.root), cell(vertex), exact_text(distance), parent

    # Without this mark, Excel takes the file to be in the local code page.
    plain = path == "-" or all(str(name).isascii() for tree in trees for name in tree.order)
    lines = (gap.join(row[first:]) + "\n" for row in cells())
    write_lines(path, chain(["" if plain else "\ufeff"], lines))
