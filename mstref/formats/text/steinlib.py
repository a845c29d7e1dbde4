"""SteinLib's STP, and the PACE 2018 files that leave out its first line."""

from collections.abc import Iterator
from dataclasses import replace

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.numbers import BadWord
from mstref.formats.parsed import Parsed
from mstref.formats.text.attributes import coordinates_of
from mstref.formats.text.collector import Collector, check_count, count_of, vertex_numbers
from mstref.model.graph import directions

_Records = Iterator[tuple[int, list[str]]]


def read(source: Source) -> Parsed:
    records = (
        (n, words) for n, line in source.lines() if (words := line.partition("#")[0].split())
    )
    parsed = None
    terminals: list[tuple[int, str]] = []
    places: dict[str, list[str]] = {}
    for number, words in records:
        if words[0].lower() != "section":
            if words[0].lower() not in ("33d32945", "eof"):
                raise source.error(f"{quote(' '.join(words))} is in no SECTION", number)
            continue
        name, body = " ".join(words[1:]).lower(), _section(source, number, records)
        if name == "graph":
            if parsed is not None:
                raise source.error("there is a second SECTION Graph", number)
            parsed = _graph(source, body)
        elif name == "terminals":
            terminals = _terminals(source, body)
        else:
            rows = (row for _, row in body if name == "coordinates" and len(row) > 1)
            places |= {row[1]: row[2:] for row in rows}
    if parsed is None:
        raise source.error("there is no SECTION Graph")
    try:
        numbers = vertex_numbers([word for _, word in terminals], range(1, len(parsed.names) + 1))
    except BadWord as error:
        raise source.error(error, terminals[error.position][0]) from None
    coordinates = coordinates_of([places.get(str(v)) for v in parsed.names]) if places else None
    return replace(
        parsed, terminals=tuple(dict.fromkeys(numbers.tolist())), coordinates=coordinates
    )


def _section(source: Source, start: int, records: _Records) -> _Records:
    for number, words in records:
        if words[0].lower() == "end":
            return
        yield number, words
    raise source.error("this SECTION has no END. Is the file cut off?", start)


def _graph(source: Source, body: _Records) -> Parsed:
    edges, arcs, undirected = None, False, False
    declared: dict[str, tuple[int, int]] = {}
    for number, words in body:
        key = words[0].lower()
        if key in ("e", "a") and edges is not None and len(words) in (3, 4):
            edges.add(number, words[1], words[2], words[3] if len(words) == 4 else None)
            arcs, undirected = arcs or key == "a", undirected or key == "e"
        elif key in ("nodes", "edges", "arcs") and len(words) == 2 and key not in declared:
            declared[key] = number, (count := count_of(source, words[1], words[0], number))
            if key == "nodes":
                source.require_room(count, line=number)
                edges = Collector(source, range(1, count + 1))
        elif key in ("hoplimit", "obstacles") and len(words) == 2:
            source.note(f"its {words[0]} line has no bearing on a spanning tree, and is skipped.")
        else:
            form = "Nodes N" if edges is None else "E U V W"
            raise source.error(f'expected "{form}", not {quote(" ".join(words))}', number)
    if edges is None:
        raise source.error('the SECTION Graph has no "Nodes N" line')
    parsed = replace(edges.finish(mirrored=arcs), directions=directions(arcs, undirected))
    if counts := [declared[key] for key in ("edges", "arcs") if key in declared]:
        check_count(source, sum(count for _, count in counts), edges.count, "edges", counts[0][0])
    return parsed


def _terminals(source: Source, body: _Records) -> list[tuple[int, str]]:
    rows = [(number, words[0].lower(), words[1]) for number, words in body if len(words) > 1]
    listed = sum(key in ("t", "tp") for _, key, _ in rows)
    for number, key, word in rows:
        if key == "terminals":
            check_count(
                source, count_of(source, word, "Terminals", number), listed, "terminals", number
            )
    return [(number, word) for number, key, word in rows if key in ("root", "t", "tp")]
