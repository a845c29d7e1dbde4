"""GML: nested lists of keys and values. Repeated edges are kept, with or without `multigraph 1`."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import replace
from html.entities import name2codepoint

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.parsed import Parsed
from mstref.formats.text.attributes import (
    Attributes,
    coordinates_of,
    declared_graph,
    place_of,
    put,
    with_labels,
)

_TOKEN = re.compile(r'"[^"]*"?|#.*|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,31});")


def read(source: Source) -> Parsed:
    ids: list[Hashable] = []
    ends: list[Hashable] = []
    labels: list[str | None] = []
    places: list[tuple[object, object]] = []
    attributes = Attributes(source)
    directed = False
    for kind, line, values in _records(source):
        if kind == "graph":
            directed = values["directed"] == "1"
            continue
        for key in ("id",) if kind == "node" else ("source", "target"):
            if key not in values:
                raise source.error(f"this {kind} has no {key}", line)
            (ids if kind == "node" else ends).append(name_of(values.pop(key)))
        if kind == "edge":
            attributes.add(line, values)
        else:
            labels.append(values.get("label", values.get("name")))
            places.append(place_of(values))
    parsed = replace(
        declared_graph(source, ids, ends, attributes),
        mirrored=directed,
        directions="arcs" if directed else "undirected",
    )
    return with_labels(source, replace(parsed, coordinates=coordinates_of(places)), labels)


def _records(source: Source) -> Iterator[tuple[str, int, dict[str, str]]]:
    """Yield each node and edge, and the graph's `directed`, with its line and plain values."""
    path: list[str] = []
    values: dict[str, str] = {}
    tokens, graphs, start = _tokens(source), 0, 0
    for line, key in tokens:
        inside = len(path) > 1 and path[0] == "graph" and path[1] in ("node", "edge")
        if key == "]" and path:
            kind = path.pop()
            if inside and len(path) == 1:
                yield kind, start, values
            continue
        _, value = next(tokens, (line, "]"))
        if value == "]" or not _KEY.fullmatch(key):
            raise source.error(f"expected a key and its value, not {quote(key)}", line)
        if value == "[":
            path.append(key.lower())
            if (graphs := graphs + (path == ["graph"])) > 1:
                raise source.error("a second graph starts here. Save each in its own file", line)
            if len(path) == 2:
                values, start = {}, line
        elif path == ["graph"] and key.lower() == "directed":
            yield "graph", line, {"directed": _unquoted(value)}
        elif inside and (len(path) == 2 or path[1:4] == ["node", "graphics"]):
            key = key.lower() if key.lower() in ("id", "source", "target", "label") else key
            if key in values and path[1] == "edge" and key in ("source", "target", "weight"):
                raise source.error(f"this edge has {quote(key)} twice", line)
            if path[1] == "edge":
                put(values, key, _unquoted(value))
            else:
                values.setdefault(key, _unquoted(value))
    if path or not graphs:
        raise source.error(
            'a "[" is never closed. Is it cut off?' if path else 'there is no "graph ["'
        )


def _unquoted(value: str) -> str:
    return _ENTITY.sub(_character, value.strip('"'))


def _character(entity: re.Match[str]) -> str:
    """A number is a code point, and a name must match whole. Anything else stays as written."""
    name = entity[1]
    if name.startswith("#"):
        code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
    else:
        code = name2codepoint.get(name, -1)
    return chr(code) if 0 <= code < 0xD800 or 0xE000 <= code < 0x110000 else entity[0]


def _tokens(source: Source) -> Iterator[tuple[int, str]]:
    lines = source.lines()
    for number, line in lines:
        tokens = _TOKEN.findall(line)
        while tokens and tokens[-1][0] == '"' and tokens[-1].count('"') == 1:
            parts = [tokens.pop()]  # A string runs on to a later line.
            for _, more in lines:
                parts.append(more)
                if '"' in more:
                    break
            else:
                raise source.error("a quotation mark is never closed", number)
            tokens += _TOKEN.findall("\n".join(parts))
        yield from ((number, token) for token in tokens if token[0] != "#")
