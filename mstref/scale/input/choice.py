"""Whether a graph's file can be read whole. This looks at no more than its start and its size."""

import glob
import os

from mstref.fast import policy
from mstref.formats.options import ReadOptions
from mstref.scale.input.files import is_pipe, is_several
from mstref.scale.resources.budget import RESERVED, parse_size, size_text
from mstref.support.limits import memory_size

# Reading, solving and checking in memory take about this much an edge, with ten edges a vertex.
BYTES_AN_EDGE = 80
_LEAST_LINE = 4
_MOST_COMPRESSION = 20


def why_not_in_memory(path: str, options: ReadOptions, memory: str | None) -> str | None:
    """Return why the graph must be read in parts, or None if it need not or cannot be."""
    limit = memory_size() if memory is None else parse_size(memory)
    if is_several(path):
        return f"{path} stands for several files" if _has_files(path) else None
    if not os.path.isfile(path):
        return "the size of a pipe is not known" if memory and is_pipe(path) else None
    if memory is None and not policy.has_room():
        return None  # No engine would start.
    most = os.path.getsize(path) * _MOST_COMPRESSION // _LEAST_LINE
    if RESERVED + most * BYTES_AN_EDGE <= limit or (edges := _edge_count(path, options)) is None:
        return None
    if (need := RESERVED + edges * BYTES_AN_EDGE) <= limit:
        return None
    return f"{path} would need about {size_text(need)} of memory, and there is {size_text(limit)}"


def _has_files(path: str) -> bool:
    return bool(os.listdir(path) if os.path.isdir(path) else glob.glob(path))


def _edge_count(path: str, options: ReadOptions) -> int | None:
    """Estimate the number of edges, in a format that the engines read."""
    from mstref.formats.bulk.whole import TEXT_FORMATS, estimated_lines
    from mstref.formats.detect import detect
    from mstref.formats.files.source import Source

    with open(path, "rb") as file:
        source = Source(file, path, options)
        format = detect(source)
        if format == "parquet" and not source.chunks.compressed:
            from mstref.formats.files.parquet import opened

            with opened(source) as table:
                return int(table.metadata.num_rows)
    return estimated_lines(source) if format in TEXT_FORMATS else None
