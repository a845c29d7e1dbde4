"""Parts that Arrow reads: row groups of a Parquet file, and partitions of a data frame."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from mstref.fast.text_decimals import narrowed
from mstref.formats.bulk.batches import Batch, Remarks
from mstref.formats.context import Context
from mstref.formats.files import parquet
from mstref.formats.files.partitions import folder_columns
from mstref.formats.files.source import Source
from mstref.formats.options import ReadOptions
from mstref.model.vertices import Indices
from mstref.scale.input.parts import File
from mstref.support.errors import InputError

if TYPE_CHECKING:
    import pandas
    import pyarrow as pa
    import pyarrow.parquet as pq
else:
    pa, pq = parquet.pa, parquet.pq

Columns: TypeAlias = tuple[str, str, str | None]

ROWS = 1 << 16


@dataclass(frozen=True)
class ParquetPart:
    file: File
    columns: Columns
    groups: range
    first_row: int

    def batches(self, remarks: Remarks, threads: int) -> Iterator[Batch]:
        with self.file.opened() as raw, parquet.opened(source := self.file.source(raw)) as whole:
            # With a buffer, a row group is read a page at a time, however large it is.
            file = pq.ParquetFile(raw, metadata=whole.metadata, buffer_size=1 << 20)
            wanted = [name for name in self.columns if name in file.schema_arrow.names]
            folders, row = folder_columns(self.file.name), self.first_row
            for rows in file.iter_batches(ROWS, list(self.groups), wanted, use_threads=False):
                source.name = f"{self.file.name}, from row {row}" if row else self.file.name
                table = pa.Table.from_batches([rows])
                table = parquet.with_folder_columns(table, self.columns, folders)
                yield _batch(source, table, self.columns)
                row += len(rows)


def parquet_parts(file: File, source: Source, size: int) -> tuple[list[ParquetPart], int]:
    """Return parts of about `size` bytes, and the number of rows that the file declares."""
    if source.chunks.compressed:
        raise source.error("a Parquet file is read in parts only if it is not compressed again")
    with parquet.opened(source) as opened:
        columns = parquet.columns(source, opened.schema_arrow, folder_columns(file.name))
        about = opened.metadata
    step = max(size * about.num_row_groups // max(file.size, 1), 1)
    parts, row = [], 0
    for start in range(0, about.num_row_groups, step):
        groups = range(start, min(start + step, about.num_row_groups))
        parts.append(ParquetPart(file, columns, groups, row))
        row += sum(about.row_group(group).num_rows for group in groups)
    return parts, about.num_rows


def listed_rows(summary: str) -> int:
    """Return the number of rows that a folder's `_metadata` file declares."""
    try:
        return int(pq.read_metadata(summary).num_rows)
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{summary}: this is no readable Parquet summary: {error}") from None


@dataclass(frozen=True, eq=False)
class FramePart:
    """One partition of a Dask data frame. Its worker fills in `rows`."""

    index: int
    columns: Columns
    rows: "pandas.DataFrame | None" = None

    def batches(self, remarks: Remarks, threads: int) -> Iterator[Batch]:
        assert self.rows is not None
        for start in range(0, len(self.rows), ROWS):
            where = f", from row {start}" if start else ""
            context = Context(f"partition {self.index}{where}", ReadOptions())
            try:
                table = pa.Table.from_pandas(self.rows[start : start + ROWS], preserve_index=False)
            except (pa.ArrowException, OverflowError) as error:
                raise context.error(f"a column has no single exact type: {error}") from None
            yield _batch(context, table, self.columns, keep_text=True)


def frame_columns(context: Context, sample: "pandas.DataFrame") -> Columns:
    """Return the columns of the ends and the weights, chosen as a Parquet file's are."""
    return parquet.columns(context, pa.Schema.from_pandas(sample, preserve_index=False))


def _batch(context: Context, table: "pa.Table", columns: Columns, keep_text: bool = False) -> Batch:
    u, v, w = columns
    weights = None if w is None else narrowed(parquet.weight_column(context, table[w]))
    return Batch(_ends(context, table[u], table[v], keep_text), weights)


def _ends(
    context: Context, tails: "pa.ChunkedArray", heads: "pa.ChunkedArray", keep_text: bool
) -> Indices | Sequence[Hashable]:
    both, kinds = (tails, heads), pa.types
    filled = not (tails.null_count or heads.null_count)
    if filled and all(kinds.is_signed_integer(ends.type) for ends in both):
        return np.column_stack([ends.to_numpy() for ends in both]).astype(np.int64).ravel()
    numeric = all(kinds.is_integer(ends.type) or kinds.is_floating(ends.type) for ends in both)
    if filled and keep_text and not numeric:
        return [
            end for edge in zip(tails.to_pylist(), heads.to_pylist(), strict=True) for end in edge
        ]
    names, numbers = parquet.numbered_ends(context, tails, heads)
    if all(type(name) is int and abs(name) < 2**63 for name in names):
        return np.array(names, np.int64).take(numbers)
    return [names[number] for number in numbers.tolist()]
