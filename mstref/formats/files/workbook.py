"""One sheet of an .xlsx or .ods workbook, through python-calamine.

A spreadsheet keeps a number as a binary float. It is read as the shortest decimal that gives
that float, which is the number that was typed.
"""

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING, NoReturn

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.files.workbook_survey import Amendments, survey
from mstref.formats.tables.headings import listed, matching
from mstref.support.errors import InputError, require

if TYPE_CHECKING:
    import python_calamine as calamine


def read(source: Source) -> NoReturn:
    """A workbook comes to the readers as CSV, so a file that gets here is none."""
    raise source.error("this is no .xlsx or .ods workbook")


def chosen_sheet(source: Source) -> tuple[str, Iterator[list[str]]]:
    """Return the name of the sheet that is asked for, or of the only one, and its rows."""
    library = require("python_calamine", "files", "A workbook")
    data = b"".join(source.chunks)
    amendments = survey(source, data)
    try:
        book: calamine.CalamineWorkbook = library.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet = _choose(source, book, amendments)
        values = sheet.to_python(skip_empty_area=False)
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the library's Rust is no Exception.
        cause = ascii(str(error)[:200])[1:-1]
        raise source.error(f"this is no readable workbook: {cause}") from None
    table = [list(map(_text, row)) for row in values]
    return sheet.name, _amended(table, amendments.get(sheet.name, {}))


def _choose(
    source: Source, book: "calamine.CalamineWorkbook", amendments: dict[str, Amendments]
) -> "calamine.CalamineSheet":
    names, wanted = book.sheet_names, source.options.sheet
    if wanted is not None:
        found = matching(names, str(wanted))
        found = found or [k for k in range(len(names)) if str(k + 1) == str(wanted)]
        if found:
            return book.get_sheet_by_index(found[0])
        if source.claim_of is None:
            raise source.error(f"--sheet: there is no {quote(str(wanted))}. It has {listed(names)}")
    filled = [
        name
        for name in names
        if name in amendments and (amendments[name] or book.get_sheet_by_name(name).height)
    ]
    if len(filled) > 1:
        raise source.error(f"it has the sheets {listed(filled)}. Name one with --sheet")
    if not filled:
        raise source.error("all its sheets are empty")
    return book.get_sheet_by_name(filled[0])


def _text(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value).upper() if isinstance(value, bool) else str(value)


def _amended(table: list[list[str]], amendments: Amendments) -> Iterator[list[str]]:
    height = max([len(table), *(row + 1 for row, _ in amendments)])
    width = max([0, *map(len, table[:1]), *(column + 1 for _, column in amendments)])
    for row in range(height):
        cells = table[row] if row < len(table) else []
        cells += [""] * (width - len(cells))
        yield [amendments.get((row, k), it) for k, it in enumerate(cells)] if amendments else cells
