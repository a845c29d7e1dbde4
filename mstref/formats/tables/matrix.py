"""Square matrices as text, bare or with labels. Each entry off the diagonal is an edge."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import number_or_name
from mstref.formats.numbers import is_count
from mstref.formats.parsed import Parsed
from mstref.formats.tables.headings import end_pairs
from mstref.formats.tables.matrices import aligned, brackets, phylip
from mstref.formats.tables.matrices.aligned import is_aligned
from mstref.formats.tables.matrices.brackets import has_brackets, is_bracketed
from mstref.formats.tables.matrices.entries import (
    NO_EDGE,
    Entries,
    is_blank,
    is_entry,
    vertex_names,
    with_absent,
)
from mstref.formats.tables.matrices.phylip import is_phylip
from mstref.formats.tables.matrices.triangles import has_steps, triangle_in
from mstref.formats.tables.number_styles import all_numeric, looks_numeric
from mstref.formats.tables.rows import (
    KONECT,
    Row,
    preamble,
    rows,
    sample_rows,
    separator_of,
    trimmed,
    usual_width,
)
from mstref.model.graph import number_of_vertex

_TITLE_ROWS = 10
_SAMPLE_ROWS = 40


@dataclass(frozen=True)
class Shape:
    separator: str | None
    skip: int  # The lines above the first row of entries.
    size: int
    labels: list[str] | None  # From a header row.
    first: int  # The column of the first entry.
    label_column: int | None

    @property
    def row_labels(self) -> bool:
        return self.label_column is not None


def is_matrix(source: Source) -> bool:
    """Say whether the first rows can only sensibly be those of a matrix."""
    if not source.separator and (is_aligned(source) or is_bracketed(source)):
        return True
    separator, data = _separator(source), _sample(source)
    if len(data) < 2 or KONECT.match(source.sample):
        return False
    if _is_triangle(source, data):
        return True
    shape = _shape(source, separator, data)
    body = [row.cells for row in data if row.line > shape.skip]
    size, first = shape.size, shape.first
    table = [cells[first : first + size] for cells in body[:size]]
    corner = [cell for cells in table[:4] for cell in cells[:50]]
    if not table or 4 * sum(map(is_entry, corner)) < 3 * len(corner):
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
    if shape.skip or shape.row_labels or any(cells[k] in NO_EDGE for k, cells in enumerate(table)):
        return size == 3 or not shape.row_labels
    if separator in (None, "\t") or size < 3:
        return False
    source.note(f"read as a 3 × 3 matrix. If it is three edges, use {source.flag('edges')}.")
    return True


def read(source: Source) -> Parsed:
    if not source.separator:
        if is_phylip(source):
            return phylip.read(source)
        if is_aligned(source):
            return aligned.read(source)
        if has_brackets(source):
            return brackets.read(source)
    separator, data = _separator(source), _sample(source)
    if not data:
        return Parsed((), np.zeros(0, np.int32), np.zeros(0, np.int32), None)
    found: Iterable[Row] = _rows(source, rows(source, separator, source.lines(preamble(source))))
    if has_steps(data):
        found = list(found)
        if triangle := triangle_in([row for row in found if not row.comment]):
            return triangle.parsed(source, separator)
    shape = _shape(source, separator, data)
    return _read_rows(source, shape, (row for row in found if row.line > shape.skip))


def _separator(source: Source) -> str | None:
    """The short rows of a small triangle may hide its separator."""
    if (separator := separator_of(source)) not in (None, ",") or source.separator:
        return separator
    if separator == ",":  # It may be the decimal mark.
        cells = [cell for row in sample_rows(source, ";", 5) for cell in row.cells]
        return ";" if ";" in source.sample[:1000] and all(map(is_entry, cells)) else ","
    top = [row.cells for row in sample_rows(source, None, 5) if not row.comment]
    if not top or max(map(len, top)) > 1:
        return None
    return next((mark for mark in ";," if any(mark in cell for (cell,) in top)), None)


def _sample(source: Source) -> list[Row]:
    found = sample_rows(source, _separator(source), _SAMPLE_ROWS)
    return [row for row in _rows(source, found) if not row.comment]


def _rows(source: Source, found: Iterable[Row]) -> Iterator[Row]:
    return (row._replace(cells=with_absent(source, row.cells)) for row in found)


def _is_triangle(source: Source, data: list[Row]) -> bool:
    """Say whether the rows are a triangle's. A bare upper one could be an adjacency list."""
    if len(data) < 3 or not has_steps(data):
        return False
    if len(data) == _SAMPLE_ROWS:
        found = sample_rows(source, _separator(source), len(source.sample))
        data = [row for row in _rows(source, found) if not row.comment]
    if (triangle := triangle_in(data)) is None:
        return False
    grows = data[-1].filled > data[-2].filled
    return len(data) > 3 and (grows or triangle.labels is not None)


