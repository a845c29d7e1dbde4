"""Excel's .xlsx, through XlsxWriter. No cell is a formula, and no number is rounded."""

import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain
from typing import TYPE_CHECKING

from mstref.formats.written import Written
from mstref.support.errors import InputError, require
from mstref.support.output import FilePath, output_file
from mstref.support.progress import note

if TYPE_CHECKING:
    import xlsxwriter
else:
    xlsxwriter = require("xlsxwriter", "files", "Writing a workbook")

DIGITS = 15  # Excel keeps no more of a number.
_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]{1,2})?")


def write(graph: Written, path: FilePath) -> None:
    graph.check_as_text_table()
    names = graph.spelt(str)
    rows = ((str(names[u]), str(names[v]), weight) for u, v, weight in graph.edges())
    numbered = all(type(name) is int for name in graph.names)
    write_sheet(path, chain([("source", "target", "weight")], rows), {0, 1, 2} if numbered else {2})


def write_sheet(path: FilePath, rows: Iterable[Sequence[str]], numeric: set[int]) -> None:
    """Write one sheet. In the `numeric` columns a number that Excel can hold is written as one."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, too_long = book.add_worksheet("edges"), False
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                is_number = column in numeric and is_plain_number(cell)
                if is_number and len(cell.lower().partition("e")[0].strip("-0.")) > DIGITS:
                    is_number = Decimal(f"{float(cell):.{DIGITS}g}") == Decimal(cell)
                    too_long |= not is_number
                if is_number:
                    failed = sheet.write_number(row, column, float(cell))
                else:
                    failed = cell and sheet.write_string(row, column, cell)
                if failed:
                    cause = f"row {row + 1:,} does not fit in a sheet. CSV has no limits"
                    raise InputError(f"cannot write {path}: {cause}.")
    if too_long:
        note(f"{path}: numbers of over {DIGITS} digits are written as text, to keep them exact.")
    with output_file(path) as file:
        file.write(content.getvalue())


def is_plain_number(cell: str) -> bool:
    """Say whether a cell is a number within a float's range, and no code such as 007."""
    return len(cell) < 200 and bool(_NUMBER.fullmatch(cell))
