"""Solve, verify and check, for a set of points."""

from functools import partial

from mstcheck.model import Certificate
from mstcheck.weights import Number
from mstref.formats.adapters import as_claim
from mstref.oracle.check import check
from mstref.oracle.solve import solve
from mstref.oracle.verify import verify
from mstref.points.point_set import MetricChoice, as_points
from mstref.points.problem import PointProblem
from mstref.points.tree import PointTree, in_floats
from mstref.support.output import FilePath
from mstref.verdict import Verdict


def point_tree(
    points: object,
    metric: MetricChoice = None,
    all_pairs: bool = False,
    *,
    min_samples: int | None = None,
    absent: object = None,
    strict: bool = False,
) -> PointTree:
    """Return a minimum spanning tree of an n × d array of points.

    `metric` is "euclidean", the default, "rectilinear" (or "manhattan", "cityblock"), "chebyshev",
    "cosine", "correlation", "hamming", "haversine", or a function of two points. `min_samples`
    gives mutual reachability over it, and counts the point itself. Hamming's metric skips cells
    that hold `absent`, which is one value or a list. With `all_pairs` the checker takes the pairs
    one by one, in quadratic time, rather than clearing most by their bounding boxes.

    >>> tree = point_tree([(0, 0), (9, 12), (3, 4)])
    >>> tree.edges, tree.weight, tree.rounded
    (((0, 2, 5.0), (1, 2, 10.0)), 15, False)
    """
    return solve(PointProblem(as_points(points, metric, strict, min_samples, absent), all_pairs))


def verify_points(
    points: object,
    claimed: object,
    metric: MetricChoice = None,
    all_pairs: bool = False,
    *,
    tolerance: Number | None = None,
    relative_tolerance: Number | None = None,
    min_samples: int | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Judge a claimed tree over every pair of points, as `mstref.verify` does for a graph.

    Weights in the claim are not read, since a distance is seldom exact. `excess` is in distance,
    and may be rounded. A witness's weights are exact: for the Euclidean metric, squared.

    >>> verdict = verify_points([(0, 0), (9, 12), (3, 4)], [(0, 2), (0, 1)])
    >>> verdict.reason, verdict.witness.add, verdict.excess
    ('lighter-edge', (1, 2, 100), 5)
    """
    read = partial(
        as_claim, in_floats(claimed) if isinstance(claimed, PointTree) else claimed, strict=strict
    )
    return verify(
        PointProblem(as_points(points, metric, strict, min_samples, absent), all_pairs),
        read,
        False,
        tolerance,
        relative_tolerance,
    )


def check_points(
    points: object,
    certificate: Certificate | FilePath,
    metric: MetricChoice = None,
    all_pairs: bool = False,
    *,
    min_samples: int | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Check a certificate or refutation for the complete graph, as `mstref.check` does."""
    return check(
        PointProblem(as_points(points, metric, strict, min_samples, absent), all_pairs), certificate
    )
