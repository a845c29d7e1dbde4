"""The verdict on a certificate of paths, in O(n + m) exact operations for each root.

The lengths are put over one denominator, so that the kernels add whole numbers.
"""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import cast

from mstcheck.advice.arcs import WholeArc, both_ways, positions_of, tight_tree
from mstcheck.advice.flat import NONE
from mstcheck.model import BadInput, Invalid, Outcome, Reason, need, show
from mstcheck.paths.model import (
    Arc,
    DistanceCertificate,
    NegativeCycleCertificate,
    PathCertificate,
    Row,
    TableCertificate,
    TreeCertificate,
)
from mstcheck.weights import Edge, Number, is_nan
from mstcheck.wrappers.paths import ACCEPTED, BAD_TREE, Arcs, is_negative_cycle, tree_status
from mstcheck.wrappers.runner import Fault


def check_paths(
    vertex_count: int, edges: Iterable[Edge], certificate: PathCertificate, directed: bool = True
) -> Outcome:
    """Return "shortest" or "negative-cycle", as the certificate shows, or raise Invalid.

    >>> check_paths(2, [(0, 1, 4), (0, 1, 3)], TreeCertificate(2, True, 0, [(0, 1, 3)]))
    'shortest'
    """
    sizes = f"it is for {certificate.vertex_count} vertices, and the graph has {vertex_count}"
    need(certificate.vertex_count == vertex_count, Reason.OTHER_GRAPH, sizes)
    about = "a directed" if certificate.directed else "an undirected"
    other = f"it is about {about} graph, and this one was not read so (see --undirected)"
    need(certificate.directed == directed, Reason.OTHER_DIRECTION, other)
    graph = _Graph(vertex_count, edges, directed)
    match certificate:
        case NegativeCycleCertificate():
            graph.check_cycle(certificate.root, certificate.path, certificate.cycle)
            return Outcome.NEGATIVE_CYCLE
        case TreeCertificate():
            graph.check_tree(certificate.root, certificate.arcs)
        case DistanceCertificate():
            graph.check_row(certificate.root, certificate.distances)
        case TableCertificate():
            complete = len(certificate.rows) == vertex_count
            need(complete, Reason.MALFORMED, "it does not have a row for each vertex")
            for root, row in enumerate(certificate.rows):
                graph.check_row(root, row)
    return Outcome.SHORTEST


def describe(certificate: PathCertificate) -> str:
    """Return what a confirmed certificate shows, in one line."""
    if isinstance(certificate, TableCertificate):
        return f"the table has the distances between all {certificate.vertex_count:,} vertices"
    if isinstance(certificate, NegativeCycleCertificate):
        return f"vertex {certificate.root + 1} reaches a closed walk of negative length"
    what = "paths" if isinstance(certificate, TreeCertificate) else "distances"
    return f"no arc improves on its {what} from vertex {certificate.root + 1}, or reaches further"


