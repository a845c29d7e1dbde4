"""Find in a claim the entries that a refutation's witness names by their ends."""

from collections.abc import Sequence

from mstcheck.advice.flat import NONE
from mstcheck.claims import same_weight
from mstcheck.model import Claimed, pair


def position_of(entry: Claimed, claim: Sequence[Claimed]) -> int:
    """Return the first position that has these ends and this weight or lack of one, or NONE."""
    ends, weight = pair(entry[0], entry[1]), entry[2]
    for position, (u, v, other) in enumerate(claim):
        if pair(u, v) == ends and same_weight(weight, other):
            return position
    return NONE


def entries_along(pairs: Sequence[tuple[int, int]], claim: Sequence[Claimed]) -> list[int]:
    """Return for each pair the position of an entry of its own, or NONE if none is left.

    >>> entries_along([(0, 1), (0, 1), (1, 2)], [(1, 0, 7), (2, 3, 7), (0, 1, 7)])
    [2, 0, -1]
    """
    unused: dict[tuple[int, int], list[int]] = {ends: [] for ends in pairs}
    for position, (u, v, _) in enumerate(claim):
        if (parallel := unused.get(pair(u, v))) is not None:
            parallel.append(position)
    return [unused[ends].pop() if unused[ends] else NONE for ends in pairs]
