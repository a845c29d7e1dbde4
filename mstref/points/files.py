"""A file of points: a table with one point a row, or a NumPy array."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, islice, takewhile
from typing import cast

from mstcheck.weights import Number, quote
from mstref.formats.doubts import TOTAL_LABEL
from mstref.formats.files.source import Source, open_source
from mstref.formats.names import name_of
from mstref.formats.numbers import BadWord, join_columns, parse_column
from mstref.formats.options import ReadOptions
from mstref.formats.tables.number_styles import NumberStyle, all_numeric, looks_numeric
from mstref.formats.tables.rows import Row, preamble, rows, sample_rows, separator_of, unguarded
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, PackedColumn
from mstref.model.weights.integers import common_scale, narrowed
from mstref.model.weights.values import is_finite
from mstref.points.metrics import DEFAULT
from mstref.points.point_set import PointSet, as_points
from mstref.support.errors import InputError
from mstref.support.output import FilePath
from mstref.support.wording import counted

_BATCH = 1 << 14
_NO_COORDINATE = re.compile(r"|id|index|name|label|class|cluster|target|unnamed: 0", re.IGNORECASE)
_INFINITE = re.compile("inf", re.IGNORECASE)


def read_points(path: FilePath, metric: str | None = None) -> PointSet:
    """Read points from a table or a .npy file, plain or compressed.

    A number in a table means the decimal that is written. Columns of text are skipped, as are those
    headed id, index, name, label, class, cluster or target, or not at all. Points are numbered by
    row from 0, unless the first column is text that names each one.
    """
    with open_source(path, ReadOptions(format="points")) as source:
        if not source.head.startswith(b"\x93NUMPY"):
            return as_points(_table(source), metric)
        from mstref.formats.files.numpy_files import load_array

        array = load_array(source)
        try:
            points = as_points(array)
        except InputError as error:
            raise source.error(error) from None
    return as_points(points, metric)


def _table(source: Source) -> PointSet:
    separator = _separator(source)
    table = (r for r in rows(source, separator, source.lines(preamble(source))) if not r.comment)
    sample = _under_title(source, list(islice(table, 100)))
    heading = sample.pop(0) if _has_heading(sample) else None
    if not sample:
        source.note("it has no points.")
        return as_points([])
    used, named = _columns(source, heading, sample)
    if heading is None and _may_be_heading(sample):
        source.note("its first row is read as a point. If it is pandas's heading, remove it.")
    style, names = NumberStyle(source, separator), []
    parts: list[Column] = []
    for batch in _batches(source, chain(sample, table), len((heading or sample[0]).cells)):
        words = [row.cells[column] for row in batch for column in used]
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
    return PointSet(vertices or range(len(values)), DEFAULT, values, scale)


def _separator(source: Source) -> str | None:
    """As for an edge list, but `1,5 2,5` is two numbers, however its commas could split it."""
    separator = separator_of(source)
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


def _columns(source: Source, heading: Row | None, sample: Sequence[Row]) -> tuple[list[int], bool]:
    """Return the columns of coordinates, and whether the first column is text."""
    titles = heading.cells if heading else [f"column {k + 1}" for k in range(len(sample[0].cells))]
    numeric = [
        any(looks_numeric(cell) for row in sample for cell in row.cells[k : k + 1])
        for k in range(len(titles))
    ]
    used = [k for k, name in enumerate(titles) if numeric[k] and not _NO_COORDINATE.fullmatch(name)]
    if not used:
        raise source.error("no column holds coordinates", sample[0].line)
    if skipped := ", ".join(quote(name) for k, name in enumerate(titles) if k not in used):
        source.note(f"the coordinates are all the columns but {skipped}.")
    return used, not numeric[0]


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
