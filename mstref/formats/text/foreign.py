"""Graph formats that mstref does not read, several of which could pass for an edge list."""

import re
from itertools import islice

from mstref.formats.files.source import Source

_STARTS = {
    "LEDA's format": r"LEDA\.GRAPH\s",
    "GDF": r"nodedef>",
    "graph6 or sparse6": r">>(di)?(graph|sparse)6<<",
}


def refuse_foreign(source: Source, start: str) -> None:
    """Raise InputError if the file has such a format. `start` is its text without comments."""
    names = (name for name, it in _STARTS.items() if re.match(it, start, re.IGNORECASE))
    if name := next(names, None) or _by_comments(source):
        raise source.error(
            f"this looks like {name}, which mstref does not read. Save it as GraphML or GML. "
            f"If it is an edge list, use {source.flag('edges')}"
        )


def _by_comments(source: Source) -> str | None:
    lines = [words for _, line in islice(source.sample_lines(), 5000) if (words := line.split())]
    marked = [words for words in lines if words[0][0] == "#"]
    if lines and lines[0][0] == "#" and all(len(words) == 2 for words in marked):
        # Each `# vertex` heads a list of its neighbours.
        rows = [words for words in lines if words[0] != "#"]
        met = {words[0] for words in rows} & {words[1] for words in marked}
        if all(len(words) <= 2 for words in rows) and (met or source.ending == ".lgl"):
            return "LGL"
    return None
