"""A set of points as a problem, with every pair accounted for.

Floats propose candidates, and the tree is the minimum one among them by exact weight. The checker
then goes through all the pairs. Should it find a shorter one, as near ties can cause, the pairs in
doubt join the candidates and the new tree is checked afresh.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

import numpy as np

from mstcheck.model import CutCertificate, Invalid, Reason, show
from mstcheck.points.metrics import metric_named
from mstcheck.points.pairs import Geometry, PairCheck
from mstcheck.weights import Number, equal
from mstcheck.wrappers.between import Between
from mstcheck.wrappers.runner import INTERPRETED
from mstref.model.claim import Claim
from mstref.model.edges import Edges
from mstref.model.graph import Graph, GraphInfo, ends_of, graph_on
from mstref.model.vertices import Indices, Numbers
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, PackedColumn
from mstref.model.weights.integers import number_of
from mstref.model.weights.values import short_text
from mstref.oracle.confirm import cut_on_points, gather, our_own
from mstref.oracle.memory import find_forest
from mstref.oracle.problem import Excess, Pairs, Problem, Proposal, Terms
from mstref.oracle.solve import solve
from mstref.points.candidates import FEW_POINTS, candidates
from mstref.points.lengths import length_bounds, ranks, rounded
from mstref.points.point_set import PointSet, space_of
from mstref.points.tree import PointTree, in_floats
from mstref.support.progress import stage
from mstref.support.wording import counted

_BOX_DIMENSIONS = 8  # In more, boxes clear too few pairs to repay their cost.
_SHOWN = "Every pair of points counts. The edges shown are the claim's and a minimum tree's."
_UNREAD = "The edges were judged by the coordinates. The forest's own weights were not read."


class _Order(CutCertificate):
    """A cut certificate that leaves its weights to the coordinates."""


class PointProblem(Problem[PointTree]):
    """With `all_pairs`, the checker clears no pairs by their bounding boxes."""

    maximum = False

    def __init__(self, points: PointSet, all_pairs: bool = False) -> None:
        self.points, self._space, self._all_pairs = points, space_of(points), all_pairs
        self._latest: Proposal[PointTree] | None = None

    @cached_property
    def graph(self) -> Graph:
        """The points as vertices. No pair is listed."""
        return self._graph_of(np.zeros((0, 2), np.int64))

    @property
    def vertex_count(self) -> int:
        return len(self.points)

    @property
    def terms(self) -> Terms:
        n, weight = len(self.points), self._space.metric.weight_name
        pairs = f"{counted(n * (n - 1) // 2, 'pair')} of {counted(n, 'point')}"
        remark = f"These weights are {weight}s, which are exact." * (weight != "distance")
        return Terms("tree", "the points", "longer", pairs, remark, _UNREAD)

    def proposals(self) -> Iterator[Proposal[PointTree]]:
        if self._latest is not None:  # It need not be found again.
            yield self._latest
            return
        with stage("Solving"):
            tails, heads, algorithm = candidates(self._space.near[0], self._space.metric)
            lines = self._best_among([tails], [heads])
        yield self._proposal(algorithm, *lines)
        with stage("Solving"):
            lines = self._repaired(*lines)
        yield self._proposal(algorithm, *lines)

    def around(self, claim: Claim) -> Graph:
        ours = np.column_stack(ends_of(in_floats(solve(self))))
        return self._graph_of(np.concatenate([claim.pairs, ours]))

    def between(self, pairs: Pairs) -> Between:
        """One edge joins each pair of points, and no other edge can matter."""
        edges = self._edges(np.array(pairs, np.int64).reshape(-1, 2))
        return gather(pairs, [edges], INTERPRETED)

    def check_cut(self, certificate: CutCertificate, forest: Claim | None) -> None:
        with stage("Checking every pair"):
            pairs = self._pair_check(certificate, forest)
            if not isinstance(certificate, _Order):
                self._require_true_weights(certificate)
            pairs.run()

    def excess(self, more: list[Number], less: list[Number]) -> Excess:
        """It is in distance, and not in the weights that stand for it."""
        unit = self._space.metric.weight(self._space.unit)
        theirs, ours = ([int(Fraction(w) / unit) for w in weights] for weights in (more, less))
        # Two roots that differ do so by over 1 / (2 √w), so this many bits leave ample digits.
        bits = max(theirs).bit_length() // 2 + 128
        (a, b), (c, d) = (length_bounds(self._space, side, bits) for side in (theirs, ours))
        low, high = a - d, b - c
        return (
            Excess(number_of(*low.as_integer_ratio()))
            if low == high
            else Excess(rounded(high), high)
        )

    def _edges(self, pairs: Indices) -> Edges:
        n = len(self.points)
        pairs = pairs[((pairs >= 0) & (pairs < n)).all(axis=1)].astype(np.int64)
        tails, heads = np.divmod(np.unique(pairs.min(axis=1) * n + pairs.max(axis=1)), max(n, 1))
        return Edges(tails, heads, self._weights(tails, heads))

    def _weights(self, tails: Indices, heads: Indices) -> Column:
        """Return these pairs' exact weights, by the checker's own metric."""
        return self._space.in_units(self._geometry.weights(tails, heads))

    @cached_property
    def _geometry(self) -> Geometry:
        near, error, _ = self._space.near
        return Geometry(self._space.whole, near, error, metric_named(self.points.metric))

    def _graph_of(self, pairs: Indices) -> Graph:
        info = GraphInfo((_SHOWN,), coordinates=self._space.plane)
        return graph_on(self.points.vertices, self._edges(pairs), info)

    def _proposal(self, algorithm: str, vertices: Indices, parents: Indices) -> Proposal[PointTree]:
        tree = PointTree(self.points, algorithm, vertices, parents)
        self._latest = Proposal(tree, self._order(vertices, parents), None)
        return self._latest

    def _order(self, vertices: Indices, parents: Indices) -> _Order:
        return _Order(len(self.points), False, Numbers(vertices), Numbers(parents), ())

    def _pair_check(self, certificate: CutCertificate, forest: Claim | None = None) -> PairCheck:
        points = self.points
        boxes = len(points) > FEW_POINTS and points.dimension <= _BOX_DIMENSIONS
        return cut_on_points(self._geometry, certificate, forest, boxes and not self._all_pairs)

    def _require_true_weights(self, certificate: CutCertificate) -> None:
        lines = certificate.vertices, certificate.parents
        true = self._weights(*(np.array(ends, np.int64)[1:] for ends in lines))
        if len(true) != len(certificate.weights):
            raise Invalid(Reason.MALFORMED, "it does not have one weight for each edge")
        for edge, weight in zip(certificate.edges, true, strict=True):
            if not equal(edge[2], weight):
                what = f"{self._space.metric.weight_name} is {short_text(weight)}"
                message = f"it has the edge {show(edge)}, but that {what}"
                raise Invalid(Reason.UNKNOWN_EDGE, message, edge)

    def _best_among(self, tails: list[Indices], heads: list[Indices]) -> tuple[Indices, Indices]:
        """Return the certificate's vertices and parents for the minimum tree among these pairs."""
        n = len(self.points)
        a, b = np.concatenate(tails, dtype=np.int64), np.concatenate(heads, dtype=np.int64)
        codes = np.sort(np.minimum(a, b) * n + np.maximum(a, b))
        a, b = np.divmod(codes[np.diff(codes, prepend=-1) != 0], max(n, 1))
        graph = Graph(range(n), a, b, PackedColumn(ranks(self._space, a, b), FixedPoint()))
        certificate = find_forest(graph).certificate
        return np.array(certificate.vertices, np.int64), np.array(certificate.parents, np.int64)

    def _repaired(self, vertices: Indices, parents: Indices) -> tuple[Indices, Indices]:
        """Stream the pairs in doubt into the tree. Any other is a longest one on its cycle."""
        tails, heads, held = [vertices[1:]], [parents[1:]], 0
        with our_own():
            pairs = self._pair_check(self._order(vertices, parents))
        for u, v in pairs.doubtful():
            tails.append(u)
            heads.append(v)
            held += len(u)
            if held > 4 * len(self.points):
                vertices, parents = self._best_among(tails, heads)
                tails, heads, held = [vertices[1:]], [parents[1:]], 0
        return self._best_among(tails, heads)
