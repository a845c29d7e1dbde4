"""Edge lists and edge tables: one edge a row, between white space or separators."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.parsed import Collector, Parsed, columns_of
from mstref.formats.tables.layout import Layout, layout
from mstref.formats.tables.number_styles import NumberStyle, looks_numeric
from mstref.formats.tables.rows import Row, rows, unguarded
from mstref.formats.text.printed import ARROW
from mstref.formats.written import Written
from mstref.support.output import FilePath, write_lines

_BARE_NAME = re.compile(r"[\w.+-][^\s\",;|{}:\[]*")


def read(source: Source) -> Parsed:
    plan = layout(source)
    if plan.dictionaries:
        from mstref.formats.tables.dictionaries import read_dictionaries

        return read_dictionaries(source, plan)
    if plan.declared:
        source.require_room(*plan.declared, plan.skip)
    edges = collector(source, plan)
    add_blocks(source, plan, source.blocks(plan.skip), edges)
    parsed = edges.finish()
    return _with_declared(source, parsed, *plan.declared, plan.skip) if plan.declared else parsed


def collector(source: Source, plan: Layout) -> Collector:
    advice = "Name another column with --weight, or give --weight none" if plan.header else ""
    return Collector(source, style=NumberStyle(source, plan.separator), advice=advice)


def add_blocks(
    source: Source, plan: Layout, blocks: Iterable[tuple[int, str]], edges: Collector
) -> None:
    """Add the edges in runs of whole lines, each of which comes with its first line's number."""
    remaining, reader = iter(blocks), _RowReader(source, plan, edges)
    for number, text in remaining:
        if plan.separator and '"' in text:  # A quoted cell may run on into the next block.
            reader.add(chain([(number, text)], remaining))
        elif not _add_plain(plan, number, text, edges):
            reader.add([(number, text)])


def write(graph: Written, path: FilePath) -> None:
    graph.check_as_text_table()
    names = graph.spelt(_as_word)
    write_lines(path, (f"{names[u]} {names[v]} {weight}\n" for u, v, weight in graph.edges()))


def _as_word(name: int | str) -> str:
    text = str(name)
    bare = _BARE_NAME.fullmatch(text) and not re.fullmatch(rf"{ARROW}|\d+{ARROW}\d+", text)
    return text if bare else '"' + text.replace('"', '""') + '"'


def _add_plain(plan: Layout, number: int, text: str, edges: Collector) -> bool:
    """Add lines all at once if each is a full row that needs no care. Say whether they were."""
    if plan.bipartite or any(mark in text for mark in "\"'#%{"):
        return False
    if (columns := columns_of(text, plan.width, plan.separator)) is None:
        return False
    wanted = [columns[k] for k in (plan.source, plan.target, plan.weight) if k is not None]
    if plan.separator:
        wanted = [list(map(str.strip, cells)) for cells in wanted]
        if not all(map(all, wanted)):
            return False
    lines = range(number, number + len(wanted[0]))
    edges.extend(lines, wanted[0], wanted[1], None if plan.weight is None else wanted[2])
    return True


