"""Judge a claimed forest: normalize it, propose evidence, have that confirmed, and explain it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias, cast

from mstcheck.model import CutCertificate, Invalid, Reason, Refutation
from mstcheck.weights import Edge
from mstref.fast import policy
from mstref.model.claim import Claim, Linkage
from mstref.model.finding import Judged, given
from mstref.model.graph import Graph, edges_of, graph_on
from mstref.model.vertices import Indices
from mstref.model.weights.values import comparing
from mstref.oracle import explain, normalize
from mstref.oracle.certify import certify
from mstref.oracle.confirm import check, confirm, confirm_refuted, judge_bare
from mstref.oracle.constrained import ConstrainedProblem
from mstref.oracle.gap import measure
from mstref.oracle.linkage import verify_linkage
from mstref.oracle.memory import GraphProblem
from mstref.oracle.problem import AnyProblem, Excess, Gap
from mstref.oracle.propose import claimed_ids, propose, refute
from mstref.support.errors import InputError, InternalError
from mstref.support.progress import stage
from mstref.verdict import Verdict

# An accepted claim's certificate. King's check needs none, so it is derived only on request.
Accepted: TypeAlias = Callable[[], CutCertificate]


def verify(
    problem: AnyProblem,
    read: Callable[[Graph], Claim],
    ignore_weights: bool = False,
    tolerance: object = None,
    relative_tolerance: object = None,
) -> Verdict:
    """Return the checker's verdict on the claim that `read` gives.

    With a tolerance, accept a spanning forest whose excess, and each error in a weight, is no more.
    """
    allowed = normalize.admitted_tolerance(tolerance, relative_tolerance)
    claim = problem.claim(read)
    if isinstance(claim, Linkage):
        if ignore_weights:
            raise InputError("a linkage's heights cannot be ignored. Give a tolerance for them.")
        return explain.finished(problem.terms, verify_linkage(problem, claim, allowed))
    had_weights = claim.weights is not None
    if ignore_weights or problem.terms.on_claimed_weights:
        claim = claim.without_weights()
    with policy.job(problem.graph.edge_count):
        near = problem.around(claim)
        claim, examine = normalize.match_floats(near, claim), partial(_examine, problem, near)
        found = examine(claim, decisive=allowed is not None)
        if allowed is not None and _reason(found.evidence) == Reason.WRONG_WEIGHT:
            found = examine(normalize.match_within(near, claim, allowed), decisive=True)
        judged = Judged(near, found.claim, problem.maximum)
    if isinstance(found.evidence, Refutation):
        verdict = explain.refuted(problem.terms, judged, found.evidence, found.gap, found.shift)
    else:
        verdict = explain.accepted(problem.terms, judged, found.evidence)
    if allowed is not None:
        verdict = explain.under_tolerance(problem.terms, verdict, found.gap, allowed)
    return explain.finished(problem.terms, verdict, had_weights)


@dataclass(frozen=True)
class _Found:
    claim: Claim  # As it was judged.
    evidence: Accepted | Refutation
    gap: Gap
    shift: int = 0


def _examine(problem: AnyProblem, near: Graph, claim: Claim, decisive: bool) -> _Found:
    """Decide a claim and measure it. `decisive` says that its excess may decide the verdict."""
    if isinstance(problem, ConstrainedProblem):
        return _examine_reduced(problem, problem.without_spare_links(claim), decisive)
    evidence, gap = decide(problem, near, claim), Gap()
    if not isinstance(evidence, Refutation):
        return _Found(claim, evidence, Gap(Excess(0)))
    if evidence.reason == Reason.LIGHTER_EDGE:
        with stage("Measuring"), comparing():
            forest = _claimed_edges(near, claim, evidence, decisive)
            evidence, gap = measure(problem, near, forest, evidence)
        confirm(problem, evidence)
    return _Found(claim, evidence, gap, _shift(problem, near, claim))


def _examine_reduced(problem: ConstrainedProblem, claim: Claim, decisive: bool) -> _Found:
    found = _examine(problem.reduced, problem.reduced.graph, problem.lifted(claim), decisive)
    if isinstance(found.evidence, Refutation):
        refutation = confirm_refuted(problem, claim, problem.lowered(found.evidence))
        return replace(found, claim=claim, evidence=refutation)
    confirm(problem, certificate := problem.lowered(found.evidence()), claim)
    return replace(found, claim=claim, evidence=partial(given, certificate))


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


def _claimed_edges(near: Graph, claim: Claim, refutation: Refutation, decisive: bool) -> list[Edge]:
    """Return the edges of a claim whose only fault is that it is not minimum.

    A refutation does not show that the claim is a spanning forest. So if the excess can decide the
    verdict, the checker confirms that it is a forest of the graph. `measure` compares its size.
    """
    if not decisive and claim.weights is not None:
        return cast(list[Edge], refutation.edges)
    ids = claimed_ids(near, normalize.without_mirrors(claim))
    own = graph_on(near.vertices, edges_of(near).take(ids))
    if isinstance(found := decide(GraphProblem(own, refutation.maximum), own, claim), Refutation):
        raise InternalError("a claim that was taken for a forest of the graph is none.")
    return cast(list[Edge], list(found().edges) if claim.weights is None else refutation.edges)


def _shift(problem: AnyProblem, near: Graph, claim: Claim) -> int:
    """Return 1 or -1 if the claim is right once that is added to all its numbers, or else 0."""
    for shift in (-1, 1):
        moved = normalize.shifted(near, claim, shift)
        if moved is None or _reason(decide(GraphProblem(near, problem.maximum), near, moved)):
            continue
        if near is problem.graph or not _reason(decide(problem, near, moved)):
            return shift
    return 0
