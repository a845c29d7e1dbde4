"""Evidence is in integers: each number in it, and each weight, is multiplied by its `scale`."""

import math
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from mstcheck.check import check
from mstcheck.model import CutCertificate, Invalid, Reason, need, show
from mstcheck.weights import Edge

WholeEdge = tuple[int, int, int]


def scaled(edges: Iterable[Edge], scale: int) -> Iterator[WholeEdge]:
    """Yield the edges with their weights times the scale, each of which must be whole."""
    need(scale > 0, Reason.MALFORMED, "its scale is not positive")
    for edge in edges:
        u, v, weight = edge
        if type(weight) is int:
            yield u, v, weight * scale
            continue
        if not isinstance(weight, int | float | Decimal | Fraction) or abs(weight) == math.inf:
            raise Invalid(Reason.OTHER_GRAPH, f"the edge {show(edge)} has no finite weight")
        top, bottom = weight.as_integer_ratio()
        if scale % bottom:
            raise Invalid(Reason.OTHER_GRAPH, f"its scale does not fit the edge {show(edge)}")
        yield u, v, top * (scale // bottom)


def chosen(edges: Sequence[WholeEdge], ids: Sequence[int]) -> list[WholeEdge]:
    """Return the edges at these positions."""
    need(
        all(0 <= edge < len(edges) for edge in ids),
        Reason.UNKNOWN_EDGE,
        "an edge id is out of range",
    )
    return [edges[edge] for edge in ids]


def minimum_tree_weight(
    size: int,
    edges: Iterable[WholeEdge],
    order: Sequence[int],
    parents: Sequence[int],
    weights: Sequence[int],
) -> int:
    """Return the weight of the tree in a cut certificate, once the cut check has confirmed it."""
    fails = "the cut certificate behind its bound does not hold"
    try:
        check(size, edges, CutCertificate(size, False, order, parents, weights))
    except Invalid as error:  # Its message is of vertices and weights that are not the graph's.
        raise Invalid(error.reason, fails) from None
    except ValueError:  # That message had a number too long for Python to print.
        raise Invalid(Reason.BAD_BOUND, fails) from None
    need(len(weights) == max(size - 1, 0), Reason.NOT_SPANNING, "its minimum tree is not connected")
    return sum(weights)
