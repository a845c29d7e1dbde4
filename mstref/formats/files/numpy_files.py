"""NumPy's .npy and .npz: a matrix, rows of edges, named columns, or SciPy's sparse arrays.

Nothing is unpickled, and no array is allocated before its bytes have been seen.
"""

import io
import math
import tokenize
import warnings
import zipfile
import zlib
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.files.bytes import check_expansion
from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.parsed import Parsed
from mstref.formats.registry import canonical
from mstref.formats.tables import headings
from mstref.formats.tables.dense import settle_zeros, tell_of_asymmetry, without_diagonal
from mstref.model.vertices import Indices, number_integers, number_vertices
from mstref.model.weights.columns import Column, column
from mstref.support.errors import InputError

Array: TypeAlias = NDArray[np.generic]


def read(source: Source) -> Parsed:
    arrays = _archive(source) if source.head.startswith(b"PK") else {"": load_array(source)}
    sparse = {"format", "shape", "data"} <= arrays.keys()
    if len(arrays) != 1 and not sparse:
        return _columns(source, {name: it for name, it in arrays.items() if it.ndim == 1})
    array = next(iter(arrays.values()))
    if array.dtype.names and array.ndim == 1:
        return _columns(source, {name: array[name] for name in array.dtype.names})  # type: ignore[call-overload]  # The stubs know no fields.
    headings.refuse_flags(source, "a bare array")
    parsed = _sparse(source, arrays) if sparse else _bare(source, array)
    return replace(parsed, weights=None) if headings.wants_no_weight(source) else parsed


def _bare(source: Source, array: Array) -> Parsed:
    if array.size == 0:
        return _edges(source, np.zeros(0, np.int64), np.zeros(0, np.int64), None)
    if array.ndim == 2 and _is_matrix(source, array):
        return _matrix(source, array)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        other = (
            "--format points" if source.claim_of is None else "--forest-format parents or edge-ids"
        )
        raise source.error(
            f"an array of shape {array.shape} is neither a square matrix nor rows of "
            f"(u, v) or (u, v, weight). Did you mean {other}?"
        )
    source.choices.guessed_ends = True
    return _edges(source, array[:, 0], array[:, 1], array[:, 2] if array.shape[1] == 3 else None)


def load_array(source: Source) -> Array:
    """Return the array of a .npy file."""
    return _array(source, b"".join(source.chunks))


def _array(source: Source, data: bytes) -> Array:
    file, headers = io.BytesIO(data), np.lib.format
    try:
        with warnings.catch_warnings(action="ignore"):
            old = headers.read_magic(file) == (1, 0)
            read = headers.read_array_header_1_0 if old else headers.read_array_header_2_0
            shape, by_columns, dtype = read(file)
        if dtype.hasobject:
            raise ValueError("it holds pickled objects, which are unsafe to load")
        count = math.prod(shape)
        if count < 0 or count * dtype.itemsize != len(data) - file.tell():
            raise ValueError(f"its length does not fit its shape {shape}. Is it cut off?")
        array = np.frombuffer(data, dtype, count, file.tell())
        return array.reshape(shape, order="F" if by_columns else "C")
    except (ValueError, TypeError, SyntaxError, OverflowError, tokenize.TokenError) as error:
        raise source.error(
            f"this is no readable .npy array: {ascii(str(error)[:200])[1:-1]}"
        ) from None


def _archive(source: Source) -> dict[str, Array]:
    data = b"".join(source.chunks)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [it for it in archive.infolist() if it.filename.endswith(".npy")]
            unpacked = sum(member.file_size for member in members)
            check_expansion(source.name, source.chunks.consumed, unpacked, "save it uncompressed")
            contents = {}
            for member in members:
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise zipfile.BadZipFile("NumPy does not compress so")
                with archive.open(member) as file:
                    contents[member.filename.removesuffix(".npy")] = file.read(member.file_size)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError) as error:
        raise source.error(
            f"this is no readable .npz archive: {ascii(str(error)[:200])[1:-1]}"
        ) from None
    return {name: _array(source, content) for name, content in contents.items()}


def _is_matrix(source: Source, array: Array) -> bool:
    size, graph = len(array), source.claim_of
    asked = source.options.format and canonical(source.options.format, "--format")
    if array.shape[1] != size:
        if asked == "matrix":
            raise source.error(f"a graph's matrix is square, and this one is {array.shape}")
        return False
    if asked in ("matrix", "edges") or size not in (2, 3):
        return asked != "edges"
    if graph is not None:
        return graph.vertex_count == size
    if np.array_equal(array, array.T) and not array.diagonal().astype(bool).any():
        return True
    raise source.error(
        f"a {size} × {size} array may be a matrix or {size} edges. "
        "Say which, with --format matrix or --format edges"
    )


