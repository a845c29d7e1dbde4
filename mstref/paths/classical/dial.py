"""Dial's algorithm (1969; Pettie §4.1.3): Dijkstra's, with one bucket for each whole distance.

Lengths are integers from 0 to C. All waiting distances lie within C of the least, so C + 1 buckets
in a ring are enough. O(m + C + D) time, where D < nC is the greatest distance.

Departure: lengths are first divided by their greatest common divisor, which can only lower C.
"""

import math
from functools import reduce

from mstref.paths.digraph import NO_ARC, Digraph, Query, Tree
from mstref.support.errors import InputError

MOST_BUCKETS = 10_000_000


def prepare(graph: Digraph[int]) -> Query[int]:
    """Choose the buckets' width and number.

    >>> from mstref.paths.digraph import digraph
    >>> prepare(digraph([(0, 1, 50), (0, 2, 10), (2, 1, 30)]))(0).distances
    [0, 40, 10]
    """
    width = reduce(math.gcd, graph.lengths, 0) or 1
    ring = max(graph.lengths, default=0) // width + 1
    if ring > MOST_BUCKETS:
        raise InputError(
            "dial needs a bucket for each multiple of the lengths' common unit, up to the longest "
            f"length. Here that is more than {MOST_BUCKETS:,} buckets. Use dijkstra."
        )
    return lambda root: dial(graph, root, width, ring)


def dial(graph: Digraph[int], root: int, width: int, ring: int) -> Tree[int]:
    """Return the shortest paths. Every length is a multiple of `width`, below `width * ring`."""
    n, outgoing = graph.vertex_count, graph.outgoing
    distances: list[int | None] = [None] * n
    parent_arcs, order = [NO_ARC] * n, []
    distances[root] = 0
    buckets, occupied, slot = {0: [(0, root)]}, bytearray(ring), 0
    while True:
        for reached, u in buckets[slot]:  # An arc of length zero adds to this very bucket.
            if reached != distances[u]:
                continue  # It has since moved to an earlier bucket.
            order.append(u)
            for v, length, edge in outgoing[u]:
                through, known = reached + length, distances[v]
                if known is None or through < known:
                    distances[v], parent_arcs[v] = through, edge
                    buckets.setdefault(at := through // width % ring, []).append((through, v))
                    occupied[at] = 1
        del buckets[slot]
        occupied[slot] = 0
        if not buckets:
            return Tree(distances, parent_arcs, order)
        if (slot := occupied.find(1, slot)) < 0:
            slot = occupied.find(1)
