"""The cycle check: judge a bare forest by King's method, in O(n + m) time and comparisons.

A spanning forest is minimum exactly when no other edge is lighter than the heaviest forest edge
on the cycle that it closes. The search for those edges is advice. Its finding counts only once
King's kernel or a refutation's kernel has accepted it.
"""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass

from mstcheck.advice.inquiry import Transcript, inquire
from mstcheck.claims import columns
from mstcheck.model import BadInput, Claimed, Invalid, Refutation
from mstcheck.proved import king
from mstcheck.weights import Edge
from mstcheck.wrappers.refutation import check_refutation
from mstcheck.wrappers.runner import INTERPRETED, Fault
from mstcheck.wrappers.storage import has_nan


@dataclass(frozen=True)
class Confirmed:
    """A minimum forest, as positions in the graph's edges."""

    forest: list[int]  # The graph edge that each claimed edge stands for.


def judge(
    vertex_count: int, edges: Sequence[Edge], claim: Sequence[Claimed], maximum: bool
) -> Confirmed | Refutation:
    """Confirm the claim, or refute it for the first reason that applies.

    The search needs the graph's ends to be in range, which `check` sees to.

    >>> judge(3, [(0, 1, 5), (1, 2, 3), (0, 2, 4)], [(0, 2, 4), (2, 1, None)], False)
    Confirmed(forest=[2, 1])
    """
    if has_nan([weight for _, _, weight in (*edges, *claim) if weight is not None]):
        raise BadInput("a weight is NaN")
    found = inquire(vertex_count, edges, claim, maximum)
    if isinstance(found, Refutation):
        refutation: Refutation | None = found
    elif _accepts(edges, claim, maximum, found.transcript):
        return Confirmed(found.transcript.source)
    else:
        refutation = found.find_lighter_edge()
    if refutation is None or (refutation.edges, refutation.maximum) != (claim, maximum):
        raise Fault("the claim was not accepted, and no refutation of it was found")
    try:
        check_refutation(refutation, edges)
    except Invalid as error:
        raise Fault(f"the refutation that was found does not hold: {error.message}") from None
    return refutation


def _accepts(
    edges: Sequence[Edge], claim: Sequence[Claimed], maximum: bool, advice: Transcript
) -> bool:
    """Run King's kernel. An entry without a weight is given that of its source."""
    tails, heads, weights = columns(edges)
    ones, others, stated = columns(claim)
    claimed = [weights[advice.source[f]] if w is None else w for f, w in enumerate(stated)]
    done = array("b", [0]) * len(advice.parent)
    path, peaks, reach = (array("q", [0]) * king.DEPTHS for _ in range(3))
    start, goal = (array("q", [0]) * len(advice.top) for _ in range(2))
    bound = claimed[:1] * len(advice.top)
    return INTERPRETED.run(
        king.check_forest, tails, heads, weights, ones, others, claimed, bool(maximum), *advice,
        done, path, peaks, reach, start, goal, bound,
    )  # fmt: skip
