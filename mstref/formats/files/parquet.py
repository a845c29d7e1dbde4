"""Parquet edge tables, through PyArrow. Integer, float and decimal columns keep their values."""

import io
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import TYPE_CHECKING, cast

import numpy as np

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.files.bytes import check_expansion
from mstref.formats.files.numpy_files import array_weights, number_ends
from mstref.formats.files.partitions import folder_columns
from mstref.formats.files.source import Source
from mstref.formats.names import name_of, number_or_name
from mstref.formats.numbers import BadWord, parse_column
from mstref.formats.parsed import Parsed
from mstref.formats.tables import headings
from mstref.formats.written import Written
from mstref.model.graph import edges_of, weights_of
from mstref.model.vertices import Indices, number_vertices
from mstref.model.weights.codes import FixedPoint, Floats
from mstref.model.weights.columns import Column, PackedColumn
from mstref.support.errors import InputError, require
from mstref.support.output import FilePath, output_file

if TYPE_CHECKING:
    import pyarrow as pa
    import pyarrow.parquet as pq
else:
    pa = require("pyarrow", "fast", "Parquet")
    pq = require("pyarrow.parquet", "fast", "Parquet")

_WIDEST_DECIMAL = 38


def read(source: Source) -> Parsed:
    with opened(source) as file:
        folders = folder_columns(source.path)
        u, v, w = wanted = columns(source, file.schema_arrow, folders)
        table = file.read([name for name in wanted if name in file.schema_arrow.names])
        table.validate(full=True)
        table = with_folder_columns(table, wanted, folders)
        if table.shape == (3, 3) and not headings.end_pairs(table.column_names, sure=True):
            _check_no_matrix(source, table)
        names, ends = numbered_ends(source, table[u], table[v])
        weights = None if w is None else weight_column(source, table[w])
    return Parsed(names, ends[0::2], ends[1::2], weights)


def _check_no_matrix(source: Source, table: "pa.Table") -> None:
    if source.options.source is None and all(table[k][k].as_py() == 0 for k in range(3)):
        raise source.error(
            "this may be a 3 × 3 matrix, which needs saving as CSV. "
            "If it is three edges, name their ends with --source and --target"
        )


@contextmanager
def opened(source: Source) -> Iterator["pq.ParquetFile"]:
    """Open the file if it is no bomb. Within the block, Arrow's errors become InputError."""
    on_disk = source.size is not None and not source.chunks.compressed
    try:
        with open(source.path, "rb") if on_disk else io.BytesIO(b"".join(source.chunks)) as raw:
            about = pq.read_metadata(raw)
            stored = sum(about.row_group(k).total_byte_size for k in range(about.num_row_groups))
            size = source.size or source.chunks.consumed
            check_expansion(source.name, size, max(stored, 8 * about.num_rows), "save it as CSV")
            # Text stays dictionary-coded, so one long name on many rows is held once.
            texts = [it.path for it in about.schema if it.physical_type == "BYTE_ARRAY"]
            yield pq.ParquetFile(raw, metadata=about, read_dictionary=texts)
    except (InputError, MemoryError):
        raise
    except (pa.ArrowException, OSError, UnicodeError) as error:
        cause = ascii(" ".join(str(error).split())[:200])[1:-1]  # It may quote the file's bytes.
        raise source.error(f"this is no readable Parquet file: {cause}") from None


def columns(
    context: Context, schema: "pa.Schema", folders: Mapping[str, str | None] | None = None
) -> tuple[str, str, str | None]:
    """Return the names of the columns that hold the ends and the weights.

    A column in `folders` is the weight only by its name, since most are such as `year=2024`.
    """
    outer = [name for name in folders or () if name not in schema.names]
    names: list[str] = [*schema.names, *outer]
    if len(set(names)) < len(names):
        raise context.error("two of its columns have one name")

    def numeric(index: int) -> bool:
        kind = schema.types[index] if index < len(schema) else pa.string()
        return bool(
            pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind)
        )

    u, v = headings.choose_ends(context, names, numeric)
    w = headings.choose_weight(context, names, numeric, (u, v))
    headings.tell_choice(context, names, u, v, w)
    unused = [name for name in outer if names.index(name) not in (u, v, w)]
    if unused and context.options.weight is None and w is None:
        context.warn(
            f"the column {headings.listed(unused)} is in the name of a folder, and is not used. "
            "Name the columns with --source, --target and --weight, or give --weight none."
        )
    return names[u], names[v], None if w is None else names[w]


