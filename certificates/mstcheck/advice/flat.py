"""Lists of integers in flat arrays, which stay in the cache where lists of objects do not."""

from array import array
from collections.abc import Sequence

NONE = -1


def filled(value: int, size: int) -> "array[int]":
    """Return `[value] * size`."""
    return array("q", [value]) * size


def chains(keys: Sequence[int], count: int) -> "tuple[array[int], array[int]]":
    """Link the positions that have equal keys, which must be below `count`.

    Return each key's last position, and each position's previous one, or NONE.

    >>> chains([1, 2, 1], 3)
    (array('q', [-1, 2, 1]), array('q', [-1, -1, 0]))
    """
    last, previous = filled(NONE, count), filled(NONE, len(keys))
    for position, key in enumerate(keys):
        previous[position] = last[key]
        last[key] = position
    return last, previous
