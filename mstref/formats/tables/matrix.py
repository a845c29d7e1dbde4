"""Square matrices as text, bare or with labels. Each entry off the diagonal is an edge."""

from collections.abc import Iterable, Iterator

import numpy as np

from mstcheck.weights import quote
from mstref.formats.files.source import Source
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
from mstref.formats.tables.matrices.shapes import (
    SAMPLE_ROWS,
    Shape,
    as_in_r,
    is_hollow,
    is_made_up,
    is_mirrored,
    is_plausible,
    shape_of,
)
from mstref.formats.tables.matrices.triangles import has_steps, triangle_in
from mstref.formats.tables.rows import (
    KONECT,
    Row,
    preamble,
    rows,
    sample_rows,
    separator_of,
    usual_width,
)
from mstref.model.graph import number_of_vertex


def is_matrix(source: Source) -> bool:
    """Say whether the first rows can only sensibly be those of a matrix."""
    if not source.separator and (is_aligned(source) or is_bracketed(source)):
        return True
    separator, data = _separator(source), _sample(source)
    if len(data) < 2 or KONECT.match(source.sample):
        return False
    if _is_triangle(source, data):
        return True
    shape = shape_of(source, separator, data)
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
        return len(body) == size and is_plausible(table)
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
        return fits and (claimed or is_plausible(table) or (faulty > 0 and is_plausible(sound)))
    if len(body) != size or len(table[-1]) != size or not (is_mirrored(table) and is_hollow(table)):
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
    shape = shape_of(source, separator, data)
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
    found = sample_rows(source, _separator(source), SAMPLE_ROWS)
    return [row for row in _rows(source, found) if not row.comment]


def _rows(source: Source, found: Iterable[Row]) -> Iterator[Row]:
    return (row._replace(cells=with_absent(source, row.cells)) for row in found)


def _is_triangle(source: Source, data: list[Row]) -> bool:
    """Say whether the rows are a triangle's. A bare upper one could be an adjacency list."""
    if len(data) < 3 or not has_steps(data):
        return False
    if len(data) == SAMPLE_ROWS:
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
            if (key := label if label in columns else as_in_r(label)) not in columns:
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
        (is_made_up(shape.labels) and number_of_vertex(graph, names[0]) is None)
        or (shape.labels is None and names == range(1, shape.size + 1))  # R's row numbers.
    )
    return entries.finish(names, positional=not written or made_up, half=short is not None)
