"""Edge lists and edge tables: one edge a row, between white space or separators."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.files.source import Source
from mstref.formats.parsed import Parsed
from mstref.formats.tables.layout import Layout, layout
from mstref.formats.tables.number_styles import NumberStyle, looks_numeric
from mstref.formats.tables.rows import CommentMarks, Row, rows, unguarded
from mstref.formats.text.collector import Collector, columns_of
from mstref.formats.text.printed import ARROW
from mstref.formats.written import Written
from mstref.model.vertices import span_of
from mstref.support.output import FilePath, write_lines

_BARE_NAME = re.compile(r"[\w.+-][^\s\",;|{}:\[]*")


def read(source: Source) -> Parsed:
    plan = layout(source)
    if plan.dictionaries:
        from mstref.formats.tables.dictionaries import read_dictionaries

        return read_dictionaries(source, plan)
    if plan.declared:
        source.require_room(*plan.declared, plan.skip)
    advice = "Name another column with --weight, or give --weight none" if plan.header else ""
    edges = Collector(source, style=NumberStyle(source, plan.separator), advice=advice)
    add_blocks(source, plan, source.blocks(plan.skip), edges)
    parsed = edges.finish()
    if plan.declared:
        _check_count(source, *plan.declared, edges.count, plan.skip)
    return parsed.among(vertices_of(source, plan, parsed.names))


def add_blocks(
    context: Context, plan: Layout, blocks: Iterable[tuple[int, str]], edges: Collector
) -> None:
    """Add the edges in runs of whole lines, each of which comes with its first line's number."""
    remaining, reader = iter(blocks), _RowReader(context, plan, edges)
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

    def __init__(self, context: Context, plan: Layout, edges: Collector) -> None:
        self._context, self._plan, self._edges = context, plan, edges
        self._marks = CommentMarks(context)

    def add(self, blocks: Iterable[tuple[int, str]]) -> None:
        plan = self._plan
        for row in rows(self._context, plan.separator, _lines(blocks)):
            if row.comment and self._is_comment(row):
                continue
            cells = row.cells if len(row.cells) == plan.width else self._fitted(row)
            u, v = cells[plan.source], cells[plan.target]
            weight = None if plan.weight is None else cells[plan.weight]
            if not (u and v) or weight == "":
                lacking = "its weight" if u and v else "one of its ends"
                raise self._context.error(f"the row {self._shown(row)} lacks {lacking}", row.line)
            self._marks.see_names(u, v)
            if plan.separator:
                u, v = unguarded(u), unguarded(v)
            if plan.bipartite:
                u, v = f"L{u}", f"R{v}"
            self._edges.add(row.line, u, v, weight)
        self._marks.check()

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
            self._context.note(f"a row that starts with {mark} is read as an edge.")
            return False
        self._marks.see_skipped(row)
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
        raise self._context.error(cause, row.line)


def _lines(blocks: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    for number, text in blocks:
        yield from enumerate(text[:-1].split("\n"), number)


def vertices_of(context: Context, plan: Layout, seen: Sequence[Hashable]) -> Sequence[Hashable]:
    """Return the vertices, given those in the edges. Under `n m` they count from 0 or 1."""
    if plan.declared is None:
        return seen
    count, span = plan.declared[0], span_of(seen) if seen else (0, -1)
    if (graph := context.claim_of) is not None and count not in (graph.vertex_count, len(seen)):
        sizes = f"read as `n m`, it gives {count} vertices, but the graph has {graph.vertex_count}"
        if count < len(seen):
            raise context.error(f"{sizes}. If it is an edge, it lacks its weight", plan.skip)
        context.warn(f"{sizes}. If it is an edge, give it its weight.", plan.skip)
    if span and span[0] >= 0 and span[1] < (start := min(span[0], 1)) + count:
        if start and span[1] < count and context.claim_of is None:
            context.note(
                f"its vertices could be counted from 0 or 1. They are taken as 1..{count}."
            )
        return range(start, start + count)
    if len(seen) != count and context.claim_of is None:
        cause = f"it declares {count} vertices, but the edges have {len(seen)}"
        ends = f"from {quote(str(seen[0]))} to {quote(str(seen[-1]))}"
        raise context.error(f"{cause}, {ends}", plan.skip)
    return seen


def _check_count(source: Source, vertices: int, edges: int, found: int, line: int) -> None:
    if found != edges:
        cause = f"read as `n m`, it declares {edges} edges, but the file has {found}. "
        if found == vertices:
            raise source.error(f"{cause}For METIS, use {source.flag('metis')}", line)
        raise source.error(f"{cause}Is the file cut off, or does this edge lack its weight?", line)
