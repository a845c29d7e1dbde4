"""Square matrices as text, bare or with labels. Each entry off the diagonal is an edge."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import name_of, number_or_name
from mstref.formats.numbers import is_count
from mstref.formats.parsed import Parsed
from mstref.formats.tables.dense import settle_zeros, tell_of_asymmetry, without_diagonal
from mstref.formats.tables.headings import end_pairs
from mstref.formats.tables.number_styles import NumberStyle, all_numeric, looks_numeric
from mstref.formats.tables.rows import (
    Row,
    preamble,
    rows,
    sample_rows,
    separator_of,
    unguarded,
    usual_width,
)
from mstref.formats.text.collector import Weights
from mstref.model.graph import number_of_vertex
from mstref.model.vertices import Indices, number_vertices
from mstref.model.weights.columns import Column

_NO_EDGE = frozenset(["", "-", "--", "–", "—", ".", "x", "X", "NA", "N/A", "n/a", "null", "None"])
_TITLE_ROWS = 10
_SAMPLE_ROWS = 40


@dataclass(frozen=True)
class Shape:
    separator: str | None
    skip: int  # The lines above the first row of entries.
    size: int
    labels: list[str] | None  # From a header row.
    first: int  # The column of the first entry. A row's label, if any, is just before it.
    row_labels: bool


def is_matrix(source: Source) -> bool:
    """Say whether the first rows can only sensibly be those of a matrix."""
    separator = separator_of(source)
    data = [row for row in sample_rows(source, separator, _SAMPLE_ROWS) if not row.comment]
    if len(data) < 2:
        return False
    shape = _shape(source, separator, data)
    body = [row.cells for row in data if row.line > shape.skip]
    size, first = shape.size, shape.first
    table = [cells[first : first + size] for cells in body[:size]]
    corner = [cell for cells in table[:4] for cell in cells[:50]]
    if not table or 4 * sum(map(_is_entry, corner)) < 3 * len(corner):
        return False
    if shape.labels and shape.row_labels:
        unnamed = shape.labels in (["0", "1"], ["0", "1", "2"])  # So pandas heads an edge table.
        if not unnamed:
            return True
        return len(body) == size and _plausible(table)
    if shape.labels and end_pairs(shape.labels, sure=True):
        return False
    # A few faulty rows are left for the reader to report.
    usual = usual_width(row for row in data if row.line > shape.skip)
    faulty = sum(len(it) != size or len(body[k]) != usual for k, it in enumerate(table[:-1]))
    if faulty > (len(table) // 4 if size > 3 else 0):
        return False
    if size > 3:
        few = source.whole and len(body) < min(size - 1, 30)
        sound = [it if len(body[k]) == usual else [] for k, it in enumerate(table)]
        claimed = source.claim_of is not None and source.claim_of.vertex_count == size == len(body)
        fits = not few and 1 < len(body) <= size + 1
        return fits and (claimed or _plausible(table) or (faulty > 0 and _plausible(sound)))
    if len(body) != size or len(table[-1]) != size or not (_symmetric(table) and _hollow(table)):
        return False
    if shape.skip or shape.row_labels or any(cells[k] in _NO_EDGE for k, cells in enumerate(table)):
        return size == 3 or not shape.row_labels
    if separator in (None, "\t") or size < 3:
        return False
    source.note(f"read as a 3 × 3 matrix. If it is three edges, use {source.flag('edges')}.")
    return True


def read(source: Source) -> Parsed:
    separator = separator_of(source)
    data = [row for row in sample_rows(source, separator, _SAMPLE_ROWS) if not row.comment]
    if not data:
        return Parsed((), np.zeros(0, np.int32), np.zeros(0, np.int32), None)
    shape = _shape(source, separator, data)
    source.require_room(shape.size, shape.size**2)
    entries, labels = _Entries(source, shape), list[str]()
    columns = {label: k for k, label in enumerate(shape.labels or ())}
    folded = {label.casefold(): label for label in columns}
    for row in rows(source, separator, source.lines(shape.skip)):
        if row.comment and row.cells[0] not in columns:
            continue
        if len(labels) == shape.size:
            raise source.error(f"a matrix of {shape.size} columns has one row too many", row.line)
        label = (
            row.cells[shape.first - 1] if shape.row_labels and len(row.cells) >= shape.first else ""
        )
        if len(folded) == shape.size:  # Letter case tells no two columns apart.
            label = folded.get(label.casefold(), label)
        if shape.labels and shape.row_labels and label not in columns:
            raise source.error(f"the row {quote(label)} has no column, or is repeated", row.line)
        entries.add(row, columns.pop(label) if shape.labels and shape.row_labels else len(labels))
        labels.append(label)
    if len(labels) < shape.size:
        raise source.error(f"the matrix has {shape.size} columns, but only {len(labels)} rows")
    written = shape.labels or (labels if shape.row_labels else None)
    names, graph = _names(source, written, shape.size), source.claim_of
    made_up = graph is not None and (
        (_made_up(shape.labels) and number_of_vertex(graph, names[0]) is None)
        or (shape.labels is None and names == range(1, shape.size + 1))  # R's row numbers.
    )
    parsed = Parsed(names, *entries.finish(), True, positional=not written or made_up)
    return tell_of_asymmetry(source, settle_zeros(source, without_diagonal(source, parsed)))


def _names(source: Source, labels: list[str] | None, size: int) -> Sequence[Hashable]:
    if labels is None:
        return range(size)
    if len(set(labels)) < size or not all(labels):
        raise source.error("each row and column needs a label of its own")
    return number_vertices([], [name_of(unguarded(label)) for label in labels])[0]


def _made_up(labels: list[str] | None) -> bool:
    """Say whether these are the headings that R and Polars give to columns without names."""
    return labels is not None and any(
        all(label == f"{stem}{k}" for k, label in enumerate(labels, start))
        for stem, start in (("V", 1), ("X", 1), ("column_", 0))
    )


def _is_entry(cell: str) -> bool:
    return cell in _NO_EDGE or looks_numeric(cell)


def _symmetric(table: list[list[str]]) -> bool:
    return all(
        table[i][j] == table[j][i] or not (_is_entry(table[i][j]) and _is_entry(table[j][i]))
        for i in range(len(table))
        for j in range(i)
        if j < len(table[i]) and i < len(table[j])
    )


def _hollow(table: list[list[str]]) -> bool:
    """Say whether the diagonal holds only zeros, infinities or nothing."""
    diagonal = [cells[k] for k, cells in enumerate(table) if k < len(cells)]
    numbers = filter(looks_numeric, diagonal)
    return sum(not _is_entry(cell) for cell in diagonal) <= len(diagonal) // 4 and all(
        cell.lower().strip("0.,e+") in ("", "inf") for cell in numbers
    )


def _plausible(table: list[list[str]]) -> bool:
    return _hollow(table) or _symmetric(table)


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((k + 1 for k, cell in enumerate(cells) if cell), default=0)]


def _shape(source: Source, separator: str | None, data: list[Row]) -> Shape:
    margin = min(next(k for k, cell in enumerate(row.cells) if cell) for row in data)
    for row, *below in (data[at:] for at in range(min(_TITLE_ROWS, len(data) - 1))):
        if shape := _labelled(source, separator, margin, row, below):
            return shape
        if row.filled > 2 and any(map(looks_numeric, row.cells)):
            break  # This is no title, so no header is under it.
    skip, size = preamble(source), None
    while len(data) > 1 and data[0].filled == 1 and len(_trimmed(data[0].cells)) == margin + 1:
        cell = data[0].cells[margin]
        if _is_entry(cell) and not (is_count(cell) and int(cell) > 1 and size is None):
            break
        skip, size, data = data[0].last_line, int(cell) if is_count(cell) else None, data[1:]
    top, labels = _trimmed(data[0].cells), None
    worded = not any(map(looks_numeric, top)) and not all(map(_is_entry, top))
    if len(data) > 1 and (worded or (separator and _numbers_columns(source, top, data[1:]))):
        skip, labels, data = data[0].last_line, top[margin:], data[1:]
    starts = [not _is_entry(row.cells[margin]) for row in data]
    row_labels = not labels and starts[0] and 2 * sum(starts) > len(starts)
    first = margin + row_labels
    if labels:
        return Shape(
            separator, skip, len(labels), labels, 0 if len(labels) == len(top) else first, False
        )
    usual = usual_width(data)
    even = [row for row in data if len(row.cells) == usual]
    widest = max(len(_trimmed(r.cells)) for r in (even if 4 * len(even) >= 3 * len(data) else data))
    return Shape(separator, skip, size or widest - first, None, first, row_labels)


def _numbers_columns(source: Source, top: list[str], below: list[Row]) -> bool:
    """Say whether a row is pandas's 0, 1, 2... over a symmetric matrix with an empty diagonal."""
    size, table = len(top), [row.cells for row in below]
    if size < 3 or any(cell != str(k) for k, cell in enumerate(top)):
        return False
    if len(table) != size and not _SAMPLE_ROWS - 1 <= len(table) < size:
        return False
    if {len(cells) for cells in table} != {size} or not (_hollow(table) and _symmetric(table)):
        return False
    source.note(f"its first row is read as a matrix's header. If not, use {source.flag('edges')}.")
    return True


