"""The Bucket-Heap (Pettie §5.1.3): buckets for keys that cannot be divided by the buckets' width.

A bucket at level i spans 2^i buckets of level 0. At each level one is active: the first that spans
no closed bucket. An item is *ascending*, in an active bucket that ends before its key, or
*descending*, in one that spans its key. It rises and then falls, one comparison for each step. So
by Lemma 25 it costs O(log Δ), where Δ buckets are closed while it waits, and all else costs O(1).

Tests against brute force show two faults in the text, and neither repair changes the bound:

- An inserted item is not always ascending: its key may lie in the first open bucket.
- A descending item does not stay in the *lowest* active bucket that spans its key, since lower ones
  move on beneath it. So `close` first sinks the items of every active bucket that starts here.
"""

from collections.abc import Hashable
from typing import Generic, TypeVar

from mstref.paths.digraph import L
from mstref.paths.hierarchy.buckets import Labels

Item = TypeVar("Item", bound=Hashable)


class BucketHeap(Generic[Item, L]):
    """Buckets with these labels.

    >>> heap = BucketHeap(Labels(0, 10))
    >>> heap.offer("a", 25); heap.offer("b", 99); heap.offer("b", 3)
    >>> heap.close(), heap.close(), heap.close()
    (['b'], [], ['a'])
    """

    def __init__(self, labels: Labels[L]) -> None:
        self._labels = labels
        self._open = 0  # The first open bucket of level 0.
        # The items of each level's active bucket, with their keys.
        self._ascending: list[dict[Item, L]] = [{}]
        self._descending: list[dict[Item, L]] = [{}]
        self._level: dict[Item, int] = {}

    def offer(self, item: Item, key: L) -> None:
        level = self._level.get(item, 0)
        if self._descending[level].pop(item, None) is not None:
            self._sink(item, key, level)
        else:
            self._ascending[level].pop(item, None)
            self._try_level(item, key, level)

    def discard(self, item: Item) -> None:
        level = self._level.pop(item, 0)
        self._ascending[level].pop(item, None)
        self._descending[level].pop(item, None)

    def close(self) -> list[Item]:
        ending = 1  # So many levels have an active bucket that starts at the one being closed.
        while ending < len(self._ascending) and self._open % (1 << ending) == 0:
            ending += 1
        for level in range(1, ending):
            for item, key in _emptied(self._descending, level).items():
                self._sink(item, key, level)
        closed = list(_emptied(self._descending, 0))
        for item in closed:
            del self._level[item]

        self._open += 1
        for level in range(1, ending):
            # What did not sink is in the later half, which is now active one level down.
            self._descending[level - 1] = _emptied(self._descending, level)
            self._level.update(dict.fromkeys(self._descending[level - 1], level - 1))
        for level in reversed(range(ending)):
            for item, key in _emptied(self._ascending, level).items():
                self._try_level(item, key, level + 1)
        return closed

    def _end(self, level: int) -> L:
        """Return where a level's active bucket ends."""
        span = 1 << level
        return self._labels.start(self._open + -self._open % span + span)

    def _try_level(self, item: Item, key: L, level: int) -> None:
        """Put an item in a level's active bucket as ascending, or let it begin its descent."""
        if level == len(self._ascending):
            self._ascending.append({})
            self._descending.append({})
        if key < self._end(level):
            self._sink(item, key, level)
        else:
            self._ascending[level][item], self._level[item] = key, level

    def _sink(self, item: Item, key: L, level: int) -> None:
        while level and key < self._end(level - 1):
            level -= 1
        self._descending[level][item], self._level[item] = key, level


def _emptied(levels: list[dict[Item, L]], level: int) -> dict[Item, L]:
    items, levels[level] = levels[level], {}
    return items
