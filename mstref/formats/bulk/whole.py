"""A large DIMACS file or edge table, read by the compiled kernels on every core.

The result is the one that the ordinary reader gives. Whatever goes wrong here, that reader starts
afresh, so the file is accepted or refused in its words. A small file never imports Numba.
"""

from mstref.fast import policy
from mstref.formats.files.bytes import Bytes
from mstref.formats.files.source import Source
from mstref.formats.names import whole_numbers
from mstref.formats.parsed import Parsed
from mstref.formats.tables.layout import Layout
from mstref.formats.tables.number_styles import tell_of_points
from mstref.model.vertices import span_of
from mstref.support.errors import InputError
from mstref.support.limits import memory_size
from mstref.support.progress import stage

TEXT_FORMATS = ("dimacs", "edges", "csv", "tsv")


def read_bulk(source: Source, format: str) -> Parsed | None:
    """Return the file's edges, or None to leave `source`, unread, to the ordinary reader."""
    if source.size is None or source.whole or format not in TEXT_FORMATS:
        return None
    with policy.job(source.claim_of.edge_count if source.claim_of else 0):
        return read_compiled(source, format) if policy.compiled(estimated_lines(source)) else None


def estimated_lines(source: Source) -> int:
    """Return about how many lines a regular file has, if the rest is like its start."""
    read = source.chunks.consumed if source.chunks.compressed else len(source.head)
    return source.head.count(b"\n") * (source.size or 0) // max(read, 1)


def read_compiled(source: Source, format: str) -> Parsed | None:
    """Do as `read_bulk` does, for a regular file of any size."""
    notes, warnings = list(source.notes), list(source.warnings)
    try:
        parsed = _read(source, format)
    except InputError:
        parsed = None
    if parsed is None:
        source.notes, source.warnings = notes, warnings
    return parsed


def _read(source: Source, format: str) -> Parsed | None:
    from mstref.fast.jit import thread_count
    from mstref.formats.bulk import batches as bulk_text
    from mstref.formats.bulk.store import EndStore, WeightStore

    plan = bulk_text.text_plan(source, format)
    size = bulk_text.declared_size(plan)
    if size:
        source.require_room(*size)
    elif source.claim_of is not None and not isinstance(plan, Layout):
        return None
    remarks, count = bulk_text.Remarks(), 0
    expected = size[1] if size else min(2 * estimated_lines(source), memory_size() // 32)
    ends, columns = EndStore(expected), WeightStore(expected)
    with open(source.path, "rb") as file:
        chunks = Bytes(file, source.name)
        with stage(f"reading {source.name}", lambda: chunks.consumed / (source.size or 1)):
            for batch in bulk_text.batches(source, plan, chunks, remarks, threads=thread_count()):
                count += len(batch)
                ends.append(batch.ends)
                if batch.weights is not None:
                    columns.append(batch.weights)
    bulk_text.check_records(source, plan, count)
    numbered = range(1, size[0] + 1) if size and not isinstance(plan, Layout) else None
    (seen, tails, heads), weights = ends.finish(numbered), columns.finish()
    if not seen or (not span_of(seen) and whole_numbers(seen)):
        return None
    tell_of_points(source, remarks.points)
    names = bulk_text.vertices_of(source, plan, seen)
    source.require_room(len(names))
    return bulk_text.labelled(
        source, plan, Parsed(seen, tails, heads, weights).among(names), remarks.comments
    )
