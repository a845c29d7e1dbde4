"""Adjacency lists: on each line a vertex, and then its neighbours, with or without weights."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.numbers import is_count, is_number
from mstref.formats.parsed import Parsed
from mstref.formats.tables.dense import is_symmetric
from mstref.formats.tables.dictionaries import items
from mstref.formats.text.attributes import Attributes, with_vertices
from mstref.formats.text.collector import Collector, check_count, count_of

_NAME = r"""(?:"[^"]*+"|'[^']*+'|(?>(?!->)[^\s,;:=()\[\]{}"→])++)"""
_WEIGHT = r"[-+.\w/]++"
_HEAD = re.compile(rf"({_NAME})\s*+(:|->|=>|→|,|;)?\s*+(.*)")
_GAP = r"(?>[\s,;]|->|→)*+"
_NEIGHBOUR = re.compile(rf"{_GAP}({_NAME})")
_PAIRS = [
    re.compile(_GAP + pattern)
    for pattern in (
        rf"[(\[{{]\s*+({_NAME})\s*+[,:]?\s*+({_WEIGHT})\s*+[)\]}}]",
        rf"({_NAME})\s*+[(\[]\s*+({_WEIGHT})\s*+[)\]]",
        rf"({_NAME})\s*+[:=]\s*+({_WEIGHT})",
        rf"({_NAME}),({_WEIGHT})(?!,)",
    )
]
_SPACED_PAIR = re.compile(rf"\s*+({_NAME})\s++({_WEIGHT})\s*+(?:[,;]|$)")
_NETWORKX = re.compile(r"#.*\n# GMT \w{3} \w{3} ")
_WITH_COLONS = re.compile(r"\s*(\w+:([ \t][^\n:]*)?\n){3}")


@dataclass(frozen=True)
class _Row:
    line: int
    vertex: str
    mark: str | None  # What follows the vertex, other than a space.
    rest: str


def is_adjacency(source: Source) -> bool:
    """Say whether the file has NetworkX's first lines, or starts each line with `vertex:`."""
    lines = (line + "\n" for _, line in islice(source.sample_lines(), 50) if line[:1] not in "#%")
    return bool(_NETWORKX.match(source.sample) or _WITH_COLONS.match("".join(lines)))


def read(source: Source) -> Parsed:
    rows, edges = list(_rows(source)), Collector(source)
    marked = any(row.mark for row in rows)
    if not marked and rows and is_count(rows[0].rest) and any("{" in row.rest for row in rows):
        return _multiline(source, rows)
    if (lists := _weighted(source, rows)) is None:
        lists = _unweighted(source, rows)
    for row, neighbours in zip(rows, lists, strict=True):
        for name, *weight in neighbours:
            edges.add(row.line, row.vertex, _unquoted(name), weight[0] if weight else None)
    parsed = with_vertices(edges.finish(mirrored=True), (name_of(row.vertex) for row in rows))
    sure = source.options.format or source.ending == ".adjlist" or _NETWORKX.match(source.sample)
    if not sure and parsed.weights is None and not is_symmetric(parsed):
        raise source.error(
            "this looks like an adjacency list, but its edges are not listed from both ends. "
            f"Say what it is, with {source.flag('adjacency')} or {source.flag('edges')}"
        )
    if len(rows) > 2 and _could_be_sizes(rows):
        source.warn("this is read as a vertex. If it gives the size, remove it.", rows[0].line)
    return parsed


def _could_be_sizes(rows: list[_Row]) -> bool:
    """Say whether the first line could be `n` or `n m`."""
    top, *below = rows
    repeated = any(row.vertex == top.vertex for row in below)
    counts = not top.rest or (is_count(top.rest) and (repeated or below[0].vertex == "0"))
    return top.vertex == str(len(below)) and not top.mark and counts


def _rows(source: Source) -> Iterator[_Row]:
    for number, line in source.lines():
        if (text := line.strip().rstrip(",;")) and not text.startswith(("#", "%")):
            if (match := _HEAD.fullmatch(text)) is None:
                raise source.error(f"expected a vertex first, not {quote(text)}", number)
            yield _Row(number, _unquoted(match[1]), match[2], match[3])


def _unquoted(name: str) -> str:
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] in "\"'" else name


def _items(pattern: re.Pattern[str], text: str) -> list[tuple[str, ...]] | None:
    """Return the matches that make up the whole list, which may be in brackets, or else None."""
    for inner in [text] + [text[1:-1].strip()] * (text[:1] + text[-1:] in ("[]", "{}", "()")):
        found, at = list[tuple[str, ...]](), 0
        while match := pattern.match(inner, at):
            found.append(match.groups())
            at = match.end()
        if at == len(inner):
            return found
    return None


def _weighted(source: Source, rows: list[_Row]) -> list[list[tuple[str, ...]]] | None:
    """Return each row's neighbours and weights, if all the rows write their pairs in one way."""
    for pattern in _PAIRS + [_SPACED_PAIR] * any("," in it.rest or ";" in it.rest for it in rows):
        lists = []
        for row in rows:
            pairs = _items(pattern, row.rest)
            if pairs is None or not all(is_number(weight) for _, weight in pairs):
                break
            lists.append(pairs)
        else:
            if any(lists) and max(map(len, lists)) == 1 and pattern in (_PAIRS[0], _PAIRS[-1]):
                source.warn(
                    "the two values after each vertex are read as a neighbour and a weight. "
                    "If they are two neighbours, put only a space between them."
                )
            return lists
    return None


def _unweighted(source: Source, rows: list[_Row]) -> list[list[tuple[str, ...]]]:
    lists = []
    for row in rows:
        names = _items(_NEIGHBOUR, row.rest)
        if names is None or re.search(r"\S,\S++\s++[^\s,]++,\S", row.rest[:200]):
            cause = f"in {quote(row.rest)}, expected bare neighbours"
            raise source.error(f"{cause}, or a weight for every neighbour of every line", row.line)
        lists.append(names)
    arcs = {(row.vertex, v) for row, names in zip(rows, lists, strict=True) for (v,) in names}
    seconds = [name for names in lists for (name,) in names[1::2]]
    paired = all(len(names) % 2 == 0 for names in lists) and all(map(is_number, seconds))
    mirrored = all(u != v and (v, u) in arcs for u, v in arcs)
    if paired and not mirrored and not _NETWORKX.match(source.sample):
        source.warn(
            "every second value is read as a neighbour, but may be a weight. "
            'If so, write each pair as "neighbour,weight".'
        )
    return lists


def _multiline(source: Source, rows: list[_Row]) -> Parsed:
    """Read NetworkX's other form: `vertex count`, and then `neighbour {attributes}` lines."""
    edges, attributes, remaining = Collector(source), Attributes(source), iter(rows)
    vertices = []
    for top in remaining:
        count = count_of(source, top.rest, "the number of neighbours", top.line)
        below = list(islice(remaining, count))
        check_count(source, count, len(below), "neighbours", top.line)
        vertices.append(name_of(top.vertex))
        for row in below:
            if (values := items(row.rest)) is None:
                raise source.error("expected a neighbour and a {dictionary}", row.line)
            edges.add(row.line, top.vertex, row.vertex, None)
            attributes.add(row.line, values)
    parsed = replace(edges.finish(mirrored=True), weights=attributes.weights())
    return with_vertices(parsed, vertices)
