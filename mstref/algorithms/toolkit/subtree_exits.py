"""The least arc out of every subtree: the sweep of Pettie's Theorem 22 (appendix A.3).

It takes O(m log α(m, n)) comparisons, and O(m α(m, n)) time with our split-findmin.

Departure: vertices stand in preorder, the mirror image of the appendix's postorder.
"""

from collections.abc import Iterable, Sequence

from mstref.structures.heap import Key
from mstref.structures.split_findmin import SplitFindmin


def least_exits(sizes: Sequence[int], arcs: Iterable[tuple[int, int, Key]]) -> dict[int, Key]:
    """Return, for each vertex whose subtree some arc leaves, the least key of such an arc.

    The vertices are numbered in preorder, and `sizes` has the size of each one's subtree. An arc
    is given as its tail, the lowest common ancestor of its ends, and its key.

    >>> least_exits([3, 2, 1], [(2, 0, "far"), (2, 1, "close"), (0, 0, "down")])  # A path.
    {1: 'far', 2: 'close'}
    """
    n = len(sizes)
    turning: list[list[tuple[int, Key]]] = [[] for _ in range(n)]
    for tail, top, key in arcs:
        if tail != top:
            turning[top].append((tail, key))
    sequences: SplitFindmin[Key] = SplitFindmin(n, 2 * n + sum(map(len, turning)))
    found = {}
    for top, size in enumerate(sizes):
        # Invariant: once split off, a subtree is one sequence, and a vertex's key is its least
        # arc that leaves the subtree.
        sequences.split(top + size - 1)
        if (least := sequences.findmin(top)) is not None:
            found[top] = least[0]
        if size > 1:
            sequences.split(top)
        for tail, key in turning[top]:
            sequences.decrease_key(tail, key)
    return found
