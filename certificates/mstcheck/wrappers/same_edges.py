"""Run the kernel that compares a claim with a cycle certificate's edges. Trusted."""

from array import array
from collections.abc import Sequence

from mstcheck.claims import columns
from mstcheck.model import Claimed, Invalid, Reason, pair, show
from mstcheck.proved import lines, same_edges
from mstcheck.weights import Edge
from mstcheck.wrappers.runner import INTERPRETED, Fault
from mstcheck.wrappers.storage import has_nan


def check_same_edges(certified: Sequence[Edge], claim: Sequence[Claimed]) -> None:
    """Raise Invalid unless a confirmed certificate's edges are exactly the claim's.

    A claimed edge without a weight is the best between its ends, as a certified edge always is.
    """
    ones, others, claimed = columns(claim)
    tails, heads, weights = columns(certified)
    if has_nan(claimed) or has_nan(weights):
        raise Invalid(Reason.MALFORMED, "a weight is NaN")
    stated = array("b", [weight is not None for weight in claimed])
    position = {pair(u, v): e for e, (u, v, _) in enumerate(certified)}
    partner = [position.get(pair(u, v), -1) for u, v, _ in claim]
    seen = array("b", [0]) * len(certified)
    status = INTERPRETED.run(
        same_edges.match_edges, ones, others, stated, claimed, tails, heads, weights, partner, seen
    )
    if status >= 0:
        raise unmatched(claim[status])
    if status == same_edges.LEFT_OVER:
        raise left_over(certified[seen.index(0)])
    if status != lines.ACCEPTED:
        raise Fault(f"the comparison of edges ended with the status {status}")


def unmatched(entry: Claimed) -> Invalid:
    message = f"the forest's edge {show(entry)} is not in the certificate, or is repeated"
    return Invalid(Reason.OTHER_FOREST, message, entry)


def left_over(edge: Edge) -> Invalid:
    return Invalid(
        Reason.OTHER_FOREST, f"the forest lacks the certificate's edge {show(edge)}", edge
    )
