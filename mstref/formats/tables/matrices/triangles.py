"""A triangle as rows of a table, where it is not simply a square with some cells left empty.

It may lack its diagonal, and with that its first row or its last, and it may be the upper one
with every row moved to the left. Its labels, or else its diagonal, show which it is.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile

from mstref.formats.files.source import Source
from mstref.formats.numbers import is_count
from mstref.formats.parsed import Parsed
from mstref.formats.tables.matrices.entries import Entries, Part, is_blank, is_entry, vertex_names
from mstref.formats.tables.rows import Row, trimmed

_NUMBERED = (
    "the first number of each row is read as a distance, but these count the rows. "
    "If they are names, put the number of rows on a line above them."
)
_UNEVEN = (
    "the numbers along the triangle's edge are skipped as its diagonal, but they are not 0. "
    "If each row starts with a name, use --format phylip."
)
_CONSTANT = (
    "the equal numbers along the triangle's edge are read as its diagonal. "
    "To say so, or that they are distances, put the number of vertices on a line above it."
)


@dataclass(frozen=True)
class Triangle:
    part: Part
    size: int
    labels: list[str] | None
    rows: list[tuple[int, int, list[str]]]  # Each one's line, vertex and entries.
    doubt: str | None = None

    def parsed(self, source: Source, separator: str | None) -> Parsed:
        source.note(f"it is read as {self.part.value}, on {self.size} vertices.")
        if self.doubt:
            source.warn(self.doubt)
        entries = Entries(source, separator)
        for line, vertex, cells in self.rows:
            entries.add(line, vertex, self.part.columns(vertex, self.size), cells)
        names = range(self.size) if self.labels is None else vertex_names(source, self.labels)
        return entries.finish(names, self.labels is None, half=self.part != Part.SQUARE)


def has_steps(rows: Sequence[Row]) -> bool:
    """Say whether the last two of a file's first rows differ by one cell."""
    return len(rows) > 1 and abs(rows[-1].filled - rows[-2].filled) == 1


def triangle_in(rows: Sequence[Row]) -> Triangle | None:
    """Return the triangle that all the rows make, under any title."""
    for top in range(min(len(rows) - 1, 4)):
        above = [cell for row in rows[:top] for cell in row.cells if cell]
        counts = [int(cell) for cell in above if is_count(cell)]
        if len(above) > top or any(is_entry(cell) and not is_count(cell) for cell in above):
            break
        body = rows[top:]
        found = _under_header(body[0], body[1:]) or _labelled(body) or _bare(body, counts)
        if found and counts in ([], [found.size]):
            return found
    return None


def _fitted(
    part: Part, size: int, labels: list[str] | None, rows: Sequence[Row], first: int, margin: int
) -> Triangle | None:
    """Return the triangle if the rows, from the vertex `first` on, have just its entries."""
    fitted = []
    for vertex, row in enumerate(rows, first):
        cells, columns = trimmed(row.cells[margin:]), part.columns(vertex, size)
        entries = list(dropwhile(lambda cell: not cell, cells))
        indents = (0, columns.start, columns.start - 1) if columns.start else (0,)
        if len(entries) != len(columns) or len(cells) - len(entries) not in indents:
            return None
        if entries and not (is_entry(entries[0]) or is_entry(entries[-1])):
            return None
        fitted.append((row.line, vertex, entries))
    return Triangle(part, size, labels, fitted)


def _under_header(header: Row, rows: Sequence[Row]) -> Triangle | None:
    top, starts = trimmed(header.cells), [row.cells[0] for row in rows]
    ragged = len({len(row.cells) for row in rows}) > 1
    for labels in (top[1:], top):  # With a corner, and without.
        n = len(labels)
        ways: list[tuple[Part, list[str], int, int]] = []
        if n < 2 or not all(labels) or (labels is top and is_blank(top[0]) and top[0] != "0"):
            continue
        if starts[:-1] == labels[1:] and starts[-1] not in labels:
            ways.append((Part.LOWER, labels[:1] + starts, 1, 1))
        if starts[1:] == labels[:-1] and starts[0] not in labels:
            ways.append((Part.UPPER, starts[:1] + labels, 0, 1))
        if starts == labels[1:]:
            ways.append((Part.LOWER, labels, 1, 1))
        if starts == labels[:-1] or (starts == labels and ragged):
            ways.append((Part.UPPER, labels, 0, 1))
        if starts == labels and ragged:
            ways += [(Part.UPPER_WITH_DIAGONAL, labels, 0, 1), (Part.LOWER, labels, 0, 1)]
        if not any(map(is_entry, labels)) and len(rows) == n - 1 and all(map(is_entry, starts)):
            ways += [(Part.LOWER, labels, 1, 0), (Part.UPPER, labels, 0, 0)]
        for part, names, first, margin in ways:
            numbered = all(map(is_entry, labels))
            if numbered and not all(map(is_count, names)):
                continue
            if found := _fitted(part, len(names), names, rows, first, margin):
                return found
    return None


def _labelled(rows: Sequence[Row]) -> Triangle | None:
    labels = [row.cells[0] for row in rows]
    if 2 * sum(map(is_entry, labels)) >= len(labels):
        return None
    if upper := _fitted(Part.UPPER_WITH_DIAGONAL, len(rows), labels, rows, 0, 1):
        return upper if _is_diagonal([cells[0] for _, _, cells in upper.rows]) else None
    if lower := _fitted(Part.LOWER, len(rows), labels, rows, 0, 1):
        titled = all(is_blank(cells[-1]) for _, _, cells in lower.rows[1:])
        return None if titled else lower
    return _fitted(Part.UPPER, len(rows), labels, rows, 0, 1)


def _is_diagonal(cells: list[str]) -> bool:
    return all(map(is_blank, cells)) or (len(set(cells)) == 1 and len(cells) > 2)


def _bare(rows: Sequence[Row], counts: list[int]) -> Triangle | None:
    n = len(rows)
    for without, having, first, end in (
        (Part.LOWER, Part.LOWER_WITH_DIAGONAL, 1, -1),
        (Part.UPPER, Part.UPPER_WITH_DIAGONAL, 0, 0),
    ):
        if (found := _fitted(without, n + 1, None, rows, first, 0)) is None:
            continue
        outer = [cells[end] for _, _, cells in found.rows]
        if not (counts == [n] if counts else _is_diagonal(outer)):
            starts = [cells[0] for _, _, cells in found.rows]
            numbered = n > 3 and any(starts == [*map(str, range(k, k + n))] for k in (0, 1))
            return replace(found, doubt=_NUMBERED if numbered else None)
        doubt = None if counts or all(map(is_blank, outer)) else _CONSTANT
        if len(set(outer)) > 1 and not all(map(is_blank, outer)):
            doubt = _UNEVEN
        found = _fitted(having, n, None, rows, 0, 0)
        return found and replace(found, doubt=doubt)
    return None
