"""Give the proved range maximum its tables. Trusted."""

from collections.abc import Sequence

from mstcheck.kernel_types import Scratch8, Weights, WeightScratch
from mstcheck.proved import range_max
from mstcheck.weights import Weight
from mstcheck.wrappers.runner import INTERPRETED, Fault
from mstcheck.wrappers.storage import Allocate, blank_weights, has_nan, zeros


def blank_tables(
    size: int, like: Weights, allocate: Allocate = zeros
) -> tuple[WeightScratch, Scratch8]:
    """Return room for `table` and `level`, over `size` weights: under two words for each."""
    blocks = size // range_max.BLOCK
    return blank_weights(blocks * blocks.bit_length(), like, allocate), allocate(blocks + 1, "b")


class RangeMax:
    """`query(first, last)` equals `max(values[first : last + 1])`, or `min` if `reverse`.

    >>> RangeMax([3, 9, 4, 1, 5]).query(2, 4)
    5
    """

    def __init__(self, values: Sequence[Weight], reverse: bool = False) -> None:
        self._values, self._reverse = list(values), reverse
        if has_nan(self._values):
            raise ValueError("a value is NaN")
        self._tables = blank_tables(len(values), self._values)
        if not INTERPRETED.run(range_max.build, self._values, reverse, *self._tables):
            raise Fault("the range maximum refused its tables")

    def query(self, first: int, last: int) -> Weight:
        """O(1). The tables are lists of our own, so the kernel needs no runner."""
        if not 0 <= first <= last < len(self._values):
            raise IndexError(f"there is no range {first}..{last}")
        return range_max.heaviest(first, last + 1, self._values, self._reverse, *self._tables)