def _read_rows(source: Source, shape: Shape, found: Iterable[Row]) -> Parsed:
    source.require_room(shape.size, shape.size**2)
    entries, labels = Entries(source, shape.separator), list[str]()
    written, at = list(shape.labels or ()), shape.label_column
    columns = {label: k for k, label in enumerate(written)}
    folded = {label.casefold(): label for label in columns}
    short: int | None = None  # For a lower triangle: 1 if its rows have the diagonal, else 0.
    diagonal: list[str] = []
    for row in found:
        if row.comment and row.cells[0] not in columns:
            continue
        if len(labels) == shape.size:
            raise source.error(f"a matrix of {shape.size} columns has one row too many", row.line)
        label, vertex = row.cells[at] if at is not None and at < len(row.cells) else "", len(labels)
        if shape.labels and at is not None:
            if len(folded) == shape.size:  # Letter case tells no two columns apart.
                label = folded.get(label.casefold(), label)
            if (key := label if label in columns else _as_in_r(label)) not in columns:
                cause = f"the row {quote(label)} has no column, or is repeated"
                raise source.error(cause, row.line)
            vertex = columns.pop(key)
            written[vertex] = label
        cells = row.cells[shape.first :]
        if not labels and len(cells) <= 1 < shape.size and vertex == 0:
            short = len(cells)
        expected = shape.size if short is None else vertex + short
        if len(cells) < expected or any(cells[expected:]):
            cause = f"this row has {len(cells)} entries, but {expected} were expected"
            raise source.error(cause, row.line)
        entries.add(row.line, vertex, range(len(cells)), cells)
        diagonal += cells[-1:] if short else ()
        labels.append(label)
    if len(labels) < shape.size:
        raise source.error(f"the matrix has {shape.size} columns, but only {len(labels)} rows")
    if not shape.labels and len(set(diagonal)) > 1 and not all(map(is_blank, diagonal)):
        source.warn(
            "the last number of each row is skipped as the diagonal, but is not 0. If the triangle "
            "has no diagonal, put the first vertex's name alone on a line above it."
        )
    written = written or (labels if at is not None else [])
    names = vertex_names(source, written) if written else range(shape.size)
    graph = source.claim_of
    made_up = graph is not None and (
        (_made_up(shape.labels) and number_of_vertex(graph, names[0]) is None)
        or (shape.labels is None and names == range(1, shape.size + 1))  # R's row numbers.
    )
    return entries.finish(names, positional=not written or made_up, half=short is not None)


def _as_in_r(label: str) -> str:
    """Return the heading that R makes of a row's label.

    >>> _as_in_r("1-a"), _as_in_r("New York"), _as_in_r("_b")
    ('X1.a', 'New.York', 'X_b')
    """
    valid = re.match(r"[^\W\d_]|\.(?!\d)", label)
    return re.sub(r"[^\w.]", ".", label if valid else f"X{label}")


def _made_up(labels: list[str] | None) -> bool:
    """Say whether these are the headings that R and Polars give to columns without names."""
    return labels is not None and any(
        all(label == f"{stem}{k}" for k, label in enumerate(labels, start))
        for stem, start in (("V", 1), ("X", 1), ("column_", 0))
    )


def _symmetric(table: list[list[str]]) -> bool:
    return all(
        table[i][j] == table[j][i] or not (is_entry(table[i][j]) and is_entry(table[j][i]))
        for i in range(len(table))
        for j in range(i)
        if j < len(table[i]) and i < len(table[j])
    )


def _hollow(table: list[list[str]]) -> bool:
    """Say whether the diagonal holds only zeros, infinities or nothing."""
    diagonal = [cells[k] for k, cells in enumerate(table) if k < len(cells)]
    numbers = filter(looks_numeric, diagonal)
    return sum(not is_entry(cell) for cell in diagonal) <= len(diagonal) // 4 and all(
        map(is_blank, numbers)
    )


def _plausible(table: list[list[str]]) -> bool:
    return _hollow(table) or _symmetric(table)


