"""The choice between the pure and the compiled route.

It depends on the size of the job, and never on what an earlier call happened to load.
"""

import importlib
import math
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import cache

from mstcheck.memory import process_limit
from mstcheck.wrappers.runner import INTERPRETED, Runner
from mstref.support.errors import InputError, require

# Loading Numba and the cached kernels takes about as long as pure Python needs for this many
# edges. Once they are loaded, only the cost of a call is left to repay.
TO_LOAD = 250_000
_TO_CALL = 2_000
_ADDRESS_SPACE = 1 << 30  # Numba, LLVM and the libraries that they load reserve over half of it.

_least: ContextVar[float] = ContextVar("least", default=TO_LOAD)


def compiled(edge_count: int) -> bool:
    """Say whether a step on this many edges takes the compiled route."""
    return edge_count >= _least.get() and available()


def runner(edge_count: int) -> Runner:
    """Return what runs the checker's kernels on this many edges."""
    if not compiled(edge_count):
        return INTERPRETED
    from mstref.fast.proved import COMPILED

    return COMPILED


def has_room() -> bool:
    """Say whether the process's limit on memory lets Numba load. Short of room, it can hang."""
    return (process_limit() or _ADDRESS_SPACE) >= _ADDRESS_SPACE


def require_compiled(extra: str, purpose: str) -> None:
    """Raise InputError, for a job that has no pure route, unless the kernels can run."""
    if not has_room():
        raise InputError(
            f"{purpose} needs a limit on memory of at least {_ADDRESS_SPACE >> 10:,} KiB. "
            "Raise the one that `ulimit` has set."
        )
    require("numba", extra, purpose)


@cache
def available() -> bool:
    """Say whether the extra `fast` is installed and there is room for it, and load it if so."""
    if not has_room():
        return False
    try:
        importlib.import_module("mstref.fast.jit")
    except ImportError:
        return False
    return True


def job(edge_count: int) -> AbstractContextManager[None]:
    """Mark a job on this many edges. If it loads the kernels, its smaller steps use them too."""
    least = _least.get()
    return _compiled_from(min(least, _TO_CALL) if edge_count >= least else least)


def forced(compiled: bool) -> AbstractContextManager[None]:
    """Take one route at every size, within the block. This is for tests and benchmarks."""
    return _compiled_from(0 if compiled else math.inf)


@contextmanager
def _compiled_from(edge_count: float) -> Iterator[None]:
    token = _least.set(edge_count)
    try:
        yield
    finally:
        _least.reset(token)
