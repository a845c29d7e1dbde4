"""The assertions for a Python test suite."""

from collections.abc import Iterable
from functools import partial
from typing import Unpack

from mstref.api import verify
from mstref.model.graph import Graph
from mstref.support.errors import InputError
from mstref.testing._domain import Case, Domain, Options, Triple
from mstref.testing._functions import Solver, as_function, try_function
from mstref.testing._report import (
    as_comment,
    fault_text,
    keywords_text,
    origin_text,
    regression_test,
    size_text,
    ways_out,
)
from mstref.testing._search import Trial, search, time_limit

_RUNS = 500


class SolverFailure(AssertionError):
    """A solver failed on `graph`, whose vertices are 0..n-1, for this `reason`."""

    __module__ = "mstref.testing"
    graph: Graph
    reason: str

    @classmethod
    def _of(cls, text: str, case: Case, reason: str) -> "SolverFailure":
        failure = cls(text)
        failure.graph, failure.reason = case.graph(), reason
        return failure


def assert_minimum(
    graph: object,
    forest: object,
    maximum: bool = False,
    *,
    ignore_weights: bool = False,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> None:
    """Pass any minimum forest, and fail any other with the reason and witness.

    The arguments are those of `mstref.verify`.

    >>> assert_minimum([("a", "b", 0), ("b", "c", 1)], [("b", "c")])
    Traceback (most recent call last):
    AssertionError: refuted (not-spanning): the graph's edge a - b (weight 0) joins two of the forest's trees.
    """  # noqa: E501
    __tracebackhide__ = True
    verdict = verify(
        graph,
        forest,
        maximum,
        ignore_weights=ignore_weights,
        weight=weight,
        zero=zero,
        absent=absent,
        strict=strict,
    )
    if not verdict:
        raise AssertionError(str(verdict))


def assert_solves(
    solver: Solver | str,
    n: int,
    edges: Iterable[Triple],
    maximum: bool = False,
    *,
    timeout: float | None = None,
    ignore_weights: bool = False,
    problem: str = "forest",
    directed: bool = True,
) -> None:
    """Run and judge a solver on one graph, exactly as `check_solver` does."""
    __tracebackhide__ = True
    case = Case(n, list(edges))
    Graph.from_edges(case.edges, range(n))  # A bad graph is not the solver's fault.
    trial = _trial(solver, problem, maximum, ignore_weights, directed, connected=False)
    if fault := trial(case, time_limit(timeout, case)):
        raise SolverFailure._of(fault_text(fault), case, fault.reason) from fault.error


def check_solver(
    solver: Solver | str,
    maximum: bool = False,
    *,
    seed: int = 0,
    runs: int = _RUNS,
    timeout: float | None = None,
    ignore_weights: bool = False,
    problem: str = "forest",
    directed: bool = True,
    **options: Unpack[Options],
) -> None:
    """Search for a graph that breaks a solver, and raise SolverFailure with the smallest found.

    `solver(n, edges)` gets a list of (u, v, weight) over 0..n-1, and returns edge positions, pairs
    or triples. A string names an algorithm as `mstref solve --algorithm` does. The options are
    those of `graphs`, but the largest graphs are past 2^16 vertices unless `max_vertices` is set.
    `timeout` is the processor seconds for one call. The failure's whole text is Python: comments,
    then a regression test.

    With `problem="paths"` the call is `solver(n, edges, root)`, and each edge is an arc unless
    `directed` is false. It returns anything that `mstref.paths.verify` takes. At a negative cycle
    it may also raise an exception that says so.

    >>> check_solver("kruskal", max_vertices=10, runs=20)
    """
    __tracebackhide__ = True
    domain = Domain.of(options)
    trial = _trial(solver, problem, maximum, ignore_weights, directed, domain.connected)
    domain = domain.for_paths(bool(directed)) if problem == "paths" else domain
    if (failure := search(trial, domain, runs, seed, timeout).failure) is None:
        return
    case, fault = failure.case, failure.fault
    lines = [
        f"The solver fails on a graph with {size_text(case)}.",
        fault_text(fault),
        origin_text(failure, seed),
    ]
    if ways := keywords_text(ways_out(case, domain)):
        lines.append(f"If it is not meant for such graphs, pass {' or '.join(ways)}.")
    given = {"maximum": maximum, "ignore_weights": ignore_weights, "timeout": timeout}
    judging: dict[str, object] = {name: value for name, value in given.items() if value}
    if problem == "paths":
        judging |= {"problem": problem} if directed else {"problem": problem, "directed": False}
    test = regression_test(solver, case, judging, {"seed": seed, "runs": runs, **options})
    text = as_comment("\n".join(lines)) + "\n" + test
    raise SolverFailure._of(text, case, fault.reason) from fault.error


def _trial(
    solver: Solver | str,
    problem: str,
    maximum: bool,
    ignore_weights: bool,
    directed: bool,
    connected: bool,
) -> Trial:
    if problem == "forest":
        return partial(try_function, as_function(solver, maximum), bool(maximum), ignore_weights)
    if problem != "paths":
        raise InputError(f'the problem is "forest" or "paths", not {problem!r}.')
    if maximum or ignore_weights:
        raise InputError("maximum and ignore_weights are for forests, not for paths.")
    from mstref.testing._paths import try_paths

    return partial(try_paths, solver, bool(directed), connected)