def _shape(source: Source, separator: str | None, data: list[Row]) -> Shape:
    indents = [next(k for k, cell in enumerate(row.cells) if cell) for row in data]
    skip, size, first_row = preamble(source), None, data[0]
    outdented = len(data) > 2 and first_row.filled == 1 and indents[0] < min(indents[1:])
    if outdented and not is_entry(first_row.cells[indents[0]]):  # A title, left of the matrix.
        skip, data, indents = first_row.last_line, data[1:], indents[1:]
    margin = min(indents)
    for row, *below in (data[at:] for at in range(min(_TITLE_ROWS, len(data) - 1))):
        shape = _twice_labelled(separator, margin, row, below)
        if shape := shape or _labelled(source, separator, margin, row, below):
            return shape
        if row.filled > 2 and any(map(looks_numeric, row.cells)):
            break  # This is no title, so no header is under it.
    while len(data) > 1 and data[0].filled == 1 and len(trimmed(data[0].cells)) == margin + 1:
        cell = data[0].cells[margin]
        if is_entry(cell) and not (is_count(cell) and int(cell) > 1 and size is None):
            break
        skip, size, data = data[0].last_line, int(cell) if is_count(cell) else None, data[1:]
    top, labels = trimmed(data[0].cells), None
    worded = not any(map(looks_numeric, top)) and not all(map(is_entry, top))
    if len(data) > 1 and (worded or (separator and _numbers_columns(source, top, data[1:]))):
        skip, labels, data = data[0].last_line, top[margin:], data[1:]
    starts = [not is_entry(row.cells[margin]) for row in data]
    row_labels = not labels and starts[0] and 2 * sum(starts) > len(starts)
    first = margin + row_labels
    if labels:
        return Shape(
            separator, skip, len(labels), labels, 0 if len(labels) == len(top) else first, None
        )
    usual = usual_width(data)
    even = [row for row in data if len(row.cells) == usual]
    widest = max(len(trimmed(r.cells)) for r in (even if 4 * len(even) >= 3 * len(data) else data))
    return Shape(
        separator, skip, size or widest - first, None, first, margin if row_labels else None
    )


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


def _shared(starts: list[str], labels: list[str]) -> int:
    """Count the rows' labels that are also those of columns."""
    known = {label.casefold() for label in labels}
    return sum(it.casefold() in known or _as_in_r(it).casefold() in known for it in set(starts))


def _twice_labelled(separator: str | None, margin: int, top: Row, below: list[Row]) -> Shape | None:
    """Return the shape if two columns come before the entries, and one has the header's labels."""
    cells, first = trimmed(top.cells), margin + 2
    labels, below = cells[first:], below[: len(cells[first:])]
    if len(labels) < 2 or not all(labels) or end_pairs(cells[margin:first], sure=True):
        return None
    if any(len(row.cells) < first for row in below):
        return None
    starts, seconds = ([row.cells[k] for row in below] for k in (margin, margin + 1))
    if all(map(is_entry, seconds)) and (any(map(is_entry, labels)) or not all(seconds)):
        return None
    for at, column in ((margin, starts), (margin + 1, seconds)):
        named = at > margin or not any(map(is_entry, seconds))
        if named and _shared(column, labels) == len(below) and cells[margin + 1] not in starts:
            return Shape(separator, top.last_line, len(labels), labels, first, at)
    return None


def _labelled(
    source: Source, separator: str | None, margin: int, top: Row, below: list[Row]
) -> Shape | None:
    """Return the shape if `top` is a header whose labels also start the rows below it."""
    cells, starts = trimmed(top.cells)[margin:], [row.cells[margin] for row in below]
    width = max(len(trimmed(row.cells)) for row in below) - margin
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
        return Shape(
            separator, top.last_line, len(labels), None, margin + 1, margin
        )  # As R has it.
    shared = _shared(starts, labels)
    if 2 * shared <= len(starts) or (numbered and cells[0] and shared < len(starts)):
        return None
    if (
        numbered
        and not cornerless
        and not _numbers_are_labels(source, cells, [row.cells[margin:] for row in below])
    ):
        return None
    return Shape(separator, top.last_line, len(labels), labels, margin + 1, margin)


def _numbers_are_labels(source: Source, top: list[str], below: list[list[str]]) -> bool:
    """Tell labels from the first row of a bare symmetric matrix, which its first column repeats."""
    corner, labels = top[0], top[1:]
    if not all_numeric(labels):
        return True
    if not all(isinstance(number_or_name(label), int) for label in labels):
        return False
    if corner not in NO_EDGE or any(
        cells[k : k + 1] != [corner] for k, cells in enumerate(below, 1)
    ):
        return True
    numbers = [int(number_or_name(label)) for label in labels]
    if not corner and numbers == sorted(set(numbers)):
        source.note("its first row and column are read as labels. If not, put 0 on the diagonal.")
        return True
    source.note("its first row and column are read as weights. If not, put a word in the corner.")
    return False
