"""Signs in a text file's rows. The strongest refuse it, and the faintest get only a note."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from itertools import product

from mstcheck.weights import quote
from mstref.formats.context import Context, choices_of
from mstref.formats.files.source import Source
from mstref.formats.names import number_or_name
from mstref.formats.numbers import is_count
from mstref.formats.tables.headings import end_pairs
from mstref.formats.tables.number_styles import all_numeric, looks_numeric
from mstref.formats.tables.rows import KONECT, SAMPLE_ROWS, Row, column, rows, sample_rows
from mstref.formats.text.printed import is_total
from mstref.model.vertices import Numbers

TOTAL_LABEL = re.compile(r"(grand )?total:?|sum:?", re.IGNORECASE)
NO_VERTEX = frozenset(
    ["none", "null", "nil", "nan", "na", "<na>", "undefined", "nothing", "missing"]
)
_PAIR = re.compile(r"([^,:]+)[,:][0-9.]+")
_VERTEX_WORD = re.compile("node|vert|end|edge|parent|child|point|city|name|id$", re.IGNORECASE)


def check_not_points(source: Source, body: list[Row], u: int, v: int) -> None:
    """Refuse ends that are fractional numbers and hardly ever recur."""
    ends = column(body, u) + column(body, v)
    if source.claim_of is not None or source.options.format is not None:
        return
    if not all_numeric(ends) or all(
        is_count(end) or type(number_or_name(end)) is int for end in ends
    ):
        return
    if len(body) > 1 and 4 * len(set(ends)) > 3 * len(ends):
        raise source.error(
            "the rows look like points, not edges: their ends are fractional numbers. "
            "Use --format points, or --format edges if those are names"
        )
    source.warn(
        "its vertices are named by fractional numbers. "
        "For points, use --format points. For edges, use --format edges."
    )


def doubt_adjacency(source: Source) -> None:
    """Warn if each line is a vertex and then words such as `2,7`, where 2 has a line too."""
    table = [row.cells for row in sample_rows(source, None) if not row.comment]
    pairs = [_PAIR.fullmatch(cell) for cells in table for cell in cells[1:]]
    owners = {cells[0].rstrip(":") for cells in table}
    if source.claim_of is None and source.options.format is None and len(owners) == len(table) > 1:
        known = sum(pair[1] in owners for pair in pairs if pair)
        if all(pairs) and known and (2 * known > len(pairs) or len(table) >= SAMPLE_ROWS):
            source.warn(
                "each line looks like a vertex and its neighbours, each with a weight. "
                "For that, use --format adjacency. For edges, use --format edges."
            )


def doubt_ends(
    source: Source, names: Sequence[str], body: list[Row], ends: tuple[int, int], weight: int | None
) -> None:
    """Warn if the guessed ends share no vertex, while one shares some with another column."""
    if not source.choices.guessed_ends or not set(column(body, ends[0])).isdisjoint(
        column(body, ends[1])
    ):
        return
    for end, other in product(ends, range(len(names))):
        ours, theirs = set(column(body, end)), set(column(body, other))
        if (
            other not in (*ends, weight)
            and not all_numeric([*ours])
            and not ours.isdisjoint(theirs)
            and column(body, end) != column(body, other)
        ):
            u, v = (quote(names[k]) for k in sorted((end, other)))
            source.warn(
                f"no vertex is in both {quote(names[ends[0]])} and {quote(names[ends[1]])}. "
                f"If the ends are {u} and {v}, name them with --source and --target."
            )
            return


def doubt_header(source: Source, header: Row) -> None:
    """Warn if nothing shows a header to be one, and it has the form of an edge."""
    cells = header.cells
    if not source.choices.guessed_ends or len(cells) != 2 or not all(cells):
        return
    if source.claim_of is not None:
        known = cells == list(choices_of(source.claim_of).headings[:2])
        doubtful = not known and not any(_VERTEX_WORD.search(cell) for cell in cells)
    else:
        doubtful = cells[0] == cells[1]
    if doubtful:
        source.warn(
            f"{quote(' '.join(cells))} is skipped as a header, but it could be an edge. "
            'If it is a header, write it "source target".',
            header.line,
        )


def doubt_comments(source: Source, found: list[Row], width: int) -> None:
    """Warn of a comment among the edges that is one but for a first name seen nowhere else."""
    data = [row for row in found if not row.comment]
    names = set(column(data, 0) + column(data, 1))
    for row in found if not all_numeric([*names]) else ():
        cells = row.cells
        if row.comment and len(cells) == width > 1 and cells[1] in names:
            name = cells[0].lstrip("#% ")
            if (
                name
                and name not in names
                and all(map(looks_numeric, cells[2:3]))
                and source.whole
                and len(data) < SAMPLE_ROWS
            ):
                source.warn(
                    "this is skipped as a comment, but it could be an edge. "
                    f"If {quote(cells[0])} is a vertex, put it in quotes.",
                    row.line,
                )
                return


def check_no_total(source: Source, separator: str | None, ends: tuple[int, int]) -> None:
    """Refuse a spreadsheet's last row if it adds up the others, and could pass for an edge."""
    text = source.tail.rstrip("\n \t,;|")
    last = text[text.rfind("\n") + 1 :]
    if 0 in ends or not (match := TOTAL_LABEL.match(last.lstrip(' "'))):
        return
    line = text.count("\n") + 1 if source.whole else None
    for row in rows(source, separator, [(line or 0, last)]):
        if row.cells[0] == match[0] and source.sample.count(match[0]) == source.whole:
            which = "this" if line else "its last"
            raise source.error(f"{which} row looks like a total, not an edge. Remove it", line)


