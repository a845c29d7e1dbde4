"""What every command shares: reading flags, notes, a progress bar, and a quiet end to any error."""

import functools
import inspect
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, cast

import typer

from mstcheck.cli import BAD_INPUT, CLOSED_PIPE, INTERNAL_FAULT, INTERRUPTED
from mstref.cli.output.printing import warn
from mstref.cli.output.progress import progress_bar
from mstref.formats.options import ReadOptions
from mstref.support.errors import InputError, InternalError
from mstref.support.progress import listening

_READING = {
    "format": ("NAME", "The file's format, if its content does not settle it, or points."),
    "source": ("NAME", "The column of each edge's first end."),
    "target": ("NAME", "The column of each edge's second end."),
    "weight": ("NAME", "The column or attribute of the weights."),
    "zero": ("edge|absent", "What a zero off the diagonal of a dense matrix means."),
}


def guarded(command: Callable[..., int | None]) -> Callable[..., None]:
    """Wrap a command, whose result is its exit code.

    A parameter `reading: ReadOptions` becomes the flags that say how a graph file is read.
    """
    signature = inspect.signature(command, eval_str=True)
    parameters = [p for p in signature.parameters.values() if p.name != "reading"]
    reads = "reading" in signature.parameters
    for name, (metavar, text) in _READING.items() if reads else ():
        flag = typer.Option(f"--{name}", metavar=metavar, help=text, rich_help_panel="Reading")
        kind, hint = inspect.Parameter.KEYWORD_ONLY, Annotated[str | None, flag]
        parameters.append(inspect.Parameter(f"read_{name}", kind, default=None, annotation=hint))

    @functools.wraps(command, assigned=("__module__", "__name__", "__doc__"))
    def run(**arguments: object) -> None:
        if reads:
            flags = {name: cast(str | None, arguments.pop(f"read_{name}")) for name in _READING}
            arguments["reading"] = ReadOptions(**flags)
        raise typer.Exit(_exit_code(functools.partial(command, **arguments)))

    run.__dict__["__signature__"] = signature.replace(parameters=parameters)
    run.__annotations__ = {p.name: p.annotation for p in parameters}
    del run.__wrapped__
    return run


def _exit_code(command: Callable[[], int | None]) -> int:
    try:
        with _stopping_cleanly(), progress_bar() as listener, listening(listener):
            code = command()
        sys.stdout.flush()
        return code or 0
    except InputError as error:
        warn(f"error: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CLOSED_PIPE
    except OSError as error:
        warn(f"error: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}.")
        return BAD_INPUT
    except MemoryError:
        warn("error: out of memory. For a large graph, see --engine.")
        return INTERNAL_FAULT
    except Exception as error:  # Python's own exit code for a crash is 1, which means "refuted".
        if os.environ.get("MSTREF_TRACEBACK"):
            sys.excepthook(type(error), error, error.__traceback__)
        warn(f"internal fault: {error if isinstance(error, InternalError) else repr(error)}")
        return INTERNAL_FAULT


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """Let SIGTERM unwind the stack, so that partial files and child processes are removed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)
