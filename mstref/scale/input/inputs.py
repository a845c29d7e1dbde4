"""A graph as a list of parts, and the account that shows every pass to have read all of it."""

import os
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, islice

import numpy as np

from mstref.fast.sorting import Words
from mstref.formats.bulk import batches as bulk_text
from mstref.formats.bulk.batches import Plan
from mstref.formats.bulk.whole import TEXT_FORMATS
from mstref.formats.context import Choices, Context, refuse_warnings
from mstref.formats.detect import detect
from mstref.formats.doubts.edges import Glance, doubt_edges
from mstref.formats.files.bytes import standard_input
from mstref.formats.files.partitions import refuse_folder_columns
from mstref.formats.files.source import Source
from mstref.formats.options import ReadOptions
from mstref.formats.parsed import UNWEIGHTED, Parsed
from mstref.formats.reading import by_ids
from mstref.formats.tables.headings import refuse_flags
from mstref.formats.tables.number_styles import tell_of_points
from mstref.formats.text.collector import check_count
from mstref.formats.text.dimacs import Header
from mstref.model.graph import GraphInfo
from mstref.scale.input.files import expand, summaries
from mstref.scale.input.parts import File, Part, Screen, Tally, TextPart
from mstref.scale.resources.scratch import Scratch
from mstref.support.errors import InputError, InternalError

# Until the parts' sizes are known, an edge's id is its part's index above its place in the part.
_PLACE_BITS = 40
SMALLEST_PART = 1 << 23


@dataclass(frozen=True)
class Piece:
    """One file of the input."""

    file: File
    parts: Sequence[Part]
    plan: Plan | None  # None for Parquet.
    rows: int = 0  # As many as a Parquet file declares.


@dataclass
class Input:
    """A whole graph. A data frame has parts, but no pieces."""

    parts: Sequence[Part]
    pieces: Sequence[Piece]
    context: Context
    tallies: list[Tally] | None = None  # From the first pass.

    @property
    def plan(self) -> Plan | None:
        return self.pieces[0].plan if self.pieces else None

    @property
    def is_text(self) -> bool:
        return self.plan is not None

    @property
    def declared(self) -> int | None:
        """The number of vertices, where the input says."""
        size = self.plan and bulk_text.declared_size(self.plan)
        return size[0] if size else None

    @property
    def numbered(self) -> int | None:
        """The number of vertices, where the readers see to it that each end is 1..n."""
        return self.declared if isinstance(self.plan, Header) else None

    @property
    def records(self) -> int:
        return sum(tally.records for tally in self.tallies or ())

    @property
    def screen(self) -> Screen:
        return Screen(
            self.context.options.absent, self.context.choices.two_way, self.tallies is None
        )

    def first_ids(self) -> list[int]:
        """Return the id of each part's first edge: provisional, until a pass has been made."""
        if self.tallies is None:
            return [index << _PLACE_BITS for index in range(len(self.parts))]
        return [0, *accumulate(tally.records for tally in self.tallies)][:-1]

    def final_ids(self, ids: Words, firsts: list[int]) -> Words:
        """Return the positions of edges that got their ids when `first_ids` gave `firsts`."""
        shifts = np.array(self.first_ids(), np.int64) - np.array(firsts, np.int64)
        return ids + shifts.take(np.searchsorted(firsts, ids, "right") - 1)

    def require_unchanged(self) -> None:
        for piece in self.pieces:
            piece.file.require_unchanged()

    def audit(self, tallies: list[Tally]) -> None:
        """Raise unless a pass read every part, and every record that is declared or was seen."""
        if len(tallies) != len(self.parts):
            raise InternalError(f"a pass read {len(tallies)} of the {len(self.parts)} parts.")
        self.require_unchanged()
        remaining = iter(tallies)
        for piece in self.pieces:
            found = sum(
                tally.records + tally.absent for tally in islice(remaining, len(piece.parts))
            )
            if piece.plan is not None:
                bulk_text.check_records(piece.file.context(), piece.plan, found)
            else:
                check_count(piece.file.context(), piece.rows, found, "rows", None)
        if self.tallies is None:
            self._first_pass(tallies)
        elif [tally.records for tally in tallies] != [tally.records for tally in self.tallies]:
            raise self.context.error("the graph changed while it was being read")

    def vertices(self, seen: Sequence[Hashable]) -> Sequence[Hashable]:
        """Return the vertices, given those in the edges."""
        return seen if self.plan is None else bulk_text.vertices_of(self.context, self.plan, seen)

    def labelled(self, names: Sequence[Hashable]) -> tuple[Sequence[Hashable], GraphInfo]:
        """Return the names as a DIMACS file's comments give them, and all else that is known."""
        nothing = np.zeros(0, np.int64)
        comments = (comment for tally in self.tallies or () for comment in tally.comments)
        parsed = Parsed(names, nothing, nothing, None)
        parsed = bulk_text.labelled(self.context, self.plan, parsed, comments)
        glance = self.tallies[0].glance if self.tallies else Glance()
        doubt_edges(self.context, glance, names, self.records)
        self.context.tell()
        if self.pieces and self.context.choices.id_column is not None:
            files = [replace(piece.file, options=by_ids(self.context)) for piece in self.pieces]
            parsed = replace(parsed, edge_ids=partial(_first_ends, files))
        return parsed.names, parsed.info(self.context)

    def _first_pass(self, tallies: list[Tally]) -> None:
        self.tallies = tallies
        weighted = {kind for tally in tallies for kind in tally.weighted}
        if len(weighted) > 1:
            raise self.context.error("some of its parts have weights, and some have none")
        tell_of_points(self.context, {kind for tally in tallies for kind in tally.points})
        if weighted == {False}:
            self.context.note(UNWEIGHTED)
        found = dict.fromkeys(text for tally in tallies for text in tally.notes)
        self.context.notes += [text for text in found if text not in self.context.notes]


