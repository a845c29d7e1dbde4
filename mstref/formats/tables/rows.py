"""Lines as rows of cells: split at white space or at a separator, with quotes and comments."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from mstref.formats.context import Context
from mstref.formats.files.source import Source
from mstref.formats.tables.number_styles import looks_numeric
from mstref.model.graph import number_of_vertex
from mstref.support.errors import InputError

SAMPLE_ROWS = 1000
COMMENT_MARKS = ("#", "%")

KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\b[ \t]*(\w*)(?:.*\n%[ \t]*([0-9]{1,18})\b)?")

_SEPARATORS = ("\t", ";", ",", "|")
_GAPS = (r"\s", r"[\t;,|]", r"[\s;,|]", r"\s+<?[-=]+>?\s")
_FORMULA = re.compile(r"'*[\t\r]|['\s]*[-=+@]")  # A spreadsheet may trim the spaces.
_WORD = re.compile(r'"((?>[^"]|"")*+)"(?!\S)|(\{[\'"}].*)|(\S+)')
_DICTIONARY = re.compile(r"""\s*\S+\s+\S+\s+\{(['"].*)?\}\s*""")
_SEP_LINE = re.compile(r'"?sep=([^"\n])"?[,;\t]*(\n|$)', re.IGNORECASE)
_separators: WeakKeyDictionary[Source, str | None] = WeakKeyDictionary()


class Row(NamedTuple):
    line: int
    last_line: int  # A quoted cell may hold line ends.
    cells: list[str]
    comment: bool  # As `is_comment` says.

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


def split_words(line: str) -> list[str]:
    """Split at white space. A quoted name or a last {dictionary} is one word; a late # ends it.

    >>> split_words('"New York" C# 5 # a remark')
    ['New York', 'C#', '5']
    """
    if '"' not in line and "{" not in line and "#" not in line:
        return line.split()
    words: list[str] = []
    for quoted, dictionary, bare in _WORD.findall(line):
        if bare.startswith("#") and len(words) >= (1 if bare == "#" else 2):
            break
        words.append(bare or dictionary.rstrip() or quoted.replace('""', '"'))
    return words


def rows(
    context: Context, separator: str | None, lines: Iterable[tuple[int, str]]
) -> Iterator[Row]:
    """Yield the rows that are not empty. Cells come without quotes and outer spaces."""
    if separator is None:
        for number, line in lines:
            if any(words := split_words(line)):
                yield Row(number, number, words, is_comment(context, line))
        return
    record: list[tuple[int, str]] = []

    def feed() -> Iterator[str]:
        for number, line in lines:
            record.append((number, line))
            yield line + "\n"

    reader = csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True)
    while True:
        record.clear()
        try:
            cells = next(reader, None)
        except csv.Error:
            cells = _padded_cells(context, separator, record)
        if cells is None:
            return
        cells = [cell.strip() for cell in cells]
        if any(cells):
            first, line = record[0]
            yield Row(first, record[-1][0], cells, is_comment(context, line, cells[0]))


def is_comment(context: Context, line: str, first_cell: str = "") -> bool:
    """Say whether a line starts with # or %, and in a claim, not with one of the graph's names."""
    text, graph = line.lstrip(), context.claim_of
    if graph is None or not text.startswith(COMMENT_MARKS):
        return text.startswith(COMMENT_MARKS)
    starts = [first_cell, *(re.split(gap, text, maxsplit=1)[0].strip() for gap in _GAPS)]
    return all(number_of_vertex(graph, start) is None for start in starts)


def _padded_cells(context: Context, separator: str, record: list[tuple[int, str]]) -> list[str]:
    """Split a line that has spaces after a closing quote, or else raise InputError."""
    number, line = record[0]
    if len(record) == 1:
        if line.lstrip().startswith(COMMENT_MARKS):
            return [line]
        line = re.sub(f'" +(?={re.escape(separator)}|$)', '"', line)
        try:
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:
            pass
    limit = f"{csv.field_size_limit():,} characters"
    raise context.error(
        f"a quotation mark does not close its cell, or a cell has over {limit}", number
    )


def sample_rows(source: Source, separator: str | None, limit: int = SAMPLE_ROWS) -> list[Row]:
    """Return the first rows: up to `limit` that are no comments, and the comments among them."""
    lines = islice(source.sample_lines(), preamble(source), None)
    found: list[Row] = []
    try:
        for row in rows(source, separator, lines):
            found.append(row)
            if (limit := limit - (not row.comment)) == 0:
                break
    except InputError:
        pass  # The sample may end inside a quoted cell. A true fault is met again in the file.
    return found


def preamble(source: Source) -> int:
    """Return 1 if the first line is Excel's `sep=;`, and otherwise 0."""
    return int(bool(_SEP_LINE.match(source.sample)))


def column(found: Iterable[Row], index: int) -> list[str]:
    """Return one column's cells that are not empty."""
    return [row.cells[index] for row in found if index < len(row.cells) and row.cells[index]]


def trimmed(cells: list[str]) -> list[str]:
    """Return a row without the empty cells at its end."""
    return cells[: max((k + 1 for k, cell in enumerate(cells) if cell), default=0)]


def usual_width(found: Iterable[Row]) -> int:
    """Return the commonest number of cells. Of equally common ones, that of the later rows."""
    widths = Counter(len(row.cells) for row in reversed(list(found)))
    return max(widths, key=widths.__getitem__, default=0)


def separator_of(source: Source) -> str | None:
    """Return the character between cells, or None for white space."""
    if source not in _separators:
        _separators[source] = _find_separator(source)
    return _separators[source]


def _find_separator(source: Source) -> str | None:
    if source.separator:
        return source.separator
    if match := _SEP_LINE.match(source.sample):
        return match[1]
    if KONECT.match(source.sample):
        return None  # Its files mix tabs and spaces, even within a line.
    if (source.options.format or "").lower() == "tsv":
        return "\t"
    data = (line for _, line in source.sample_lines() if line.strip())
    lines = list(islice((x for x in data if not is_comment(source, x)), 60))
    if not lines or _DICTIONARY.fullmatch(lines[0]):
        return None
    text = "\n".join(lines)
    plain = _body(source, None)
    triples = all(len(cells) == 3 and looks_numeric(cells[2]) for cells in plain)
    fitting = []
    for separator in (mark for mark in _SEPARATORS if mark in text):
        table = _body(source, separator)
        if 2 * sum(len(cells) > 1 for cells in table) <= len(table):
            continue
        if separator == "\t" and _aligned(source):
            return None
        if _has_numbers(table):
            return separator
        # `a b 1,5` and `a b<tab>1` are triples, but `Node 1,Node 2` is a pair.
        pairs = all(len(cells) == 2 for cells in table) and separator != "\t"
        if not triples or (
            pairs and any(separator in u + v for u, v, _ in plain) and '"' not in text
        ):
            fitting.append(separator)
    return fitting[0] if fitting else None


def _body(source: Source, separator: str | None) -> list[list[str]]:
    """Return the later half of the first rows, which is clear of any title."""
    table = [row.cells for row in sample_rows(source, separator, 60) if not row.comment]
    return table[len(table) // 2 :]


def _aligned(source: Source) -> bool:
    """Say whether tabs only line up an edge list's words, so that their number means nothing."""
    tabbed, plain = ([r for r in sample_rows(source, s, 60) if not r.comment] for s in ("\t", None))
    shapes = {tuple(map(bool, row.cells)) for row in tabbed}
    return (
        len(shapes) > 1
        and {len(row.cells) for row in plain} == {3}
        and all(looks_numeric(row.cells[2]) for row in plain[1:])
    )


def _has_numbers(table: list[list[str]]) -> bool:
    """Say whether most rows have a number, or nothing, where a weight could be."""
    fit = sum(any(not cell or looks_numeric(cell) for cell in cells[2:]) for cells in table)
    return 2 * fit > len(table)


def unguarded(cell: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return cell[1:] if cell.startswith("'") and is_formula(cell) else cell


def is_formula(name: str) -> bool:
    """Say whether a name needs an apostrophe before it, or looks as if it had been given one."""
    return bool(_FORMULA.match(name))


class CommentMarks:
    """Refuses a comment that has the form of an edge, if some vertex's name starts as it does."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._skipped: dict[str, int] = {}
        self._starts: set[str] = set()

    def see_names(self, u: str, v: str) -> None:
        if u[0] in COMMENT_MARKS or v[0] in COMMENT_MARKS:
            self._starts |= {u[0], v[0]}

    def see_skipped(self, row: Row) -> None:
        self._skipped.setdefault("".join(row.cells)[0], row.line)

    def check(self) -> None:
        graph = self._context.claim_of
        if graph is not None and self._skipped:
            self._starts |= {name[:1] for name in graph.vertices if isinstance(name, str)}
        for mark in self._starts & self._skipped.keys():
            cause = f"is this a comment or an edge? Other names start with {mark}"
            raise self._context.error(f"{cause}. Put the name in quotes", self._skipped[mark])
