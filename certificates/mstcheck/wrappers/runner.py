"""Call a kernel, once its arguments are what its theorem assumes. Trusted.

Two assumptions are the caller's to enforce: that no weight is NaN (see `storage.has_nan`), and that
what one kernel left in scratch reaches the next unchanged.
"""

from array import array
from collections.abc import Callable, Sequence
from typing import ParamSpec, TypeVar

from mstcheck.weights import is_nan
from mstcheck.wrappers.storage import address_range, adds_exactly, is_numpy, item_type, view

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
    "Lengths": ("lq", 8),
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
            if not fits(kind, argument) or (kind == "Lengths" and not adds_exactly(argument)):
                raise TypeError(f"{kernel.__name__} was given an argument that is no {kind}")
        if len({item_type(a) for kind, a in typed if kind.startswith("Weight")} - {None}) > 1:
            raise TypeError(f"{kernel.__name__} was given weights of two machine types")
        if _shares_scratch(typed):
            raise TypeError(f"{kernel.__name__} was given scratch that overlaps another argument")
        return self.execute(kernel, typed)

    def execute(self, kernel: Callable[..., _T], typed: list[tuple[str, object]]) -> _T:
        """Only `run` calls this."""
        return kernel(*[view(a) if kind in _ITEMS and is_numpy(a) else a for kind, a in typed])

    def each(self, work: Callable[[_T], _U], items: Sequence[_T]) -> list[_U]:
        """Do the work for each item. A subclass may use threads."""
        return list(map(work, items))


def fits(kind: str, argument: object) -> bool:
    """Say whether a value may be passed for a parameter with this annotation."""
    if kind == "int":
        return type(argument) is int and -(2**63) <= argument < 2**63
    if kind == "bool":
        return type(argument) is bool
    if kind == "Weight":
        return not is_nan(argument)
    formats, size = _ITEMS[kind]
    if type(argument) is list:
        return kind.startswith(("Weight", "Length")) or set(map(type, argument)) <= {int}
    if type(argument) is array:
        return argument.typecode in formats and argument.itemsize >= size
    if not is_numpy(argument):
        return False
    items = view(argument)
    flat = items.ndim == 1 and items.c_contiguous and not ("Scratch" in kind and items.readonly)
    return flat and items.format in formats and items.itemsize >= size


def _shares_scratch(typed: list[tuple[str, object]]) -> bool:
    """Say whether an array that may be written shares memory with another argument."""
    spans = sorted([(address_range(a), "Scratch" in kind) for kind, a in typed if kind in _ITEMS])
    end_of_any = end_of_scratch = 0
    for (start, stop), written in spans:
        if start < stop and start < (end_of_any if written else end_of_scratch):
            return True
        end_of_any = max(end_of_any, stop)
        end_of_scratch = max(end_of_scratch, stop) if written else end_of_scratch
    return False


INTERPRETED = Runner()
