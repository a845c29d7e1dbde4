"""Refuse at once a size that this machine's memory cannot hold."""

from mstcheck.memory import memory_size
from mstref.support.errors import InputError

# The reference solver, a certificate and its check together need about this much.
_BYTES_A_VERTEX = 200
# The arrays alone: two ends and a weight.
_BYTES_AN_EDGE = 16


def require_room(vertices: int, edges: int = 0, place: str = "") -> None:
    """Raise InputError unless a graph of this size can fit. `place` starts the message."""
    if vertices * _BYTES_A_VERTEX + edges * _BYTES_AN_EDGE > memory_size():
        size = f"{vertices:,} vertices" + (f" and {edges:,} edges" if edges else "")
        raise InputError(
            f"{place + ': ' if place else ''}{size} do not fit in this machine's "
            f"{memory_size() / 2**30:.1f} GiB of memory."
        )
