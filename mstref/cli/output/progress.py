"""A progress bar on standard error, shown only on a terminal and only for long work."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from mstref.cli.output.printing import terminal, warn
from mstref.support.progress import Listener, Stage

if TYPE_CHECKING:
    from rich.console import Console

_DELAY = 0.6
_TICK = 0.1


@contextmanager
def progress_bar() -> Iterator[Listener]:
    """Yield a listener that prints what it is told, and draws its innermost stage from a thread."""
    listener = Listener(
        lambda text: warn(f"note: {text}"), on_warning=lambda text: warn(f"warning: {text}")
    )
    if not sys.stderr.isatty():
        yield listener
        return
    done = threading.Event()
    painter = threading.Thread(target=_paint, args=(listener.stages, done), daemon=True)
    painter.start()
    try:
        yield listener
    finally:
        done.set()
        painter.join()
        terminal.clear()


def _paint(stages: list[Stage], done: threading.Event) -> None:
    started = time.monotonic()
    if done.wait(_DELAY):
        return
    from rich.console import Console

    console = Console(stderr=True)
    while not console.is_dumb_terminal and not done.wait(_TICK):
        current = stages[-1:]
        terminal.draw(_line(console, current[0], time.monotonic() - started) if current else "")


def _line(console: "Console", stage: Stage, elapsed: float) -> str:
    from rich.progress_bar import ProgressBar

    try:
        fraction = stage.fraction() if stage.fraction else None
    except (OSError, ValueError):  # The stage has just closed its file.
        fraction = None
    label = stage.description[: console.width // 2]
    width = max(min(30, console.width - len(label) - 16), 1)
    bar = ProgressBar(None if fraction is None else 1, fraction or 0, width)
    share = "" if fraction is None else f" {fraction:4.0%}"
    with console.capture() as captured:
        console.print(bar, end="")
    return f"{label} {captured.get().rstrip()}{share} {elapsed:.0f} s"