def check_no_worded_total(source: Source, body: list[Row]) -> None:
    """Refuse a line such as "Total weight 40" at either end of a list of numbered edges."""
    text = source.sample.rstrip()
    outer = {body[0].line: " ".join(body[0].cells)}
    if source.whole:
        outer[text.count("\n") + 1] = text.rpartition("\n")[2].strip()
    if all_numeric(column((row for row in body if row.line not in outer), 0)):
        for line, words in outer.items():
            if words[:1].isalpha() and is_total(source, words):
                cause = "this line looks like a total, not an edge. Remove it"
                raise source.error(f"{cause}, or use {source.flag('edges')}", line)


def check_titles(source: Source, header: Row, data: list[Row]) -> None:
    """Refuse an edge above the header, where it would be skipped as a title."""
    met = {cell for row in data if row.line > header.line for cell in row.cells if cell}
    for row in (row for row in data if row.line < header.line):
        known = sum(cell in met or is_count(cell) for cell in row.cells)
        if row.filled >= max(2, header.filled) and known >= 2:
            raise source.error(
                f"this row looks like an edge, but the header is below it, on line {header.line}. "
                "Move or remove it",
                row.line,
            )
        ends = [
            it for it in row.cells[:2] if it in met or looks_numeric(it) or it.lower() in NO_VERTEX
        ]
        if len(ends) == 2:
            source.warn(
                "this is skipped as a title, but it could be an edge. Move or remove it.", row.line
            )


def check_konect_kind(source: Source, kind: str, columns: int) -> None:
    """Say where KONECT's third column is not a weight."""
    if columns < 3 or source.options.weight is not None:
        return
    if kind == "dynamic":
        raise source.error(
            "a dynamic KONECT network lists additions (+1) and removals (-1), not weights. "
            "To take every line as an edge, use --weight none"
        )
    if kind in ("unweighted", "positive"):
        source.note("KONECT's counts of repeated edges are the weights. If not, use --weight none.")


def tell_of_konect_count(source: Source, found: int) -> None:
    """Warn if KONECT's optional count of lines is not met."""
    if (match := KONECT.match(source.sample)) and match[3] and int(match[3]) != found:
        source.warn(f"its second line counts {match[3]} edges, but it has {found}. Is it cut off?")


