"""Run a program once, within limits, and leave none of its processes behind."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from mstref.support.errors import InputError
from mstref.support.signals import STOPS
from mstref.testing._search import Fault

_POLL_SECONDS = 0.05
_TAIL_BYTES = 2000
_TAIL_LINES = 8


def run_program(
    command: Sequence[str], stdin: Path | None, stdout: Path, seconds: float, most_bytes: int
) -> Fault | None:
    """Return what went wrong, if anything. Files stand in for pipes, so nothing can deadlock."""
    stderr = stdout.with_name("stderr")
    with (
        open(stdin or os.devnull, "rb") as given,
        stdout.open("wb") as out,
        stderr.open("wb") as err,
        ExitStack() as afterwards,
    ):
        with _signals_deferred():  # The program runs before Popen returns the means to end it.
            try:
                process = subprocess.Popen(
                    command, stdin=given, stdout=out, stderr=err, start_new_session=True
                )
            except OSError as error:
                raise InputError(f"cannot run {command[0]}: {error.strerror or error}.") from None
            afterwards.callback(_end, process)
        fault = _watch(process, (stdout, stderr), seconds, most_bytes)
    return fault and Fault(fault.reason, fault.message + _tail(stderr))


@contextmanager
def _signals_deferred() -> Iterator[None]:
    """Handle a signal to stop only at the end. A signal mask would pass on to the program."""
    with ExitStack() as stack:
        caught: list[int] = []
        stack.callback(lambda: signal.raise_signal(caught[0]) if caught else None)
        if threading.current_thread() is threading.main_thread():  # No other one runs handlers.
            for number in STOPS:
                if callable(handler := signal.getsignal(number)):
                    stack.callback(signal.signal, number, handler)
                    signal.signal(number, lambda received, _: caught.append(received))
        yield


def _watch(
    process: subprocess.Popen[bytes], outputs: Sequence[Path], seconds: float, most_bytes: int
) -> Fault | None:
    deadline = time.monotonic() + seconds
    while True:
        with suppress(subprocess.TimeoutExpired):
            process.wait(min(seconds, _POLL_SECONDS))
        if any(path.stat().st_size > most_bytes for path in outputs):
            return Fault("bad-answer", f"the program printed more than {most_bytes:,} bytes.")
        if (code := process.returncode) is not None:
            return Fault("crash", f"the program {_ending(code)}.") if code else None
        if time.monotonic() > deadline:
            return Fault("timeout", f"the program was still running after {seconds:g} s.")


def _end(process: subprocess.Popen[bytes]) -> None:
    """Kill the program's process group, which holds its children even after it has exited."""
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):  # macOS says so of a group of zombies.
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def _ending(code: int) -> str:
    if code > 0:
        return f"exited with code {code}"
    names = {number.value: number.name for number in signal.Signals}
    return f"was killed by {names.get(-code, f'signal {-code}')}"


def _tail(stderr: Path) -> str:
    with stderr.open("rb") as file:
        file.seek(max(stderr.stat().st_size - _TAIL_BYTES, 0))
        lines = file.read(_TAIL_BYTES).decode(errors="replace").strip().splitlines()[-_TAIL_LINES:]
    return "".join(["\nIts standard error ends:", *(f"\n  {x}" for x in lines)]) if lines else ""
