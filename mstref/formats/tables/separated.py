"""CSV and TSV. They are read as any edge list is, and written so that no name is a formula."""

import re
from itertools import chain

from mstref.formats.tables.edge_list import read as read
from mstref.formats.tables.rows import is_formula
from mstref.formats.written import Written
from mstref.support.output import FilePath, write_lines

_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[#%]')


def write_csv(graph: Written, path: FilePath) -> None:
    _write(graph, path, ",")


def write_tsv(graph: Written, path: FilePath) -> None:
    _write(graph, path, "\t")


def _write(graph: Written, path: FilePath, gap: str) -> None:
    graph.check_as_text_table()
    names = graph.spelt(csv_cell)
    # Without this mark, Excel takes the file to be in the local code page.
    mark = "" if path == "-" or all(str(name).isascii() for name in names) else "\ufeff"
    lines = (f"{names[u]}{gap}{names[v]}{gap}{weight}\n" for u, v, weight in graph.edges())
    write_lines(path, chain([f"{mark}source{gap}target{gap}weight\n"], lines))


def csv_cell(name: int | str) -> str:
    """Return a name as a cell. One that a spreadsheet would run gets an apostrophe before it.

    >>> [csv_cell(name) for name in (-1, "=1+1", "a,b")]
    ['-1', "'=1+1", '"a,b"']
    """
    if isinstance(name, int):
        return str(name)
    text = f"'{name}" if is_formula(name) else name
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
