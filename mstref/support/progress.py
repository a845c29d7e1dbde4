"""How the library tells a listener, such as the command line, what it is doing."""

import inspect
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

from mstref.support.errors import InputWarning

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Stage:
    """A piece of long work. `fraction` says how much is done, and is polled from a thread."""

    description: str
    fraction: Callable[[], float] | None = None


@dataclass(frozen=True, eq=False)
class Listener:
    """Receives notes as they are made, and may look at the stages under way, innermost last."""

    on_note: Callable[[str], None]
    stages: list[Stage] = field(default_factory=list)
    on_warning: Callable[[str], None] | None = None  # Without it, they are Python's warnings.
    warnings: list[str] = field(default_factory=list)


_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_outermost: list[Listener] = []  # A worker thread has no context of its own to find one in.


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send notes and stages to `listener` within the block."""
    token = _listener.set(listener)
    _outermost.append(listener)
    try:
        yield
    finally:
        _outermost.remove(listener)
        _listener.reset(token)


@contextmanager
def stage(description: str, fraction: Callable[[], float] | None = None) -> Iterator[None]:
    """Mark a block as long work."""
    listener = _listener.get()
    stages = listener.stages if listener else []
    stages.append(Stage(description, fraction))
    try:
        yield
    finally:
        stages.pop()


def tracked(description: str, items: Sequence[_Item]) -> Iterator[_Item]:
    """Yield the items as a stage, whose progress is the share of them that is done."""
    done = 0
    with stage(description, lambda: done / max(len(items), 1)):
        for item in items:
            yield item
            done += 1


def note(text: str) -> None:
    """Tell the user, in one line, of a choice made for them."""
    if listener := _listener.get():
        listener.on_note(text)


def announce(text: str) -> None:
    """Give a note about the whole process, from any of its threads."""
    for listener in _outermost[:1]:
        listener.on_note(text)


def warn(text: str) -> None:
    """Tell the user that the input may have been misread."""
    if (listener := _listener.get()) and listener.on_warning:
        listener.warnings.append(text)
        listener.on_warning(text)
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("mstref.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, InputWarning, stacklevel=level)  # At the user's own line.


def warnings_given() -> list[str]:
    """Return the warnings that the listener has had."""
    return list(listener.warnings) if (listener := _listener.get()) else []
