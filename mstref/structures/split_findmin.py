"""Gabow's split-findmin (1985), with Pettie's binary search in decrease-key (his appendix A).

m operations on n elements take O(n + m α) time and O(n + m log α) comparisons, for α = α(m, n).

At level i, a sequence is a row of plateaus with at most two single elements at either end. A
plateau is a run of blocks that each hold A(i, j) elements, and along a sequence j rises and then
falls. Each plateau is in turn a sequence at level i - 1, whose elements are its blocks. A split
breaks one block at each level, and its elements go into smaller blocks.

So above an element stands one chain of blocks and sequences, whose minima only fall on the way
up. A binary search of that chain is Pettie's improvement.

Departures: an element starts with no key, in place of an infinite one. The appendix's second
variant, which searches for an optimal solver for log log n elements, is not here.
"""

from collections.abc import Iterator
from functools import cache
from typing import Generic

from mstref.structures.heap import Key


class _Node(Generic[Key]):
    """An element, a block or a sequence. `least` is the best (key, element) below it."""

    __slots__ = ("children", "is_block", "least", "parent")

    def __init__(self, children: "list[_Node[Key]]", is_block: bool = False) -> None:
        self.children = children
        self.is_block = is_block
        self.parent: _Node[Key] | None = None
        least: tuple[Key, int] | None = None
        for child in children:
            child.parent = self
            if (entry := child.least) is not None and (least is None or entry[0] < least[0]):
                least = entry
        self.least: tuple[Key, int] | None = least