def _labelled(
    source: Source, separator: str | None, margin: int, top: Row, below: list[Row]
) -> Shape | None:
    """Return the shape if `top` is a header whose labels also start the rows below it."""
    cells, starts = _trimmed(top.cells)[margin:], [row.cells[margin] for row in below]
    width = max(len(_trimmed(row.cells)) for row in below) - margin
    cornerless = bool(cells[0]) and width == len(cells) + 1
    labels = cells if cornerless else cells[1:]
    if len(labels) < 2 or not all(labels):
        return None
    if not cornerless and end_pairs(cells[:2], sure=True):
        return None  # An edge table, though a vertex may be named like one of its columns.
    numbered = any(map(looks_numeric, labels))
    if numbered and cells[0] and (len(labels) == 2 or (looks_numeric(cells[0]) and not cornerless)):
        return None  # That is how an edge list starts, with or without `n m`.
    starts = starts[: len(labels)]
    if _made_up(labels) and starts == [str(k) for k in range(1, len(starts) + 1)]:
        return Shape(separator, top.last_line, len(labels), None, margin + 1, True)  # As R has it.
    shared = len({start.casefold() for start in starts} & {label.casefold() for label in labels})
    if 2 * shared <= len(starts) or (numbered and cells[0] and shared < len(starts)):
        return None
    if (
        numbered
        and not cornerless
        and not _numbers_are_labels(source, cells, [row.cells[margin:] for row in below])
    ):
        return None
    return Shape(separator, top.last_line, len(labels), labels, margin + 1, True)


