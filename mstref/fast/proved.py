"""Run the checker's proved kernels under Numba. Trusted.

What is compiled is the code that is loaded now, with all that it calls. Numba's own cache does not
notice a change in another file, so the name of each compilation holds a digest of all that code.
"""

import hashlib
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from types import FunctionType
from typing import TypeVar, cast

import numpy as np

from mstcheck.wrappers.runner import Runner
from mstref.fast.cache import cached
from mstref.fast.jit import numba, thread_count

_T = TypeVar("_T")
_U = TypeVar("_U")

# The kernels allocate nothing, so they need no reference counts. They never divide by zero.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_compiled: dict[str, Callable[..., object]] = {}


class CompiledRunner(Runner):
    """Takes NumPy arrays and `array.array`s, but no lists."""

    def execute(self, kernel: Callable[..., _T], typed: list[tuple[str, object]]) -> _T:
        arguments = [_for_numba(kind, argument) for kind, argument in typed]
        return cast(_T, _compile(cast(FunctionType, kernel), called_from_python=True)(*arguments))

    def each(self, work: Callable[[_T], _U], items: Sequence[_T]) -> list[_U]:
        """The first item's error wins."""
        if len(items) < 2:
            return list(map(work, items))
        with ThreadPoolExecutor(thread_count()) as pool:
            return list(pool.map(work, items))


def _for_numba(kind: str, argument: object) -> object:
    """Make what is only read read-only, or Numba would compile for each mixture of the two."""
    if kind in ("int", "bool"):
        return argument
    if kind == "Weight" or isinstance(argument, list):
        raise TypeError("under Numba a kernel takes its weights and integers in machine arrays")
    items = np.asarray(argument).view()
    items.flags.writeable = "Scratch" in kind
    return items


def _compile(function: FunctionType, called_from_python: bool) -> Callable[..., object]:
    digest = hashlib.sha256(repr((_OPTIONS, _described(function))).encode()).hexdigest()[:24]
    name = f"{function.__name__}_{digest}{'' if called_from_python else '_inner'}"
    if name not in _compiled:
        names = {
            key: _compile(value, False) if isinstance(value, FunctionType) else value
            for key, value in _globals(function).items()
        }
        copy = FunctionType(function.__code__, {"__name__": function.__module__, **names})
        copy.__qualname__ = name
        if not called_from_python:
            made = numba.njit(copy, no_cpython_wrapper=True, forceinline=True, **_OPTIONS)
        else:
            made = cached(numba.njit(copy, **_OPTIONS))
        _compiled.setdefault(name, made)
    return _compiled[name]


def _globals(function: FunctionType) -> dict[str, object]:
    """Return the constants and the other kernels that a kernel names."""
    scope = function.__globals__
    return {name: scope[name] for name in function.__code__.co_names if name in scope}


def _described(value: object) -> object:
    """Return all that decides what a kernel or a constant does."""
    if not isinstance(value, FunctionType):
        return value
    code = value.__code__
    named = {name: _described(each) for name, each in _globals(value).items()}
    return code.co_code, code.co_argcount, code.co_consts, code.co_names, named


COMPILED = CompiledRunner()
