"""A piece of the input that can be read alone, by any process, any number of times."""

import os
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import IO, Protocol

import numpy as np

from mstref.fast.text_fields import count_lines
from mstref.formats.bulk import batches as bulk_text
from mstref.formats.bulk.batches import Batch, Plan, Remarks
from mstref.formats.context import Context
from mstref.formats.doubts.edges import EDGES, Glance, a_negative
from mstref.formats.files.bytes import CHUNK
from mstref.formats.files.source import Source
from mstref.formats.numbers import equal_to
from mstref.formats.options import ReadOptions
from mstref.formats.tables.layout import Layout
from mstref.support.errors import InputError


@dataclass
class Tally(Remarks):
    """What was found in a part that was read to its end."""

    records: int = 0
    absent: int = 0  # The rows, beyond those, that are no edges.
    glance: Glance = field(default_factory=Glance)
    weighted: set[bool] = field(default_factory=set)  # Whether each batch had weights.


def add_tallies(tallies: list[Tally], later: Iterable[Tally]) -> None:
    """Append later parts' tallies. The first one keeps the glance for all, which so stays small."""
    for tally in later:
        if tallies:
            tallies[0].glance.extend(tally.glance)
            tally.glance = Glance()
        tallies.append(tally)


@dataclass(frozen=True)
class Screen:
    """What a pass does to every batch: it drops the absent edges, and keeps a tally."""

    absent: str | None
    two_way: bool  # As in `Choices`.
    glancing: bool  # Only the first pass looks for doubts.

    def __call__(self, batch: Batch, tally: Tally) -> Batch:
        if self.absent is not None and batch.weights is not None:
            kept = np.flatnonzero(~equal_to(batch.weights, self.absent))
            tally.absent += len(batch) - len(kept)
            batch = replace(batch, weights=batch.weights.take(kept), kept=kept)
        if self.glancing:
            tally.glance.extend(self._glance(batch, len(tally.glance.first) < 2 * EDGES))
        tally.records += len(batch)
        tally.weighted.add(batch.weights is not None)
        return batch

    def _glance(self, batch: Batch, early: bool) -> Glance:
        def ends(part: slice) -> list[Hashable]:
            rows = np.arange(*part.indices(len(batch))) if batch.kept is None else batch.kept[part]
            at = np.column_stack([2 * rows, 2 * rows + 1]).ravel()
            if isinstance(batch.ends, np.ndarray):
                return list(batch.ends[at].tolist())
            return list(map(batch.ends.__getitem__, at.tolist()))

        first, last = ends(slice(EDGES * early)), ends(slice(-EDGES, None))
        weights = list(batch.weights[: EDGES * early] if batch.weights else ())
        return Glance(first, weights, last, a_negative(batch.weights) if self.two_way else None)


class Part(Protocol):
    def batches(self, remarks: Remarks, threads: int) -> Iterator[Batch]:
        """Yield the edges in order, or raise InputError."""


@dataclass(frozen=True)
class File:
    """A regular file, as it was when the work began."""

    path: str
    name: str  # For messages.
    options: ReadOptions
    size: int
    modified: int

    @classmethod
    def at(cls, path: str, name: str, options: ReadOptions) -> "File":
        status = os.stat(path)
        return cls(os.path.abspath(path), name, options, status.st_size, status.st_mtime_ns)

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        try:
            file = open(self.path, "rb")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot read {self.name}: {error.strerror or error}.") from None
        with file:
            # Not the time: each machine of a cluster may have its own copy.
            if os.fstat(file.fileno()).st_size != self.size:
                raise self.changed()
            yield file

    def context(self) -> Context:
        return Context(self.name, self.options)

    def source(self, file: IO[bytes]) -> Source:
        return Source(file, self.path, self.options, name=self.name)

    def require_unchanged(self) -> None:
        with self.opened() as file:
            if os.fstat(file.fileno()).st_mtime_ns != self.modified:
                raise self.changed()

    def changed(self) -> InputError:
        return InputError(f"{self.name}: the file changed while it was being read.")


@dataclass(frozen=True)
class TextPart:
    """The lines that start in a range of bytes. With no range, the whole file, even compressed."""

    file: File
    plan: Plan
    span: range | None = None

    def batches(self, remarks: Remarks, threads: int) -> Iterator[Batch]:
        with self.file.opened() as file:
            if self.span is None:
                source = self.file.source(file)
                found = bulk_text.batches(source, self.plan, source.chunks, remarks, 1, threads)
            else:
                found = self._between(file, self.span, remarks, threads)
            ignore = self.file.options.weight == "none" and not isinstance(self.plan, Layout)
            yield from (replace(batch, weights=None) for batch in found) if ignore else found

    def _between(
        self, file: IO[bytes], span: range, remarks: Remarks, threads: int
    ) -> Iterator[Batch]:
        start, stop = _line_start(file, span.start), _line_start(file, span.stop)
        read = partial(bulk_text.batches, self.file.context(), self.plan)
        # Line numbers matter only in errors, so the earlier lines are counted only after one.
        line = bulk_text.header_lines(self.plan) + 1 if start else 1
        try:
            yield from read(self._chunks(file, start, stop), remarks, line, threads)
        except InputError:
            earlier = (np.frombuffer(chunk, np.uint8) for chunk in self._chunks(file, 0, start))
            line = 1 + sum(map(count_lines, earlier))
            for _ in read(self._chunks(file, start, stop), Remarks(), line):
                pass
            raise

    def _chunks(self, file: IO[bytes], start: int, stop: int) -> Iterator[bytes]:
        file.seek(start)
        while start < stop:
            if not (chunk := file.read(min(4 * CHUNK, stop - start))):
                raise self.file.changed()
            start += len(chunk)
            yield chunk


def _line_start(file: IO[bytes], at: int) -> int:
    """Return the start of the first line from this byte on, or the end of the file."""
    if at == 0:
        return 0
    file.seek(at - 1)
    while (piece := file.readline(CHUNK)) and not piece.endswith(b"\n"):
        pass
    return file.tell()
