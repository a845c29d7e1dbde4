"""A file of points: a table with one point a row, or a NumPy array."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, islice, takewhile
from typing import cast

from mstcheck.weights import Number, quote
from mstref.formats.doubts.matrices import TOTAL
from mstref.formats.doubts.points import doubt_headings, doubt_skipped
from mstref.formats.doubts.rows import TOTAL_LABEL
from mstref.formats.files.source import Source, open_source
from mstref.formats.names import name_of
from mstref.formats.numbers import BadWord, join_columns, parse_column
from mstref.formats.options import ReadOptions, as_written
from mstref.formats.tables import headings
from mstref.formats.tables.number_styles import NumberStyle, all_numeric, looks_numeric
from mstref.formats.tables.rows import (
    Row,
    column,
    preamble,
    rows,
    sample_rows,
    separator_of,
    unguarded,
)
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, PackedColumn
from mstref.model.weights.integers import common_scale, narrowed
from mstref.model.weights.values import is_finite
from mstref.points.metrics import DEFAULT
from mstref.points.point_set import PointSet, as_points, examined, of_rows
from mstref.support.errors import InputError
from mstref.support.output import FilePath
from mstref.support.wording import counted

_BATCH = 1 << 14
_NO_COORDINATE = re.compile(
    r"|id|index|node|vertex|name|label|class|cluster|target|unnamed: 0", re.IGNORECASE
)
_IN_BRACKETS = re.compile(r"^[ \t]*([(\[{]\s*)+[-+.]*\d[^()\[\]{}]*[\s,;][-+.]*\d", re.MULTILINE)
_BETWEEN_ROWS = re.compile(r"[)\]}][\s,;]*[(\[{]")
_INFINITE = re.compile("inf", re.IGNORECASE)


def read_points(
    path: FilePath,
    metric: str | None = None,
    *,
    columns: str | Sequence[str | int] | None = None,
    strict: bool = False,
    sheet: str | int | None = None,
) -> PointSet:
    """Read points from a table or a .npy file, plain or compressed.

    A number in a table means the decimal that is written. `columns` chooses the coordinates, by
    name or by number from 1. Without it, columns of text are skipped, as are those headed id,
    index, node, vertex, name, label, class, cluster or target, or not at all. Points are numbered
    by row from 0, unless the first column is text that names each one. `strict` and `sheet` are
    as in `read`.
    """
    chosen = columns.split(",") if isinstance(columns, str) else columns
    words = None if chosen is None else [str(it).strip() for it in chosen]
    with open_source(
        path, ReadOptions(format="points", strict=strict, sheet=as_written(sheet))
    ) as source:
        points = (_array if source.head.startswith(b"\x93NUMPY") else _table)(source, words)
        return as_points(points, metric)


def _array(source: Source, chosen: list[str] | None) -> PointSet:
    from mstref.formats.files.numpy_files import load_array

    array = load_array(source)
    if chosen is not None and array.ndim == 2:
        array = array[:, _chosen(source, [""] * array.shape[1], chosen)]
    try:
        points = of_rows(array)
    except InputError as error:
        raise source.error(error) from None
    return examined(source, points) if chosen is None else points


def _table(source: Source, chosen: list[str] | None) -> PointSet:
    separator, lines = _separator(source), source.lines(preamble(source))
    if _IN_BRACKETS.search(source.sample[:10_000]):
        separator, lines = _without_brackets(source, lines)
    table = (row for row in rows(source, separator, lines) if not row.comment)
    sample = _under_title(source, list(islice(table, 100)))
    heading = sample.pop(0) if _has_heading(sample) else None
    if not sample:
        source.note("it has no points.")
        return as_points([])
    used, named = _columns(source, heading, sample, chosen)
    if heading is None and _may_be_heading(sample):
        source.warn("its first row is read as a point. If it is pandas's heading, remove it.")
    style, names = NumberStyle(source, separator), []
    parts: list[Column] = []
    for batch in _batches(source, chain(sample, table), len((heading or sample[0]).cells)):
        words = [row.cells[k] for row in batch for k in used]
        try:
            parts.append(part := parse_column(style.plain(words)))
            if _INFINITE.search("".join(words)):
                at = next(k for k, number in enumerate(part) if not is_finite(number))
                raise BadWord(at, f"the coordinate {quote(words[at])} is not finite")
        except BadWord as error:
            cause = str(error).replace("the weight ", "the coordinate ", 1)
            cause = cause.removesuffix(", which has no place in the order of weights")
            raise source.error(cause, batch[error.position // len(used)].line) from None
        names += [row.cells[0] for row in batch if named]
    if any(map(TOTAL_LABEL.fullmatch, (last := batch[-1]).cells)):
        cause = "this row looks like a total. Remove it, or if it is a point, do not put it last"
        raise source.error(cause, last.line)
    if not TOTAL.fullmatch(sample[0].cells[0]) and TOTAL.fullmatch(last.cells[0]):
        source.warn(
            "this row is read as a point, but it looks like a total. If so, remove it.", last.line
        )
    style.finish()
    numbers = join_columns(parts)
    if isinstance(numbers, PackedColumn):
        values, scale = numbers.keys, 10 ** cast(FixedPoint, numbers.code).places
    else:
        integers, scale = common_scale(cast(list[Number], numbers.tolist()))
        values = narrowed(integers)
    values = values.reshape(-1, len(used))
    vertices = _names(names)
    if used[0] > 0 and not vertices:
        source.note("the points are numbered by row, from 0, and not by the first column.")
    points = PointSet(
        vertices or range(len(values)), DEFAULT, values, scale, warnings=tuple(source.warnings)
    )
    return examined(source, points, heading is not None) if chosen is None else points


def _without_brackets(
    source: Source, lines: Iterator[tuple[int, str]]
) -> tuple[str | None, Iterator[tuple[int, str]]]:
    """Return the separator and the rows of points printed as `(1, 2)` or `[[1 2] [3 4]]`."""
    inside = re.findall(r"[(\[{]([^()\[\]{}]*)", source.sample[:10_000])
    separator = next((mark for mark in ";," if any(mark in text for text in inside)), None)
    parts = ((number, part) for number, line in lines for part in _BETWEEN_ROWS.split(line))
    return separator, ((number, part.strip("()[]{},; \t")) for number, part in parts)


def _separator(source: Source) -> str | None:
    """As for an edge list, but `1,5 2,5` and `1,5;2,5` are two numbers, not three cells."""
    separator = separator_of(source)
    for mark in ";\t|" if separator == "," else "":
        cells = [cell for row in sample_rows(source, mark, 60)[-1:] for cell in row.cells]
        if sum(map(looks_numeric, cells)) > 1:
            return mark
    last = [row for row in sample_rows(source, None, 60) if not row.comment][-1:]
    if separator == "," and last and len(cells := last[0].cells) > 1:
        # In `3 ,4` the comma is between two numbers, though `,4` alone could be one.
        whole = all(looks_numeric(cell) and not cell.startswith(",") for cell in cells)
        return None if whole else separator
    return separator


def _under_title(source: Source, sample: list[Row]) -> list[Row]:
    """Drop the rows of one cell of text that stand above a heading of several."""
    titles = takewhile(lambda row: not (looks_numeric(row.cells[0]) or any(row.cells[1:])), sample)
    rest = sample[len(list(titles)) :]
    if not rest or len(rest) == len(sample) or any(map(looks_numeric, rest[0].cells)):
        return sample
    source.note(f"the text above line {rest[0].line} is taken as a title.")
    return rest


def _has_heading(sample: Sequence[Row]) -> bool:
    """Say whether the first row has no number, or starts as a heading such as `id,1,2` does."""
    if not sample:
        return False
    cells = sample[0].cells
    if not cells[0]:  # pandas heads its index with nothing. Otherwise a coordinate is missing.
        return cells[1:] == list(map(str, range(len(cells) - 1))) or not all_numeric(cells[1:])
    return cells[0].lower() in ("id", "index", "name") or not any(map(looks_numeric, cells))


def _may_be_heading(sample: Sequence[Row]) -> bool:
    """Say whether the first row is 0, 1, 2... above numbers that are not written as whole ones."""
    first, later = sample[0].cells, [cell for row in sample[1:] for cell in row.cells]
    counting = first == list(map(str, range(len(first))))
    return counting and bool(later) and not any(cell.lstrip("-").isdigit() for cell in later)


def _columns(
    source: Source, heading: Row | None, sample: Sequence[Row], chosen: list[str] | None
) -> tuple[list[int], bool]:
    """Return the columns of coordinates, and whether the first column is text."""
    titles = heading.cells if heading else [f"column {k + 1}" for k in range(len(sample[0].cells))]
    numeric = [
        any(looks_numeric(cell) for row in sample for cell in row.cells[k : k + 1])
        for k in range(len(titles))
    ]
    if chosen is not None:
        return _chosen(source, titles if heading else [""] * len(titles), chosen), not numeric[0]
    used = [k for k, name in enumerate(titles) if numeric[k] and not _NO_COORDINATE.fullmatch(name)]
    if not used:
        raise source.error("no column holds coordinates", sample[0].line)
    if skipped := ", ".join(quote(name) for k, name in enumerate(titles) if k not in used):
        source.note(f"the coordinates are all the columns but {skipped}.")
    doubt_headings(source, [titles[k] for k in used])
    for k in (
        k
        for k in range(len(titles))
        if not numeric[k] and not (heading and _NO_COORDINATE.fullmatch(titles[k]))
    ):
        doubt_skipped(source, titles[k], column(sample, k), k == 0)
    return used, not numeric[0]


def _chosen(source: Source, titles: Sequence[str], words: list[str]) -> list[int]:
    """Return the columns that --columns names or numbers."""
    used = [headings.named(source, "columns", word, titles) for word in words]
    if not used or len(set(used)) < len(used):
        raise source.error("--columns must list each coordinate once, as in --columns x,y")
    return used


def _batches(source: Source, table: Iterator[Row], width: int) -> Iterator[list[Row]]:
    while batch := list(islice(table, _BATCH)):
        for row in batch:
            if len(row.cells) != width:
                raise source.error(
                    f"expected {counted(width, 'cell')}, not {len(row.cells)}", row.line
                )
        yield batch


def _names(cells: Sequence[str]) -> Sequence[Hashable]:
    names = tuple(name_of(unguarded(cell)) for cell in cells)
    return names if "" not in names and len(set(names)) == len(names) else ()
