"""Borůvka's algorithm over a k-d tree, in floats, with or without mutual reachability.

Each point lists its few nearest once. A round looks in the lists first, and searches the tree only
from a point that may have a nearer outsider off its list. The largest component never searches:
the others come to it.
"""

import numpy as np

from mstref.fast.jit import in_parallel, kernel
from mstref.fast.kd_tree import MIXED, Marks, Reals, Slots, Tree, near_borders, search, tree_of

_LISTED = 16  # The longest list, so that memory does not grow with the number of samples.
_SAMPLE = 128
_LEAST = 1 << 10  # Searches that repay a thread.


class Neighbours:
    """The lists of points that stand in their slots, and the slot at each one's core distance."""

    def __init__(self, points: Reals, leaf: int, power: float, samples: int) -> None:
        n, axes = points.shape
        self.tree, self.slots = tree_of(points, leaf, power), np.arange(n, dtype=np.int32)
        count, nodes = min(max(samples + 1, axes + 3), n - 1), len(self.tree.low)
        alone = Marks(self.slots, np.full(nodes, MIXED, np.int32), np.zeros(n), np.zeros(nodes))
        self.listed, self.keys, self.at_core = _searched(
            self.tree, alone, self.slots, count, np.full(n, np.inf), max(samples - 2, 0)
        )
        if samples == 1:
            self.at_core = self.slots


def spanning_pairs(near: Neighbours, core: Reals) -> tuple[Slots, Slots, Reals]:
    """Return a minimum tree's pairs of slots, and their keys, given each slot's core distance."""
    count = n = len(near.slots)
    tree, nodes, leaf = near.tree, len(near.tree.low), near.tree.places.shape[2]
    marks = Marks(near.slots.copy(), np.empty(nodes, np.int32), core, np.empty(nodes))
    reach = np.maximum(near.keys[:, -1], core)  # No outsider that is not listed is nearer.
    tails, heads, keys = np.empty(n - 1, np.int32), np.empty(n - 1, np.int32), np.empty(n - 1)
    sizes, hopeful = np.ones(n, np.int32), near.slots.copy()

    def ask(asking: Slots) -> None:
        found, found_keys, _ = _searched(tree, marks, asking, 1, best, 0)
        reach[asking] = np.maximum(reach[asking], found_keys[:, 0])
        rows = np.flatnonzero(found >= 0).astype(np.int32)
        _offer(asking[rows], rows, found, found_keys, marks, best, ends)

    while count > 1:
        best, ends = np.full(count, np.inf), np.empty((count, 2), np.int32)
        hopeful = hopeful[: _offer(hopeful, hopeful, near.listed, near.keys, marks, best, ends)]
        largest = int(sizes.argmax())
        asking = _unsure(marks.label, reach, best, largest)
        _mark_nodes(marks, leaf)
        if len(asking) > _SAMPLE * count:  # A sample's pairs spare most others their search.
            ask(asking[::_SAMPLE].copy())
            asking = asking[: near_borders(tree, marks, asking, best)]
        ask(asking)
        done = n - count
        sizes = _merge(
            marks.label, sizes, largest, best, ends, tails[done:], heads[done:], keys[done:]
        )
        count = len(sizes)
    return tails, heads, keys


def _searched(
    tree: Tree, marks: Marks, asking: Slots, count: int, limits: Reals, kth: int
) -> tuple[Slots, Reals, Slots]:
    """Run `search` in threads. Each has its own limits, so that no race decides a tie."""
    shape = len(asking), min(count, _LISTED)
    listed, keys, reached = np.empty(shape, np.int32), np.empty(shape), np.empty_like(asking)

    def part(a: int, b: int) -> None:
        search(
            tree,
            marks,
            asking[a:b],
            count,
            limits.copy(),
            listed[a:b],
            keys[a:b],
            kth,
            reached[a:b],
        )

    in_parallel(part, len(asking), _LEAST)
    return listed, keys, reached


@kernel
def _offer(
    slots: Slots, rows: Slots, listed: Slots, keys: Reals, marks: Marks, best: Reals, ends: Slots
) -> int:
    """Offer each slot's component the outsiders in its row of the lists.

    Move the slots that have any to the front, and return how many they are.
    """
    label, _, core, _ = marks
    kept = 0
    for at in range(len(slots)):
        slot, row, some = slots[at], rows[at], False
        own = label[slot]
        for k in range(listed.shape[1]):
            other = listed[row, k]
            if label[other] != own:
                key, some = max(keys[row, k], core[slot], core[other]), True
                if key < best[own]:
                    best[own], ends[own, 0], ends[own, 1] = key, slot, other
                if max(keys[row, k], core[slot]) >= best[own]:
                    break
        slots[kept] = slot
        kept += some
    return kept


@kernel
def _unsure(label: Slots, reach: Reals, best: Reals, largest: int) -> Slots:
    """Return the slots that may have a better pair than their component knows."""
    asking, count = np.empty(len(label), np.int32), 0
    for slot in range(len(label)):
        asking[count] = slot
        count += (reach[slot] < best[label[slot]]) & (label[slot] != largest)
    return asking[:count]


@kernel
def _mark_nodes(marks: Marks, leaf: int) -> None:
    label, node_label, core, node_core = marks
    base = len(node_label) // 2
    for run in range(base):
        own, least = label[min(run * leaf, len(label) - 1)], np.inf
        for slot in range(run * leaf, min(run * leaf + leaf, len(label))):
            own, least = own if label[slot] == own else MIXED, min(least, core[slot])
        node_label[base + run], node_core[base + run] = own, least
    for node in range(base - 1, 0, -1):
        own = node_label[2 * node]
        node_label[node] = own if own == node_label[2 * node + 1] else MIXED
        node_core[node] = min(node_core[2 * node], node_core[2 * node + 1])


@kernel
def _merge(
    label: Slots,
    sizes: Slots,
    largest: int,
    best: Reals,
    ends: Slots,
    tails: Slots,
    heads: Slots,
    keys: Reals,
) -> Slots:
    """Take each component's pair, unless ties close a cycle. Relabel, and return the new sizes."""
    parent, taken = np.arange(len(sizes)).astype(np.int32), 0
    for own in range(len(sizes)):
        if own == largest:
            continue
        a, b = _root(parent, own), _root(parent, label[ends[own, 1]])
        if a != b:
            parent[max(a, b)] = min(a, b)
            tails[taken], heads[taken], keys[taken] = ends[own, 0], ends[own, 1], best[own]
            taken += 1
    merged, count = np.zeros(len(sizes) - taken, np.int32), 0
    for own in range(len(sizes)):  # A parent comes earlier, so it already has its new number.
        is_root = parent[own] == own
        parent[own] = count if is_root else parent[parent[own]]
        merged[parent[own]] += sizes[own]
        count += is_root
    for slot in range(len(label)):
        label[slot] = parent[label[slot]]
    return merged


@kernel
def _root(parent: Slots, own: int) -> int:
    while parent[own] != own:
        parent[own] = parent[parent[own]]
        own = parent[own]
    return own
