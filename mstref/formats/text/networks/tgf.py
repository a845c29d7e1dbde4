"""Trivial Graph Format: `id label` lines, a line `#`, and then `U V label` lines."""

import re
from collections.abc import Hashable

from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.parsed import Parsed
from mstref.formats.text.attributes import Attributes, declared_graph, with_labels

_MARK = re.compile(r"^[ \t]*#[ \t]*$", re.MULTILINE)


def is_tgf(source: Source) -> bool:
    """Say whether a lone # parts vertices from edges between them, and not edges from edges."""
    if source.sample.count("#") == 0 or len(parts := _MARK.split(source.sample, 2)) != 2:
        return False
    vertices, edges = (
        [words for line in part.split("\n") if (words := line.split())] for part in parts
    )
    ids = {words[0] for words in vertices}
    labelled = ids.isdisjoint(it for first, *rest in vertices for it in rest[:1] if it != first)
    between = bool(edges) and all(ids.issuperset(words[:2]) for words in edges)
    return len(ids) == len(vertices) and labelled and between


def read(source: Source) -> Parsed:
    ids: list[Hashable] = []
    labels: list[str | None] = []
    ends: list[Hashable] = []
    attributes, in_edges = Attributes(source), False
    for number, line in source.lines():
        if not (words := line.strip().split(maxsplit=2 if in_edges else 1)):
            continue
        if words[0] == "#" and not in_edges:
            in_edges = True
        elif not in_edges:
            ids.append(name_of(words[0]))
            labels.append(words[1] if len(words) > 1 else None)
        elif len(words) < 2:
            raise source.error("an edge needs two vertices", number)
        else:
            ends += map(name_of, words[:2])
            attributes.add(number, {"label": words[2]} if len(words) > 2 else {})
    if not in_edges:
        raise source.error(
            f'no line "#" ends its vertices. For an edge list, use {source.flag("edges")}'
        )
    return with_labels(source, declared_graph(source, ids, ends, attributes), labels)
