"""The little that the kernels need from Numba: compiling, prefetching and threads."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, ParamSpec, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from mstref.fast.cache import cached
from mstref.support import progress
from mstref.support.errors import MissingExtraError, require

numba = require("numba", "fast", "The compiled path")
if numba.config.DISABLE_JIT:  # Projects set this to measure their coverage.
    raise MissingExtraError("the compiled path cannot run while NUMBA_DISABLE_JIT is set.")

from numba.core.event import Event, Listener, register  # noqa: E402

_P = ParamSpec("_P")
_T = TypeVar("_T")
_F = TypeVar("_F", bound=Callable[..., object])

_MOST_THREADS = 8  # The kernels wait on memory, so more threads gain nothing.
_COMPILING = "compiling code that later runs will reuse. `mstref warm` does this ahead of time."


_kernels: dict[object, object] = {}


class _Compilations(Listener):
    """Counts our own kernels that were not in the cache, and says so at the first."""

    count = 0

    def on_start(self, event: Event) -> None:
        function = event.data["dispatcher"].py_func
        if function.__module__.startswith(("mstref.", "mstcheck.")):
            self.count += 1
            if self.count == 1:
                progress.announce(_COMPILING)

    def on_end(self, event: Event) -> None:
        """There is nothing more to say."""


compilations = _Compilations()
register("numba:compile", compilations)  # type: ignore[no-untyped-call]  # It has no types.


def kernel(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Compile on first use, release the interpreter lock, and cache the code where we may write."""
    return cast(Callable[_P, _T], cached(numba.njit(function, nogil=True)))


def compiled_once(function: _F) -> _F:
    """Return the `kernel` of a function whose own module does not import Numba."""
    if function not in _kernels:
        _kernels[function] = kernel(function)
    return cast(_F, _kernels[function])


def thread_count() -> int:
    """Return how many threads the kernels use."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_THREADS)


def in_parallel(work: Callable[[int, int], _T], size: int, least: int = 1 << 16) -> Sequence[_T]:
    """Return `work(start, stop)` for consecutive parts of range(size), each of `least` or more."""
    parts = max(min(thread_count(), size // least), 1)
    if parts == 1:
        return [work(0, size)]
    bounds = [size * part // parts for part in range(parts + 1)]
    with ThreadPoolExecutor(parts - 1) as pool:
        rest = pool.map(work, bounds[1:-1], bounds[2:])
        return [work(0, bounds[1]), *rest]


if TYPE_CHECKING:

    def prefetch(array: NDArray[np.generic], index: int) -> None:
        """In a kernel, start loading a flat array's item into the cache. Any index is harmless."""

    def lowest_bit(word: int) -> int:
        """In a kernel, return the position of a word's lowest set bit."""

else:
    from llvmlite import ir
    from numba.core import cgutils

    @numba.extending.intrinsic
    def prefetch(typing_context, array, index):
        def generate(context, builder, signature, arguments):
            data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
            pointer = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
            word = cgutils.int32_t
            kind = ir.FunctionType(ir.VoidType(), [pointer.type, word, word, word])
            function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
            builder.call(function, [pointer, word(0), word(3), word(1)])
            return context.get_dummy_value()

        return numba.void(array, index), generate

    @numba.extending.intrinsic
    def lowest_bit(typing_context, word):
        def generate(context, builder, signature, arguments):
            return builder.cttz(arguments[0], cgutils.true_bit)

        return numba.int64(numba.int64), generate
