"""Provisional vertex numbers, given in order of first appearance as the edges go by.

A forest does not depend on how the vertices are numbered. So the first pass works with these, and
the final numbers are settled once every name has been seen.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count, repeat
from typing import cast

import numpy as np

from mstcheck.array_range_max import Allocate
from mstref.fast.jit import kernel, prefetch
from mstref.fast.sorting import Words
from mstref.model.vertices import Indices, index_type

UNKNOWN = -1
_GOLDEN = np.uint64(0x9E37_79B9_7F4A_7C15)
_AHEAD = 16


class IntegerTable:
    """A hash table from integers to numbers, by linear probing. It is at most 3/4 full.

    >>> table = IntegerTable()
    >>> table.add(np.array([70, -5, 70]), 0).tolist(), table.get(np.array([-5, 6])).tolist()
    ([0, 1, 0], [1, -1])
    """

    def __init__(self, allocate: Allocate = np.zeros) -> None:
        self._allocate = allocate
        self._slots: Words = np.zeros(16, np.int64)  # A key, then its number plus 1.
        self._size = 0

    def __len__(self) -> int:
        return self._size

    def add(self, keys: Indices, first: int) -> Words:
        """Return the keys' numbers. Those that are new get `first`, `first` + 1 and so on."""
        wide = np.ascontiguousarray(keys, np.int64)
        numbers, done = np.empty(len(wide), np.int64), 0
        while True:
            free = 3 * len(self._slots) // 8 - self._size
            went, added = _add(self._slots, wide[done:], first, free, numbers[done:])
            done, first, self._size = done + went, first + added, self._size + added
            if done == len(wide):
                return numbers
            larger = cast(Words, self._allocate(2 * len(self._slots), np.int64))
            _rehash(self._slots, larger)
            self._slots = larger

    def get(self, keys: Indices) -> Words:
        """Return the keys' numbers, or UNKNOWN."""
        numbers = np.empty(len(keys), np.int64)
        _get(self._slots, np.ascontiguousarray(keys, np.int64), numbers)
        return numbers

    def write_keys(self, by_number: Words) -> None:
        """Put each key at its number."""
        _write_keys(self._slots, by_number)


class Numbering:
    """The names seen so far. One vertex may have two numbers, as the integer 7 and the word "7"."""

    def __init__(self, declared: int | None = None, allocate: Allocate = np.zeros) -> None:
        self.declared = declared  # If given, the names are known to be among 1..declared.
        self.words: defaultdict[Hashable, int] = defaultdict()
        self._integers = IntegerTable(allocate)
        self._allocate = allocate

    def __len__(self) -> int:
        return len(self.words) + len(self._integers) if self.declared is None else self.declared

    def add(self, names: Indices | Sequence[Hashable]) -> Indices:
        """Return the names' numbers, and give new ones to the names that have none."""
        if self.declared is not None:
            return self.get(names)
        if isinstance(names, np.ndarray):
            return self._integers.add(names, len(self)).astype(index_type(len(self)))
        self.words.default_factory = count(len(self)).__next__
        numbers = np.fromiter(map(self.words.__getitem__, names), np.int64, len(names))
        self.words.default_factory = None
        return numbers.astype(index_type(len(self)))

    def get(self, names: Indices | Sequence[Hashable]) -> Indices:
        """Return the names' numbers, or UNKNOWN."""
        kind = index_type(len(self))
        if not isinstance(names, np.ndarray):
            return np.fromiter(map(self.words.get, names, repeat(UNKNOWN)), kind, len(names))
        return (self._integers.get(names) if self.declared is None else names - 1).astype(kind)

    def integers(self) -> Words:
        """Return the integer name that has each number. A word's place holds 0."""
        by_number = cast(Words, self._allocate(len(self), np.int64))
        self._integers.write_keys(by_number)
        return by_number

    def absorb(self, later: "Numbering") -> Indices | None:
        """Add a later part's names. Return its numbers as they are here, or None for the same."""
        if self.declared is not None:
            return None
        numbers = np.empty(len(later), np.int64)
        of_words = np.fromiter(later.words.values(), np.int64, len(later.words))
        is_integer = np.ones(len(later), np.bool_)
        is_integer[of_words] = False
        numbers[is_integer] = self.add(later.integers()[is_integer])
        numbers[of_words] = self.add(list(later.words))
        return numbers.astype(index_type(len(self)))


@kernel
def _home(slots: Words, key: int) -> int:
    mixed = np.uint64(key) * _GOLDEN
    mixed = (mixed ^ (mixed >> np.uint64(32))) * _GOLDEN
    return int(np.int64(mixed ^ (mixed >> np.uint64(32)))) & (len(slots) - 2)


@kernel
def _place(slots: Words, key: int) -> int:
    """Return the key's slot, or the empty one where it belongs."""
    at = _home(slots, key)
    while slots[at + 1] and slots[at] != key:
        at = (at + 2) & (len(slots) - 2)
    return at


@kernel
def _add(slots: Words, keys: Words, first: int, free: int, numbers: Words) -> tuple[int, int]:
    """Return how many keys were gone through, and how many were new. At most `free` may be."""
    added = 0
    for index in range(len(keys)):
        prefetch(slots, _home(slots, keys[min(index + _AHEAD, len(keys) - 1)]))
        at = _place(slots, keys[index])
        if not slots[at + 1]:
            if added == free:
                return index, added
            added += 1
            slots[at], slots[at + 1] = keys[index], first + added
        numbers[index] = slots[at + 1] - 1
    return len(keys), added


@kernel
def _get(slots: Words, keys: Words, numbers: Words) -> None:
    for index in range(len(keys)):
        prefetch(slots, _home(slots, keys[min(index + _AHEAD, len(keys) - 1)]))
        numbers[index] = slots[_place(slots, keys[index]) + 1] - 1


@kernel
def _rehash(slots: Words, larger: Words) -> None:
    for old in range(0, len(slots), 2):
        if slots[old + 1]:
            at = _place(larger, slots[old])
            larger[at], larger[at + 1] = slots[old], slots[old + 1]


@kernel
def _write_keys(slots: Words, by_number: Words) -> None:
    for at in range(0, len(slots), 2):
        if slots[at + 1]:
            by_number[slots[at + 1] - 1] = slots[at]
