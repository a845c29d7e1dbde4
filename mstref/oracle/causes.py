"""Well-known reasons for which a program's forest comes out wrong."""

from decimal import Decimal
from fractions import Fraction

import numpy as np

from mstcheck.model import Reason, Refutation
from mstref.model.claim import Claim
from mstref.model.graph import Graph, edges_of
from mstref.model.weights.values import Weight, is_finite, short_text

_IGNORING = (
    "To judge the edges by the graph's own weights, "
    "use --ignore-weights (in Python, ignore_weights=True)."
)
_ROUNDING = f"That looks like rounding. {_IGNORING}"
_ONES = f"Every weight in the forest is 1, as in a 0/1 matrix. {_IGNORING}"
_SUMMED = (
    "SciPy adds up a matrix's duplicate entries, which would explain this. "
    "Give it only the best edge between each pair of vertices."
)
_ZEROS = (
    "The forest has no edge of weight 0. A program that takes a zero for no edge, as SciPy does, "
    "drops them. Add 1 to every weight that it is given, and take it off afterwards."
)
CAUSES = (_ROUNDING, _ONES, _SUMMED, _ZEROS)


def likely_cause(graph: Graph, claim: Claim, refutation: Refutation) -> str:
    """Return one of CAUSES, or "". `graph` has at least the edges between the claimed pairs."""
    there, fault = [weight for _, _, weight in refutation.graph_edges], refutation.fault
    if refutation.reason == Reason.WRONG_WEIGHT and fault:
        if len(claim) > 1 and all(weight == 1 for weight in claim.weights or ()):
            return _ONES
        groups = [there, *(_arcs(graph, u, v) for u, v in (fault[:2], fault[1::-1]))]
        if any(_is_near(fault[2], _sum(group)) for group in groups):
            return _SUMMED
        return _ROUNDING if any(_looks_rounded(fault[2], weight) for weight in there) else ""
    if refutation.reason not in (Reason.NOT_SPANNING, Reason.LIGHTER_EDGE) or not there:
        return ""
    if (
        is_finite(there[0])
        and not there[0]
        and claim.weights is not None
        and 0 not in claim.weights
    ):
        return _ZEROS
    if fault and claim.from_matrix and is_finite(dropped := fault[2]):
        u, v, added = refutation.graph_edges[0]
        for group in (_arcs(graph, u, v), _arcs(graph, v, u)):
            if (
                added in group
                and (summed := _sum(group)) is not None
                and summed >= Fraction(dropped)
            ):
                return _SUMMED
    return ""


def _arcs(graph: Graph, u: int, v: int) -> list[Weight]:
    """Return the weights that a matrix would hold in row u and column v."""
    edges = edges_of(graph)
    return edges.weights.take(np.flatnonzero((edges.tails == u) & (edges.heads == v))).tolist()


def _sum(weights: list[Weight]) -> Fraction | None:
    """Return the sum of two or more finite numbers."""
    numbers = [Fraction(weight) for weight in weights if is_finite(weight)]
    return sum(numbers, Fraction(0)) if len(numbers) == len(weights) > 1 else None


def _is_near(claimed: object, true: object) -> bool:
    if not (is_finite(claimed) and is_finite(true)):
        return False
    return abs(Fraction(claimed) - Fraction(true)) * 10**5 <= abs(Fraction(true))


def _looks_rounded(claimed: object, true: object) -> bool:
    if not (is_finite(claimed) and is_finite(true)):
        return False
    places = len(short_text(claimed).partition(".")[2])
    last_place = Fraction(Decimal(1).scaleb(-places))
    return abs(Fraction(claimed) - Fraction(true)) < last_place or _is_near(claimed, true)
