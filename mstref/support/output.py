"""Output files that appear whole or not at all."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from itertools import islice
from pathlib import Path
from typing import IO, TypeAlias, cast

from mstref.support.errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]

_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr)|/(?:dev|proc/self)/fd/([0-9]{1,9})")


@contextmanager
def output_file(path: FilePath) -> Iterator[IO[bytes]]:
    """Yield a binary file that takes the place of `path` only if the block succeeds.

    "-" is standard output. A name that ends in .gz, .bz2 or .xz is compressed.
    """
    if path == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    try:
        with _replacing(Path(path)) as raw, _compressing(raw, Path(path).suffix) as file:
            yield cast(IO[bytes], file)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}.") from None


def write_lines(path: FilePath, lines: Iterable[str]) -> None:
    """Write lines, each with its own line end, as UTF-8."""
    remaining = iter(lines)
    with output_file(path) as file:
        while batch := list(islice(remaining, 1 << 14)):
            file.write("".join(batch).encode())


@contextmanager
def _replacing(path: Path) -> Iterator[io.BufferedWriter]:
    if match := _DESCRIPTOR.fullmatch(str(path)):  # Replacing the file behind it would undo `>>`.
        descriptor = int(match[2] or (1 if match[1] == "stdout" else 2))
        with open(descriptor, "wb", closefd=False) as file:
            yield file
        return
    if path.exists() and not path.is_file():  # A device or a pipe cannot be replaced.
        with path.open("wb") as file:
            yield file
        return
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".mstref-{os.urandom(6).hex()}.part")
    try:
        with partial.open("xb") as file:
            yield file
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def _compressing(
    raw: io.BufferedWriter, suffix: str
) -> io.BufferedIOBase | nullcontext[io.BufferedWriter]:
    match suffix.lower():
        case ".gz":
            return gzip.GzipFile("", "wb", 6, raw, mtime=0)
        case ".bz2":
            return bz2.BZ2File(raw, "wb")
        case ".xz":
            return lzma.LZMAFile(raw, "wb", preset=3)
    return nullcontext(raw)
