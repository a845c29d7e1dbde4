"""The ends of an edge. Its direction never matters."""

from __future__ import annotations


def same_ends(a: int, b: int, u: int, v: int) -> bool:
    """Say whether an edge between a and b is also one between u and v."""
    return (a == u and b == v) or (a == v and b == u)
