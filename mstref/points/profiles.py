"""The cells of a table whose rows are only compared, such as allele profiles."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from mstref.formats.context import Context
from mstref.formats.tables.headings import listed
from mstref.formats.tables.number_styles import looks_numeric
from mstref.formats.tables.rows import Row, column
from mstref.model.weights.integers import Wholes
from mstref.points.cells import ABSENT, NOTHING, Coder, narrowest

_NAME = re.compile(
    r"#?(|(cg|wg|r)?st|file|index|unnamed: 0"
    r"|(sample|isolate|strain|genome|profile)?[ _.]?(id|name)?)",
    re.IGNORECASE,
)
_ABOUT = re.compile("label|class|cluster|target|clonal.complex|cc|species|lineage", re.IGNORECASE)
# How typing programs write a locus that they could not call.
_MARKS = frozenset(["", "-", "?", NOTHING, "NA", "N/A", "LNF", "NIPH", "NIPHEM", "ASM", "ALM"])


def is_heading(first: Row, later: Sequence[Row], is_text: bool) -> bool:
    """Say whether a row starts as a heading does, or is text of which no cell recurs below it."""
    recurs = (cell in row.cells[k : k + 1] for row in later for k, cell in enumerate(first.cells))
    return bool(_NAME.fullmatch(first.cells[0])) or (is_text and not any(recurs))


def loci(context: Context, titles: Sequence[str], sample: Sequence[Row]) -> list[int]:
    """Return the columns to compare: all but those that name or describe a row."""
    used = [k for k, it in enumerate(titles) if not (_NAME.fullmatch(it) or _ABOUT.fullmatch(it))]
    if used[:1] == [0] and has_names(titles, sample):
        used.pop(0)
    if not used:
        raise context.error("no column holds cells to compare", sample[0].line)
    if skipped := [titles[k] for k in sorted({*range(len(titles))} - {*used})]:
        context.note(f"the rows are compared in all the columns but {listed(skipped)}.")
    texts = [titles[k] for k in used if _is_text(column(sample, k))]
    if 0 < 2 * len(texts) < len(used):
        context.warn(
            f"the compared columns include {listed(texts)}, of text among numbers. "
            "To choose the columns, use --columns."
        )
    return used


def has_names(titles: Sequence[str], sample: Sequence[Row]) -> bool:
    """Say whether the first column is headed as names are, or is text that is unlike the rest."""
    first, rest = column(sample, 0), [cell for row in sample for cell in row.cells[1:]]
    if _NAME.fullmatch(titles[0]) or not rest:
        return bool(rest)
    longer = len(set(first)) == len(first) and max(map(len, first)) > max(map(len, rest))
    return _is_text(first) and (
        longer or 2 * sum(map(looks_numeric, rest[:1000])) > len(rest[:1000])
    )


def coded(context: Context, batches: Iterable[list[str]], width: int, absent: object) -> Wholes:
    """Return the codes of rows of this width, whose cells come in batches."""
    coder = Coder(absent)
    codes = np.concatenate([coder.of_cells(cells) for cells in batches]).reshape(-1, width)
    if marks := sorted(it for it in _MARKS if coder.values_seen.get(it, ABSENT) != ABSENT):
        context.warn(
            f"the cells {listed(marks)} count as values of their own. If they mean that there is "
            f"none, use --absent='{','.join(marks)}'."
        )
    return narrowest(codes)


def _is_text(cells: Sequence[str]) -> bool:
    return not any(map(looks_numeric, cells)) and not _MARKS.issuperset(cells)
