"""A k-d tree with no pointers, and the search for a point's nearest ones in it.

The points stand in a row of slots, and a leaf is an aligned run of them. Node 1 is the root, and
node k has the halves 2k and 2k + 1. A node past the last point has an empty box.

A *key* orders pairs as their Minkowski distance does: for the power 2, it is the square.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstref.fast.jit import in_parallel, kernel

Reals: TypeAlias = NDArray[np.float64]
Slots: TypeAlias = NDArray[np.int32]

MIXED = -1  # The label of a node whose points have several.
_SAMPLE = 32  # So many of a node's points choose the axis on which it is halved.


class Tree(NamedTuple):
    places: Reals  # Leaf × axis × slot. A slot with no point is infinitely far.
    low: Reals  # Node × axis.
    high: Reals
    power: float


class Marks(NamedTuple):
    """Each slot's component and core distance, and each node's one component and least core."""

    label: Slots
    node_label: Slots
    core: Reals
    node_core: Reals


def arranged(points: Reals, leaf: int) -> NDArray[np.int64]:
    """Return the points' order in the slots: each node is halved across its widest axis."""
    order, keys = np.arange(len(points)), np.empty(len(points))
    whole = leaf << (max(len(points) - 1, 0) // leaf).bit_length()
    part = max(whole >> 3, leaf)
    _halve(points, order, keys, 0, whole, whole, part)
    starts = range(0, len(points), part)

    def finish(first: int, stop: int) -> None:
        for start in starts[first:stop]:
            _halve(points, order, keys, start, start + part, part, leaf)

    in_parallel(finish, len(starts), 1)
    return order


@kernel
def _halve(
    points: Reals, order: NDArray[np.int64], keys: Reals, first: int, last: int, size: int, to: int
) -> None:
    """Halve the runs of `size` slots from `first` to `last`, until they have the size `to`."""
    while size > to:
        for start in range(first, min(last, len(order)) - size // 2, size):
            stop, widest, chosen = min(start + size, len(order)), -1.0, 0
            for axis in range(points.shape[1]):
                low, high = np.inf, -np.inf
                for slot in range(start, stop, (stop - start) // _SAMPLE + 1):
                    x = points[order[slot], axis]
                    low, high = min(low, x), max(high, x)
                if high - low > widest:
                    widest, chosen = high - low, axis
            for slot in range(start, stop):
                keys[slot] = points[order[slot], chosen]
            _select(keys, order, start, stop, start + size // 2)
        size //= 2


@kernel
def _select(keys: Reals, order: NDArray[np.int64], start: int, stop: int, middle: int) -> None:
    """Quickselect, with Lomuto's partition written so that it has no branch to mispredict."""
    seed = start
    while start < middle < stop:
        seed = (seed * 1103515245 + 12345) % (1 << 31)
        a, b, c = keys[start], keys[start + seed % (stop - start)], keys[stop - 1]
        pivot, split = max(min(a, b), min(max(a, b), c)), start
        for equal_too in (False, True):  # The second pass is for a pivot that is the least key.
            for slot in range(start, stop):
                key, point = keys[slot], order[slot]
                keys[slot], order[slot] = keys[split], order[split]
                keys[split], order[split] = key, point
                split += (key < pivot) | (equal_too & (key == pivot))
            if split > start:
                break
        if split <= middle:
            start = split
        elif equal_too:
            return
        else:
            stop = split


def tree_of(points: Reals, leaf: int, power: float) -> Tree:
    """Return the tree over points that are already in their slots."""
    leaves, axes = -(-len(points) // leaf), points.shape[1]
    nodes = 2 << (leaves - 1).bit_length()
    low, high = np.full((nodes, axes), np.inf), np.full((nodes, axes), -np.inf)
    tree = Tree(np.full((leaves, axes, leaf), np.inf), low, high, float(power))
    _fill(points, tree)
    return tree


@kernel
def _fill(points: Reals, tree: Tree) -> None:
    places, low, high, _ = tree
    (_, axes, leaf), base = places.shape, len(low) // 2
    for slot in range(len(points)):
        run, at = divmod(slot, leaf)
        for axis in range(axes):
            x = places[run, axis, at] = points[slot, axis]
            low[base + run, axis] = min(low[base + run, axis], x)
            high[base + run, axis] = max(high[base + run, axis], x)
    for node in range(base - 1, 0, -1):
        for axis in range(axes):
            low[node, axis] = min(low[2 * node, axis], low[2 * node + 1, axis])
            high[node, axis] = max(high[2 * node, axis], high[2 * node + 1, axis])


@kernel
def search(
    tree: Tree,
    marks: Marks,
    asking: Slots,
    count: int,
    limits: Reals,
    listed: Slots,
    keys: Reals,
    kth: int,
    reached: Slots,
) -> None:
    """For each asking slot, find the `count` nearest of other components, by mutual reachability.

    Only keys below the limit of the slot's component count, and that limit falls to the last key
    found. `listed` and `keys` get the first few, and `reached` the `kth`. Where too few are found,
    the slot is -1 and the key is the limit.
    """
    places, low, high, power = tree
    label, node_label, core, node_core = marks
    (_, axes, leaf), base = places.shape, len(low) // 2
    here, sums, best, found = (
        np.empty(axes),
        np.empty(leaf),
        np.empty(count),
        np.empty(count, np.int32),
    )
    stack, gaps = np.empty(128, np.int64), np.empty(128)

    def added(total: float, gap: float) -> float:
        if power == 2:
            return total + gap * gap
        return total + abs(gap) if power == 1 else max(total, abs(gap))

    def apart(node: int, own: int) -> float:
        total = 0.0
        for axis in range(axes):
            total = added(
                total, max(low[node, axis] - here[axis], here[axis] - high[node, axis], 0.0)
            )
        return np.inf if node_label[node] == own else float(max(total, node_core[node]))

    for row in range(len(asking)):
        slot = asking[row]
        own, floor, home = label[slot], core[slot], base + slot // leaf
        for axis in range(axes):
            here[axis] = places[slot // leaf, axis, slot % leaf]
        for k in range(count):
            best[k], found[k] = limits[own], -1
        # Start at the slot's own leaf, and go on to the other half of each node above it.
        bound, height, stack[0], gaps[0] = limits[own], 1, home, apart(home, own)
        while floor < bound and (height or home > 1):
            if height:
                height -= 1
                node, gap = stack[height], gaps[height]
            else:
                node, gap = home ^ 1, apart(home ^ 1, own)
                home >>= 1
            if gap >= bound:
                continue
            if node < base:
                left, right = apart(2 * node, own), apart(2 * node + 1, own)
                nearer = int(right < left)
                stack[height], gaps[height] = 2 * node + 1 - nearer, max(left, right)
                stack[height + 1], gaps[height + 1] = 2 * node + nearer, min(left, right)
                height += 2
                continue
            for j in range(leaf):
                sums[j] = 0.0
            for axis in range(axes):
                x = here[axis]
                for j in range(leaf):
                    sums[j] = added(sums[j], x - places[node - base, axis, j])
            for j in range(leaf):
                other = (node - base) * leaf + j
                if sums[j] >= bound or label[other] == own:
                    continue
                key, k = max(sums[j], floor, core[other]), count - 1
                if key < bound:
                    while k and best[k - 1] > key:
                        best[k], found[k] = best[k - 1], found[k - 1]
                        k -= 1
                    best[k], found[k] = key, other
                    bound = best[count - 1]
        limits[own], reached[row] = bound, found[kth]
        for k in range(listed.shape[1]):
            listed[row, k], keys[row, k] = found[k], best[k]


@kernel
def near_borders(tree: Tree, marks: Marks, asking: Slots, limits: Reals) -> int:
    """Drop the slots whose whole leaf is at its component's limit from every other component.

    The slots are in order. Those that are kept move to the front, and their number is returned.
    """
    places, low, high, power = tree
    (_, axes, leaf), base, stack = places.shape, len(low) // 2, np.empty(128, np.int64)
    kept, home, near = 0, 0, True

    def added(total: float, axis: int, least: float, most: float, home: int) -> float:
        gap = max(least - high[home, axis], low[home, axis] - most, 0.0)
        return max(total, gap) if power > 2 else total + (gap * gap if power == 2 else gap)

    for slot in asking:
        if home != base + slot // leaf:
            home, height, stack[0] = base + slot // leaf, 1, 1
            own = marks.node_label[home]
            near = own == MIXED
            while height and not near:
                height -= 1
                node, total = stack[height], 0.0
                for axis in range(axes):
                    total = added(total, axis, low[node, axis], high[node, axis], home)
                if marks.node_label[node] == own or total >= limits[own]:
                    continue
                if node < base:
                    stack[height], stack[height + 1] = 2 * node, 2 * node + 1
                    height += 2
                    continue
                # A leaf between two clusters has a long box, so its points are tried themselves.
                for j in range(leaf):
                    total = 0.0
                    for axis in range(axes):
                        x = places[node - base, axis, j]
                        total = added(total, axis, x, x, home)
                    if total < limits[own] and marks.label[(node - base) * leaf + j] != own:
                        near = True
        asking[kept] = slot
        kept += near
    return kept
