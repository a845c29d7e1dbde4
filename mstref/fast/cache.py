"""Numba's cache, made safe to depend on: a damaged entry is compiled anew, and never run."""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol, TypeVar

_Dispatcher = TypeVar("_Dispatcher")


class _Files(Protocol):
    """The part of Numba that keeps one function's compilations on disk."""

    save: Callable[[object, object], None]
    load: Callable[[object], object]
    flush: Callable[[], None]


class _SealedFiles:
    """Stores each compilation with a digest. Any trouble with the disk counts as a miss."""

    def __init__(self, files: _Files) -> None:
        self._files = files

    def save(self, key: object, compiled: object) -> None:
        with suppress(Exception):
            content = pickle.dumps(compiled)
            self._files.save(key, (_digest(key, content), content))

    def load(self, key: object) -> object:
        try:
            match self._files.load(key):
                case (digest, bytes(content)) if digest == _digest(key, content):
                    return pickle.loads(content)
        except Exception:  # Unpickling a damaged file can raise anything.
            self.flush()
        return None

    def flush(self) -> None:
        with suppress(OSError):
            self._files.flush()


def cached(dispatcher: _Dispatcher) -> _Dispatcher:
    """Have a compiled function kept on disk, if there is a folder that we may write in."""
    with suppress(RuntimeError, OSError):
        dispatcher.enable_caching()  # type: ignore[attr-defined]  # Numba has no types.
        cache = vars(vars(dispatcher)["_cache"])
        cache["_cache_file"] = _SealedFiles(cache["_cache_file"])
    return dispatcher


def _digest(key: object, content: bytes) -> bytes:
    """The key counts too, since processes that compile at once may give two entries one file."""
    return hashlib.sha256(repr(key).encode() + content).digest()
