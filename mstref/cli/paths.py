"""Which of a command's arguments are files, so that none is lost and no work is wasted."""

import os
import stat
import sys
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, get_args

from mstref.formats.files.source import ending
from mstref.scale.input.files import expand, summaries
from mstref.support.errors import InputError

READ = "read"  # Marks an argument as a file that is read.
WORDS = "words"  # Marks a command line, whose words may name files that it reads.


@dataclass(frozen=True)
class Written:
    """Marks an argument as a file that is written. `check` may refuse its ending."""

    check: Callable[[str], None] | None = None


def check_files(arguments: Iterable[tuple[object, object]]) -> list[str]:
    """Check every file among these pairs of an annotation and a value. Return those to write."""
    each = (
        (hint, it)
        for hint, given in arguments
        for it in (given if isinstance(given, list) else [given])
    )
    marked = [(get_args(hint)[-1], path) for hint, path in each if isinstance(path, str)]
    written = [(mark, path) for mark, path in marked if isinstance(mark, Written)]
    read = [it for mark, it in marked if mark is READ or (mark is WORDS and os.path.isfile(it))]
    paths = [path for _, path in written]
    check_paths(read, paths)
    for mark, path in written:
        if mark.check:
            mark.check(path)
    return [path for path in paths if path != "-"]


def check_paths(read: list[str], written: list[str]) -> None:
    """Refuse, before any work, paths that would lose a file or that cannot be written."""
    if read.count("-") > 1 or written.count("-") > 1:
        raise InputError("only one file can be standard input, and only one standard output.")
    inputs = _files_of(read) if written else []
    taken = {_identity(name, sys.stdin): "an input" for name in inputs}
    for name in written:
        path, identity = Path(os.path.realpath(name)), _identity(name, sys.stdout)
        if identity is not None and identity in taken:
            shown = "standard output" if name == "-" else name
            raise InputError(f"{shown} is also {taken[identity]}. Choose another name.")
        if name != "-" and path.is_dir():
            raise InputError(f"cannot write {name}: it is a folder.")
        if name != "-" and identity is not None and not path.parent.is_dir():
            raise InputError(f"cannot write {name}: there is no folder {Path(name).parent}.")
        taken[identity] = "another output"


def _files_of(read: list[str]) -> list[str]:
    """Return every file that is read: a folder or a pattern stands for several."""
    files = summaries(read)
    for path in read:
        with suppress(InputError):  # The reader will say what is wrong.
            files += expand([path])
    return files


def _identity(name: str, standard: IO[str]) -> Hashable:
    """Return what tells a file from others under any name. A device or a pipe gives None."""
    try:
        status = os.fstat(standard.fileno()) if name == "-" else os.stat(name)
    except (OSError, ValueError):
        return None if name == "-" else os.path.realpath(name)
    if not stat.S_ISREG(status.st_mode):
        return None
    # A few network disks give every file the number 0.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(name)


def check_table(path: str) -> None:
    """Refuse an ending that promises something other than a table of text."""
    if (kind := ending(path)) in (".json", ".parquet", ".xlsx", ".xls", ".html"):
        raise InputError(f"cannot write {path}: the table is .csv or .tsv, not {kind}.")


def check_picture(path: str) -> None:
    from mstref.render.paint.files import picture_format

    picture_format(path)
