"""A file as a claimed forest: in any graph format, as a parent array, or as edge ids."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from mstref.formats.detect import detect
from mstref.formats.files.source import Source, open_source
from mstref.formats.options import ReadOptions
from mstref.formats.parsed import Aliases, Parsed
from mstref.formats.reading import parse
from mstref.formats.registry import canonical
from mstref.model.claim import Claim
from mstref.model.graph import Graph, info_of, number_of_vertex
from mstref.support.output import FilePath


def read_claim(path: FilePath, graph: Graph, format: str | None, options: ReadOptions) -> Claim:
    """Read a claim raw: no default weight, and nothing merged. An empty file is an empty forest.

    `options` are the graph's. Their column names apply only if this file has such columns.
    """
    if format is not None:
        format = canonical(format, "--forest-format", also=("parents", "edge-ids"))
    with open_source(path, replace(options, format=format), graph) as source:
        if format in ("parents", "edge-ids"):
            from mstref.formats.text.arrays import read_edge_ids, read_parents

            return (read_parents if format == "parents" else read_edge_ids)(source, graph)
        parsed = parse(source, detect(source))
        names = _names_in(graph, parsed, source)
        return Claim.of_names(graph, names, parsed.tails, parsed.heads, parsed.weights, True)


def _names_in(graph: Graph, parsed: Parsed, source: Source) -> Sequence[Hashable]:
    """Return the claim's vertices under the names that the graph has for them."""
    own, theirs, names = info_of(graph).origin, parsed.aliases, parsed.names
    aliases = own if isinstance(own, Aliases) else None
    if theirs and theirs.are_labels:
        names = theirs.names
        if aliases and aliases.are_labels:
            return _translated(graph, aliases, names) or parsed.names
    elif (
        parsed.positional
        and len(names) == graph.vertex_count
        and list(names) != list(graph.vertices)
    ):
        source.note("its rows are taken to be the graph's vertices, in order.")
        return graph.vertices
    if aliases and _none_in(graph, names):
        return _translated(graph, aliases, names) or names
    if theirs and _none_in(graph, names) and not _none_in(graph, theirs.names):
        return theirs.names
    return names


def _none_in(graph: Graph, names: Sequence[Hashable]) -> bool:
    return all(number_of_vertex(graph, name) is None for name in names)


def _translated(graph: Graph, aliases: Aliases, names: Sequence[Hashable]) -> list[Hashable] | None:
    table = dict(zip(aliases.names, graph.vertices, strict=True))
    return [table[name] for name in names] if all(name in table for name in names) else None
