"""Subtraction, multiples and floors, from `<` and `+` alone (Pettie §2.4.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic

from mstref.paths.digraph import L


@dataclass(frozen=True, slots=True, eq=False)
class Difference(Generic[L]):
    """The number `plus - minus`, which is never worked out. Each operation takes two additions.

    >>> Difference(7, 5) + Difference(1, 2) < Difference(9, 3) - Difference(4, 0)
    True
    """

    plus: L
    minus: L

    def __add__(self, other: "Difference[L]") -> "Difference[L]":
        return Difference(self.plus + other.plus, self.minus + other.minus)

    def __sub__(self, other: "Difference[L]") -> "Difference[L]":
        return Difference(self.plus + other.minus, self.minus + other.plus)

    def __lt__(self, other: "Difference[L]") -> bool:
        return self.plus + other.minus < other.plus + self.minus


def times(length: L, factor: int) -> L:
    """Return `length * factor` in O(log factor) additions, for a factor of at least 1.

    >>> times(7, 13)
    91
    """
    total = length
    for bit in f"{factor:b}"[1:]:
        total = total + total
        if bit == "1":
            total = total + length
    return total


def doublings(unit: L, limit: L) -> list[L]:
    """Return a positive unit times 1, 2, 4, ..., for as long as that does not pass the limit.

    >>> doublings(3, 24)
    [3, 6, 12, 24]
    """
    found = []
    while not limit < unit:
        found.append(unit)
        unit = unit + unit
    return found


def floor_ratio(top: Difference[L], units: Sequence[L]) -> int:
    """Return ⌊top / unit⌋, where `units` is `doublings(unit, limit)` and 0 ≤ top ≤ limit.

    >>> floor_ratio(Difference(25, 5), doublings(3, 24))
    6
    """
    reached, ratio = top.minus, 0
    for power in reversed(range(len(units))):
        if not top.plus < (further := reached + units[power]):
            reached, ratio = further, ratio + (1 << power)
    return ratio
