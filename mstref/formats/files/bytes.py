"""A file's bytes in chunks: from disk or standard input, decompressed under a limit."""

import bz2
import gzip
import io
import lzma
import sys
import zlib
from collections import deque
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING

from mstref.support.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

CHUNK = 1 << 18
# Compressed data may grow to FREE_BYTES, plus RATIO times its own size.
FREE_BYTES = 32 << 20
RATIO = 200


def check_expansion(name: str, packed: int, unpacked: int, remedy: str = "decompress it") -> None:
    """Raise InputError if so few bytes stand for so many."""
    if unpacked > FREE_BYTES + RATIO * packed:
        raise InputError(
            f"{name}: it expands past the limit of {FREE_BYTES >> 20} MiB plus {RATIO} times its "
            f"size, as a compression bomb does. If you trust it, {remedy} first."
        )


class Bytes:
    """One pass over a file. Compression is told from the content, not from the name."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self._name = name
        self._raw = _Counted(file)
        magic = self._raw.start
        self._data: io.RawIOBase | io.BufferedIOBase = self._raw
        if magic.startswith(b"\x1f\x8b"):
            self._data = gzip.GzipFile(fileobj=io.BufferedReader(self._raw))
        elif magic.startswith(b"BZh") and magic[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
            self._data = bz2.BZ2File(io.BufferedReader(self._raw))
        elif magic.startswith(b"\xfd7zXZ\0"):
            self._data = lzma.LZMAFile(io.BufferedReader(self._raw))  # noqa: SIM115
        self.compressed = self._data is not self._raw
        self._unpacked = 0
        self._ahead: deque[bytes] = deque()

    @property
    def consumed(self) -> int:
        """How many bytes of the file itself have been read."""
        return self._raw.count

    def peek(self, size: int) -> bytes:
        """Return the next `size` bytes, or all that remain, without using them up."""
        while sum(map(len, self._ahead)) < size and self._read_ahead():
            pass
        return b"".join(self._ahead)[:size]

    def __iter__(self) -> Iterator[bytes]:
        while self._ahead or self._read_ahead():
            # Run ahead of the parser while the ratio is suspect, so that a bomb is refused quickly.
            while self._unpacked > RATIO * self.consumed and self._read_ahead():
                pass
            yield self._ahead.popleft()

    def _read_ahead(self) -> bool:
        try:
            chunk = self._data.read(CHUNK)
        except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            cause = "the compressed data is damaged or cut off" if self.compressed else "unreadable"
            raise InputError(f"{self._name}: {cause} ({error}).") from None
        if chunk:
            self._unpacked += len(chunk)
            check_expansion(self._name, self.consumed, self._unpacked)
            self._ahead.append(chunk)
        return bool(chunk)


class _Counted(io.RawIOBase):
    """A file whose first bytes can be looked at, even where it is a pipe."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.start = self._unread = file.read(10)
        self.count = 0

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1, /) -> bytes:
        data, self._unread = self._unread[:size], self._unread[size:]
        data += self._file.read(size - len(data))
        self.count += len(data)
        return data

    def readinto(self, buffer: "WriteableBuffer", /) -> int:
        view = memoryview(buffer).cast("B")
        data = self.read(len(view))
        view[: len(data)] = data
        return len(data)


def standard_input() -> IO[bytes]:
    if sys.stdin is None:
        raise InputError("cannot read standard input: it is closed.")
    return sys.stdin.buffer
