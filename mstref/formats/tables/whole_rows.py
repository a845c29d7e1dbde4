"""The rows that a graph's edges came from, with all of the user's columns.

A graph keeps only ends and weights, so a file is read again when its rows are wanted.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from mstref.formats.context import choices_of
from mstref.formats.detect import detect
from mstref.formats.files.source import Source, open_source
from mstref.formats.numbers import equal_to
from mstref.formats.parsed import Origin, Parsed
from mstref.formats.registry import reader
from mstref.formats.tables.edge_list import add_blocks
from mstref.formats.tables.layout import layout
from mstref.formats.tables.number_styles import NumberStyle, looks_numeric
from mstref.formats.tables.rows import rows, unguarded
from mstref.formats.tables.separated import csv_cell
from mstref.formats.text.collector import Collector
from mstref.model.graph import Graph, info_of
from mstref.model.vertices import Indices
from mstref.support.errors import InputError
from mstref.support.output import FilePath, write_lines


@dataclass(frozen=True)
class Rows:
    """Row k is edge k. Every cell is text, and a column without a heading has an empty one."""

    headings: Sequence[str]
    cells: Sequence[Sequence[str]]
    separator: str | None = None

    def take(self, ids: Indices) -> "Rows":
        return replace(self, cells=[self.cells[edge] for edge in ids.tolist()])


def rows_of(graph: Graph, purpose: str) -> Rows:
    """Return the rows, or raise InputError to say that `purpose` needs some."""
    origin, file = info_of(graph).origin, choices_of(graph).file
    found = None
    if isinstance(origin, Origin):
        found = _of_object(origin)
    elif file is not None:
        with open_source(file[0], replace(file[1], strict=False)) as source:
            found = _of_file(source, graph)
            source.notes, source.warnings = [], []  # The user has had them.
    if found is None or len(found.cells) != graph.edge_count:
        raise InputError(
            f"{purpose} needs a table with a row for each edge, such as a CSV file or a workbook. "
            "Standard input will not do."
        )
    return found


def write_rows(table: Rows, path: FilePath, format: str | None) -> None:
    """Write CSV, TSV or a workbook. Text that a spreadsheet would run is kept as text."""
    lines = list(chain([table.headings] * any(table.headings), table.cells))
    if format == "xlsx":
        from mstref.formats.export.workbook import write_sheet

        write_sheet(path, lines, set(range(len(table.headings))))
        return
    # A table with semicolons may have decimal commas, which only make sense beside them.
    gap = "\t" if format == "tsv" else ";" if table.separator == ";" else ","
    mark = "" if path == "-" or all(map(str.isascii, chain(*lines))) else "\ufeff"
    spelt = (gap.join(_spelt(cell, gap) for cell in cells) + "\n" for cells in lines)
    write_lines(path, chain([mark], spelt))


def _spelt(cell: str, gap: str) -> str:
    if looks_numeric(cell) and not cell.strip("+-.,0123456789eE"):
        return f'"{cell}"' if gap in cell else cell
    return csv_cell(cell)


def _of_object(origin: Origin) -> Rows | None:
    if (table := origin.table) is not None:
        return _of_columns(table.columns, [table.values(k) for k in range(len(table.columns))])
    if (edges := origin.edge_attributes) is None:
        return None
    names = list(dict.fromkeys(name for attributes in edges for name in attributes))
    return _of_columns(names, [[attributes.get(name) for attributes in edges] for name in names])


def _of_columns(names: Iterable[Hashable], columns: Iterable[Iterable[object]]) -> Rows:
    texts = (["" if value is None else str(value) for value in column] for column in columns)
    return Rows(list(map(str, names)), list(zip(*texts, strict=True)))


class _Noting(Collector):
    """Also keeps the line that each edge starts on."""

    def __init__(self, source: Source, separator: str | None) -> None:
        super().__init__(source, style=NumberStyle(source, separator))
        self.lines: list[int] = []

    def add(self, line: int, tail: str, head: str, weight: str | None) -> None:
        self.lines.append(line)
        super().add(line, tail, head, weight)

    def extend(
        self,
        lines: Sequence[int],
        tails: Sequence[str],
        heads: Sequence[str],
        weights: Sequence[str] | None,
    ) -> None:
        self.lines += lines
        super().extend(lines, tails, heads, weights)


def _of_file(source: Source, graph: Graph) -> Rows | None:
    format = detect(source)
    if format == "parquet":
        from mstref.formats.files.parquet import opened

        with opened(source) as file:
            table = file.read()
            found = _of_columns(table.column_names, (it.to_pylist() for it in table.columns))
        with open_source(source.path, source.options) as again:
            parsed = reader(format)(again)
            again.notes, again.warnings = [], []
    elif format in ("edges", "csv", "tsv") and not layout(source).dictionaries:
        found, parsed = _of_text(source)
    else:
        return None
    present = np.arange(len(parsed.tails))
    if source.options.absent is not None and parsed.weights is not None:
        present = np.flatnonzero(~equal_to(parsed.weights, source.options.absent))
    if not _are_the_edges(parsed, present, graph):
        raise source.error("it has changed since the graph was read from it")
    return found.take(present)


def _of_text(source: Source) -> tuple[Rows, Parsed]:
    plan, lines = layout(source), list(source.lines())
    edges, body = _Noting(source, plan.separator), lines[plan.skip :]
    if body:
        add_blocks(source, plan, [(body[0][0], "".join(f"{text}\n" for _, text in body))], edges)
    starting = {row.line: row.cells for row in rows(source, plan.separator, body)}
    cells = [[*map(unguarded, starting[line]), *[""] * plan.width] for line in edges.lines]
    headings = source.choices.headings if plan.header else []
    found = Rows(
        [*headings, *[""] * plan.width][: plan.width],
        [row[: plan.width] for row in cells],
        plan.separator,
    )
    return found, edges.finish()


def _are_the_edges(parsed: Parsed, present: Indices, graph: Graph) -> bool:
    names, weights = parsed.names, parsed.weights
    return len(present) == graph.edge_count and all(
        (names[parsed.tails[at]], names[parsed.heads[at]], 1 if weights is None else weights[at])
        == edge
        for at, edge in zip(present.tolist(), graph.edges, strict=True)
    )
