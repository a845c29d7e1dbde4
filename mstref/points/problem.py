"""A set of points as a problem, with every pair accounted for.

The search proposes a tree in floats, and the checker goes through all the pairs. Should it object,
as near ties can cause, the pairs that it finds lighter are merged in by their exact weights, and
the new tree is checked afresh.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from mstcheck.model import CutCertificate, Invalid, Reason, show
from mstcheck.points.complete import CompleteGraph
from mstcheck.points.coordinates import Points
from mstcheck.points.pairs import PairCheck
from mstcheck.weights import Number, equal
from mstcheck.wrappers.between import Between
from mstcheck.wrappers.runner import INTERPRETED
from mstref.model.claim import Claim
from mstref.model.edges import Edges
from mstref.model.graph import Graph, GraphInfo, ends_of, graph_on
from mstref.model.vertices import Indices, Numbers
from mstref.model.weights.codes import FixedPoint, Floats, Keys
from mstref.model.weights.columns import Column, PackedColumn
from mstref.model.weights.integers import number_of
from mstref.model.weights.values import short_text
from mstref.oracle.confirm import cut_on_points, gather, our_own
from mstref.oracle.memory import find_forest
from mstref.oracle.problem import Excess, Pairs, Problem, Proposal, Terms
from mstref.oracle.solve import solve
from mstref.points.lengths import length_bounds, length_of, ranks, rounded
from mstref.points.point_set import PointSet, space_of
from mstref.points.space import in_units
from mstref.points.tree import PointTree, in_floats
from mstref.support.progress import stage
from mstref.support.wording import counted

_HELD = 4  # Pairs for each point, that a repair takes in at once.
_MOST_BITS = 1 << 15  # Two sums of roots that agree so far are equal, as √8 and √2 + √2 are.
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
        n, remark = len(self.points), self._space.metric.remark
        pairs = f"{counted(n * (n - 1) // 2, 'pair')} of {counted(n, 'point')}"
        length = partial(length_of, self._space.metric)
        return Terms("tree", "the points", "longer", pairs, remark, _UNREAD, length=length)

    def proposals(self) -> Iterator[Proposal[PointTree]]:
        if self._latest is not None:  # It need not be found again.
            yield self._latest
            return
        with stage("Solving"):
            algorithm, lines = self._space.search.algorithm, self._best(*self._space.search.pairs())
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
        metric, bits = self._space.metric, 64
        while True:  # The two sides may agree in many digits.
            (a, b), (c, d) = (length_bounds(metric, side, bits=bits) for side in (more, less))
            low, high = a - d, b - c
            if low == high:
                return Excess(number_of(*low.as_integer_ratio()))
            if (high - low) * 2**60 <= abs(low) or bits > _MOST_BITS:
                return Excess(rounded(high), high)
            bits *= 4

    def _edges(self, pairs: Indices) -> Edges:
        n = len(self.points)
        pairs = pairs[((pairs >= 0) & (pairs < n)).all(axis=1)].astype(np.int64)
        tails, heads = np.divmod(np.unique(pairs.min(axis=1) * n + pairs.max(axis=1)), max(n, 1))
        return Edges(tails, heads, self._weights(tails, heads))

    def _weights(self, tails: Points, heads: Points) -> Column:
        """Return these pairs' exact weights, by the checker's own metric."""
        return in_units(self._complete, self._complete.weights(tails, heads))

    @cached_property
    def _complete(self) -> CompleteGraph:
        return replace(self._space.graph, advice=None) if self._all_pairs else self._space.graph

    def _graph_of(self, pairs: Indices) -> Graph:
        flat = self.points.dimension <= 2
        info = GraphInfo((_SHOWN,), coordinates=self._space.plane if flat else None)
        return graph_on(self.points.vertices, self._edges(pairs), info)

    def _proposal(self, algorithm: str, vertices: Indices, parents: Indices) -> Proposal[PointTree]:
        tree = PointTree(self.points, algorithm, vertices, parents)
        self._latest = Proposal(tree, self._order(vertices, parents), None)
        return self._latest

    def _order(self, vertices: Indices, parents: Indices) -> _Order:
        return _Order(len(self.points), False, Numbers(vertices), Numbers(parents), ())

    def _pair_check(self, certificate: CutCertificate, forest: Claim | None = None) -> PairCheck:
        return cut_on_points(self._complete, certificate, forest)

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

    def _best(self, tails: Indices, heads: Indices, keys: Keys) -> tuple[Indices, Indices]:
        """Return the certificate's vertices and parents for the minimum tree among these pairs."""
        weights = PackedColumn(keys, Floats() if keys.dtype == np.float64 else FixedPoint())
        graph = Graph(
            range(len(self.points)), tails.astype(np.int32), heads.astype(np.int32), weights
        )
        algorithm = "fast" if self._complete.machine.compiler else "kruskal"
        certificate = find_forest(graph, algorithm, certified=True).certificate
        return np.array(certificate.vertices, np.int64), np.array(certificate.parents, np.int64)

    def _merged(self, pairs: list[tuple[Indices, Indices]]) -> tuple[Indices, Indices]:
        tails, heads = map(np.concatenate, zip(*pairs, strict=True))
        return self._best(tails, heads, ranks(self._space, tails, heads))

    def _repaired(self, vertices: Indices, parents: Indices) -> tuple[Indices, Indices]:
        """Stream the lighter pairs into the tree. Any other is a longest one on its cycle.

        One bad edge can make n² pairs lighter, most of which a better tree would clear. So the
        stream starts afresh from the better tree, each time with twice the patience.
        """
        # Floats may have put the lines out of order, and then no pair could be passed over.
        vertices, parents = self._merged([(vertices[1:], parents[1:])])
        patience = 1
        while True:
            with our_own():
                check = self._pair_check(self._order(vertices, parents))
            pairs, held, merges = [(vertices[1:], parents[1:])], 0, 0
            for u, v in check.lighter():
                pairs.append((u, v))
                held += len(u)
                if held > _HELD * len(vertices):
                    vertices, parents = self._merged(pairs)
                    pairs, held, merges = [(vertices[1:], parents[1:])], 0, merges + 1
                    if merges == patience:
                        break
            else:
                return self._merged(pairs)
            patience *= 2
