"""Cytoscape's table of edges, which has their ends only in names such as `a (pp) b`."""

import re
from collections.abc import Iterator, Sequence

from mstref.formats.files.source import Source
from mstref.formats.tables.headings import end_pairs
from mstref.formats.tables.rows import Row, rows, sample_rows, separator_of

_NAMES = ("name", "shared name")
_INTERACTIONS = ("interaction", "shared interaction")
_IN_BRACKETS = re.compile(r" \([^()]*+\) ")
_TOP_ROWS = 30


def header_of(source: Source) -> Row | None:
    """Return the header, if this is such a table."""
    if "name" not in source.sample[:10_000].casefold() or source.options.source is not None:
        return None
    top = sample_rows(source, separator_of(source), _TOP_ROWS)
    for at, row in enumerate(top):
        names, below = _folded(row), top[at + 1 :]
        if any(name in names for name in _NAMES):
            if end_pairs(row.cells) or not below:
                return None
            split = [_ends(names, it.cells) is not None for it in below]
            related = any(name in names for name in _INTERACTIONS)
            sure = related and (any(split) or "suid" in names)
            return row if sure or (all(split) and len(names) == 2) else None
    return None


def cells(source: Source, header: Row) -> Iterator[Sequence[str]]:
    """Yield each line's cells, after two more for the ends."""
    source.note('the ends are taken from each edge\'s name, as in "a (pp) b".')
    names, line = _folded(header), 0
    for row in rows(source, separator_of(source), source.lines(header.line - 1)):
        ends = _ends(names, row.cells) if line else ["source", "target"]
        if ends is None and row.comment:
            continue
        if ends is None:
            raise source.error('this edge\'s name is not "source (interaction) target"', row.line)
        yield from [()] * (row.line - line - 1)
        yield [*ends, *row.cells]
        line = row.line


def _folded(row: Row) -> list[str]:
    return [cell.casefold().replace("_", " ") for cell in row.cells]


def _ends(names: list[str], cells: list[str]) -> list[str] | None:
    row = dict(zip(names, cells, strict=False))
    for name in (row[key] for key in _NAMES if key in row):
        splits = [name.split(f" ({row[key]}) ") for key in _INTERACTIONS if key in row]
        if found := [ends for ends in [*splits, _IN_BRACKETS.split(name)] if len(ends) == 2]:
            return found[0]
    return None
