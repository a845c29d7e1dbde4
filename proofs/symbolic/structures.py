"""Contracts on union-find and on the range maximum."""

import itertools
import operator
from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import partial
from typing import cast
from unittest import mock

from crosshair import NoTracing

from mstcheck.wrappers.range_max import RangeMax
from mstref.structures.union_find import UnionFind
from proofs.symbolic.harness import Harness, Unknowns, every, some

ITEMS = range(4)
LONGEST, BLOCKS = 5, (1, 2, 3, 64)


def harnesses() -> Iterator[Harness]:
    forests = map(list, itertools.product(ITEMS, repeat=len(ITEMS)))
    states = [parent for parent in forests if _roots(parent)]
    yield Harness("union-find", partial(_union_find_step, states), _find_stops_early)
    for block in BLOCKS:
        yield Harness(f"range-max/block-{block}", partial(_range_max, block), _first_is_left_out)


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


def _range_max(block: int, unknown: Unknowns) -> bool:
    """Every query returns one of the values in its range, and none there is greater."""
    values = [unknown.integer() for _ in range(unknown.pick(range(LONGEST + 1)))]
    query = RangeMax(values, operator.lt, block).query
    return every(
        some(value == answer for value in span) & every(value <= answer for value in span)
        for first, last in itertools.combinations_with_replacement(range(len(values)), 2)
        for answer, span in [(cast(int, query(first, last)), values[first : last + 1])]
    )


def _find_stops_early() -> AbstractContextManager[object]:
    return mock.patch.object(UnionFind, "find", lambda sets, item: sets._parent[item])


def _first_is_left_out() -> AbstractContextManager[object]:
    query = RangeMax.query
    return mock.patch.object(
        RangeMax, "query", lambda self, first, last: query(self, min(first + 1, last), last)
    )