def with_folder_columns(
    table: "pa.Table", wanted: tuple[str, str, str | None], folders: Mapping[str, str | None]
) -> "pa.Table":
    """Add the wanted columns that the file leaves to the names of its folders."""
    own = table.schema.names
    floats = any(pa.types.is_floating(table[name].type) for name in wanted[:2] if name in own)
    for name in (name for name in wanted if name is not None and name not in own):
        value = folders[name]
        if value is not None and floats and name in wanted[:2]:
            value = str(number_or_name(value))  # 1.0 here is the 1.0 of the other end.
        table = table.append_column(name, pa.repeat(pa.scalar(value, pa.string()), len(table)))
    return table


def numbered_ends(
    context: Context, tails: "pa.ChunkedArray", heads: "pa.ChunkedArray"
) -> tuple[Sequence[Hashable], Indices]:
    """Return the vertices' names, and each end's number. Text is read as a text file's is."""
    for ends in (tails, heads):
        _require_filled(context, ends, "one of its ends")
    if all(pa.types.is_integer(it.type) or pa.types.is_floating(it.type) for it in (tails, heads)):
        return number_ends(context, tails.to_numpy(), heads.to_numpy())
    words: list[Hashable] = [None] * (2 * len(tails))
    words[0::2], words[1::2] = ([name_of(word) for word in _texts(it)] for it in (tails, heads))
    return number_vertices(words)


def weight_column(context: Context, values: "pa.ChunkedArray") -> Column:
    """Return a column as exact weights. Decimals and text are read as they print."""
    _require_filled(context, values, "its weight")
    kind = values.type
    if pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_boolean(kind):
        return array_weights(context, values.to_numpy())
    try:
        return parse_column(_texts(values))
    except BadWord as error:
        raise context.error(f"edge {error.position}: {error}") from None


def write(graph: Written, path: FilePath) -> None:
    graph.check_as_table()
    if all(type(name) is int and abs(name) < 2**63 for name in graph.names):
        names = pa.array(list(graph.names), pa.int64())
    else:
        try:
            names = pa.array(list(map(str, graph.names)), pa.string())
        except UnicodeEncodeError as error:
            raise graph.refusal(f"the name {quote(error.object)} is not valid Unicode") from None
    tails, heads = names.take(edges_of(graph.graph).tails), names.take(edges_of(graph.graph).heads)
    table = pa.table({"source": tails, "target": heads, "weight": _weights(graph)})
    with output_file(path) as file:
        buffer = pa.BufferOutputStream()
        pq.write_table(table, buffer)
        file.write(buffer.getvalue())


def _weights(graph: Written) -> "pa.Array":
    """Return the weights in the plainest type that holds them all exactly. Text always does."""
    packed = weights_of(graph.graph).packed
    if packed is not None and isinstance(packed.code, Floats):
        return pa.array(packed.keys.astype(np.float32 if packed.code.bits < 64 else np.float64))
    if isinstance(packed, PackedColumn) and packed.code == FixedPoint():
        return pa.array(packed.keys)
    texts = [weight for _, _, weight in graph.edges()]
    if not any("/" in text or "inf" in text for text in texts):
        values = list(map(Decimal, texts))
        places = max(0, *(-cast(int, value.as_tuple().exponent) for value in values), 0)
        if places <= _WIDEST_DECIMAL and all(
            v.adjusted() + places < _WIDEST_DECIMAL for v in values
        ):
            return pa.array(values, pa.decimal128(_WIDEST_DECIMAL, places))
    return pa.array(texts, pa.string())


def _require_filled(context: Context, values: "pa.ChunkedArray", what: str) -> None:
    if values.null_count:
        raise context.error(f"edge {int(values.is_null().to_numpy().argmax())} lacks {what}")


def _texts(values: "pa.ChunkedArray") -> list[str]:
    texts: list[str] = []
    for chunk in values.chunks:
        coded = pa.types.is_dictionary(chunk.type)
        distinct = (chunk.dictionary if coded else chunk).cast(pa.large_string()).to_pylist()
        texts += map(distinct.__getitem__, chunk.indices.to_numpy().tolist()) if coded else distinct
    return texts
