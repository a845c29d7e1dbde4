"""A file as a graph."""

from dataclasses import replace

from mstcheck.weights import quote
from mstref.formats.bulk.whole import read_bulk
from mstref.formats.detect import detect
from mstref.formats.doubts import tell_of_konect_count, tell_of_lookalikes
from mstref.formats.files.source import Source, open_source
from mstref.formats.options import ReadOptions
from mstref.formats.parsed import Parsed
from mstref.formats.registry import FORMATS, reader
from mstref.formats.tables.headings import refuse_flags
from mstref.model.graph import Graph
from mstref.support.errors import InputError
from mstref.support.output import FilePath


def read(
    path: FilePath,
    format: str | None = None,
    *,
    source: str | None = None,
    target: str | None = None,
    weight: str | None = None,
    zero: str | None = None,
) -> Graph:
    """Read a graph file, plain or compressed. Its format is told from its content, or by `format`.

    `source`, `target` and `weight` name columns or attributes. `zero` ("edge" or "absent") says
    what a zero means in a dense matrix. The choices that were made are in the graph's `notes`.
    """
    return read_graph(path, ReadOptions(format, source, target, weight, zero))


def read_graph(path: FilePath, options: ReadOptions) -> Graph:
    """Read a graph file as the commands' flags say."""
    if options.zero not in (None, "edge", "absent"):
        raise InputError(f"--zero is edge or absent, not {quote(str(options.zero))}.")
    with open_source(path, options) as source:
        parsed = parse(source, detect(source))
        if not parsed.names:
            source.note("it has no vertices and no edges.")
        tell_of_lookalikes(source, parsed.names)
        return parsed.graph(source)


def parse(source: Source, format: str) -> Parsed:
    """Return a file's edges as they stand."""
    if format == "points":
        raise source.error("this command takes a graph, and --format points is not one")
    if not FORMATS[format].has_columns:
        refuse_flags(source, format)
    parsed = read_bulk(source, format) or reader(format)(source)
    if format == "edges":
        tell_of_konect_count(source, len(parsed.tails))
    unweighted = not FORMATS[format].has_columns and source.options.weight == "none"
    return replace(parsed, weights=None) if unweighted else parsed
