"""The bucketing structure B (Pettie §3.5): what all its forms share."""

from typing import Generic, Protocol, TypeVar

from mstref.paths.digraph import L, Length

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Length, contravariant=True)


class Labels(Generic[L]):
    """The intervals of a node's buckets: bucket i starts at `origin - shift + i * width`.

    No shift is ever subtracted. It is added to each key, which is then compared with `start`.
    A label costs one addition, when first needed. There is no last bucket, since a tentative
    distance can lie beyond the text's.
    """

    __slots__ = ("_starts", "_width", "shift")

    def __init__(self, origin: L, width: L, shift: L | None = None) -> None:
        self._starts = [origin]
        self._width = width
        self.shift = shift

    def start(self, bucket: int) -> L:
        """Return where a bucket starts, plus the shift."""
        starts = self._starts
        while len(starts) <= bucket:
            starts.append(starts[-1] + self._width)
        return starts[bucket]

    def shifted(self, distance: L) -> L:
        """Return the key of a distance."""
        return distance if self.shift is None else distance + self.shift


class Buckets(Protocol[Item, Key]):
    """Items in numbered buckets, which are closed one after another from bucket 0."""

    def offer(self, item: Item, key: Key) -> None:
        """Insert an item, or give it a key less than its own. The key's bucket must be open."""

    def close(self) -> list[Item]:
        """Close the first open bucket, and remove and return the items whose keys lie in it."""


class RemovingBuckets(Buckets[Item, Key], Protocol[Item, Key]):
    """Directed graphs need one more operation, for an item that falls into a closed bucket."""

    def discard(self, item: Item) -> None:
        """Remove an item, if it is there."""