class _Graph:
    def __init__(self, vertex_count: int, edges: Iterable[Edge], directed: bool) -> None:
        self._n, self._directed = vertex_count, directed
        self._given = [edge for edge in edges if _is_arc(edge, vertex_count)]
        ratios = [cast(Number, length).as_integer_ratio() for _, _, length in self._given]
        self._scale = math.lcm(*{bottom for _, bottom in ratios})
        tails, heads = [u for u, _, _ in self._given], [v for _, v, _ in self._given]
        lengths = [top * (self._scale // bottom) for top, bottom in ratios]
        self._edges = list(zip(tails, heads, lengths, strict=True))
        self._arcs = Arcs(vertex_count, tails, heads, lengths, directed)

    def check_tree(self, root: int, listed: Sequence[Arc]) -> None:
        self._require_vertices([root])
        whole, positions = self._find(listed)
        place, arcs, distances = [NONE] * self._n, [NONE] * self._n, [0] * self._n
        place[root] = 0
        for count, ((u, v, length), position) in enumerate(zip(whole, positions, strict=True), 1):
            if place[u] == NONE or place[v] != NONE:
                message = (
                    f"the arc {u + 1}-{v + 1} does not lead from a reached vertex to a new one"
                )
                raise Invalid(Reason.VERTEX_ORDER, message)
            place[v], arcs[v], distances[v] = count, position, distances[u] + length
        self._require_shortest(root, place, arcs, distances)

    def check_row(self, root: int, row: Row) -> None:
        self._require_vertices([root, *row])
        need(row.get(root) == 0, Reason.NO_SUCH_PATH, f"the root {root + 1} is not at distance 0")
        whole = {
            v: top for v, distance in row.items() if (top := self._whole(distance)) is not None
        }
        place, arcs = tight_tree(self._n, root, whole, both_ways(self._edges, self._directed))
        for vertex in row:
            if vertex not in whole or place[vertex] == NONE:
                message = f"no path from {root + 1} to {vertex + 1} bears out the distances given"
                raise Invalid(Reason.NO_SUCH_PATH, message)
        if sum(spot != NONE for spot in place) != len(row):
            raise Fault("the search reached a vertex that has no distance")
        self._require_shortest(root, place, arcs, [whole.get(v, 0) for v in range(self._n)])

    def check_cycle(self, root: int, path: Sequence[Arc], cycle: Sequence[Arc]) -> None:
        self._require_vertices([root])
        whole, steps = self._find([*path, *cycle])
        stops = [root, *(v for _, v, _ in whole)]
        sums = [0, *accumulate(length for _, _, length in whole)]
        need(
            is_negative_cycle(self._arcs, stops, steps, sums, len(path)),
            Reason.BAD_WITNESS,
            "its arcs are not a path from the root and then a closed walk of negative length",
        )

    def _require_shortest(
        self, root: int, place: list[int], arcs: list[int], distances: list[int]
    ) -> None:
        status = tree_status(self._arcs, root, place, arcs, distances)
        if status == ACCEPTED:
            return
        if status == BAD_TREE:
            raise Fault("the kernel rejects the tree that was found for the certificate")
        edge = self._given[status]
        if NONE in (place[edge[0]], place[edge[1]]):
            message = f"the graph's arc {show(edge)} reaches a vertex that it leaves out"
            raise Invalid(Reason.UNREACHED, message, edge)
        raise Invalid(Reason.SHORTER_PATH, f"the graph's arc {show(edge)} is a short cut", edge)

    def _find(self, listed: Sequence[Arc]) -> tuple[list[WholeArc], list[int]]:
        """Return the arcs with whole lengths, and the position of an edge that each one is."""
        whole = [(u, v, self._whole(length)) for u, v, length in listed]
        arcs = cast(list[WholeArc], whole)  # A length that is None matches no edge.
        positions = positions_of(arcs, both_ways(self._edges, self._directed))
        if NONE in positions:
            arc = listed[positions.index(NONE)]
            raise Invalid(Reason.UNKNOWN_EDGE, f"the graph has no arc {show(arc)}", arc)
        return arcs, positions

    def _whole(self, number: Number) -> int | None:
        """Return a number times the scale. If that is not whole, it is no sum of lengths: None."""
        top, bottom = number.as_integer_ratio()
        return None if self._scale % bottom else top * (self._scale // bottom)

    def _require_vertices(self, vertices: Iterable[int]) -> None:
        inside = all(0 <= vertex < self._n for vertex in vertices)
        need(inside, Reason.MALFORMED, f"a vertex is outside 1..{self._n}")


def _is_arc(edge: Edge, vertex_count: int) -> bool:
    """Say whether an edge counts. One of infinite length is no arc."""
    u, v, length = edge
    number = isinstance(length, int | float | Fraction | Decimal) and not is_nan(length)
    if not (number and 0 <= u < vertex_count and 0 <= v < vertex_count) or length == -math.inf:
        raise BadInput(f"the graph's edge {show(edge)} has no length, or an end out of range")
    return length != math.inf
