"""Signs that a file is not what it was read as. Strong ones refuse it, and weak ones get a note."""

import re
import unicodedata
from collections.abc import Hashable, Sequence

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.files.source import Source
from mstref.formats.names import number_or_name
from mstref.formats.numbers import is_count
from mstref.formats.tables.headings import end_pairs
from mstref.formats.tables.number_styles import all_numeric, looks_numeric
from mstref.formats.tables.rows import KONECT, SAMPLE_ROWS, Row, column, rows
from mstref.formats.text.printed import is_total
from mstref.model.vertices import Numbers

TOTAL_LABEL = re.compile(r"(grand )?total:?|sum:?", re.IGNORECASE)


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
    source.note("its vertices are named by fractional numbers. For points, use --format points.")


def check_no_total(source: Source, separator: str | None, ends: tuple[int, int]) -> None:
    """Refuse a spreadsheet's last row if it adds up the others, and could pass for an edge."""
    text = source.sample.rstrip("\n \t,;|")
    last = text[text.rfind("\n") + 1 :]
    if not source.whole or 0 in ends or not (match := TOTAL_LABEL.match(last.lstrip(' "'))):
        return
    line = text.count("\n") + 1
    for row in rows(source, separator, [(line, last)]):
        if row.cells[0] == match[0] and text.count(match[0]) == 1:
            raise source.error("this row looks like a total, not an edge. Remove it", line)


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
        source.note(f"its second line counts {match[3]} edges, but it has {found}. Is it cut off?")


def doubt_edge_list(source: Source, body: list[Row], separator: str | None) -> None:
    """Say what else rows without a header could be."""
    table, first, line = [row.cells for row in body], body[0].cells, body[0].line
    if separator and all(cells[0].startswith("(") and cells[-1].endswith(")") for cells in table):
        raise source.error("remove the brackets round each row", line)
    if separator and first in (["0", "1"], ["0", "1", "2"]) and len(table) > 1:
        source.note(f"line {line} is read as an edge. If it is pandas's header, remove it.")
    if source.claim_of is not None:
        check_claim_is_no_matrix(source, table)
        if first == [str(source.claim_of.vertex_count), str(len(table) - 1)]:
            source.note(f"line {line} is read as an edge. If it gives the sizes, remove it.")
        return
    unnamed = len(first) == 2 and separator and not any(map(looks_numeric, first))
    if unnamed or end_pairs(first[:2], sure=True):
        source.note(
            f"line {line} is read as an edge. If it is a header, use --source and --target."
        )
    elif len(table) == 3 and all(len(cells) == 3 and all_numeric(cells) for cells in table):
        symmetric = all(table[i][j] == table[j][i] for i in range(3) for j in range(i))
        if symmetric or not any(table[i][i].strip("0.,e+") for i in range(3)):
            source.note("read as three edges. If it is a 3 × 3 matrix, use --format matrix.")
    if len(first) in (2, 3) and all(map(is_count, first)):
        if _could_be_sizes(source, table):
            source.note(
                f"line {line} is read as an edge. If it gives the sizes, remove it, "
                "or for METIS use --format metis."
            )
    elif len(table) > 1 and all(it[0] == "e" and all(map(is_count, it[1:])) for it in table):
        source.note('"e" is read as a vertex. If these are DIMACS edges, use --format dimacs.')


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
