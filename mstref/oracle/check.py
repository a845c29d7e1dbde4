"""Check evidence that a user brings: a certificate, a refutation or an application's evidence."""

from collections.abc import Callable

from mstcheck.model import Certificate, CycleCertificate, Invalid, Refutation
from mstcheck.problems.evidence import Evidence
from mstref.fast import policy
from mstref.model.claim import Claim
from mstref.model.edges import pairs_of
from mstref.model.finding import Judged
from mstref.model.weights.columns import ObjectColumn
from mstref.oracle import confirm, explain
from mstref.oracle.problem import AnyProblem
from mstref.oracle.verify import decide
from mstref.verdict import Verdict


def check(
    problem: AnyProblem,
    given: object,
    read: Callable[[object], Certificate | Evidence] | None = None,
) -> Verdict:
    """Return the checker's verdict on an object or a file. By default the problem reads it."""
    try:
        evidence = (read or problem.certificate)(given)
        if isinstance(evidence, CycleCertificate) and problem.links is None:
            _check_cycle(problem, evidence)
        else:
            confirm.check(problem, evidence)
    except Invalid as error:
        return explain.invalid(problem.terms, problem.graph, error)
    terms, judged = problem.terms, Judged(problem.graph, None, problem.maximum)
    if isinstance(evidence, Refutation):
        return explain.finished(terms, explain.refuted(terms, judged, evidence))
    if isinstance(evidence, Certificate):
        return explain.finished(terms, explain.holds(terms, problem.graph, evidence))
    return explain.shown(problem.graph, evidence)


def _check_cycle(problem: AnyProblem, certificate: CycleCertificate) -> None:
    """A cycle certificate is a bare forest, and is judged as one."""
    confirm.check_header(problem, certificate)
    weights = ObjectColumn([weight for _, _, weight in certificate.edges])
    ends = pairs_of(certificate.edges)
    claim = Claim(ends[:, 0], ends[:, 1], weights, may_mirror=False)
    near = problem.around(claim)
    with policy.job(problem.graph.edge_count):
        found = decide(problem, near, claim)
    if isinstance(found, Refutation):
        raise confirm.rejection(found)