def of_files(paths: list[str], options: ReadOptions, scratch: Scratch, parts: int = 1) -> Input:
    """Look at the start of each file, and cut them all into about `parts` parts."""
    files = [_regular(name, options, scratch) for name in expand(paths)]
    size = max(sum(file.size for file in files) // parts, SMALLEST_PART)
    context = files[0].context()
    pieces = [_piece(file, size, context) for file in files]
    for piece in pieces:
        if _kind(piece) != _kind(pieces[0]):
            raise InputError(
                f"{piece.file.name} is {_kind(piece)}, but {files[0].name} is {_kind(pieces[0])}. "
                "The files of one graph must agree."
            )
    for summary in summaries(paths):
        _require_listed(summary, pieces)
    if options.strict:
        refuse_warnings(context.warnings)  # Before the work, and not after it.
    if len(files) > 1:
        context.name = f"{files[0].name} and {len(files) - 1:,} more"
    return Input([part for piece in pieces for part in piece.parts], pieces, context)


def _regular(name: str, options: ReadOptions, scratch: Scratch) -> File:
    if name == "-":
        return File.at(str(scratch.copy_of(standard_input())), "standard input", options)
    try:
        if os.path.isfile(name):
            return File.at(name, name, options)
        with open(name, "rb") as pipe:
            return File.at(str(scratch.copy_of(pipe)), name, options)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}.") from None


def _require_listed(summary: str, pieces: Sequence[Piece]) -> None:
    """Raise InputError unless a folder has as many rows as its summary lists."""
    folder = os.path.join(os.path.abspath(os.path.dirname(summary)), "")
    inside = [piece for piece in pieces if piece.file.path.startswith(folder)]
    if inside and inside[0].plan is None:
        from mstref.scale.input.table_parts import listed_rows

        listed, found = listed_rows(summary), sum(piece.rows for piece in inside)
        if listed and listed != found:
            raise InputError(
                f"{summary} lists {listed:,} rows, but the files beside it have {found:,}. "
                "Is a partition missing?"
            )


def _first_ends(files: Sequence[File]) -> Iterator[Hashable]:
    """Yield each edge's first end, in a pass of its own."""
    for file in files:
        screen = Screen(file.options.absent, two_way=False, glancing=False)
        for part in _piece(file, max(file.size, 1), file.context()).parts:
            tally = Tally()
            for batch in part.batches(tally, threads=1):
                kept, tails = screen(batch, tally).kept, batch.ends[0::2]
                yield from tails if kept is None else (tails[row] for row in kept)


def _piece(file: File, size: int, context: Context) -> Piece:
    with file.opened() as opened:
        source = file.source(opened)
        piece = _cut(file, source, size)
    # Many files make the same choices, which are told once.
    for ours, theirs in ((context.notes, source.notes), (context.warnings, source.warnings)):
        told = {text.partition(": ")[2] for text in ours}
        ours += [text for text in theirs if text.partition(": ")[2] not in told]
    if context.choices == Choices():
        context.choices = source.choices
    return piece


def _cut(file: File, source: Source, size: int) -> Piece:
    format = detect(source)
    if format == "parquet" or source.ending in (".parquet", ".pq"):
        from mstref.scale.input.table_parts import parquet_parts

        tables, rows = parquet_parts(file, source, size)
        return Piece(file, tables, None, rows)
    if format not in TEXT_FORMATS:
        raise source.error(
            f"the engines read DIMACS, edge lists, CSV and Parquet, and this is {format}. "
            "Rewrite it with `mstref convert`, or name its format with --format"
        )
    if format == "dimacs":
        refuse_flags(source, format)
    plan = bulk_text.text_plan(source, format)
    refuse_folder_columns(source, file.name)
    if source.chunks.compressed:
        return Piece(file, [TextPart(file, plan)], plan)
    header = sum(map(len, source.head.splitlines(True)[: bulk_text.header_lines(plan)]))
    starts = [0, *range(header + size, file.size, size)]
    spans = map(range, starts, [*starts[1:], file.size])
    return Piece(file, [TextPart(file, plan, span) for span in spans], plan)


def _kind(piece: Piece) -> str:
    if piece.plan is None:
        return "Parquet"
    size = bulk_text.declared_size(piece.plan)
    kind = "DIMACS"
    if not isinstance(piece.plan, Header):  # Under a header, the columns may be in any order.
        kind = f"a table {'with' if piece.plan.header else 'without'} a header"
    return f"{kind} on {size[0]:,} vertices" if size else kind
