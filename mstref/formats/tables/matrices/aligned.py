"""Matrices as R and pandas print them: right-aligned under their labels, in blocks of columns.

Only the alignment shows where a name with spaces ends, and which cells are empty. R's `dist`
leaves out its first row and its last column.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from mstref.formats.files.source import Source
from mstref.formats.parsed import Parsed
from mstref.formats.tables.matrices.entries import Entries, is_entry, vertex_names

_WORD = re.compile(r"\S+")
_UNNAMED = re.compile(r"\[([0-9]+),\]|\[,([0-9]+)\]")


@dataclass
class _Block:
    columns: list[str] = field(default_factory=list)
    rows: list[tuple[int, str, dict[int, str]]] = field(default_factory=list)  # Cells by column.


def is_aligned(source: Source) -> bool:
    """Say whether this is such a print, and one that could not be read as a plain table."""
    if not source.whole or "\t" in source.sample or not (blocks := _blocks(source.sample_lines())):
        return False
    if (names := _names(blocks)) is None or len(names) < 3:
        return False
    rows = blocks[0].rows
    odd = any(" " in name for name in names) or "[,1]" in source.sample
    return odd or len(blocks) > 1 or any(len(cells) != len(names) for _, _, cells in rows)


def read(source: Source) -> Parsed:
    blocks, entries = _blocks(source.lines()), Entries(source)
    names = _names(blocks) or []
    numbers = {name: k for k, name in enumerate(names)}
    for block in blocks:
        for line, label, cells in block.rows:
            columns = [numbers[block.columns[k]] for k in cells]
            entries.add(line, numbers[label], columns, list(cells.values()))
    counted = names == [str(k + 1) for k in range(len(names))]  # R's own numbers.
    return entries.finish(vertex_names(source, names), positional=counted)


def _names(blocks: list[_Block]) -> list[str] | None:
    """Return the vertices, if the labels of the rows and the columns are those of one matrix."""
    columns = [label for block in blocks for label in block.columns]
    rows = [label for _, label, _ in blocks[0].rows]
    if any([label for _, label, _ in block.rows] != rows for block in blocks):
        return None
    if columns == rows:
        return rows
    first = blocks[0]
    counts = [min(k + 1, len(first.columns)) for k in range(len(rows))]
    triangle = [len(cells) for _, _, cells in first.rows] == counts
    return columns[:1] + rows if triangle and columns[1:] == rows[:-1] else None


def _blocks(lines: Iterable[tuple[int, str]]) -> list[_Block]:
    """Return the blocks, each of which starts at a line with no label, or none at a misfit."""
    filled = [(n, text) for n, line in lines if (text := line.rstrip().removesuffix("\\").rstrip())]
    filled = [(n, text) for n, text in filled if not text.startswith(("#", "> "))]
    if len(filled) < 3 or not filled[0][1].startswith(" "):
        return []
    # A row's number may be indented too, but the first row's label recurs in every block.
    label = filled[1][1].split()[0]
    width = len(filled[1][1]) - len(filled[1][1].lstrip()) + len(label)
    starts = [
        k
        for k, (_, text) in enumerate(filled[:-1])
        if not text[:width].strip() and filled[k + 1][1][:width] == filled[1][1][:width]
    ]
    blocks = [_block(filled[a:b]) for a, b in pairwise([*starts, len(filled)])]
    return [it for it in blocks if it] if starts[:1] == [0] and all(blocks) else []


def _block(lines: list[tuple[int, str]]) -> _Block | None:
    (_, top), *below = lines
    words = [list(_WORD.finditer(text)) for _, text in below]
    filled = {word.end() for row in words for word in row if is_entry(word[0])}
    ends = [word.end() for word in _WORD.finditer(top) if word.end() in filled]
    if not ends or ends[-1] != len(top):
        return None
    block = _Block([_label(top[a:b]) for a, b in pairwise([0, *ends])])
    places = {end: k for k, end in enumerate(ends)}
    for (line, text), row in zip(below, words, strict=True):
        cells = [word for word in row if word.end() >= ends[0]]
        if any(word.end() not in places for word in cells):
            return None
        label = _label(text[: cells[0].start()] if cells else text)
        block.rows.append((line, label, {places[word.end()]: word[0] for word in cells}))
    return block


def _label(text: str) -> str:
    match = _UNNAMED.fullmatch(text.strip())
    return match[1] or match[2] if match else text.strip()
