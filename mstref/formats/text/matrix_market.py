"""Matrix Market. Every stored entry of a coordinate file is an edge, a zero too."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain

import numpy as np

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.parsed import Parsed
from mstref.formats.tables.dense import settle_zeros, tell_of_asymmetry, triangle, without_diagonal
from mstref.formats.text.collector import Collector, Weights, check_count, columns_of, count_of
from mstref.formats.text.labels import Labels, label_lines
from mstref.formats.written import Written
from mstref.model.graph import edges_of
from mstref.model.weights.values import exact_text
from mstref.support.output import FilePath, write_lines
from mstref.support.progress import note

_FIELDS = ("real", "double", "integer", "unsigned-integer", "pattern")
_REFUSED = {
    "skew-symmetric": "a skew-symmetric matrix gives each edge two weights, w and -w. "
    'To take the stored ones, write "general" instead',
    "complex": "complex numbers have no order, so they cannot be weights",
}


def read(source: Source) -> Parsed:
    sparse, pattern, general = _banner(source)
    labels, blocks = Labels(source), source.blocks()
    line, sizes, rest = _size_line(source, blocks, labels)
    if len(sizes) != 2 + sparse:
        raise source.error(f'expected the sizes, "ROWS COLUMNS{" ENTRIES" * sparse}"', line)
    n, columns, *entries = (count_of(source, word, "a size", line) for word in sizes)
    if n != columns:
        raise source.error(f"a graph's matrix is square, and this one is {n} × {columns}", line)
    count = entries[0] if sparse else n * n if general else n * (n + 1) // 2
    source.require_room(n, count, line)
    body = chain([(line + 1, rest)] if rest else [], blocks)
    if sparse:
        parsed = _coordinates(source, body, n, 2 if pattern else 3)
        check_count(source, count, len(parsed.tails), "entries", line)
    else:
        values = Weights(source)
        for number, words in _records(body):
            values.extend(number, words)
        check_count(source, count, values.count, "entries", line)
        heads, tails = triangle(n, "full" if general else "upper", diagonal=True)  # By columns.
        parsed = Parsed(range(1, n + 1), tails, heads, values.finish())
        parsed = settle_zeros(source, without_diagonal(source, parsed))
    # A symmetric file should hold one triangle. If it has both, they are each other's mirrors.
    parsed = replace(
        parsed, mirrored=True, positional=True, directions="arcs" if general else "undirected"
    )
    return labels.apply(tell_of_asymmetry(source, parsed) if general else parsed)


def write(graph: Written, path: FilePath) -> None:
    n, general = len(graph.names), graph.mirrored and graph.has_mirrors
    whole = all(weight.lstrip("-").isdigit() and len(weight) < 19 for _, _, weight in graph.edges())
    tails, heads = edges_of(graph.graph).tails.astype(np.int64), edges_of(graph.graph).heads
    if not general:
        tails, heads = np.maximum(tails, heads), np.minimum(tails, heads)

    def lines() -> Iterator[str]:
        kind = f"{'integer' if whole else 'real'} {'general' if general else 'symmetric'}"
        yield f"%%MatrixMarket matrix coordinate {kind}\n"
        yield from label_lines("%", graph.names)
        yield f"{n} {n} {graph.edge_count}\n"
        for u, v, weight in graph.edges():
            if "/" in weight and "/" in (weight := exact_text(Fraction(weight))):
                raise graph.refusal(f"Matrix Market cannot hold {quote(weight)}. DIMACS (.gr) can")
            row, column = (u, v) if general or u > v else (v, u)
            yield f"{row + 1} {column + 1} {weight}\n"

    write_lines(path, lines())
    if len(np.unique(tails * n + heads)) < graph.edge_count:
        note(f"{path}: parallel edges are repeated entries, which other programs may add up.")


def _banner(source: Source) -> tuple[bool, bool, bool]:
    """Return whether the file has coordinates, whether it lacks values, and if it is general."""
    line, text = next(((n, text) for n, text in source.sample_lines() if text.strip()), (1, ""))
    words = text.lower().split()
    for word in words:
        if word in _REFUSED:
            raise source.error(_REFUSED[word], line)
    match words:
        case [_, "matrix", "coordinate" | "array" as kind, field, symmetry] if (
            field in _FIELDS
            and symmetry in ("general", "symmetric", "hermitian")
            and (kind, field) != ("array", "pattern")
        ):
            return kind == "coordinate", field == "pattern", symmetry == "general"
    raise source.error('expected a line like "%%MatrixMarket matrix coordinate real general"', line)


def _size_line(
    source: Source, blocks: Iterator[tuple[int, str]], labels: Labels
) -> tuple[int, list[str], str]:
    """Return the first line that is no comment: its number, its words, and its block's rest."""
    for first, text in blocks:
        lines = text.split("\n")
        for at, line in enumerate(lines):
            if line.lstrip().startswith(("%", "#")):
                labels.see(line.lstrip()[1:], first + at)
            elif words := line.split():
                return first + at, words, "\n".join(lines[at + 1 :])
    raise source.error("it ends before the line that gives its sizes")


def _records(blocks: Iterator[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    for first, text in blocks:
        for number, line in enumerate(text.split("\n"), first):
            if (words := line.split()) and words[0][0] not in "%#":
                yield number, words


def _coordinates(source: Source, blocks: Iterator[tuple[int, str]], n: int, width: int) -> Parsed:
    edges = Collector(source, range(1, n + 1))
    for first, text in blocks:
        if "%" not in text and "#" not in text and (columns := columns_of(text, width)):
            lines = range(first, first + len(columns[0]))
            edges.extend(lines, columns[0], columns[1], columns[2] if width == 3 else None)
            continue
        for number, words in _records(iter([(first, text)])):
            if len(words) != width:
                form = "ROW COLUMN VALUE" if width == 3 else "ROW COLUMN"
                raise source.error(f'expected "{form}", not {quote(" ".join(words))}', number)
            edges.add(number, words[0], words[1], words[2] if width == 3 else None)
    return edges.finish()
