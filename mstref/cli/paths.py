"""Which of a command's arguments are files, so that none is lost and no work is wasted."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from mstref.formats.files.source import ending
from mstref.support.errors import InputError

READ = "read"  # Marks an argument as a file that is read.


@dataclass(frozen=True)
class Written:
    """Marks an argument as a file that is written. `check` may refuse its ending."""

    check: Callable[[str], None] | None = None


def check_files(arguments: Iterable[tuple[object, object]]) -> None:
    """Check every file that is named among these pairs of an annotation and a value."""
    each = (
        (hint, it)
        for hint, given in arguments
        for it in (given if isinstance(given, list) else [given])
    )
    marked = [(get_args(hint)[-1], path) for hint, path in each if isinstance(path, str)]
    written = [(mark, path) for mark, path in marked if isinstance(mark, Written)]
    check_paths([path for mark, path in marked if mark is READ], [path for _, path in written])
    for mark, path in written:
        if mark.check:
            mark.check(path)


def check_paths(read: list[str], written: list[str]) -> None:
    """Refuse, before any work, paths that would lose a file or that cannot be written."""
    if read.count("-") > 1 or written.count("-") > 1:
        raise InputError("only one file can be standard input, and only one standard output.")
    taken = {os.path.realpath(path): "an input" for path in read if path != "-"}
    for name in written:
        path = Path(os.path.realpath(name))
        if name == "-" or (Path(name).exists() and not (path.is_file() or path.is_dir())):
            continue
        if str(path) in taken:
            raise InputError(f"{name} is also {taken[str(path)]}. Choose another name.")
        if path.is_dir():
            raise InputError(f"cannot write {name}: it is a folder.")
        if not path.parent.is_dir():
            raise InputError(f"cannot write {name}: there is no folder {Path(name).parent}.")
        taken[str(path)] = "another output"


def check_table(path: str) -> None:
    """Refuse an ending that promises something other than a table of text."""
    if (kind := ending(path)) in (".json", ".parquet", ".xlsx", ".xls", ".html"):
        raise InputError(f"cannot write {path}: the table is .csv or .tsv, not {kind}.")


def check_picture(path: str) -> None:
    from mstref.render.paint.files import picture_format

    picture_format(path)
