"""The interface of the heaps with decrease-key, and its plainest implementation."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import Generic, TypeVar

from mstref.model.weights.values import Weight

Item = TypeVar("Item", bound=Hashable)
Key = TypeVar("Key", bound=Weight)


class Heap(ABC, Generic[Item, Key]):
    """Distinct hashable items, each with a key. Keys need only `<`, and may tie.

    >>> heap = ArrayHeap()
    >>> heap.insert("a", 5); heap.insert("b", 3)
    >>> heap.decrease_key("a", 9), heap.decrease_key("a", 1)
    (False, True)
    >>> heap.pop(), heap.peek(), len(heap), "a" in heap
    (('a', 1), ('b', 3), 1, False)
    """

    __slots__ = ("_keys",)

    def __init__(self) -> None:
        self._keys: dict[Item, Key] = {}

    def __len__(self) -> int:
        return len(self._keys)

    def __contains__(self, item: object) -> bool:
        return item in self._keys

    def key(self, item: Item) -> Key:
        """Return an item's key. KeyError if it is absent."""
        return self._keys[item]

    def insert(self, item: Item, key: Key) -> None:
        """Add an item. ValueError if it is present."""
        if item in self._keys:
            raise ValueError(f"the item {item!r} is already in the heap")
        self._keys[item] = key
        self._inserted(item, key)

    def decrease_key(self, item: Item, key: Key) -> bool:
        """Give an item this key if it is less than its own, and say whether it was.

        KeyError if the item is absent.
        """
        if not key < self._keys[item]:
            return False
        self._keys[item] = key
        self._decreased(item, key)
        return True

    def offer(self, item: Item, key: Key) -> None:
        """Add an item, or give it a key that the caller knows to be less than its own."""
        present = item in self._keys
        self._keys[item] = key
        (self._decreased if present else self._inserted)(item, key)

    def peek(self) -> tuple[Item, Key]:
        """Return the item that `pop` would, and its key. IndexError if there is none."""
        if not self._keys:
            raise IndexError("the heap is empty")
        item = self._least()
        return item, self._keys[item]

    def pop(self) -> tuple[Item, Key]:
        """Remove an item of least key, and return it with its key. IndexError if there is none."""
        item, key = self.peek()
        del self._keys[item]
        self._popped(item)
        return item, key

    # `_keys` is already up to date when one of these is called.

    @abstractmethod
    def _inserted(self, item: Item, key: Key) -> None: ...

    @abstractmethod
    def _decreased(self, item: Item, key: Key) -> None: ...

    @abstractmethod
    def _least(self) -> Item: ...

    @abstractmethod
    def _popped(self, item: Item) -> None: ...

    @abstractmethod
    def _check(self) -> None:
        """Assert the invariants."""


class ArrayHeap(Heap[Item, Key]):
    """An unordered array: O(1) to insert or decrease a key, and a scan of all n to peek or pop.

    The right choice only when there are about n decreases for each pop, as in a complete graph.
    """

    __slots__ = ("_items", "_position")

    def __init__(self) -> None:
        super().__init__()
        self._items: list[Item] = []
        self._position: dict[Item, int] = {}

    def _inserted(self, item: Item, key: Key) -> None:
        self._position[item] = len(self._items)
        self._items.append(item)

    def _decreased(self, item: Item, key: Key) -> None:
        """There is no order to restore."""

    def _least(self) -> Item:
        return min(self._items, key=self._keys.__getitem__)

    def _popped(self, item: Item) -> None:
        gap, last = self._position.pop(item), self._items.pop()
        if gap < len(self._items):
            self._put(last, gap)

    def _put(self, item: Item, position: int) -> None:
        self._items[position] = item
        self._position[item] = position

    def _check(self) -> None:
        """Assert that the array holds each item once, where `_position` says."""
        assert len(self._items) == len(self._keys)
        assert self._position == {item: at for at, item in enumerate(self._items)}
        assert self._position.keys() == self._keys.keys()
