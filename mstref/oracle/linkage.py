"""Judge a linkage matrix: find and confirm a minimum tree, and have the checker compare the two."""

from fractions import Fraction
from functools import partial
from typing import cast

from mstcheck.weights import Number
from mstref.model.claim import Linkage
from mstref.model.finding import given
from mstref.model.graph import GraphInfo, graph_of, info_of
from mstref.model.weights.values import is_finite
from mstref.oracle import confirm, explain
from mstref.oracle.normalize import Tolerance
from mstref.oracle.problem import AnyProblem
from mstref.oracle.solve import solve
from mstref.support.errors import InputError
from mstref.verdict import Verdict

# A height is a float. Where it is a weight, it is that weight rounded once. Where it is a distance,
# the program has worked it out in floats, and may have lost more digits.
_ROUNDED_ONCE, _WORKED_OUT = Fraction(1, 2**52), Fraction(1, 10**9)


def verify_linkage(problem: AnyProblem, linkage: Linkage, tolerance: Tolerance | None) -> Verdict:
    """Return the verdict on a hierarchy. A tolerance applies to each of its heights."""
    if problem.maximum or (problem.links and problem.links.required):
        raise InputError("a linkage matrix goes with neither --maximum nor --require.")
    certificate = solve(problem).certificate
    tree, n = list(certificate.edges), problem.vertex_count
    if len(tree) < n - 1:
        raise InputError(
            f"a hierarchy needs a connected graph, and this has {n - len(tree):,} components."
        )
    weights = [weight for _, _, weight in tree]
    if not all(isinstance(weight, Number) for weight in weights):
        raise InputError("a hierarchy needs weights that are numbers.")
    lengths = [problem.excess([cast(Number, weight)], []) for weight in weights]
    near = partial(_near, _WORKED_OUT if problem.terms.pairs else _ROUNDED_ONCE, tolerance)
    amounts = [cast(Number, length.amount) for length in lengths]
    mismatch = confirm.linkage_mismatch(tree, amounts, linkage.merges, near, tolerance is None)
    places = GraphInfo(coordinates=info_of(problem.graph).coordinates)
    measured = [(u, v, amount) for (u, v, _), amount in zip(tree, amounts, strict=True)]
    shown = graph_of(problem.graph.vertices, measured, places)
    if mismatch is not None:
        return explain.wrong_linkage(shown, linkage, mismatch, lengths)
    return explain.right_linkage(problem.terms, shown, partial(given, certificate), tolerance)


def _near(rounding: Fraction, tolerance: Tolerance | None, height: Number, length: Number) -> bool:
    if height == length or not (is_finite(height) and is_finite(length)):
        return height == length
    true = Fraction(length)
    allowed = max(rounding * abs(true), tolerance.allowance(true) if tolerance else 0)
    return abs(Fraction(height) - true) <= allowed
