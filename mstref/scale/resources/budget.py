"""A limit on the process's memory, and how many edges and vertices it leaves room for."""

import re
from dataclasses import dataclass
from decimal import Decimal

from mstcheck.weights import quote
from mstref.model.weights.columns import Column, ObjectColumn, PackedColumn
from mstref.support.errors import InputError
from mstref.support.limits import memory_size

# Python, NumPy, the compiled kernels, and the blocks of the file that are being parsed.
RESERVED = 256 << 20
RESERVED_FOR_ARROW = 128 << 20
LEAST_ROOM = 16 << 20

# At its peak a step holds an edge several times: as read, joined with others, and being sorted.
BYTES_AN_EDGE = 100
_BYTES_A_LONG_EDGE = 220
_BYTES_AN_OBJECT_EDGE = 600
BYTES_A_VERTEX = 100
BYTES_A_WORD = 350  # A name that is no integer is a Python string, in a dictionary.

_SIZE = re.compile(r"\s*([0-9]{1,20}(?:\.[0-9]{1,20})?)\s*(?:([KMGT])I?)?B?\s*", re.IGNORECASE)


@dataclass(frozen=True)
class Budget:
    """`total` bytes for the whole process."""

    total: int
    arrow: bool = False  # Whether the graph is read through Arrow.

    @classmethod
    def of(cls, memory: int | str | None, shared_by: int = 1) -> "Budget":
        """Read a size. With none, take a share of half the machine's memory."""
        share = max(memory_size() // 2 // shared_by, 2 * RESERVED)
        return cls(share if memory is None else parse_size(memory))

    @property
    def room(self) -> int:
        """The bytes that are left for the graph."""
        return self.total - RESERVED - self.arrow * RESERVED_FOR_ARROW

    def require(self, room: int = 0, purpose: str = "to work in", advice: str = "") -> None:
        """Raise InputError, with the least budget that would do, unless there is this room."""
        if self.room < room + LEAST_ROOM:
            least = -(-(self.total - self.room + room + LEAST_ROOM) >> 20)
            raise InputError(
                f"a budget of {size_text(self.total)} is too small {purpose}. "
                f"The least that would do is --memory {least}M{advice}."
            )


def parse_size(size: int | str) -> int:
    """Return a size in bytes. K, M, G and T are powers of 1024.

    >>> parse_size("1.5G"), parse_size("512 MiB"), parse_size(1000)
    (1610612736, 536870912, 1000)
    """
    if (match := _SIZE.fullmatch(str(size))) is None:
        raise InputError(f"--memory: {quote(str(size))} is not a size, such as 512M or 4G.")
    return int(Decimal(match[1]) * 1024 ** " KMGT".index((match[2] or " ").upper()))


def size_text(size: int) -> str:
    """Return a size for a message.

    >>> size_text(3 << 29), size_text(300 << 20), size_text(12)
    ('1.5G', '300M', '12 bytes')
    """
    power = min(max(size.bit_length() - 1, 0) // 10, 4)
    return f"{size / 1024**power:.4g}{' KMGT'[power]}" if power else f"{size} bytes"


def edge_bytes(weights: Column) -> int:
    """Return the memory to allow for an edge that has such a weight."""
    if isinstance(weights, PackedColumn):
        return BYTES_AN_EDGE
    return _BYTES_AN_OBJECT_EDGE if isinstance(weights, ObjectColumn) else _BYTES_A_LONG_EDGE
