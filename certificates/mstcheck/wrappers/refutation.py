"""Confirm a refutation, in one pass over the graph's edges.

Each reason has a kernel, which must accept. Format 1 asks more of a witness than the kernels need,
and those further conditions are checked here. They can only reject. The checker does not ask that
the reason be the first that applies.
"""

from collections.abc import Iterable, Sequence
from operator import index

from mstcheck.advice.flat import NONE
from mstcheck.advice.positions import entries_along, position_of
from mstcheck.advice.rooted import Rooted
from mstcheck.claims import columns
from mstcheck.model import Claimed, Invalid, Reason, Refutation, need, pair
from mstcheck.proved import refutations as kernels
from mstcheck.weights import Edge, equal, order
from mstcheck.wrappers.between import Between
from mstcheck.wrappers.runner import INTERPRETED
from mstcheck.wrappers.storage import has_nan


def check_refutation(refutation: Refutation, edges: Iterable[Edge]) -> None:
    """Raise Invalid unless the witness shows what the reason says."""
    check = RefutationCheck(refutation)
    between = Between(check.pairs)
    between.feed_edges(edges)
    check.finish(between)


class RefutationCheck:
    """Build it, gather the graph's weights between its `pairs`, and `finish`."""

    def __init__(self, refutation: Refutation) -> None:
        fault, named = refutation.fault, refutation.graph_edges
        faults = [fault] if fault else []
        if has_nan([w for _, _, w in (*refutation.edges, *faults, *named) if w is not None]):
            raise Invalid(Reason.MALFORMED, "a weight is NaN")
        shapes = {
            Reason.UNKNOWN_EDGE: (1, 0, False),
            Reason.WRONG_WEIGHT: (1, max(len(named), 1), False),
            Reason.CYCLE: (0, 0, True),
            Reason.NOT_SPANNING: (0, 1, False),
            Reason.LIGHTER_EDGE: (1, 1, True),
        }
        _require(
            shapes.get(refutation.reason) == (len(faults), len(named), bool(refutation.cycle)),
            "the witness does not have the parts that its reason needs",
        )
        self._refutation = refutation
        self._ones, self._others, self._claimed = columns(refutation.edges)
        self._stated = [int(weight is not None) for _, _, weight in refutation.edges]
        self._cycle = list(map(index, refutation.cycle))
        self._faults = [(index(u), index(v), weight) for u, v, weight in faults]
        self._named = [(index(u), index(v), weight) for u, v, weight in named]
        self.pairs = [(u, v) for u, v, _ in (*self._faults, *self._named[:1])]
        if any(abs(vertex) >> 63 for ends in (*self.pairs, self._cycle) for vertex in ends):
            raise Invalid(Reason.MALFORMED, "a vertex has more than 18 digits")

    def finish(self, between: Between) -> None:
        """Raise Invalid unless the reason's kernel accepts, and the witness is as it should be."""
        self._between = between.weights
        match self._refutation.reason:
            case Reason.UNKNOWN_EDGE:
                self._unknown_edge(self._faults[0])
            case Reason.WRONG_WEIGHT:
                self._wrong_weight(self._faults[0])
            case Reason.CYCLE:
                self._closed_cycle()
            case Reason.NOT_SPANNING:
                self._not_spanning(self._named[0])
            case _:
                self._lighter_edge(self._faults[0], self._named[0])

    def _unknown_edge(self, fault: Claimed) -> None:
        u, v, _ = fault
        at, there = position_of(fault, self._refutation.edges), self._between(u, v)
        accepted = INTERPRETED.run(kernels.unknown_edge, self._ones, self._others, at, u, v, there)
        _require(accepted, "the edge is in the graph, or is not claimed")

    def _wrong_weight(self, fault: Claimed) -> None:
        u, v, weight = fault
        at, there = position_of(fault, self._refutation.edges), self._between(u, v)
        _require(at != NONE and weight is not None, "the weight is not the one claimed")
        claim = self._ones, self._others, self._stated, self._claimed
        accepted = INTERPRETED.run(kernels.wrong_weight, *claim, at, u, v, there)
        _require(accepted, "the graph has that weight there")
        _require(
            all(pair(a, b) == pair(u, v) for a, b, _ in self._named)
            and len(self._named) == len(there)
            and all(map(equal, sorted(w for _, _, w in self._named), sorted(there))),
            "the edges listed are not those that the graph has there",
        )

    def _closed_cycle(self) -> None:
        *steps, at = self._entries(self._pairs_round())
        accepted = INTERPRETED.run(
            kernels.cycle, self._ones, self._others, at, self._cycle[0], steps
        )
        _require(accepted, "the entries do not close the cycle")

    def _not_spanning(self, added: Edge) -> None:
        n, (u, v, _) = self._refutation.vertex_count, added
        self._pick(added)
        ones, others, offered = self._ones, self._others, self._between(u, v)
        _require(all(0 <= end < n for end in (*ones, *others)), "a vertex is out of range")
        side = Rooted(n, list(zip(ones, others, strict=True))).root
        accepted = INTERPRETED.run(kernels.not_spanning, ones, others, u, v, offered, side)
        _require(accepted, "the claim already joins the edge's ends")

    def _lighter_edge(self, fault: Claimed, added: Edge) -> None:
        (x, y, _), u, v = fault, self._cycle[0], self._cycle[-1]
        *path, closing = self._pairs_round()
        _require(closing == pair(added[0], added[1]), "the edge to add does not close the cycle")
        _require(pair(x, y) in path, "the edge to drop is not on the cycle")
        steps, split = self._entries(path), path.index(pair(x, y))
        accepted = INTERPRETED.run(
            kernels.lighter_edge, self._ones, self._others, self._stated, self._claimed,
            bool(self._refutation.maximum), self._standing_for(fault),
            x, y, self._between(x, y), u, v, self._between(u, v), self._pick(added),
            steps[:split], steps[:split:-1],
        )  # fmt: skip
        _require(accepted, "the swap is no improvement")

    def _standing_for(self, drop: Claimed) -> int:
        """Return the position of an entry that stands for this edge of the graph."""
        (u, v, weight), claim = drop, self._refutation.edges
        there, lighter = self._between(u, v), order(self._refutation.maximum)
        at = NONE
        if weight is not None and any(equal(weight, other) for other in there):
            at = position_of(drop, claim)
            if at == NONE and not any(lighter(other, weight) for other in there):
                at = position_of((u, v, None), claim)
        _require(at != NONE, "the edge to drop is not the graph edge that is claimed")
        return at

    def _pick(self, added: Edge) -> int:
        """Return the place of the edge to add among the graph's edges between its ends."""
        u, v, weight = added
        for place, other in enumerate(self._between(u, v)):
            if equal(weight, other):
                return place
        raise Invalid(Reason.BAD_WITNESS, "the graph lacks the edge to add")

    def _pairs_round(self) -> list[tuple[int, int]]:
        """Return the pairs of neighbours round the cycle, with the last and first vertex last."""
        cycle = self._cycle
        _require(len(set(cycle)) == len(cycle), "the cycle repeats a vertex")
        return list(map(pair, cycle, [*cycle[1:], cycle[0]]))

    def _entries(self, pairs: Sequence[tuple[int, int]]) -> list[int]:
        steps = entries_along(pairs, self._refutation.edges)
        _require(NONE not in steps, "the cycle uses an edge that is not claimed")
        return steps


def _require(condition: bool, otherwise: str) -> None:
    need(condition, Reason.BAD_WITNESS, otherwise)
