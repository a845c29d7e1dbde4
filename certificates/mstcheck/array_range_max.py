"""The largest value in each of many ranges, with NumPy: O(1) a query, in about 6 words a value."""

from collections.abc import Callable, Iterator
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

Integers: TypeAlias = NDArray[np.signedinteger]
Values: TypeAlias = NDArray[np.int32] | NDArray[np.int64] | NDArray[np.float64]
# Returns a flat array of zeros. A caller short of memory passes one that maps a file.
Allocate: TypeAlias = Callable[[int, DTypeLike], NDArray[np.generic]]

CHUNK = 1 << 16
_SHIFT = 4  # A block is 2**_SHIFT values.


def slices(size: int, chunks: int = 1) -> Iterator[slice]:
    """Cut range(size) into pieces. A chunk's temporary arrays fit in the processor's cache."""
    step = chunks * CHUNK
    return (slice(start, min(start + step, size)) for start in range(0, size, step))


class _SparseTable:
    """Row k holds the largest of the 2**k values from each position on."""

    def __init__(self, values: Values, rows: int, larger: np.ufunc, allocate: Allocate) -> None:
        size = len(values)
        self._flat = cast(Values, allocate(rows * size, values.dtype))
        self.rows = self._flat.reshape(rows, size)
        self.rows[0] = values
        for row in range(1, rows):
            half, count = 1 << (row - 1), max(size - (1 << row) + 1, 0)
            below = self.rows[row - 1]
            larger(below[:count], below[half : half + count], out=self.rows[row, :count])
        self._larger = larger

    def ends(self, first: Integers, stop: Integers) -> Values:
        """Return the larger of the longest windows that fit at the two ends of first..stop-1."""
        length = np.minimum(stop - first, 1 << (len(self.rows) - 1))
        # The exponent field of an integer's float is 1023 plus its floored logarithm.
        row = (length.astype(np.float64).view(np.int64) >> 52) - 1023
        base = row * self.rows.shape[1]
        left, right = self._flat.take(base + first), self._flat.take(base + stop - (1 << row))
        return cast(Values, self._larger(left, right, out=left))


class ArrayRangeMax:
    """`query(first, stop)[i]` equals `larger.reduce(values[first[i] : stop[i]])`.

    Windows of up to one block cover a range's two ends, and a table of blocks covers its middle.

    >>> ArrayRangeMax(np.array([3, 9, 4, 1]), np.maximum).query(np.array([0, 2]), np.array([2, 4]))
    array([9, 4])
    """

    def __init__(self, values: Values, larger: np.ufunc, allocate: Allocate = np.zeros) -> None:
        self._larger = larger
        self._windows = _SparseTable(values, _SHIFT + 1, larger, allocate)
        blocks = self._windows.rows[_SHIFT, :: 1 << _SHIFT][: len(values) >> _SHIFT]
        self._blocks = _SparseTable(blocks, max(len(blocks).bit_length(), 1), larger, allocate)

    def query(self, first: Integers, stop: Integers) -> Values:
        """Needs 0 <= first < stop <= len(values)."""
        best = self._windows.ends(first, stop)
        long = np.flatnonzero(stop - first > 2 << _SHIFT)
        middle = self._blocks.ends((first.take(long) >> _SHIFT) + 1, stop.take(long) >> _SHIFT)
        best[long] = self._larger(best.take(long), middle)
        return best
