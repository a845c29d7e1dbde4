"""Judge a claimed forest: normalize it, propose evidence, have that confirmed, and explain it."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TypeAlias, TypeGuard

from mstcheck.model import CutCertificate, Invalid, Reason, Refutation
from mstcheck.weights import Number
from mstref.fast import policy
from mstref.model.claim import Claim
from mstref.model.finding import Judged, given
from mstref.model.graph import Graph
from mstref.model.vertices import Indices
from mstref.model.weights.values import Weight, comparing
from mstref.oracle import explain, normalize
from mstref.oracle.certify import certify
from mstref.oracle.confirm import check, confirm, confirm_refuted, judge_bare
from mstref.oracle.memory import GraphProblem
from mstref.oracle.problem import AnyProblem, Excess
from mstref.oracle.propose import claimed_part, propose, refute
from mstref.oracle.solve import solve
from mstref.support.errors import InternalError
from mstref.support.progress import stage
from mstref.verdict import Verdict

# An accepted claim's certificate. King's check needs none, so it is derived only on request.
Accepted: TypeAlias = Callable[[], CutCertificate]


def verify(
    problem: AnyProblem,
    read: Callable[[Graph], Claim],
    ignore_weights: bool = False,
    tolerance: object = None,
) -> Verdict:
    """Return the checker's verdict on the claim that `read` gives.

    With a tolerance, accept a spanning forest whose excess, and each error in a weight, is no more.
    """
    allowed = None if tolerance is None else normalize.admitted_tolerance(tolerance)
    claim = problem.claim(read)
    had_weights = claim.weights is not None
    if ignore_weights or problem.terms.on_claimed_weights:
        claim = claim.without_weights()
    with policy.job(problem.graph.edge_count):
        near = problem.around(claim)
        claim = normalize.match_floats(near, claim)
        found = decide(problem, near, claim)
        if allowed is not None and _reason(found) == Reason.WRONG_WEIGHT:
            claim = normalize.match_within(near, claim, Fraction(allowed))
            found = decide(problem, near, claim)
        judged = Judged(near, claim, problem.maximum)
        if isinstance(found, Refutation):
            excess = _excess(problem, near, claim, found, decisive=allowed is not None)
            shift = _shift(problem, near, claim)
            verdict = explain.refuted(problem.terms, judged, found, excess, shift)
        else:
            excess, verdict = Excess(0), explain.accepted(problem.terms, judged, found)
    if allowed is not None:
        verdict = explain.under_tolerance(problem.terms, verdict, excess, allowed)
    return explain.finished(problem.terms, verdict, had_weights)


def decide(problem: AnyProblem, near: Graph, claim: Claim) -> Accepted | Refutation:
    """Return what the checker confirms of a claim. A refutation has the first reason that applies.

    Evidence is sought in `near`, which is `problem.around(claim)`, and checked against the whole.
    """
    with stage("Checking"), comparing():
        claim = normalize.without_mirrors(claim)
        found = propose(near, claim, problem.maximum)
        if isinstance(certificate := found, CutCertificate):
            try:
                check(problem, certificate, claim)
                return partial(given, certificate)
            except Invalid as rejection:
                found = refute(near, claim, certificate, rejection)
        bare = found if isinstance(found, Refutation) else judge_bare(near, claim, problem.maximum)
    if not isinstance(bare, Refutation):
        if near is problem.graph:
            return partial(_certified, problem, near, bare)
        return partial(given, _certified(problem, near, bare))
    if bare.fault and bare.reason == Reason.WRONG_WEIGHT and near is not problem.graph:
        # Its witness lists every weight between the ends, and `near` may have only some.
        u, v, _ = bare.fault
        there = problem.between([(u, v)]).weights(u, v)
        bare = replace(bare, graph_edges=[(u, v, weight) for weight in there])
    return confirm_refuted(problem, claim, bare)


def _certified(problem: AnyProblem, near: Graph, ids: Indices) -> CutCertificate:
    certificate = certify(near, ids, problem.maximum)
    confirm(problem, certificate, Claim.of_own(near, ids))
    return certificate


def _reason(found: Accepted | Refutation) -> Reason | None:
    return found.reason if isinstance(found, Refutation) else None


def _excess(
    problem: AnyProblem, near: Graph, claim: Claim, refutation: Refutation, decisive: bool
) -> Excess:
    """Return how much worse a spanning forest is than the optimum, if its weights are numbers.

    A refutation does not show that the claim is a spanning forest. So if the excess can decide the
    verdict, the checker confirms that too: it is a forest of the graph, and as large as a best one.
    """
    if refutation.reason != Reason.LIGHTER_EDGE:
        return Excess(None)
    claimed: Sequence[Weight] = [weight for _, _, weight in refutation.edges if weight is not None]
    if decisive or not claimed:
        own = claimed_part(near, normalize.without_mirrors(claim))
        if isinstance(found := decide(GraphProblem(own, problem.maximum), own, claim), Refutation):
            raise InternalError("a claim that was taken for a forest of the graph is none.")
        claimed = claimed or list(found().weights)
    if not (
        _all_numbers(claimed) and _all_numbers(best := list(solve(problem).certificate.weights))
    ):
        return Excess(None)
    if len(claimed) != len(best):
        raise InternalError("a claim that was taken to span the graph does not.")
    # Weights that both forests have cancel first, so that a shared infinity does no harm.
    high, low = Counter(claimed), Counter(best)
    if problem.maximum:
        high, low = low, high
    return problem.excess(list((high - low).elements()), list((low - high).elements()))


def _all_numbers(weights: Sequence[Weight]) -> TypeGuard[list[Number]]:
    return all(issubclass(kind, Number) for kind in set(map(type, weights)))


def _shift(problem: AnyProblem, near: Graph, claim: Claim) -> int:
    """Return 1 or -1 if the claim is right once that is added to all its numbers, or else 0."""
    for shift in (-1, 1):
        moved = normalize.shifted(near, claim, shift)
        if moved is None or _reason(decide(GraphProblem(near, problem.maximum), near, moved)):
            continue
        if near is problem.graph or not _reason(decide(problem, near, moved)):
            return shift
    return 0
