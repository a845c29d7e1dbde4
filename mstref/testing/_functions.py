"""Call a Python solver on one graph, and judge what comes back."""

import math
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TypeAlias

from mstref.algorithms.ordered import ordered
from mstref.algorithms.registry import find_algorithm
from mstref.formats.adapters import as_claim
from mstref.support.errors import InputError
from mstref.testing._domain import Case, Triple
from mstref.testing._search import Fault, judge

# Its parameters are (n, edges). They are left open, so that a solver for one type of weight fits.
Solver: TypeAlias = Callable[..., object]


class _OutOfTime(BaseException):
    """Not an Exception, so that a solver's own handlers let it through."""


def as_function(solver: Solver | str, maximum: bool) -> Solver:
    """Return `solver(n, edges)`, also for an algorithm's name or `module:function`."""
    if callable(solver):
        return solver
    if not isinstance(solver, str):
        raise InputError(
            "the solver must be a function of (n, edges) or an algorithm's name, "
            f"not {type(solver).__name__}."
        )
    algorithm = find_algorithm(solver)

    def solve(n: int, edges: list[Triple]) -> object:
        return algorithm(ordered(edges, n, maximum))

    return solve


def try_function(
    solver: Solver, maximum: bool, ignore_weights: bool, case: Case, seconds: float
) -> Fault | None:
    """Return the solver's fault on this case, if any. It gets a list of its own to spoil."""
    answer = answer_of(solver, (case.n, list(case.edges)), case.n, seconds)
    if isinstance(answer, Fault):
        return answer
    graph = case.graph()
    try:
        claim = as_claim(answer, graph)
        return judge(graph, claim.without_weights() if ignore_weights else claim, maximum)
    except InputError as error:
        return Fault("bad-answer", str(error))


def answer_of(solver: Solver, arguments: tuple[object, ...], n: int, seconds: float) -> object:
    """Return what the solver returns for a graph on n vertices, or else its Fault."""
    try:
        with _processor_time(seconds):
            answer = solver(*arguments)
            # An iterator may never end, and by here it is wrong anyway.
            return list(islice(answer, 2 * n + 2)) if isinstance(answer, Iterator) else answer
    except _OutOfTime as error:
        message = f"the solver was still running after {seconds:g} s of processor time."
        return Fault("timeout", message, error=error)
    except BaseException as error:
        # A Rust panic is no Exception. Nor are Ctrl-C and pytest's own signals, which must pass.
        if not isinstance(error, Exception | SystemExit) and "Panic" not in type(error).__name__:
            raise
        raised = "".join(traceback.format_exception_only(error)).strip()
        return Fault("crash", f"the solver raised {raised}", error=error)


@contextmanager
def _processor_time(seconds: float) -> Iterator[None]:
    """Interrupt the block after this much computing, where signals allow it.

    A busy machine does not use up processor time, and SIGALRM stays free for pytest-timeout.
    """
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or math.isinf(seconds)
    ):
        yield
        return

    def interrupt(*_: object) -> None:
        raise _OutOfTime

    previous = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, min(seconds, 1e8))
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
