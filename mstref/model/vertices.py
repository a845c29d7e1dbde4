"""Vertices' numbers: arrays of them, and how names get them.

Every reader follows one rule, so that a certificate means the same on every route. Declared
vertices are numbered in their declared order. Otherwise integer names come first, ascending, and
then the others in order of first appearance. Consecutive integers are held as a range.
"""

import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TypeAlias, cast, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from mstcheck.weights import is_nan, quote
from mstref.support.errors import InputError

Indices: TypeAlias = NDArray[np.signedinteger]


_CHUNK = 1 << 16


def index_type(count: int) -> type[np.int32] | type[np.int64]:
    """Return the type that numbers this many vertices."""
    return np.int32 if count < 2**31 else np.int64


class Numbers(Sequence[int]):
    """An array of vertex numbers that reads as Python integers, and as an array without a copy."""

    def __init__(self, array: Indices) -> None:
        self._array = array
        array.flags.writeable = False

    def __len__(self) -> int:
        return len(self._array)

    def __iter__(self) -> Iterator[int]:
        for start in range(0, len(self._array), _CHUNK):
            yield from self._array[start : start + _CHUNK].tolist()

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        return cast(int | list[int], self._array[index].tolist())

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Indices:
        return self._array.astype(dtype or self._array.dtype, copy=bool(copy))


def number_vertices(
    ends: Sequence[object], declared: Iterable[Hashable] | None = None
) -> tuple[Sequence[Hashable], Indices]:
    """Return the vertices' names in order, and the number of each of `ends` (two an edge).

    >>> number_vertices(["b", 10, "a", 9])
    ((9, 10, 'b', 'a'), array([2, 1, 3, 0]))
    """
    try:
        listed = list(dict.fromkeys(ends) if declared is None else declared)
        names = [name.item() if isinstance(name, np.number | np.str_) else name for name in listed]
        if declared is None:
            integers = sorted(name for name in names if type(name) is int)
            names = [*integers, *(name for name in names if type(name) is not int)]
        numbers = {name: number for number, name in enumerate(names)}
        if any(is_nan(name) for name in names if isinstance(name, float)):
            raise InputError("a vertex is named NaN, which equals no name, not even itself.")
        if len(numbers) < len(names):
            twice = next(name for k, name in enumerate(names) if numbers[name] != k)
            raise InputError(f"the vertex {quote(str(twice))} is declared twice.")
        numbered = np.fromiter(map(numbers.__getitem__, ends), np.int64, len(ends))
    except KeyError as error:
        name = error.args[0]
        raise InputError(
            f"edge {operator.indexOf(ends, name) // 2}: the vertex {quote(str(name))} "
            "is not among the declared vertices."
        ) from None
    except TypeError as error:
        at = next((k for k, end in enumerate(ends) if not isinstance(end, Hashable)), None)
        place = "" if at is None else f"edge {at // 2}: "
        raise InputError(f"{place}a vertex name must be hashable ({error}).") from None
    return _compact(names), numbered


def number_integers(ends: NDArray[np.integer]) -> tuple[Sequence[Hashable], Indices]:
    """Do as `number_vertices` does, for an array of integers."""
    if not len(ends):
        return (), np.zeros(0, np.int64)
    low, high = int(ends.min()), int(ends.max())
    if high - low > 4 * len(ends) or high >= 2**63:
        distinct, numbers = np.unique(ends, return_inverse=True)
        return _compact(distinct.tolist()), numbers
    offsets = ends.astype(np.int64, copy=False) - low
    used = np.zeros(high - low + 1, np.bool_)
    used[offsets] = True
    names, (numbers,) = number_used(used, low, offsets)
    return names, numbers


def number_used(
    used: NDArray[np.bool_], low: int, *offsets: Indices
) -> tuple[Sequence[Hashable], Sequence[Indices]]:
    """Return the names `low + k` for which `used[k]` holds, and each array of k as numbers."""
    if used.all():
        return range(low, low + len(used)), offsets
    table = np.cumsum(used, dtype=offsets[0].dtype) - 1
    return tuple((np.flatnonzero(used) + low).tolist()), [table[part] for part in offsets]


def span_of(names: Sequence[Hashable]) -> tuple[int, int] | None:
    """Return the least and the greatest of names in their order, if there are only integers."""
    if names and type(names[-1]) is int:
        return cast(int, names[0]), names[-1]
    return None


def renumbered(seen: Sequence[Hashable], names: Sequence[Hashable], numbers: Indices) -> Indices:
    """Turn positions in `seen` into positions in `names`: the same, or a range that holds them."""
    if not isinstance(names, range) or names == seen:
        return numbers
    return (np.array(seen, np.int64) - names.start).take(numbers)


def _compact(names: list[Hashable]) -> Sequence[Hashable]:
    if names and set(map(type, names)) == {int}:
        first = cast(int, names[0])
        if names == list(consecutive := range(first, first + len(names))):
            return consecutive
    return tuple(names)
