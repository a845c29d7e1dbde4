"""A minimum bottleneck spanning forest by Camerini's algorithm (1978), in O(n + m) with no sort.

Split the edges at their median. If the lighter half spans, the heavier is not needed. Otherwise
any forest of the lighter half will do, so contract one and go on with the heavier.
"""

from dataclasses import dataclass

from mstref.algorithms.minor import Minor
from mstref.algorithms.ordered import EdgeId
from mstref.analysis._subject import Subject
from mstref.analysis._walks import NONE, search
from mstref.analysis.spanning import SpanningForest, ascending
from mstref.model.weights.values import comparing
from mstref.structures.selection import split


@dataclass(frozen=True, eq=False, repr=False)
class BottleneckForest(SpanningForest):
    """No spanning forest has a better worst edge. Its total need not be the best."""

    bottleneck: int | None  # The id of its worst edge; None if it has no edge.


def bottleneck_forest(
    graph: object,
    maximum: bool = False,
    *,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> BottleneckForest:
    """Return a forest whose heaviest edge is least, or with `maximum` whose lightest is greatest.

    >>> bottleneck_forest([(0, 1, 1), (1, 2, 2), (0, 2, 3), (2, 3, 9)]).bottleneck
    3
    """
    subject = Subject.of(graph, maximum, weight, zero, absent, strict)
    minor = subject.minor
    needed = len(_any_forest(minor))
    taken: list[EdgeId] = []
    while len(minor.links) > 1:
        with comparing():
            keys = [subject.ordered.key(edge) for _, _, edge in minor.links]
            half = {key.edge for key in split(keys, len(keys) // 2)[0]}
        light = Minor(minor.vertex_count, [link for link in minor.links if link[2] in half])
        if len(taken) + len(forest := _any_forest(light)) == needed:
            minor = light.contract([])
        else:
            taken += forest
            minor = minor.contract(light.links)
    # The bottleneck is never dropped or contracted, so it is the link that is left.
    last = [edge for _, _, edge in minor.links]
    return BottleneckForest(subject.graph, ascending(taken + last), last[0] if last else None)


def _any_forest(minor: Minor) -> list[EdgeId]:
    return [edge for edge in search(minor, depth_first=False).edge if edge != NONE]