def _matrix(source: Source, array: Array) -> Parsed:
    n = len(array)
    source.require_room(n, n * n)
    wanted = ~np.eye(n, dtype=bool)
    if source.claim_of is not None:
        wanted |= np.diag(array.diagonal() == array.diagonal())  # All but NaN.
    if (source.options.absent or "").lower() == "nan":
        wanted &= array == array
    tails, heads = np.nonzero(wanted)
    values = array[tails, heads]
    if values.dtype.kind == "f" and (unknown := np.isnan(values)).any():
        place = f"row {tails[unknown.argmax()]}, column {heads[unknown.argmax()]}"
        raise source.error(
            f"{place}: the weight is NaN, which has no place in the order of weights"
        )
    parsed = Parsed(range(n), tails, heads, array_weights(source, values), True, positional=True)
    default = "absent" if values.dtype.kind == "b" else None
    return tell_of_asymmetry(
        source, settle_zeros(source, without_diagonal(source, parsed), default)
    )


def _columns(source: Source, arrays: Mapping[str, Array]) -> Parsed:
    names, columns = list(arrays), list(arrays.values())
    if names == ["arr_0", "arr_1", "arr_2"]:
        u, v, w = 0, 1, None if headings.wants_no_weight(source) else 2
    else:
        u, v = headings.choose_ends(source, names, lambda k: columns[k].dtype.kind in "iuf")
        w = headings.choose_weight(source, names, lambda k: columns[k].dtype.kind in "iuf", (u, v))
    if len({columns[k].shape for k in (u, v, w) if k is not None}) > 1 or columns[u].ndim != 1:
        raise source.error("its arrays of ends and weights must be columns of one length")
    headings.tell_choice(source, names, u, v, w)
    return _edges(source, columns[u], columns[v], None if w is None else columns[w])


def _edges(source: Source, tails: Array, heads: Array, weights: Array | None) -> Parsed:
    names, ends = number_ends(source, tails, heads)
    return Parsed(
        names, ends[0::2], ends[1::2], None if weights is None else array_weights(source, weights)
    )


def number_ends(context: Context, tails: Array, heads: Array) -> tuple[Sequence[Hashable], Indices]:
    """Return the vertices' names, and each end's number, two an edge. Whole floats are integers."""
    kinds = {tails.dtype.kind, heads.dtype.kind}
    if not kinds <= set("iufUS"):
        raise context.error(f"vertices are integers or text, not {tails.dtype} and {heads.dtype}")
    pair = [_whole(context, ends) if ends.dtype.kind == "f" else ends for ends in (tails, heads)]
    if kinds <= set("iuf") and all(int(ends.max(initial=0)) < 2**63 for ends in pair):
        return number_integers(np.column_stack([ends.astype(np.int64) for ends in pair]).ravel())
    words = (end for edge in zip(*(ends.tolist() for ends in pair), strict=True) for end in edge)
    texts = (w.decode(errors="backslashreplace") if isinstance(w, bytes) else str(w) for w in words)
    return number_vertices(list(map(name_of, texts)))


def _whole(context: Context, ends: Array) -> Array:
    values = ends.astype(np.float64)
    whole = (np.abs(values) <= 2**53) & (values == np.trunc(values))
    if not whole.all():
        at = int(whole.argmin())
        cause = f"edge {at}: the vertex {values[at]} is not a whole number"
        raise context.error(f"{cause}. If the rows are points, use --format points")
    return values.astype(np.int64)


def array_weights(context: Context, values: Array) -> Column:
    """Return an array as exact weights, or raise InputError."""
    if values.dtype.kind not in "biuf":
        raise context.error(f"the weights have the type {values.dtype}, and are not real numbers")
    try:
        return column(values)
    except InputError as error:
        raise context.error(error) from None


def _sparse(source: Source, arrays: Mapping[str, Array]) -> Parsed:
    """Read what `scipy.sparse.save_npz` wrote. Each stored entry is an edge, a zero too."""

    def integers(name: str) -> NDArray[np.int64]:
        if name not in arrays or arrays[name].dtype.kind not in "iu" or arrays[name].ndim != 1:
            raise source.error(f"a sparse array needs a list of integers {quote(name)}")
        return arrays[name].astype(np.int64)

    written, shape, data = arrays["format"].tolist(), integers("shape").tolist(), arrays["data"]
    kind = written.decode("latin-1") if isinstance(written, bytes) else str(written)
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] < 0:
        raise source.error(f"a graph's matrix is square, and this one is {tuple(shape)}")
    n = shape[0]
    source.require_room(n)
    if kind == "coo":
        tails, heads = integers("row"), integers("col")
    elif kind in ("csr", "csc"):
        starts, heads = integers("indptr"), integers("indices")
        if (
            len(starts) != n + 1
            or starts[0]
            or starts[-1] != len(heads)
            or (starts[1:] < starts[:-1]).any()
        ):
            raise source.error('its "indptr" does not fit its shape and its entries')
        tails = np.repeat(np.arange(n), np.diff(starts))
        tails, heads = (tails, heads) if kind == "csr" else (heads, tails)
    else:
        raise source.error(f"the sparse layout {quote(kind)} is not read. Save it as COO or CSR")
    ends = np.concatenate([tails, heads])
    if not tails.shape == heads.shape == data.shape or ((ends < 0) | (ends >= n)).any():
        raise source.error("its rows, columns and values do not fit its shape, or each other")
    parsed = Parsed(range(n), tails, heads, array_weights(source, data), True, positional=True)
    return tell_of_asymmetry(source, parsed)
