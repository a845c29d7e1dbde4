"""The files that hold one graph: a file, a pipe, a folder, a pattern, or a list of those."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from mstref.support.errors import InputError


def listed(paths: object) -> list[str]:
    """Return one path or several as a list, or raise InputError."""
    several = [paths] if isinstance(paths, str | os.PathLike) else paths
    if not isinstance(several, Sequence) or not all(
        isinstance(path, str | os.PathLike) for path in several
    ):
        raise InputError(
            "expected a path, a list of paths or, for the dask engine, a Dask data frame. "
            "For a graph that is already in memory, use mstref.minimum_spanning_forest."
        )
    if not several:
        raise InputError("the list of files is empty.")
    return list(map(os.fspath, several))


def expand(paths: list[str]) -> list[str]:
    """Return each file's name. Those of a folder or a pattern are sorted, numbers by value."""
    return [name for path in paths for name in _expand(path)]


def summaries(paths: list[str]) -> list[str]:
    """Return the files in which these folders list their Parquet partitions."""
    return [name for path in paths if os.path.isfile(name := os.path.join(path, "_metadata"))]


def is_several(path: str) -> bool:
    """Say whether a path is a folder or a pattern."""
    return os.path.isdir(path) or (not os.path.lexists(path) and glob.escape(path) != path)


def is_pipe(path: str) -> bool:
    """Say whether a path can be read only once."""
    return path == "-" or (os.path.exists(path) and not (os.path.isfile(path) or is_several(path)))


def _expand(path: str) -> list[str]:
    if not is_several(path):
        return [path]
    tops = [path] if os.path.isdir(path) else glob.glob(path)
    names = sorted((name for top in tops for name in _files_under(top)), key=_natural)
    if not names:
        raise InputError(f"{path}: there is no file there.")
    return names


def _files_under(top: str) -> Iterator[str]:
    """Skip only hidden files and the markers that writers of partitions leave, as _SUCCESS."""
    if not os.path.isdir(top):
        yield top
        return
    for folder, folders, names in os.walk(top, onerror=_unreadable, followlinks=True):
        folders[:] = [name for name in folders if not name.startswith((".", "_"))]
        yield from (os.path.join(folder, name) for name in names if not name.startswith((".", "_")))


def _unreadable(error: OSError) -> None:
    raise InputError(f"cannot read {error.filename}: {error.strerror}.")


def _natural(name: str) -> tuple[list[str], str]:
    """Put part.2 before part.10."""
    return [re.sub(r"[0-9]+", lambda m: m[0].zfill(30), part) for part in Path(name).parts], name
