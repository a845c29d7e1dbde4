"""A contract on union-find."""

import itertools
from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import partial
from unittest import mock

from crosshair import NoTracing

from mstref.structures.union_find import UnionFind
from proofs.symbolic.harness import Harness, Unknowns, every

ITEMS = range(4)


def harnesses() -> Iterator[Harness]:
    forests = map(list, itertools.product(ITEMS, repeat=len(ITEMS)))
    states = [parent for parent in forests if _roots(parent)]
    yield Harness("union-find", partial(_union_find_step, states), _find_stops_early)


def _roots(parent: list[int]) -> list[int]:
    """Return each item's root, or nothing if the parents form a cycle."""
    with NoTracing():  # Parents are never symbolic, and tracing is slow.
        above = list(ITEMS)
        for _ in ITEMS:
            above = [parent[item] for item in above]
        return above if all(parent[item] == item for item in above) else []


def _invariant(sets: UnionFind) -> bool:
    """The parents form trees, roots know their sizes, and sizes at least double on the way up."""
    parent, size = sets._parent, sets._size
    roots = _roots(parent)
    return (bool(roots) and sets.count == len(set(roots))) and every(
        size[item] == roots.count(item)
        if parent[item] == item
        else (size[item] >= 1) & (2 * size[item] <= size[parent[item]])
        for item in ITEMS
    )


def _union_find_step(states: list[list[int]], unknown: Unknowns) -> bool:
    """From any state that meets the invariant, each operation is right and keeps the invariant.

    A new structure meets it too, so by induction this covers every sequence of operations.
    """
    sets = UnionFind(len(ITEMS))
    if unknown.pick(["new", "used"]) == "new":
        return _invariant(sets) and _roots(sets._parent) == list(ITEMS)
    sets._parent, sets._size = list(unknown.pick(states)), [unknown.integer() for _ in ITEMS]
    before = _roots(sets._parent)
    sets.count = len(set(before))
    if not _invariant(sets):
        return True
    operation, a = unknown.pick(["find", "size", "connected", "union"]), unknown.pick(ITEMS)
    b = unknown.pick(ITEMS) if operation in ("connected", "union") else a
    expected = before
    if operation == "find":
        right = sets.find(a) == before[a]
    elif operation == "size":
        right = sets.size(a) == before.count(before[a])
    elif operation == "connected":
        right = sets.connected(a, b) == (before[a] == before[b])
    else:
        right = sets.union(a, b) == (before[a] != before[b])
        merged = _roots(sets._parent)[a]
        expected = [merged if root in (before[a], before[b]) else root for root in before]
    return right and _roots(sets._parent) == expected and _invariant(sets)


def _find_stops_early() -> AbstractContextManager[object]:
    return mock.patch.object(UnionFind, "find", lambda sets, item: sets._parent[item])