def _numbers_are_labels(source: Source, top: list[str], below: list[list[str]]) -> bool:
    """Tell labels from the first row of a bare symmetric matrix, which its first column repeats."""
    corner, labels = top[0], top[1:]
    if not all_numeric(labels):
        return True
    if not all(isinstance(number_or_name(label), int) for label in labels):
        return False
    if corner not in _NO_EDGE or any(
        cells[k : k + 1] != [corner] for k, cells in enumerate(below, 1)
    ):
        return True
    numbers = [int(number_or_name(label)) for label in labels]
    if not corner and numbers == sorted(set(numbers)):
        source.note("its first row and column are read as labels. If not, put 0 on the diagonal.")
        return True
    source.note("its first row and column are read as weights. If not, put a word in the corner.")
    return False


class _Entries:
    """The entries off the diagonal, row by row."""

    def __init__(self, source: Source, shape: Shape) -> None:
        self._source, self._shape = source, shape
        self._tails: list[Indices] = [np.zeros(0, np.int32)]
        self._heads: list[Indices] = [np.zeros(0, np.int32)]
        advice = 'For no edge, write "-" or leave the cell empty'
        self._weights = Weights(source, NumberStyle(source, shape.separator), advice)
        self._triangle: int | None = None  # Short rows: 1 if they have the diagonal, else 0.

    def add(self, row: Row, vertex: int) -> None:
        shape = self._shape
        cells = row.cells[shape.first :]
        if len(self._tails) == 1 and len(cells) <= 1 < shape.size and vertex == 0:
            self._triangle = len(cells)
        expected = shape.size if self._triangle is None else vertex + self._triangle
        if len(cells) < expected or any(cells[expected:]):
            cause = f"this row has {len(cells)} entries, but {expected} were expected"
            raise self._source.error(cause, row.line)
        columns = [k for k, cell in enumerate(cells) if cell not in _NO_EDGE]
        if vertex in columns and (self._source.claim_of is None or cells[vertex].lower() == "nan"):
            columns.remove(vertex)
        self._tails.append(np.full(len(columns), vertex, np.int32))
        self._heads.append(np.array(columns, np.int32))
        self._weights.extend(row.line, [cells[k] for k in columns])

    def finish(self) -> tuple[Indices, Indices, Column]:
        return np.concatenate(self._tails), np.concatenate(self._heads), self._weights.finish()
