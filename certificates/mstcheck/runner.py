"""Call a kernel, once its arguments are what its theorem assumes. Trusted.

An array is a list, an `array.array` or a flat NumPy array. NumPy itself is never imported here.
Two assumptions are the caller's to enforce: that no weight is NaN (see `has_nan`), and that what
one kernel left in scratch reaches the next unchanged.
"""

import operator
from array import array
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, ParamSpec, TypeVar, cast

from mstcheck.kernel_types import (
    Weights,
)
from mstcheck.weights import is_nan

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_P = ParamSpec("_P")
_T = TypeVar("_T")
_U = TypeVar("_U")

# By a parameter's annotation: the formats that its items may have, and their least size in bytes.
# Integers are signed, since Numba's arithmetic on unsigned ones wraps at zero.
_ITEMS = {
    "Ints": ("bhilq", 1),
    "Scratch8": ("bhilq", 1),
    "Scratch32": ("bhilq", 4),
    "Scratch64": ("bhilq", 8),
    "Weights": ("lqd", 8),
    "WeightScratch": ("lqd", 8),
}


class Fault(RuntimeError):
    """A kernel rejects advice that ought to be right. That is a bug, and gives no verdict."""


class Runner:
    """Runs kernels under CPython. `mstref.fast.proved` has a subclass that compiles them.

    >>> from mstcheck.proved import order
    >>> Runner().run(order.lighter, 1, 2, False)
    True
    """

    def run(self, kernel: Callable[_P, _T], *arguments: _P.args, **_: _P.kwargs) -> _T:
        """Return what the kernel returns. An argument that is unfit raises TypeError."""
        names = kernel.__code__.co_varnames[: kernel.__code__.co_argcount]
        typed = [(kernel.__annotations__[n], a) for n, a in zip(names, arguments, strict=True)]
        for kind, argument in typed:
            if not _fits(kind, argument):
                raise TypeError(f"{kernel.__name__} was given an argument that is no {kind}")
        if len({_format(a) for kind, a in typed if kind.startswith("Weight")} - {None}) > 1:
            raise TypeError(f"{kernel.__name__} was given weights of two machine types")
        if _shares_scratch(typed):
            raise TypeError(f"{kernel.__name__} was given scratch that overlaps another argument")
        return self.execute(kernel, typed)

    def execute(self, kernel: Callable[..., _T], typed: list[tuple[str, object]]) -> _T:
        """Only `run` calls this. A view yields Python's own numbers, where NumPy's would wrap."""
        return kernel(*(_view(a) if kind in _ITEMS and _format(a) else a for kind, a in typed))

    def each(self, work: Callable[[_T], _U], items: Iterable[_T]) -> Iterator[_U]:
        """Like `map`. A runner whose kernels release the interpreter lock may use threads."""
        return map(work, items)


def has_nan(weights: Weights) -> bool:
    """Say whether any of these is a NaN, which `<` cannot order."""
    if isinstance(weights, list | array):
        if set(map(type, weights)) <= {int, float}:
            return any(map(operator.ne, weights, weights))
        return any(map(is_nan, weights))
    return bool(len(weights)) and is_nan(cast("NDArray[np.float64]", weights).min())


def _view(items: object) -> memoryview:
    return memoryview(cast(bytes, items))


def _format(items: object) -> str | None:
    """Return "d" for an array of floats, "q" for one of integers, and None for anything else."""
    if isinstance(items, array) or hasattr(type(items), "__array_interface__"):
        return "d" if _view(items).format == "d" else "q"
    return None


def _fits(kind: str, argument: object) -> bool:
    if kind == "int":
        return type(argument) is int and -(2**63) <= argument < 2**63
    if kind == "bool":
        return type(argument) is bool
    if kind == "Weight":
        return not is_nan(argument)
    formats, size = _ITEMS[kind]
    if type(argument) is list:
        return kind.startswith("Weight") or set(map(type, argument)) <= {int}
    if _format(argument) is None:
        return False
    view = _view(argument)
    flat = view.ndim == 1 and view.c_contiguous and not ("Scratch" in kind and view.readonly)
    return flat and view.format in formats and view.itemsize >= size


def _shares_scratch(typed: list[tuple[str, object]]) -> bool:
    """Say whether an array that may be written shares memory with another argument."""
    spans = sorted((*_span(a), "Scratch" in kind) for kind, a in typed if kind in _ITEMS)
    end_of_any = end_of_scratch = 0
    for start, stop, written in spans:
        if start < stop and start < (end_of_any if written else end_of_scratch):
            return True
        end_of_any = max(end_of_any, stop)
        end_of_scratch = max(end_of_scratch, stop) if written else end_of_scratch
    return False


def _span(items: object) -> tuple[int, int]:
    if isinstance(items, list):
        return id(items), id(items) + 1
    if isinstance(items, array):
        start = items.buffer_info()[0]
    else:
        start = cast("NDArray[np.generic]", items).__array_interface__["data"][0]
    return start, start + _view(items).nbytes


INTERPRETED = Runner()
