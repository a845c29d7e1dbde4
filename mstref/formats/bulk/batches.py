"""DIMACS files and edge tables as a stream of batches, compiled wherever the lines are plain.

A block that the kernels decline goes through the ordinary reader's own code, so the edges and the
errors are the same. What that reader settles only by looking across blocks is refused here: text
that is not UTF-8, decimal commas, and names that could be taken for comments.
"""

from collections import deque
from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import quote
from mstref.fast.text_decimals import concatenate, narrowed, parse_decimals
from mstref.fast.text_fields import (
    Shape,
    Spans,
    count_lines,
    field_texts,
    parse_integers,
    split_fields,
)
from mstref.formats.context import Context
from mstref.formats.files.source import Source
from mstref.formats.numbers import parse_column, plain_integers
from mstref.formats.parsed import Parsed
from mstref.formats.tables import edge_list
from mstref.formats.tables.layout import Layout, layout
from mstref.formats.tables.number_styles import doubtful_points
from mstref.formats.text import dimacs
from mstref.formats.text.collector import Collector, check_count
from mstref.formats.text.labels import Labels
from mstref.model.vertices import Indices, span_of
from mstref.model.weights.columns import Column
from mstref.support.errors import InputError

BLOCK = 1 << 20
_FIRST_BLOCK = 1 << 14  # Titles and comments are mostly at the start, and make their block slow.
_LONGEST_LINE = 1 << 22
_PLAIN_NUMBERS = "A graph that is read in parts needs plain numbers: see `mstref convert`"

Plan: TypeAlias = dimacs.Header | Layout


@dataclass(frozen=True, eq=False)
class Batch:
    """Consecutive edges. Their ends, two an edge, are names: integers, or else as written."""

    ends: Indices | Sequence[Hashable]
    weights: Column | None
    points: Set[bool] = frozenset()  # From `doubtful_points`, in a table with semicolons.
    kept: Indices | None = None  # With --absent, the rows that are edges. Only they have weights.

    def __len__(self) -> int:
        return len(self.ends) // 2 if self.kept is None else len(self.kept)


@dataclass
class Remarks:
    """What the lines that were read say besides their edges."""

    notes: list[str] = field(default_factory=list)
    comments: list[tuple[str, int]] = field(default_factory=list)  # Those that name a vertex.
    points: set[bool] = field(default_factory=set)


def text_plan(source: Source, format: str) -> Plan:
    """Return what the start of the file says of the rest, or raise InputError."""
    if source.encoding != "utf-8":
        raise source.error("a graph that is read in parts must be in UTF-8")
    plan = dimacs.header(source) if format == "dimacs" else layout(source)
    if isinstance(plan, Layout) and plan.dictionaries:
        raise source.error(f"its weights are in dictionaries. {_PLAIN_NUMBERS}")
    return plan


def header_lines(plan: Plan) -> int:
    """Return how many lines come before any edge."""
    return plan.skip if isinstance(plan, Layout) else plan.line


def declared_size(plan: Plan) -> tuple[int, int] | None:
    """Return the numbers of vertices and of edges that the file declares."""
    if isinstance(plan, Layout):
        return plan.declared
    return None if plan.vertices is None or plan.edges is None else (plan.vertices, plan.edges)


def check_records(context: Context, plan: Plan, count: int) -> None:
    """Raise InputError if the file declares another number of edges."""
    if size := declared_size(plan):
        check_count(context, size[1], count, "edges", header_lines(plan))


def vertices_of(context: Context, plan: Plan, seen: Sequence[Hashable]) -> Sequence[Hashable]:
    """Return the vertices, given those in the edges."""
    if isinstance(plan, Layout):
        return edge_list.vertices_of(context, plan, seen)
    return dimacs.vertices_of(context, plan, span_of(seen))


def labelled(
    context: Context, plan: Plan | None, parsed: Parsed, comments: Iterable[tuple[str, int]]
) -> Parsed:
    """Return the edges with what a DIMACS file's header and comments say of them."""
    if not isinstance(plan, dimacs.Header):
        return parsed
    labels = Labels(context)
    for comment in comments if plan.vertices is not None else ():
        labels.see(*comment)
    return labels.apply(
        replace(parsed, mirrored=plan.mirrored, directions=plan.directions), dimacs=True
    )


