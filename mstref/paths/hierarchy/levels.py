"""Sort lengths into levels, whose NORMs double within a stratum (Pettie §3.2 and Lemma 27).

A length belongs to the level with NORM ≤ length < 2 NORM. Only levels that hold a length are kept,
since no other can have a node with two children. The text's level i is our exponent i - 1.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic

from mstref.paths.arithmetic import times
from mstref.paths.digraph import L


@dataclass(frozen=True, eq=False)
class Level(Generic[L]):
    """`norm` is the stratum's normalizing length times 2 ** `exponent`."""

    norm: L
    stratum: int
    exponent: int
    edges: list[int] = field(default_factory=list)


def stratified_levels(lengths: Sequence[L], rising: Iterable[int], n: int) -> list[Level[L]]:
    """Return the levels of some edges of positive length, which are given shortest first.

    A length over 2n times the one before starts a stratum. O(m log n) operations.

    >>> levels = stratified_levels([3, 5, 13, 999], range(4), n=4)
    >>> [(level.stratum, level.norm, level.edges) for level in levels]
    [(0, 3, [0, 1]), (0, 12, [2]), (1, 999, [3])]
    """
    levels: list[Level[L]] = []
    ceiling: L | None = None  # Twice the last level's norm.
    for edge in rising:
        length = lengths[edge]
        if ceiling is None:
            levels.append(Level(length, 0, 0))
            ceiling = length + length
        elif not length < ceiling:
            last = levels[-1]
            norm, stratum, exponent = ceiling, last.stratum, last.exponent + 1
            if times(lengths[last.edges[-1]], 2 * n) < length:
                norm, stratum, exponent = length, stratum + 1, 0
            while not length < (ceiling := norm + norm):
                norm, exponent = ceiling, exponent + 1
            levels.append(Level(norm, stratum, exponent))
        levels[-1].edges.append(edge)
    return levels


def levels_unsorted(lengths: Sequence[L], edges: Sequence[int], n: int) -> list[Level[L]]:
    """Return levels for fewer than n edges, in O(min(n log log r, n log n)) operations.

    r is the longest length over the shortest. If r < 2ⁿ one stratum serves, and a binary search
    among its log r norms places each edge. Otherwise the edges are sorted.
    """
    if not edges:
        return []
    longest, norms = lengths[edges[0]], [min(lengths[edge] for edge in edges)]
    for edge in edges[1:]:
        if longest < lengths[edge]:
            longest = lengths[edge]
    while not longest < (doubled := norms[-1] + norms[-1]):
        if len(norms) == n:
            return stratified_levels(lengths, sorted(edges, key=lengths.__getitem__), n)
        norms.append(doubled)
    levels = [Level(norm, 0, exponent) for exponent, norm in enumerate(norms)]
    for edge in edges:
        levels[bisect_right(norms, lengths[edge], lo=1) - 1].edges.append(edge)
    return [level for level in levels if level.edges]
