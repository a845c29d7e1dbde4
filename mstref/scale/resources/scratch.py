"""A private folder for what does not fit in memory. It is removed however the work ends."""

import mmap
import os
import pickle
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import IO, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from mstcheck.array_range_max import Allocate
from mstref.fast.sorting import Words
from mstref.fast.text_decimals import concatenate
from mstref.model.vertices import Indices, index_type
from mstref.model.weights.columns import Column
from mstref.scale.passes.edges import EdgesWithIds
from mstref.scale.resources.budget import edge_bytes
from mstref.support.errors import InputError


class Scratch:
    """Made by `scratch_folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._names = count()

    def new_path(self) -> Path:
        return self.folder / str(next(self._names))

    def copy_of(self, stream: IO[bytes]) -> Path:
        """Keep all that a pipe gives, so that it can be read twice."""
        path = self.new_path()
        with _writing(self.folder), path.open("wb") as file:
            shutil.copyfileobj(stream, file)
        return path

    def spill(self, pieces: Iterable[EdgesWithIds] = ()) -> "Spill":
        spill = Spill(self.new_path())
        for piece in pieces:
            spill.append(piece)
        return spill

    def mapped(self, size: int, dtype: DTypeLike) -> NDArray[np.generic]:
        """Return zeros in a file that has no name, and so lasts just as long as the array."""
        length = max(size * np.dtype(dtype).itemsize, 1)
        with _writing(self.folder), tempfile.TemporaryFile(dir=self.folder) as file:
            # Take the space now. A full disk met through a mapping would kill the process.
            if hasattr(os, "posix_fallocate"):
                os.posix_fallocate(file.fileno(), 0, length)
            else:
                file.writelines(bytes(min(1 << 20, left)) for left in range(length, 0, -1 << 20))
                file.flush()
            return np.frombuffer(mmap.mmap(file.fileno(), length), dtype, size)


class Spill:
    """Edges in a file, which come back in the pieces that they were appended in."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._pieces = self._edges = self._edge_bytes = 0

    def __len__(self) -> int:
        return self._edges

    @property
    def cost(self) -> int:
        """The memory to allow for working on all the edges at once."""
        return self._edges * self._edge_bytes

    def append(self, piece: EdgesWithIds) -> None:
        if len(piece):
            with _writing(self._path.parent), self._path.open("ab") as file:
                pickle.dump(piece, file, pickle.HIGHEST_PROTOCOL)
            self._pieces, self._edges = self._pieces + 1, self._edges + len(piece)
            self._edge_bytes = max(self._edge_bytes, edge_bytes(piece.weights))

    def __iter__(self) -> Iterator[EdgesWithIds]:
        if self._pieces:
            with self._path.open("rb") as file:
                for _ in range(self._pieces):
                    yield cast(EdgesWithIds, pickle.load(file))

    def drain(self) -> Iterator[EdgesWithIds]:
        """Yield the pieces for the last time, and free the disk."""
        yield from self
        self.remove()

    def remove(self) -> None:
        self._path.unlink(missing_ok=True)

    def weights(self, allocate: Allocate) -> Column:
        """Return all the weights, in an array that `allocate` makes."""
        return concatenate(_Weights(self), allocate)

    def loaded(self, vertex_count: int, allocate: Allocate) -> EdgesWithIds:
        """Return all the edges, in arrays that `allocate` makes, and free the file."""
        ids, kind = cast(Words, allocate(len(self), np.int64)), index_type(vertex_count)
        tails, heads = (cast(Indices, allocate(len(self), kind)) for _ in range(2))
        weights, start = self.weights(allocate), 0
        for piece in self.drain():
            part = slice(start, start + len(piece))
            ids[part], tails[part], heads[part] = piece.ids, piece.tails, piece.heads
            start = part.stop
        return EdgesWithIds(tails, heads, weights, ids)


class _Weights:
    """A spill's columns of weights, to go through any number of times."""

    def __init__(self, spill: Spill) -> None:
        self._spill = spill

    def __iter__(self) -> Iterator[Column]:
        return (piece.weights for piece in self._spill)


@contextmanager
def scratch_folder() -> Iterator[Scratch]:
    """Yield a new folder under TMPDIR that only this user can read."""
    with _writing(Path(os.environ.get("TMPDIR", "the temporary folder"))):
        folder = tempfile.TemporaryDirectory(prefix="mstref-", ignore_cleanup_errors=True)
    with folder:
        yield Scratch(Path(folder.name))


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write scratch files in {folder}: {error.strerror or error}. "
            "Free some space there, or set TMPDIR to another folder."
        ) from None
