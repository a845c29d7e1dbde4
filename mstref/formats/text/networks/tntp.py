"""TNTP road networks: lines of <METADATA>, a heading after ~, and then a row for each link."""

import re
from dataclasses import replace

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.parsed import Parsed
from mstref.formats.tables import headings
from mstref.formats.text.collector import Collector, check_count, count_of

_METADATA = re.compile(r"<([^>]*)>(.*)")
_USUAL = "init_node term_node capacity length free_flow_time b power speed toll link_type"


def read(source: Source) -> Parsed:
    declared: dict[str, tuple[int, str]] = {}
    comments: list[str] = []
    edges, width, weight = None, 0, None
    for number, line in source.lines():
        text = line.strip().removesuffix(";").strip()
        if match := _METADATA.fullmatch(text):
            declared[match[1].upper()] = number, match[2].strip()
        elif text.startswith("~"):
            comments.append(text[1:].strip())
        elif cells := text.split():
            if edges is None:
                edges, width = Collector(source, _vertices(source, declared)), len(cells)
                weight = _weight_column(source, comments, width, number)
            if len(cells) != width:
                raise source.error(f"expected {width} fields, not {quote(text)}", number)
            edges.add(number, cells[0], cells[1], None if weight is None else cells[weight])
    edges = edges or Collector(source, _vertices(source, declared))
    if "NUMBER OF LINKS" in declared:
        number, word = declared["NUMBER OF LINKS"]
        check_count(source, count_of(source, word, "LINKS", number), edges.count, "links", number)
    return replace(edges.finish(), mirrored=True)


def _vertices(source: Source, declared: dict[str, tuple[int, str]]) -> range:
    if "NUMBER OF NODES" not in declared:
        raise source.error("there is no <NUMBER OF NODES>. Is it a table of trips, not a network?")
    line, word = declared["NUMBER OF NODES"]
    source.require_room(count := count_of(source, word, "NODES", line), line=line)
    return range(1, count + 1)


def _weight_column(source: Source, comments: list[str], width: int, line: int) -> int | None:
    """The heading is the last comment with a name for each column. Names may hold spaces."""
    splits = (re.split(gap, text) for text in comments[::-1] for gap in (r"\s*\t\s*", r"\s+"))
    names = next((it for it in [*splits, _USUAL.split()] if len(it) == width), None)
    if names is None or width < 2:
        raise source.error(f"no line that starts with ~ names the {width} columns", line)
    weight = headings.choose_weight(source, names, lambda _: True, (0, 1))
    headings.tell_choice(source, names, 0, 1, weight)
    return weight
