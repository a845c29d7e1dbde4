"""Run a solver on graph after graph, and shrink the first that it fails on."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from mstcheck.model import Refutation
from mstref.api import verify
from mstref.model.claim import Claim
from mstref.model.graph import Graph, ends_of, weights_of
from mstref.oracle.memory import GraphProblem
from mstref.oracle.normalize import match_floats
from mstref.oracle.verify import decide
from mstref.support.errors import InputError
from mstref.support.progress import stage
from mstref.testing._cases import cases
from mstref.testing._domain import Case, Domain
from mstref.testing._shrink import OutOfBudget, shrink
from mstref.verdict import Verdict

# Shrinking is bounded by counts, so that a seed gives one result. The clock is a last resort.
_MOST_ATTEMPTS = 1000
_MOST_EDGES = 1_500_000
_MOST_SECONDS = 120


@dataclass(frozen=True)
class Fault:
    """What a solver did wrong on one graph."""

    reason: str  # A refutation's reason, or crash, timeout, bad-answer or wrong-total.
    message: str = ""
    verdict: Callable[[], Verdict] | None = None  # Costly, so only the last fault's is asked for.
    error: BaseException | None = None
    root: int | None = None  # For shortest paths: the name of the root that it failed from.


# Runs the solver on a case, for at most so many seconds, and judges its answer.
Trial: TypeAlias = Callable[[Case, float], Fault | None]


@dataclass(frozen=True)
class Failure:
    """The smallest failing case that was found, and where it came from."""

    case: Case
    fault: Fault
    family: str
    original: Case
    cut_short: bool  # Shrinking ended at its limit.


@dataclass(frozen=True)
class Outcome:
    runs: int
    most_vertices: int
    seconds: float
    failure: Failure | None


def judge(graph: Graph, claim: Claim, maximum: bool) -> Fault | None:
    """Have the checker judge an answer. One that lists each edge both ways has cycles."""
    claim = replace(match_floats(graph, claim), may_mirror=False)
    smaller, renumbered = _without_isolated(graph, claim)
    outcome = decide(GraphProblem(smaller, maximum), smaller, renumbered)
    if not isinstance(outcome, Refutation):
        return None
    return Fault(outcome.reason, verdict=lambda: verify(graph, claim, maximum))


def _without_isolated(graph: Graph, claim: Claim) -> tuple[Graph, Claim]:
    """Leave out the vertices that neither has an edge at. Shrinking leaves thousands of them."""
    if graph.vertex_count <= 2 * graph.edge_count + 100:
        return graph, claim
    ends = *ends_of(graph), claim.tails, claim.heads
    used = np.unique(np.concatenate(ends))
    u, v, tails, heads = (np.searchsorted(used, column) for column in ends)
    smaller = Graph(range(len(used)), u, v, weights_of(graph))
    return smaller, replace(claim, tails=tails, heads=heads, unknown=())


def time_limit(timeout: float | None, case: Case) -> float:
    """Return the seconds that one run may take: by default 10, and 1 for each 1,000 vertices."""
    if timeout is None:
        return 10 + case.n // 1000
    if not isinstance(timeout, int | float) or not timeout > 0:
        raise InputError(f"the timeout must be a number of seconds above 0, not {timeout!r}.")
    return timeout


def search(trial: Trial, domain: Domain, runs: int, seed: int, timeout: float | None) -> Outcome:
    """Return how many graphs were tried, and the failure if there was one."""
    if type(runs) is not int or runs < 1:
        raise InputError(f"runs must be a whole number, 1 or more, not {runs!r}.")
    began, most_vertices, failure = time.monotonic(), 0, None
    durations: list[float] = []
    with stage("Testing", lambda: len(durations) / runs):
        for family, case in cases(domain, runs, seed):
            most_vertices, start = max(most_vertices, case.n), time.monotonic()
            if fault := trial(case, time_limit(timeout, case)):
                failure = Failure(case, fault, family, case, cut_short=False)
                break
            durations.append(time.monotonic() - start)
    if failure:
        usual = statistics.median(durations or [time.monotonic() - start])
        with stage("Shrinking"):
            failure = _shrunk(failure, trial, domain, timeout, usual)
    elif not durations:
        raise InputError("no graph could be made that the options allow.")
    tried = len(durations) + (failure is not None)
    return Outcome(tried, most_vertices, time.monotonic() - began, failure)


def _shrunk(
    first: Failure, trial: Trial, domain: Domain, timeout: float | None, usual: float
) -> Failure:
    """Shrink with a short time limit, since many smaller graphs may hang too."""
    best, attempts, edges, deadline = first, 0, 0, time.monotonic() + _MOST_SECONDS

    def fails(case: Case) -> bool:
        nonlocal best, attempts, edges
        attempts, edges = attempts + 1, edges + len(case.edges) + case.n // 16
        if attempts > _MOST_ATTEMPTS or edges > _MOST_EDGES or time.monotonic() > deadline:
            best = replace(best, cut_short=True)
            raise OutOfBudget
        patience = max(0.2, 10 * usual) * (1 + (case.n + len(case.edges)) / 1000)
        fault = trial(case, min(patience, time_limit(timeout, case)))
        if fault is None or (fault.reason == "timeout" and best.fault.reason != "timeout"):
            return False
        best = replace(best, case=case, fault=fault)
        return True

    shrink(first.case, domain, fails)
    if best.fault.reason != "timeout" or best.case is first.case:
        return best
    # Only the full limit tells a hang from a slow run.
    fault = trial(best.case, time_limit(timeout, best.case))
    return replace(best, fault=fault) if fault else first
