"""Refuse at once a size that the memory at hand cannot hold."""

import importlib
import sys

from mstcheck import memory
from mstref.support.errors import InputError

# The reference solver, a certificate and its check together need about this much.
_BYTES_A_VERTEX = 200
# The arrays alone: two ends and a weight.
_BYTES_AN_EDGE = 16


def memory_size() -> int:
    """Return the bytes that this process may use. On Windows the standard library cannot say."""
    if sys.platform == "win32":
        return int(importlib.import_module("psutil").virtual_memory().total)
    return memory.memory_size()


def require_room(vertices: int, edges: int = 0, place: str = "") -> None:
    """Raise InputError unless a graph of this size can fit. `place` starts the message."""
    if vertices * _BYTES_A_VERTEX + edges * _BYTES_AN_EDGE > memory_size():
        size = f"{vertices:,} vertices" + (f" and {edges:,} edges" if edges else "")
        raise InputError(
            f"{place + ': ' if place else ''}{size} do not fit in the "
            f"{memory_size() / 2**30:.1f} GiB of memory that this process may use."
        )
