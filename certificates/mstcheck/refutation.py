"""Confirm that a refutation's witness is real, in one pass over the graph's edges.

Each reason alone shows that the claim is no minimum spanning forest. The checker does not ask
that it be the first reason that applies.
"""

from collections import Counter
from collections.abc import Iterable

from mstcheck.claims import Rooted, same_weight
from mstcheck.model import Claimed, Invalid, Reason, Refutation, pair
from mstcheck.weights import Edge, Weight, equal, order


def check_refutation(refutation: Refutation, edges: Iterable[Edge]) -> None:
    """Raise Invalid unless the witness shows what the reason says."""
    reason, fault, named = refutation.reason, refutation.fault, refutation.graph_edges
    shape = (fault is not None, len(named), bool(refutation.cycle))
    shapes = {
        Reason.UNKNOWN_EDGE: (True, 0, False),
        Reason.WRONG_WEIGHT: (True, max(len(named), 1), False),
        Reason.CYCLE: (False, 0, True),
        Reason.NOT_SPANNING: (False, 1, False),
        Reason.LIGHTER_EDGE: (True, 1, True),
    }
    _require(
        shapes.get(reason) == shape, "the witness does not have the parts that its reason needs"
    )

    # The graph's weights between the ends of each edge in the witness.
    there: dict[tuple[int, int], list[Weight]] = {
        pair(u, v): [] for u, v, _ in ([*named, fault] if fault else named)
    }
    for u, v, weight in edges:
        if pair(u, v) in there:
            there[pair(u, v)].append(weight)

    if fault is not None:
        _check_fault(refutation, fault, there[pair(fault[0], fault[1])])
    if reason == Reason.CYCLE:
        _require_claimed(refutation, _steps(refutation))
    if reason in (Reason.NOT_SPANNING, Reason.LIGHTER_EDGE):
        u, v, weight = named[0]
        _require(
            any(equal(weight, w) for w in there[pair(u, v)]), "the graph lacks the edge to add"
        )
    if reason == Reason.NOT_SPANNING:
        n = refutation.vertex_count
        ends = [(a, b) for a, b, _ in refutation.edges]
        _require(all(0 <= end < n for edge in ends for end in edge), "a vertex is out of range")
        root = Rooted(n, ends).root
        _require(root[named[0][0]] != root[named[0][1]], "the claim already joins the edge's ends")


def _check_fault(refutation: Refutation, fault: Claimed, there: list[Weight]) -> None:
    """Check what is said of the claimed edge at fault, given the graph's weights `there`."""
    u, v, weight = fault
    claimed = [w for a, b, w in refutation.edges if pair(a, b) == pair(u, v)]
    as_claimed = any(same_weight(weight, w) for w in claimed)
    if refutation.reason == Reason.UNKNOWN_EDGE:
        _require(as_claimed and not there, "the edge is in the graph, or is not claimed")
    elif refutation.reason == Reason.WRONG_WEIGHT:
        listed = refutation.graph_edges
        _require(as_claimed and weight is not None, "the weight is not the one claimed")
        _require(not any(same_weight(weight, w) for w in there), "the graph has that weight there")
        _require(
            all(pair(a, b) == pair(u, v) for a, b, _ in listed)
            and len(listed) == len(there)
            and all(map(equal, sorted(w for _, _, w in listed), sorted(there))),
            "the edges listed are not those that the graph has there",
        )
    else:
        lighter = order(refutation.maximum)
        a, b, added = refutation.graph_edges[0]
        *path, closing = _steps(refutation)
        _require(closing == pair(a, b), "the edge to add does not close the cycle")
        _require(pair(u, v) in path, "the edge to drop is not on the cycle")
        _require_claimed(refutation, path)
        _require(
            weight is not None
            and any(equal(weight, w) for w in there)
            and (
                as_claimed
                or (any(w is None for w in claimed) and not any(lighter(w, weight) for w in there))
            ),
            "the edge to drop is not the graph edge that is claimed",
        )
        _require(weight is not None and lighter(added, weight), "the swap is no improvement")


def _steps(refutation: Refutation) -> list[tuple[int, int]]:
    """Return the pairs of neighbours round the cycle, with the last and first vertex last."""
    cycle = refutation.cycle
    _require(len(set(cycle)) == len(cycle), "the cycle repeats a vertex")
    return [pair(u, v) for u, v in zip(cycle, [*cycle[1:], cycle[0]], strict=True)]


def _require_claimed(refutation: Refutation, steps: list[tuple[int, int]]) -> None:
    claimed = Counter(pair(u, v) for u, v, _ in refutation.edges)
    _require(not Counter(steps) - claimed, "the cycle uses an edge that is not claimed")


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Invalid(Reason.BAD_WITNESS, otherwise)
