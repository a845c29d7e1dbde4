"""The heaviest edge on each of m paths in a forest, in O(n + m) time and comparisons.

Komlós's method (1985) on King's Borůvka tree, with sets of depths held in one word as Hagerup
(2009) holds them. A path is split at its top into two halves, each running down to a leaf. Going
down the tree, we keep for the halves that pass the current node their heaviest arcs so far. A
longer half has an arc at least as heavy, so a binary search finds those that the next arc beats.

Departure: the medians for the search come from a recurrence, not from Hagerup's subset tables.
Nothing is sorted, and every set has at most log n + 1 bits.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, compress

from mstcheck.advice.boruvka_tree import BoruvkaTree
from mstcheck.advice.flat import NONE, chains


def path_maxima(
    vertex_count: int,
    forest: Sequence[tuple[int, int]],
    queries: Iterable[tuple[int, int]],
    lighter: Callable[[int, int], bool],
) -> list[int]:
    """Return for each query (u, v) the position in `forest` of a heaviest edge from u to v.

    The answer is -1 where u == v or there is no path. `forest` must have no cycle, and `lighter`
    compares two positions in it. Of equal edges, the later counts as the heavier.

    >>> weight = [5, 9, 2]
    >>> path_maxima(5, [(0, 1), (1, 2), (2, 3)], [(0, 3), (3, 2), (0, 4)],
    ...             lambda e, f: weight[e] < weight[f])
    [1, 2, -1]
    """
    asked = array("q", chain.from_iterable(queries))
    return list(Search(vertex_count, forest, asked[0::2], asked[1::2], lighter).maxima())


class Search:
    """One run of the method, with a record of its steps for King's kernel.

    An arc is known by the depth of its lower node, and a half by the depth of its top arc.

    For each node in `visits`, which is depth first: `kept` is the deepest arc above that its own
    does not beat, `beaten` is the highest that it does, and `ending` counts the halves that end
    there. Only arcs that are some half's heaviest so far count, and NONE means that there is none.
    For each half, in that order and the shorter first: its `top` arc and its heaviest, the `peak`.
    For each query: its `first` and `second` half, or NONE where it has no path.
    """

    def __init__(
        self,
        vertex_count: int,
        forest: Sequence[tuple[int, int]],
        tails: Sequence[int],
        heads: Sequence[int],
        lighter: Callable[[int, int], bool],
    ) -> None:
        """Query q asks about the path from `tails[q]` to `heads[q]`."""

        def before(e: int, f: int) -> bool:
            # Without a strict order, an arc that only ties with the maximum could lie off the path.
            return not lighter(f, e) if e < f else e != f and lighter(e, f)

        self._before = before
        self.tree = tree = BoruvkaTree(vertex_count, forest, before)
        self.visits, self.kept, self.beaten, self.ending = (array("q") for _ in range(4))
        self.top, self.peak, self._peak_edge = (array("q") for _ in range(3))

        # A query's two halves have one top. It is 0 where there is no path.
        tops = bytes(tree.common_ancestors(zip(tails, heads, strict=True)))
        halves = [0] * len(tree.parent)  # The set of the halves through each node's arc.
        for u, v, top in compress(zip(tails, heads, tops, strict=True), tops):
            halves[u] |= 1 << top
            halves[v] |= 1 << top
        for node, parent in enumerate(tree.parent):
            if parent != NONE:
                halves[parent] |= halves[node] & ~(1 << tree.depth[node])

        start = self._descend(vertex_count, halves)

        def numbers(leaves: Sequence[int]) -> list[int]:
            return [
                start[leaf] + (halves[leaf] >> top).bit_count() - 1 if top else NONE
                for leaf, top in zip(leaves, tops, strict=True)
            ]

        self.first, self.second = array("q", numbers(tails)), array("q", numbers(heads))

    def maxima(self) -> Iterator[int]:
        """Yield each query's heaviest edge, or NONE."""
        for one, other in zip(self.first, self.second, strict=True):
            if one == NONE:
                yield NONE
            else:
                e, f = self._peak_edge[one], self._peak_edge[other]
                yield f if self._before(e, f) else e

    def _descend(self, leaves: int, halves: Sequence[int]) -> Sequence[int]:
        """Find the peak of every half, and return the number of each leaf's first half."""
        tree, before = self.tree, self._before
        # The roots' parent is NONE, so they are chained under the last key.
        last_child, sibling = chains(tree.parent, len(tree.parent) + 1)
        height = max(tree.depth, default=0)
        median = _medians(height + 1)
        edge_at = [NONE] * (height + 1)  # The arcs from the root down to the current node.
        start = [0] * leaves
        stack = [(last_child[NONE], 0)] if leaves else []
        while stack:
            node, maxima = stack.pop()
            if sibling[node] != NONE:
                stack.append((sibling[node], maxima))
            depth = tree.depth[node]
            edge_at[depth] = edge = tree.edge[node]
            # The arcs that are some half's heaviest. Deeper ones are lighter.
            rivals = maxima = undecided = _next_members(halves[node], maxima)
            while undecided:
                middle = median[undecided]
                above = (1 << middle) - 1
                if before(edge_at[middle], edge):
                    maxima &= above
                    undecided &= above
                else:
                    undecided &= ~above << 1
            self.visits.append(node)
            self.kept.append(maxima.bit_length() - 1)
            self.beaten.append(NONE if maxima == rivals else _least(rivals - maxima))
            maxima |= 1 << depth
            if node >= leaves:
                self.ending.append(0)
                stack.append((last_child[node], maxima))
                continue
            start[node], tops = len(self.top), halves[node]
            self.ending.append(tops.bit_count())
            while tops:
                top = tops.bit_length() - 1
                peak = top + _least(maxima >> top)
                self.top.append(top)
                self.peak.append(peak)
                self._peak_edge.append(edge_at[peak])
                tops -= 1 << top
        return start


def _least(members: int) -> int:
    """Return the least member of a set."""
    return (members & -members).bit_length() - 1


def _next_members(starts: int, members: int) -> int:
    """Return the set {min(m for m in members if m >= s) for s in starts}, as bits.

    Adding a start to the non-members sends a carry up to the next member.

    >>> bin(_next_members(0b0100011, 0b1010100))
    '0b1000100'
    """
    return members & (starts | ((starts & ~members) + ~members))


def _medians(bits: int) -> bytearray:
    """Return the median member of every set below 2**bits, in O(1) a set."""
    median = bytearray(1 << bits)
    for members in range(1, 1 << bits):
        highest = members.bit_length() - 1
        # Removing the least and the greatest member leaves the median as it is.
        inner = members & (members - 1) & ~(1 << highest)
        median[members] = median[inner] if inner else highest
    return median