def batches(
    context: Context,
    plan: Plan,
    chunks: Iterable[bytes],
    remarks: Remarks,
    line: int = 1,
    threads: int = 1,
) -> Iterator[Batch]:
    """Yield the edges in `chunks`, which start at the start of line `line`."""
    # Once glibc has freed a piece this large, it keeps freed memory instead of handing it back,
    # and each block's arrays reuse pages that are already mapped.
    np.empty(16 * BLOCK, np.uint8)
    weighted = None
    for block, (batch, count) in _ahead(plan, _blocks(context, chunks), threads):
        if batch is None or line <= header_lines(plan):
            batch, count = _ordinary(context, plan, bytes(block), line, remarks)
        if len(batch):
            if weighted == (batch.weights is None):
                raise context.error("near here, edges with weights meet edges without", line)
            weighted = batch.weights is not None
            remarks.points |= batch.points
            yield batch
        line += count


def _blocks(context: Context, chunks: Iterable[bytes]) -> Iterator[memoryview]:
    """Yield runs of whole lines."""
    held: list[bytes] = []
    size, wanted = 0, min(_FIRST_BLOCK, BLOCK)
    for chunk in chunks:
        held.append(chunk)
        size += len(chunk)
        if size < wanted:
            continue
        data, start = b"".join(held), 0
        while len(data) - start >= wanted and (stop := _cut(data, start, wanted)):
            yield memoryview(data)[start:stop]
            start, wanted = stop, BLOCK
        held, size = [data[start:]], len(data) - start
        if size > _LONGEST_LINE:
            raise context.error(f"a line has more than {_LONGEST_LINE:,} bytes")
    if rest := b"".join(held).removesuffix(b"\x1a"):
        yield memoryview(rest if rest.endswith(b"\n") else rest + b"\n")


def _cut(data: bytes, start: int, wanted: int) -> int:
    """Return a line's end about `wanted` bytes on, if it can be outside quotes; or 0."""
    stop = data.rfind(b"\n", start, start + wanted) + 1 or data.find(b"\n", start) + 1
    if data.find(b'"', start, stop) >= 0 and data.count(b'"', start, stop) % 2:
        return data.rfind(b"\n", start, data.rfind(b'"', start, stop)) + 1 or stop
    return stop


