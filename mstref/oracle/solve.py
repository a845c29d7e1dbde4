"""Find a minimum forest, and have the checker confirm it."""

from mstcheck.model import Invalid, Reason
from mstref.oracle.confirm import check, our_own
from mstref.oracle.problem import Answer, Problem


def solve(problem: Problem[Answer]) -> Answer:
    """Return the first proposal that the checker confirms, or raise InternalError."""
    rejection = Invalid(Reason.MALFORMED, "there is none")
    for proposal in problem.proposals():
        try:
            check(problem, proposal.certificate, proposal.forest)
        except Invalid as error:
            rejection = error
        else:
            return proposal.answer
    with our_own():
        raise rejection