def doubt_edge_list(source: Source, body: list[Row], separator: str | None) -> None:
    """Say what else rows without a header could be."""
    table, first, line = [row.cells for row in body], body[0].cells, body[0].line
    if separator and all(cells[0].startswith("(") and cells[-1].endswith(")") for cells in table):
        raise source.error("remove the brackets round each row", line)
    if separator and first in (["0", "1"], ["0", "1", "2"]) and len(table) > 1:
        odd_one = (
            len(first) == 3 and all("." in cells[-1] for cells in table[1:]) and len(table) > 3
        )
        _tell(
            source, odd_one, f"line {line} is read as an edge. If it is pandas's header, remove it."
        )
    if source.claim_of is not None:
        check_claim_is_no_matrix(source, table)
        if first == [str(source.claim_of.vertex_count), str(len(table) - 1)]:
            # A tree of n vertices has n - 1 lines, so this one would be too many.
            _tell(
                source,
                len(table) >= source.claim_of.vertex_count,
                f"line {line} is read as an edge. If it gives the sizes, remove it.",
            )
        return
    unnamed = len(first) == 2 and separator and not any(map(looks_numeric, first))
    if (named := bool(end_pairs(first[:2], sure=True))) or unnamed:
        later = column(body[1:], 0) + column(body[1:], 1)
        apart = set(first[:2]).isdisjoint(later) and (
            named or 2 * len(set(later)) <= len(later) > 7
        )
        _tell(
            source,
            apart,
            f"line {line} is read as an edge. If it is a header, use --source and --target.",
        )
    elif len(table) == 3 and all(len(cells) == 3 and all_numeric(cells) for cells in table):
        symmetric = all(table[i][j] == table[j][i] for i in range(3) for j in range(i))
        if (hollow := not any(table[i][i].strip("0.,e+") for i in range(3))) or symmetric:
            _tell(
                source, hollow, "read as three edges. If it is a 3 × 3 matrix, use --format matrix."
            )
    if len(first) in (2, 3) and all(map(is_count, first)):
        if _could_be_sizes(source, table):
            _tell(
                source,
                _fit_as_sizes(table),
                f"line {line} is read as an edge. If it gives the sizes, remove it, "
                "or for METIS use --format metis.",
            )
    elif len(table) > 1 and all(it[0] == "e" and all(map(is_count, it[1:])) for it in table):
        source.warn('"e" is read as a vertex. If these are DIMACS edges, use --format dimacs.')


def _tell(source: Source, likely: bool, text: str) -> None:
    """Warn of another reading if it is likely. One that is merely possible gets a note."""
    if likely:
        source.warn(f"{text} Otherwise use {source.flag('edges')}.")
    else:
        source.note(text)


def _fit_as_sizes(table: list[list[str]]) -> bool:
    """Say whether the first row counts the vertices too, and any third number is METIS's flag."""
    first = table[0]
    names = {it for row in table[1:] for it in row[:2]}
    greatest = max((int(it) for it in names if is_count(it)), default=0)
    flagged = len(first) == 2 or first[0] == first[1] or not first[2].strip("01")
    large = len(table) >= SAMPLE_ROWS
    counted = large or int(first[0]) <= greatest + 1 or not greatest
    return (
        flagged
        and counted
        and int(first[0]) >= max(greatest, len(names))
        and (not large or len(first) == 2 or first[0] == first[1])
    )


def check_claim_is_no_matrix(source: Source, table: Sequence[Sequence[object]]) -> None:
    """Refuse a small claim that has the shape of its graph's matrix, and zeros on the diagonal."""
    graph, size = source.claim_of, len(table)
    if (
        graph is None
        or not 1 < graph.vertex_count == size <= 3
        or any(len(row) != size for row in table)
    ):
        return
    mirrored_pair = size == 2 and list(table[0]) == list(table[1])[::-1] == ["0", "1"]
    if not mirrored_pair and all(number_or_name(str(row[k])) == 0 for k, row in enumerate(table)):
        raise source.error(
            f"this may be a {size} × {size} matrix or {size} edges. "
            f"As text, say which with {source.flag('matrix')} or {source.flag('edges')}"
        )


def _could_be_sizes(source: Source, table: list[list[str]]) -> bool:
    """Say whether the first row could be `n m`, `n m flag`, or Matrix Market's `n n m`."""
    first = list(map(int, table[0]))
    greatest = max((int(it) for row in table[1:] for it in row[:2] if is_count(it)), default=0)
    if len(first) == 2:
        counts = first
    else:
        counts = [first[2] if first[0] == first[1] else first[1]] * (first[0] >= greatest)
    if source.whole and len(table) < SAMPLE_ROWS:
        return len(table) > 2 and len(table) - 1 in counts
    return first[0] >= greatest and max(counts, default=0) >= len(table)


def tell_of_lookalikes(context: Context, names: Sequence[Hashable]) -> None:
    """Warn of two names that differ only in letter case, Unicode form, spaces or a last dot."""
    seen: dict[str, str] = {}
    for name in () if isinstance(names, range | Numbers) else names:
        if isinstance(name, str) and len(name) > 1:
            plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
            if (other := seen.setdefault(plain, name)) != name:
                context.note(f"{quote(other)} and {quote(name)} look alike, but are two vertices.")
                return
