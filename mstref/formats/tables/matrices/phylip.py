"""PHYLIP's distance matrices: a count, and then a name and its distances for each vertex.

The file does not say which part of the matrix it holds, nor where a name ends, and a row may run
over several lines. So each layout is tried, and the first that all the rows fit is taken.
Those with a diagonal come first, since its zeros confirm them.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, islice, product

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.numbers import is_count
from mstref.formats.parsed import Parsed
from mstref.formats.tables.matrices.entries import (
    Entries,
    Part,
    is_blank,
    is_entry,
    vertex_names,
    with_absent,
)
from mstref.formats.tables.rows import split_words

_NAME_WIDTH = 10
_SURE_ROWS = 3  # So many rows show the layout. Any fault after them is reported.
_SAMPLE_LINES = 5000

_Line = tuple[int, str]
_Split = Callable[[str], tuple[str, list[str]]]


@dataclass
class _Attempt:
    part: Part
    rows: list[tuple[int, str, list[str]]] = field(default_factory=list)
    fault: tuple[str, int | None] | None = None


def is_phylip(source: Source) -> bool:
    """Say whether the first rows fit a layout, and are more than the rows of a bare matrix."""
    lines = _filled(source.sample_lines())
    if (size := _size(list(islice(lines, 1)))) < 2:
        return False
    best = _best(source, size, list(islice(lines, _SAMPLE_LINES)))
    if all(is_entry(name) for _, name, _ in best.rows):
        counts = len(best.rows) > 2 and all(is_count(name) for _, name, _ in best.rows)
        bare = best.part == Part.LOWER and all(is_blank(it[-1]) for *_, it in best.rows[1:])
        return counts and not bare and (best.fault is None or _ran_out(source, best, lines))
    return best.fault is None or len(best.rows) >= _SURE_ROWS or _ran_out(source, best, lines)


def _ran_out(source: Source, attempt: _Attempt, rest: Iterator[_Line]) -> bool:
    """Say whether only the end of the sample stopped an attempt."""
    more = not source.whole or next(rest, None) is not None
    return more and attempt.fault is not None and attempt.fault[1] is None


def read(source: Source) -> Parsed:
    lines = list(_filled(source.lines()))
    if not (size := _size(lines[:1])):
        raise source.error("a PHYLIP matrix starts with its number of rows, alone on a line")
    source.require_room(size, size**2 // 2, lines[0][0])
    best, entries = _best(source, size, lines[1:]), Entries(source)
    if best.fault:
        raise source.error(*best.fault)
    if best.part != Part.SQUARE:
        source.note(f"it is read as {best.part.value}.")
    for row, (line, _, cells) in enumerate(best.rows):
        entries.add(line, row, best.part.columns(row, size), cells)
    # PHYLIP has no way to leave a distance out, but other matrices come under their size too.
    sure = (source.options.format or "").lower() == "phylip" or source.ending in (".phy", ".phylip")
    names = vertex_names(source, [name for _, name, _ in best.rows])
    return entries.finish(names, zero="edge" if sure else None, half=best.part != Part.SQUARE)


def _filled(lines: Iterable[_Line]) -> Iterator[_Line]:
    filled = (line for line in lines if line[1].strip())
    return dropwhile(lambda line: line[1].lstrip().startswith(("#", "%")), filled)


def _size(first: Sequence[_Line]) -> int:
    return int(word) if first and is_count(word := first[0][1].strip()) else 0


def _best(source: Source, size: int, lines: Sequence[_Line]) -> _Attempt:
    """Return the first layout that fits, or else the one that goes farthest."""
    attempts = []
    for part, split in product(Part, (_at_tab, _at_entries, _at_width)):
        attempt = _Attempt(part)
        attempt.fault = _fill(source, attempt, size, lines, split)
        if attempt.fault is None:
            return attempt
        attempts.append(attempt)
    return max(attempts, key=lambda it: len(it.rows))


def _fill(
    source: Source, attempt: _Attempt, size: int, lines: Sequence[_Line], split: _Split
) -> tuple[str, int | None] | None:
    """Add rows to the attempt. Return the fault that stops it, with its line."""
    remaining, names = iter(lines), set[str]()
    for row, (line, text) in zip(range(size), remaining, strict=False):
        (name, cells), columns = split(text), attempt.part.columns(row, size)
        cells, last = list(found := with_absent(source, cells)), line
        while all(map(is_entry, found)) and len(cells) < len(columns):
            last, text = next(remaining, (0, ""))
            if not last:
                return f"the row {quote(name)} has too few entries. Is it cut off?", None
            cells += (found := with_absent(source, text.split()))
        if len(cells) != len(columns) or not all(map(is_entry, found)):
            return f"in {attempt.part.value}, this row has a name and {len(columns)} numbers", line
        if not name or name in names:
            return "each row needs a name of its own", line
        if row < _SURE_ROWS and row in columns and not is_blank(cells[columns.index(row)]):
            return "the distance from a vertex to itself must be 0", line
        names.add(name)
        attempt.rows.append((line, name, cells))
    if len(attempt.rows) < size:
        return (
            f"it declares {size} rows, but the file has {len(attempt.rows)}. Is it cut off?",
            None,
        )
    if extra := next(remaining, None):
        return f"more follows its {size} rows. Save each matrix in its own file", extra[0]
    return None


def _at_tab(text: str) -> tuple[str, list[str]]:
    name, _, rest = text.strip().partition("\t")
    bare = "\t" in text or len(name.split()) == 1
    return (re.sub(r'^"(.*)"$', r"\1", name.strip()) if bare else ""), rest.split()


def _at_entries(text: str) -> tuple[str, list[str]]:
    """The name is the first word, and any more that are no numbers."""
    words = split_words(text) if '"' in text else text.split()
    end = next((k for k in range(1, len(words)) if is_entry(words[k])), len(words))
    return " ".join(words[:end]), words[end:]


def _at_width(text: str) -> tuple[str, list[str]]:
    name = text[:_NAME_WIDTH].strip()
    return ("" if all(map(is_entry, name.split())) else name), text[_NAME_WIDTH:].split()
