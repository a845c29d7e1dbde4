"""The van Emde Boas heap (1977): distinct integers below N, each operation in O(log log N).

An integer's high half names a cluster, which holds its low half, and a summary holds the names of
the clusters in use. The least integer is kept outside them, so only one call goes deep.

Departure: clusters are made on demand and kept in a dictionary, so creating a heap is O(1).
"""


class VanEmdeBoas:
    """A set of integers of at most `bits` bits. `least` is None if it is empty.

    >>> heap = VanEmdeBoas(bits=10)
    >>> for item in (700, 3, 41):
    ...     heap.insert(item)
    >>> heap.pop(), heap.pop(), heap.least
    (3, 41, 700)
    """

    __slots__ = ("_bits", "_clusters", "_summary", "least")

    def __init__(self, bits: int) -> None:
        self._bits = bits
        self._clusters: dict[int, VanEmdeBoas] = {}
        self._summary: VanEmdeBoas | None = None
        self.least: int | None = None

    def insert(self, item: int) -> None:
        """Add an integer that is not in the set."""
        if self.least is None:
            self.least = item
            return
        if item < self.least:
            item, self.least = self.least, item
        half = self._bits // 2
        high, low = divmod(item, 1 << half)
        if high not in self._clusters:
            self._clusters[high] = VanEmdeBoas(half)
            self._summary = self._summary or VanEmdeBoas(self._bits - half)
            self._summary.insert(high)
        self._clusters[high].insert(low)

    def pop(self) -> int:
        """Remove the least integer, and return it. IndexError if there is none."""
        if (least := self.least) is None:
            raise IndexError("the heap is empty")
        self.least = None
        if self._summary is not None and (high := self._summary.least) is not None:
            cluster = self._clusters[high]
            self.least = (high << self._bits // 2) + cluster.pop()
            if cluster.least is None:
                del self._clusters[high]
                self._summary.pop()
        return least
