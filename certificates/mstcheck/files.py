"""Text files, plain or compressed, as numbered records; DIMACS graphs and forest files."""

import bz2
import gzip
import io
import lzma
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO, TypeAlias, cast

from mstcheck.claims import fold_mirrors
from mstcheck.memory import memory_size
from mstcheck.model import BadInput, Claimed
from mstcheck.weights import Edge, parse_weight, quote

# A line's number and its words.
Record: TypeAlias = tuple[int, list[str]]

_LONGEST_LINE = 1 << 20
_BYTES_A_VERTEX = 100


def read_lines(path: str) -> Iterator[str]:
    """Yield the lines of a file, or of standard input for "-". Raise BadInput if that fails."""
    try:
        if path == "-" and sys.stdin is None:
            raise BadInput("standard input is closed")
        with ExitStack() as stack:
            raw = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            magic = cast(io.BufferedReader, raw).peek(6)
            data: object = raw
            if magic.startswith(b"\x1f\x8b"):
                data = gzip.open(raw)  # noqa: SIM115
            elif magic.startswith(b"BZh"):
                data = bz2.open(raw)  # noqa: SIM115
            elif magic.startswith(b"\xfd7zXZ"):
                data = lzma.open(raw)  # noqa: SIM115
            head = cast(io.BufferedReader, data).peek(2)
            encoding = "utf-16" if head[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
            text = stack.enter_context(io.TextIOWrapper(cast(IO[bytes], data), encoding, "replace"))
            while line := text.readline(_LONGEST_LINE):
                if len(line) == _LONGEST_LINE:
                    raise BadInput(f"{path}: a line has over {_LONGEST_LINE:,} characters")
                yield line
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise BadInput(f"{path}: {getattr(error, 'strerror', None) or error}") from None


def records(lines: Iterable[str], comments: str = "c") -> Iterator[Record]:
    """Yield the lines that are neither blank nor comments."""
    for number, line in enumerate(lines, 1):
        if (words := line.split()) and words[0][0] not in comments:
            yield number, words


def parse_count(word: str) -> int:
    """Return a whole number, or raise ValueError."""
    if word.isascii() and word.isdigit() and len(word) < 19:
        return int(word)
    raise ValueError(f"{quote(word)} is not a whole number of at most 18 digits")


def parse_vertex(word: str, vertex_count: int | None) -> int:
    """Return a vertex counted from 0, or raise ValueError. None sets no upper limit."""
    number = parse_count(word)
    if number < 1 or (vertex_count is not None and number > vertex_count):
        raise ValueError(
            f"vertex {number} is outside 1..{'N' if vertex_count is None else vertex_count}"
        )
    return number - 1


def parse_edge(words: list[str], vertex_count: int | None) -> Edge:
    """Return the edge `U V W`, or raise ValueError."""
    if len(words) != 3:
        raise ValueError("an edge needs two vertices and a weight")
    u, v, weight = words
    return parse_vertex(u, vertex_count), parse_vertex(v, vertex_count), parse_weight(weight)


def parse_claimed(words: list[str]) -> Claimed:
    """Return the edge `U V` or `U V W`, whose vertices need not exist, or raise ValueError."""
    if len(words) == 2:
        return parse_vertex(words[0], None), parse_vertex(words[1], None), None
    return parse_edge(words, None)


def read_graph(lines: Iterable[str], name: str) -> tuple[int, Iterator[Edge]]:
    """Return a DIMACS graph's vertex count, and its edges as a stream.

    The stream raises BadInput at a bad line, and at its end unless it had the declared count.
    """
    rows = records(lines)
    number, words = next(rows, (1, []))
    try:
        if len(words) != 4 or words[:2] != ["p", "sp"]:
            raise ValueError('expected "p sp N M"; `mstref convert` writes DIMACS from other files')
        vertex_count, edge_count = map(parse_count, words[2:])
        if vertex_count * _BYTES_A_VERTEX > memory_size():
            raise ValueError(f"{vertex_count:,} vertices do not fit in the memory at hand")
    except ValueError as error:
        raise BadInput(f"{name}, line {number}: {error}") from None
    return vertex_count, _arcs(rows, vertex_count, edge_count, name)


def _arcs(rows: Iterator[Record], vertex_count: int, declared: int, name: str) -> Iterator[Edge]:
    count = 0
    for number, words in rows:
        try:
            if words[0] != "a":
                raise ValueError(f'expected "a U V W", not a line that starts {quote(words[0])}')
            edge = parse_edge(words[1:], vertex_count)
        except ValueError as error:
            raise BadInput(f"{name}, line {number}: {error}") from None
        count += 1
        yield edge
    if count != declared:
        raise BadInput(f"{name}: the p line declares {declared} edges, and the file has {count}")


def read_forest(lines: Iterable[str], name: str) -> list[Claimed]:
    """Return the edges of a file of `U V` or `U V W` lines."""
    claim = []
    for number, words in records(lines, comments="c#%"):
        try:
            claim.append(parse_claimed(words))
        except ValueError as error:
            raise BadInput(f"{name}, line {number}: {error}") from None
    return list(fold_mirrors(claim))
