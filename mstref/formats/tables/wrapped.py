"""Tables that come in a wrapping, which is taken off so that the reader of CSV can do the rest."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.tables import ruled
from mstref.formats.tables.headings import end_pairs
from mstref.formats.tables.rows import rows, sample_rows, separator_of
from mstref.support.errors import InputError

_WORKBOOK = re.compile(rb"xl/|\[Content_Types\]\.xml|opendocument\.spreadsheet|_rels/\.rels")
_OF_TABLES = (None, "edges", "csv", "tsv", "matrix", "points")
_INTERACTIONS = {"interaction", "shared interaction"}
_NAMES = ("name", "shared name")


def wrapping(source: Source) -> str | None:
    """Return what a table is wrapped in, in words, or None for any other file."""
    if source.head.startswith(b"PK\x03\x04"):
        first = source.head[30 : 30 + int.from_bytes(source.head[26:28], "little")]
        known = source.ending in (".xlsx", ".xlsm", ".ods") or _WORKBOOK.search(source.head)
        return "a workbook" if known and not first.endswith(b".npy") else None
    format = source.options.format and source.options.format.lower()
    if source.separator or format not in _OF_TABLES or not _is_text(source):
        return None
    if ruled.is_ruled(source):
        return "a table with rules"
    return "Cytoscape's table of edges" if _is_cytoscape(source) else None


def unwrapped(source: Source) -> Source:
    """Return the table as CSV in which every row keeps its line, or else the file as it is."""
    kind = wrapping(source)
    if kind == "a workbook":
        from mstref.formats.files.workbook import chosen_sheet

        sheet, cells = chosen_sheet(source)
        source = _as_csv(source, cells, f"{source.name}, sheet {quote(sheet)}")
    elif kind == "a table with rules":
        source = _as_csv(source, ruled.cells(source), source.name)
    if kind and _is_cytoscape(source):
        source = _as_csv(source, _with_ends(source), source.name)
    return source


def _is_text(source: Source) -> bool:
    try:
        return not source.head.startswith((b"PAR1\x15", b"\x93NUMPY")) and bool(source.sample)
    except InputError:
        return False  # Whoever reads it will say what it is.


def _as_csv(source: Source, table: Iterable[Sequence[str]], name: str) -> Source:
    file = io.BytesIO()
    for cells in table:
        file.write((",".join(map(_quoted, cells)) + "\n").encode("utf-8", "replace"))
    file.seek(0)
    options = source.options
    if (options.format or "").lower() in ("xlsx", "ods"):
        options = replace(options, format=None)
    text = Source(file, "-", options, source.claim_of, name)
    text.notes, text.warnings, text.separator = source.notes, source.warnings, ","
    return text


def _quoted(cell: str) -> str:
    cell = re.sub(r"\s*[\r\n]\s*", " ", cell) if "\n" in cell or "\r" in cell else cell
    plain = "," not in cell and '"' not in cell and cell.lstrip()[:1] not in ("#", "%")
    return cell if plain else '"' + cell.replace('"', '""') + '"'


def _is_cytoscape(source: Source) -> bool:
    """Say whether the ends are only in a column of names such as `a (pp) b`."""
    if "interaction" not in source.sample[:10_000] or source.options.source is not None:
        return False
    top = [row.cells for row in sample_rows(source, separator_of(source), 2)]
    if len(top) < 2 or _INTERACTIONS.isdisjoint(top[0]) or end_pairs(top[0], sure=True):
        return False
    return _ends(top[0], top[1]) is not None


def _ends(header: list[str], cells: list[str]) -> list[str] | None:
    row = dict(zip(header, cells, strict=False))
    name = next((row[key] for key in _NAMES if key in row), "")
    splits = (name.split(f" ({row[key]}) ") for key in sorted(_INTERACTIONS) if key in row)
    return next((ends for ends in splits if len(ends) == 2), None)


def _with_ends(source: Source) -> Iterator[Sequence[str]]:
    source.note('the ends are taken from each edge\'s name, as in "a (pp) b".')
    header: list[str] = []
    line = 0
    for row in rows(source, separator_of(source), source.lines()):
        yield from [()] * (row.line - line - 1)
        ends = _ends(header, row.cells) if header else ["source", "target"]
        if ends is None:
            raise source.error('this edge\'s name is not "source (interaction) target"', row.line)
        header, line = header or row.cells, row.line
        yield [*ends, *row.cells]