class _RowReader:
    """Takes rows one at a time, and says what is wrong with one that does not fit."""

    def __init__(self, source: Source, plan: Layout, edges: Collector) -> None:
        self._source, self._plan, self._edges = source, plan, edges
        # Where a comment looked like an edge, and where a name looked like a comment.
        self._edge_like: dict[str, int] = {}
        self._comment_like: set[str] = set()

    def add(self, blocks: Iterable[tuple[int, str]]) -> None:
        plan = self._plan
        for row in rows(self._source, plan.separator, _lines(blocks)):
            if row.comment and self._is_comment(row):
                continue
            cells = row.cells if len(row.cells) == plan.width else self._fitted(row)
            u, v = cells[plan.source], cells[plan.target]
            weight = None if plan.weight is None else cells[plan.weight]
            if not (u and v) or weight == "":
                lacking = "its weight" if u and v else "one of its ends"
                raise self._source.error(f"the row {self._shown(row)} lacks {lacking}", row.line)
            if v[0] in "#%" and not plan.header:
                self._comment_like.add(v[0])
            if plan.separator:
                u, v = unguarded(u), unguarded(v)
            if plan.bipartite:
                u, v = f"L{u}", f"R{v}"
            self._edges.add(row.line, u, v, weight)
        for mark in self._comment_like & self._edge_like.keys():
            cause = f"is this a comment or an edge? Other names start with {mark}"
            raise self._source.error(f"{cause}. Put the name in quotes", self._edge_like[mark])

    def _shown(self, row: Row) -> str:
        return quote((self._plan.separator or " ").join(row.cells))

    def _is_comment(self, row: Row) -> bool:
        plan, cells, mark = self._plan, row.cells, "".join(row.cells)[0]
        if (
            len(cells) != plan.width
            or not cells[plan.target]
            or (len(cells[0]) == 1 and not plan.separator)
        ):
            return True
        if plan.weight is not None and not looks_numeric(cells[plan.weight]):
            return True
        if plan.header and plan.separator:
            self._source.note(f"a row that starts with {mark} is read as an edge.")
            return False
        self._edge_like.setdefault(mark, row.line)
        return True

    def _fitted(self, row: Row) -> list[str]:
        plan, cells = self._plan, row.cells
        if plan.separator == "\t" and len(cells) < plan.width:
            words = " ".join(cells).split()
            if len(words) == plan.width and not plan.header:
                return words
        if len(cells) > plan.width and not any(cells[plan.width :]):
            return cells
        short = len(cells) < plan.width
        if short and (plan.separator or len(cells) == plan.weight == plan.width - 1):
            return cells + [""] * (plan.width - len(cells))
        cause = f"expected {plan.width} fields, not the {len(cells)} of {self._shown(row)}"
        if not short and plan.weight is None and plan.width == 2:
            cause += ". Either every edge has a weight or none has"
        elif not short:
            gap = "a space" if plan.separator is None else quote(plan.separator)
            cause += f". Put quotes round a cell that holds {gap}"
        raise self._source.error(cause, row.line)


def _lines(blocks: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    for number, text in blocks:
        yield from enumerate(text[:-1].split("\n"), number)


def declared_vertices(source: Source, count: int, low: int, high: int) -> range | None:
    """Return the vertices of a file that declares `count`, and whose ends are low..high."""
    start = 0 if low == 0 else 1
    if low < 0 or high >= start + count:
        return None
    if low > 0 and high < count and source.claim_of is None:
        source.note(f"its vertices could be counted from 0 or 1. They are taken as 1..{count}.")
    return range(start, start + count)


def _with_declared(source: Source, parsed: Parsed, vertices: int, edges: int, line: int) -> Parsed:
    found, names = len(parsed.tails), parsed.names
    if found != edges:
        cause = f"read as `n m`, it declares {edges} edges, but the file has {found}. "
        if found == vertices:
            raise source.error(f"{cause}For METIS, use {source.flag('metis')}", line)
        raise source.error(f"{cause}Is the file cut off, or does this edge lack its weight?", line)
    numbers = [name for name in names if type(name) is int]
    declared = None
    if len(numbers) == len(names):
        declared = declared_vertices(
            source, vertices, min(numbers, default=0), max(numbers, default=-1)
        )
    if declared is None:
        if len(names) != vertices and source.claim_of is None:
            raise source.error(
                f"it declares {vertices} vertices, but the edges have {len(names)}, "
                f"from {quote(str(names[0]))} to {quote(str(names[-1]))}",
                line,
            )
        return parsed
    table = np.array(numbers, np.int64) - declared.start
    return replace(parsed, names=declared, tails=table[parsed.tails], heads=table[parsed.heads])