def _ahead(
    plan: Plan, blocks: Iterable[memoryview], threads: int
) -> Iterator[tuple[memoryview, tuple[Batch | None, int]]]:
    """Yield each block with what the kernels make of it, while threads work on the next few."""
    if threads == 1:
        yield from ((block, _compiled(plan, block)) for block in blocks)
        return
    waiting: deque[tuple[memoryview, Future[tuple[Batch | None, int]]]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for block in blocks:
            waiting.append((block, pool.submit(_compiled, plan, block)))
            if len(waiting) > threads + 1:
                done, future = waiting.popleft()
                yield done, future.result()
        yield from ((block, future.result()) for block, future in waiting)


def _shapes(plan: Plan) -> list[Shape]:
    if not isinstance(plan, Layout):
        tag = plan.letter.encode()
        return [Shape(len(tag) + k, tuple(range(len(tag), len(tag) + k)), tag=tag) for k in (3, 2)]
    if plan.bipartite or (plan.separator or ",") not in "\t;,|":
        return []
    wanted = tuple(k for k in (plan.source, plan.target, plan.weight) if k is not None)
    return [Shape(plan.width, wanted, (plan.separator or "").encode())]


def _compiled(plan: Plan, block: memoryview) -> tuple[Batch | None, int]:
    """Return the block's edges and its number of lines, or no edges if it is not plain."""
    data = np.frombuffer(block, np.uint8)
    found = (split_fields(data, shape) for shape in _shapes(plan))
    if (spans := next((spans for spans in found if spans is not None), None)) is None:
        return None, 0
    weights = parse_decimals(data, spans[2]) if len(spans) == 3 else None
    if weights is None and len(spans) == 3:
        return None, 0
    both = np.empty((spans.shape[1], 2), np.uint64)  # A span is one such word.
    both[:, :1], both[:, 1:] = spans[0].view(np.uint64), spans[1].view(np.uint64)
    names = both.view(np.uint32).reshape(-1, 2)
    ends = parse_integers(data, names)
    if not isinstance(plan, Layout) and (ends is None or not _within(ends, plan.allowed)):
        return None, 0
    points = _points(data, spans[2]) if weights is not None and _has_semicolons(plan) else set()
    return Batch(field_texts(data, names) if ends is None else ends, weights, points), count_lines(
        data
    )


def _has_semicolons(plan: Plan) -> bool:
    return isinstance(plan, Layout) and plan.separator == ";"


def _within(ends: Indices, allowed: range) -> bool:
    return bool(len(ends)) and int(ends.min()) in allowed and int(ends.max()) in allowed


def _points(data: NDArray[np.uint8], weights: Spans) -> set[bool]:
    """Do as `doubtful_points` does. The first few weights mostly settle it."""
    first = doubtful_points(field_texts(data, weights[:100]))
    if False in first or ord(".") not in data:
        return first
    return doubtful_points(field_texts(data, weights))


def _ordinary(
    context: Context, plan: Plan, block: bytes, line: int, remarks: Remarks
) -> tuple[Batch, int]:
    """Return the block's edges and its number of lines, by the ordinary reader's rules."""
    try:
        text = block.decode().replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line += block.count(b"\n", 0, error.start)
        raise context.error("the text is not valid UTF-8. Save it as UTF-8", line) from None
    if "\0" in text:
        line += text.count("\n", 0, text.index("\0"))
        raise context.error("a NUL byte: this is not text", line)
    count = text.count("\n")
    if isinstance(plan, Layout):
        edges = _Block(context, advice=_PLAIN_NUMBERS)
        skipped = min(max(plan.skip + 1 - line, 0), count)
        if rest := text.split("\n", skipped)[-1]:
            edge_list.add_blocks(context, plan, [(line + skipped, rest)], edges)
        batch = edges.batch()
        if _has_semicolons(plan):
            batch = replace(batch, points=doubtful_points(edges.words))
        if not (plan.header and plan.separator):
            _refuse_comment_marks(context, batch)
    else:
        edges = _Block(context, plan.allowed)
        dimacs.add_block(context, plan, line, text, edges, _Comments(context, remarks))
        batch = edges.batch()
    remarks.notes += [note for note in context.notes if note not in remarks.notes]
    return batch, count


def _refuse_comment_marks(context: Context, batch: Batch) -> None:
    for name in () if isinstance(batch.ends, np.ndarray) else batch.ends:
        if str(name).startswith(("#", "%")):
            raise InputError(
                f"{context.name}: the name {quote(str(name))} starts as a comment does. "
                "Save the file as CSV with a header, so that it can be read in parts."
            )


class _Block(Collector):
    """Collects one block's edges, and leaves their ends as they are written."""

    words: Sequence[str] = ()  # The weights as they are written.

    def _column(self, words: Sequence[str]) -> Column:
        self.words = [*self.words, *words]
        return parse_column(words)

    def batch(self) -> Batch:
        self._flush()
        weights = concatenate(list(map(narrowed, self._weights))) if self._weights else None
        if self._declared is not None:
            ends = np.column_stack([np.concatenate(self._tails), np.concatenate(self._heads)])
            return Batch(ends.ravel().astype(np.int64) + self._declared.start, weights)
        names, numbers = self._named.finish()
        words = list(map(str, names))
        if (integers := plain_integers(words)) is not None:
            return Batch(integers[numbers], weights)
        return Batch([words[number] for number in numbers.tolist()], weights)


class _Comments(Labels):
    """Keeps the comments that name vertices, to be applied once the whole file is read."""

    def __init__(self, context: Context, remarks: Remarks) -> None:
        super().__init__(context)
        self._remarks = remarks

    def see(self, comment: str, line: int) -> None:
        super().see(comment, line)
        if self._names:
            self._names.clear()
            self._remarks.comments.append((comment, line))
