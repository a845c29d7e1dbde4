"""The cut check: one pass over the graph's edges, O(1) an edge, in O(n) memory.

The certificate's lines put the vertices in an order, and each prefix of the order is a cut.

1. Every vertex is listed once, and each parent is listed earlier.
2. Each `e` line is an edge of the graph.
3. For each graph edge, with ends at positions a < b: no position in a+1..b is an `r` line, and
   none has a weight above the edge's.

Why that is enough: take any threshold t. No edge of weight <= t crosses the cut before an `r`
line, or before a line heavier than t. So the edges of weight <= t leave at least that many
components, and the forest has as many edges of weight <= t as any forest can have. This holds for
every t, so the forest is minimum. Ties need no rule.
"""

from array import array
from collections.abc import Iterable

from mstcheck.model import ROOT, CutCertificate, Invalid, Reason, show
from mstcheck.range_max import RangeMax
from mstcheck.weights import Edge, order

_UNLISTED = -1


def check_cut(certificate: CutCertificate, edges: Iterable[Edge]) -> None:
    """Raise Invalid unless the three rules hold for all of the graph's edges, in any order.

    The edges' ends must be in range, and no weight may be NaN; `check` sees to both.
    """
    position, trees = _check_order(certificate)
    parents = array("q", certificate.parents)
    weights = list(certificate.weights)
    lighter = order(certificate.maximum)
    heaviest = RangeMax(weights, lighter).query
    in_graph = bytearray(len(weights))

    for edge in edges:
        earlier, later, weight = edge
        a, b = position[earlier], position[later]
        if a == b:
            continue  # A loop crosses no cut.
        if b < a:
            a, b, earlier = b, a, later
        # Rule 3. Only `e` lines have weights: that of position p is weights[p - trees[p]].
        roots = trees[b]
        if trees[a] != roots:
            raise Invalid(
                Reason.NOT_SPANNING, f"the graph's edge {show(edge)} joins two trees", edge
            )
        if lighter(weight, heaviest(a + 1 - roots, b - roots)):
            message = f"the graph's edge {show(edge)} beats the certificate's edge across a cut"
            raise Invalid(Reason.LIGHTER_EDGE, message, edge)
        # Rule 2. Only line b can name this edge, and by rule 3 that line is not the heavier.
        if parents[b] == earlier and not lighter(weights[b - roots], weight):
            in_graph[b - roots] = True

    for edge, found in zip(certificate.edges, in_graph, strict=True):
        if not found:
            raise Invalid(Reason.UNKNOWN_EDGE, f"the graph has no edge {show(edge)}", edge)


def _check_order(certificate: CutCertificate) -> tuple["array[int]", "array[int]"]:
    """Check rule 1. Return each vertex's position, and the trees begun up to each position."""
    n = certificate.vertex_count
    if len(certificate.vertices) != n or len(certificate.parents) != n:
        raise Invalid(
            Reason.VERTEX_ORDER, f"it lists {len(certificate.vertices)} vertices, not {n}"
        )
    position = array("q", [_UNLISTED]) * n
    trees = array("q")
    roots = 0
    for index in range(n):
        vertex, parent = certificate.vertices[index], certificate.parents[index]
        if not 0 <= vertex < n:
            raise Invalid(Reason.VERTEX_ORDER, f"vertex {vertex + 1} is outside 1..{n}")
        if position[vertex] != _UNLISTED:
            raise Invalid(Reason.VERTEX_ORDER, f"vertex {vertex + 1} is listed twice")
        if parent == ROOT:
            roots += 1
        elif not 0 <= parent < n or position[parent] == _UNLISTED:
            message = f"the parent {parent + 1} of vertex {vertex + 1} is not listed before it"
            raise Invalid(Reason.VERTEX_ORDER, message)
        position[vertex] = index
        trees.append(roots)
    if len(certificate.weights) != n - roots:
        raise Invalid(Reason.MALFORMED, "it does not have one weight for each edge")
    return position, trees