class SplitFindmin(Generic[Key]):
    """Sequences of the elements 0..size-1, at first one. Keys are compared by `<` alone.

    `operations` is about how many are to come. It sets the number of levels, unless `levels` does.

    >>> sequences = SplitFindmin(5)
    >>> sequences.decrease_key(1, 7), sequences.decrease_key(3, 4), sequences.findmin(0)
    (None, None, (4, 3))
    >>> sequences.split(1), sequences.split(3), sequences.findmin(0), sequences.findmin(4)
    (None, None, (7, 1), None)
    """

    def __init__(self, size: int, operations: int = 0, levels: int | None = None) -> None:
        if size < 0 or (levels is not None and levels < 1):
            raise ValueError("the size must be at least 0, and the levels at least 1")
        self.levels = levels or _inverse_ackermann(operations, size)
        self._sizes = [_block_sizes(level, size) for level in range(self.levels + 1)]
        self._elements: list[_Node[Key]] = [_Node([]) for _ in range(size)]
        _Node(self._partition(self._elements, self.levels, falling=True))

    def findmin(self, element: int) -> tuple[Key, int] | None:
        """Return the least key in this element's sequence and its element, or None if no key."""
        return self._chain(element)[-1].least

    def sequence(self, element: int) -> object:
        """Return a hashable token for this element's sequence, which lasts until that is split."""
        return self._chain(element)[-1]

    def decrease_key(self, element: int, key: Key) -> None:
        """Give the element this key, unless it has one that is no greater."""
        chain = self._chain(element)
        low, high = 0, len(chain)
        while low < high:
            middle = (low + high) // 2
            if (least := chain[middle].least) is None or key < least[0]:
                low = middle + 1
            else:
                high = middle
        entry = key, element
        for node in chain[:low]:
            node.least = entry

    def split(self, element: int) -> None:
        """End this element's sequence with it. The rest becomes another."""
        node = self._node(element)
        _, before, after = self._take_out(node, self.levels)
        _Node([*before, node])
        _Node(after)

    def _node(self, element: int) -> _Node[Key]:
        if element < 0:
            raise IndexError(f"the element {element} is negative")
        return self._elements[element]

    def _chain(self, element: int) -> list[_Node[Key]]:
        chain = [node := self._node(element)]
        while node.parent is not None:
            chain.append(node := node.parent)
        return chain

    def _take_out(
        self, item: _Node[Key], level: int
    ) -> tuple[_Node[Key], list[_Node[Key]], list[_Node[Key]]]:
        """Return an item's sequence at this level, and the parts that make up either side of it."""
        holder = item.parent
        assert holder is not None
        at = holder.children.index(item)
        before, after = holder.children[:at], holder.children[at + 1 :]
        if not holder.is_block:
            return holder, before, after
        plateau, blocks_before, blocks_after = self._take_out(holder, level - 1)
        sequence, left, right = self._take_out(plateau, level)
        if blocks_before:
            left.append(_Node(blocks_before))
        if blocks_after:
            right.insert(0, _Node(blocks_after))
        left += self._partition(before, level, falling=True)
        return sequence, left, self._partition(after, level, falling=False) + right

    def _partition(self, items: list[_Node[Key]], level: int, falling: bool) -> list[_Node[Key]]:
        """Return the items as plateaus of the largest blocks that fit, and at most one single."""
        parts: list[_Node[Key]] = []
        if len(items) < 2:
            return items[:]
        for size in self._sizes[level]:
            if taken := len(items) - len(items) % size:
                cut = taken if falling else len(items) - taken
                run, items = (items[:cut], items[cut:]) if falling else (items[cut:], items[:cut])
                blocks = [_Node(run[at : at + size], True) for at in range(0, taken, size)]
                parts.append(_Node(self._partition(blocks, level - 1, falling)))
        return parts + items if falling else items + parts[::-1]

    def _check(self) -> None:
        """Assert the invariants: the shape of every sequence, and every stored minimum."""
        position = {id(node): element for element, node in enumerate(self._elements)}
        tops = {id(top := self._chain(e)[-1]): top for e in range(len(self._elements))}
        order = [item for top in tops.values() for item in self._checked_items(top, self.levels)]
        assert [position[id(item)] for item in order] == list(range(len(self._elements)))
        for element in range(len(self._elements)):
            for node in self._chain(element)[1:]:
                entries = [child.least for child in node.children if child.least is not None]
                assert all(child.parent is node for child in node.children)
                assert (node.least is None) == (not entries)
                if node.least is not None:
                    assert not any(key < node.least[0] for key, _ in entries)
                    assert node.least is self._elements[node.least[1]].least
                    assert node in self._chain(node.least[1])

    def _checked_items(self, sequence: _Node[Key], level: int) -> Iterator[_Node[Key]]:
        sizes = []
        for part in sequence.children:
            if part.is_block or not part.children:
                sizes.append(1)
                yield part
                continue
            blocks = list(self._checked_items(part, level - 1))
            (size,) = {len(block.children) for block in blocks}
            assert all(size * len(blocks) < it for it in self._sizes[level] if it > size)
            assert size in self._sizes[level]
            sizes.append(size)
            yield from (item for block in blocks for item in block.children)
        peak = sizes.index(max(sizes))
        assert sizes == sorted(sizes[:peak]) + sorted(sizes[peak:], reverse=True)
        assert all(sizes.count(size) <= (4 if size == 1 else 2) for size in sizes)


@cache
def _block_sizes(level: int, limit: int) -> tuple[int, ...]:
    """Return the values A(level, j) up to `limit`, largest first.

    A(1, j) = 2**j, A(i, 1) = 2 and A(i, j + 1) = A(i, j) A(i - 1, A(i, j)).

    >>> _block_sizes(1, 20), _block_sizes(2, 10**9), _block_sizes(3, 10**9)
    ((16, 8, 4, 2), (2048, 8, 2), (16, 2))
    """
    if level <= 1:
        return tuple(2**j for j in range(limit.bit_length() - 1, 0, -1)) if level else ()
    below = _block_sizes(level - 1, limit)[::-1]
    sizes = [2]
    while sizes[-1] <= min(limit, len(below)):
        sizes.append(sizes[-1] * below[sizes[-1] - 1])
    return tuple(size for size in reversed(sizes) if size <= limit)


def _inverse_ackermann(operations: int, size: int) -> int:
    """Return the first level at which the splits cost no more than the other operations."""
    level = 1
    while len(_block_sizes(level, size)) > max(3, operations // max(size, 1)):
        level += 1
    return level
