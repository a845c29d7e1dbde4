"""Solve, verify and check."""

from functools import partial

from mstcheck.model import Certificate
from mstcheck.weights import Number
from mstref.forest import Forest
from mstref.formats.adapters import as_claim, as_graph
from mstref.oracle import check as checking
from mstref.oracle import verify as verifying
from mstref.oracle.memory import GraphProblem, find_forest
from mstref.oracle.solve import solve
from mstref.support.output import FilePath
from mstref.verdict import Verdict

__all__ = ["check", "minimum_spanning_forest", "verify"]


def minimum_spanning_forest(
    graph: object,
    algorithm: str = "auto",
    maximum: bool = False,
    seed: int = 0,
    check: bool = True,
    *,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Forest:
    """Return the minimum spanning forest. Ties go to the earlier edge, whatever the algorithm.

    `graph` is a Graph, a list of (u, v, weight), or another library's graph. For the last,
    `weight` names the attribute or column, and `zero` ("edge" or "absent") says what a zero in a
    dense matrix means. `absent` is a weight that means no edge, and `strict` makes any warning
    about the input an InputError. With `check`, the forest's certificate has passed the checker.

    >>> forest = minimum_spanning_forest([("a", "b", 7), ("a", "c", 6), ("b", "c", 3)])
    >>> forest.edges, forest.weight
    ((('a', 'c', 6), ('b', 'c', 3)), 9)
    """
    own = as_graph(graph, weight, zero, absent, strict)
    if not check:
        return find_forest(own, algorithm, bool(maximum), seed)
    return solve(GraphProblem(own, bool(maximum), algorithm, seed))


def verify(
    graph: object,
    claimed: object,
    maximum: bool = False,
    *,
    ignore_weights: bool = False,
    tolerance: Number | None = None,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Judge a claimed forest. Every minimum forest is accepted, however its ties were broken.

    `claimed` is a Forest, edge positions, (u, v) pairs, (u, v, weight) triples or another
    library's graph. A pair, or any edge with `ignore_weights`, means the best edge between its
    ends. With a `tolerance`, the best verdict is "within-tolerance", never "minimum".

    >>> verdict = verify([("a", "b", 7), ("a", "c", 6), ("b", "c", 3)], [("a", "b"), ("b", "c")])
    >>> bool(verdict), verdict.reason, verdict.witness.add, verdict.excess
    (False, 'lighter-edge', ('a', 'c', 6), 1)
    """
    problem = GraphProblem(as_graph(graph, weight, zero, absent, strict), bool(maximum))
    read = partial(as_claim, claimed, weight=weight, absent=absent, strict=strict)
    return verifying.verify(problem, read, ignore_weights, tolerance)


def check(
    graph: object,
    certificate: Certificate | FilePath,
    maximum: bool = False,
    *,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Check a certificate or refutation, or the file that holds one. `maximum` must agree with it.

    >>> graph = [("a", "b", 7), ("a", "c", 6), ("b", "c", 3)]
    >>> check(graph, minimum_spanning_forest(graph).certificate).verdict
    'minimum'
    """
    return checking.check(
        GraphProblem(as_graph(graph, weight, zero, absent, strict), bool(maximum)), certificate
    )
