"""The arrays that kernels work on: lists, `array.array`s and flat NumPy arrays. Trusted.

NumPy itself is never imported here.
"""

import operator
from array import array
from collections.abc import Callable
from fractions import Fraction
from numbers import Number
from typing import TYPE_CHECKING, TypeAlias, TypeVar, cast

from mstcheck.kernel_types import Ints, Scratch64, Weights, WeightScratch
from mstcheck.weights import is_nan

if TYPE_CHECKING:
    from numpy import generic
    from numpy.typing import NDArray

# Returns new memory for so many items of a type code: "b", "i", "q" or "d". `numpy.zeros` will do.
# A caller short of memory passes one that maps a file.
Allocate: TypeAlias = Callable[[int, str], Scratch64]

_Items = TypeVar("_Items", bound=Ints | Weights)


def zeros(size: int, code: str) -> Scratch64:
    return array(code, [0]) * size


def blank_weights(size: int, like: Weights, allocate: Allocate) -> WeightScratch:
    """Return room for weights of the same kind as these, filled with some that can be compared."""
    if (code := item_type(like)) is None:
        return [like[0] if len(like) else 0] * size
    return cast(WeightScratch, allocate(size, code))


def view(items: object) -> memoryview:
    """Return a machine array's items as Python's own numbers. NumPy's would wrap."""
    return memoryview(cast(bytes, items))


def is_numpy(items: object) -> bool:
    return type(items) not in (list, array) and hasattr(type(items), "__array_interface__")


def item_type(items: object) -> str | None:
    """Return "d" for a machine array of float64, "q" for any other, and None for anything else."""
    if type(items) is array or is_numpy(items):
        return "d" if view(items).format == "d" else "q"
    return None


def piece(items: _Items, part: slice = slice(None)) -> _Items:
    """Return a slice whose items lie side by side in memory, as the kernels need."""
    taken = cast("NDArray[generic]", items)[part]
    scattered = is_numpy(taken) and not (taken.flags.c_contiguous and taken.flags.aligned)
    return cast(_Items, taken.copy() if scattered else taken)


def address_range(items: object) -> tuple[int, int]:
    """Return a stretch of memory that only an array with the same items can share."""
    if isinstance(items, list):
        return id(items), id(items) + 1
    if isinstance(items, array):
        start, size = items.buffer_info()
        return start, start + size * items.itemsize
    machine = cast("NDArray[generic]", items)
    start = machine.__array_interface__["data"][0]
    return start, start + machine.nbytes


def adds_exactly(lengths: object) -> bool:
    """Say whether no sum of two of these can round or wrap. A user's own class is believed."""
    if type(lengths) is list:
        return not any(issubclass(kind, Number) for kind in {*map(type, lengths)} - {int, Fraction})
    words = cast("NDArray[generic]", lengths)
    return is_numpy(words) and bool(-(2**62) < words.min(initial=0) <= words.max(initial=0) < 2**62)


def has_nan(weights: Weights) -> bool:
    """Say whether any of these is a NaN, which `<` cannot order."""
    if isinstance(weights, list | array):
        if set(map(type, weights)) <= {int, float}:
            return any(map(operator.ne, weights, weights))
        return any(map(is_nan, weights))
    machine = cast("NDArray[generic]", weights)
    return machine.dtype.kind != "i" and len(machine) > 0 and is_nan(machine.min())
