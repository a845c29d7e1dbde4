"""The checks of a shortest-path tree and of a negative cycle, in one pass over the arcs.

Edge e is an arc from `tails[e]` to `heads[e]`. Unless the graph is `directed`, it is also an arc
back. Lengths may be negative, and are only added and compared.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Lengths

ACCEPTED = -1
BAD_TREE = -2


def start_of(edge: int, end: int, tails: Ints, heads: Ints) -> int:
    """Return the edge's other end."""
    return tails[edge] if heads[edge] == end else heads[edge]


def enters(edge: int, end: int, tails: Ints, heads: Ints, directed: bool) -> bool:
    """Say whether there is such an edge, and it is an arc into this vertex."""
    return 0 <= edge < len(tails) and (heads[edge] == end or (not directed and tails[edge] == end))


def adds_up(before: int, edge: int, after: int, sums: Lengths, lengths: Lengths) -> bool:
    """Say whether one sum and an edge's length make exactly another."""
    return not (
        sums[before] + lengths[edge] < sums[after] or sums[after] < sums[before] + lengths[edge]
    )


def respects(u: int, edge: int, v: int, place: Ints, distances: Lengths, lengths: Lengths) -> bool:
    """Say whether an arc from u to v neither leaves the reached vertices nor is a short cut."""
    return place[u] < 0 or (place[v] >= 0 and not distances[u] + lengths[edge] < distances[v])


def check_tree(
    tails: Ints,
    heads: Ints,
    lengths: Lengths,
    directed: bool,
    root: int,
    place: Ints,
    arcs: Ints,
    distances: Lengths,
) -> int:
    """Return ACCEPTED if these are the distances from the root, and the arcs give paths that long.

    `place[v]` is negative where v is not reached. Otherwise it is above the place of v's parent,
    and `arcs[v]` leads from there to v. If an edge shows that the tree is not shortest, return it.
    """
    n = len(place)
    if len(arcs) != n or len(distances) != n or not (0 <= root < n and place[root] >= 0):
        return BAD_TREE
    # Only zero is its own double.
    if distances[root] + distances[root] < distances[root]:
        return BAD_TREE
    if distances[root] < distances[root] + distances[root]:
        return BAD_TREE
    for vertex in range(n):
        if vertex != root and place[vertex] >= 0:
            arc = arcs[vertex]
            if not enters(arc, vertex, tails, heads, directed):
                return BAD_TREE
            parent = start_of(arc, vertex, tails, heads)
            if not (0 <= parent < n and 0 <= place[parent] < place[vertex]):
                return BAD_TREE
            if not adds_up(parent, arc, vertex, distances, lengths):
                return BAD_TREE
    for edge in range(len(tails)):
        u = tails[edge]
        v = heads[edge]
        if not (0 <= u < n and 0 <= v < n and respects(u, edge, v, place, distances, lengths)):
            return edge
        if not (directed or respects(v, edge, u, place, distances, lengths)):
            return edge
    return ACCEPTED


def check_negative_cycle(
    tails: Ints,
    heads: Ints,
    lengths: Lengths,
    directed: bool,
    stops: Ints,
    steps: Ints,
    sums: Lengths,
    turn: int,
) -> bool:
    """Say whether a walk comes back to where it was after `turn` steps, and is shorter by then.

    Edge `steps[k]` leads from `stops[k]` to `stops[k + 1]`, and `sums` is the running total.
    """
    count = len(steps)
    if len(stops) != count + 1 or len(sums) != count + 1 or not 0 <= turn < count:
        return False
    for step in range(count):
        edge = steps[step]
        if not enters(edge, stops[step + 1], tails, heads, directed):
            return False
        if start_of(edge, stops[step + 1], tails, heads) != stops[step]:
            return False
        if not adds_up(step, edge, step + 1, sums, lengths):
            return False
    return stops[count] == stops[turn] and sums[count] < sums[turn]
