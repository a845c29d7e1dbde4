"""Approximate relative distances (Pettie §4.1.1 and §4.1.3).

For a child y of x, Δ_x(u, y) = d(u, y) - d(u, x) says how long after entering x a search from u
enters y. The integer Δ̂ is within 1 of Δ / ε, where ε = NORM(x) / 2. For one node, all its values
take O(m log n + m DEG(x) + n DIAM(x) / NORM(x)) time.

Figure 4.1 is missing from our copy of the text, so its three steps follow Lemmas 16 to 18. Lemma 16
prints a ceiling where the definition of δ̂ has a floor, and the floor is right. A vertex that cannot
reach x has no value.
"""

from typing import TypeAlias

from mstref.paths.arithmetic import Difference, doublings, floor_ratio, times
from mstref.paths.classical.dijkstra import dijkstra
from mstref.paths.digraph import Digraph, L
from mstref.paths.hierarchy.nodes import Hierarchy, Node

_Rounded: TypeAlias = list[list[tuple[int, int]]]  # For each head, the tails and δ̂ of its arcs.


def relative_distances(
    hierarchy: Hierarchy[L], backward: Digraph[L], x: Node[L]
) -> list[list[int | None]]:
    """Return Δ̂_x(u, y) as `[y.place][u]`. `backward` is the graph reversed."""
    n = backward.vertex_count
    into = _rounded_lengths(hierarchy, backward, x)
    # Step 2: Dial's algorithm, backwards from every child at once, with one array of buckets.
    found: list[list[int | None]] = [[None] * n for _ in x.children]
    buckets = {0: [(found[y.place], v) for y in x.children for v in hierarchy.vertices(y)]}
    distance = 0
    while buckets:
        for row, v in buckets.get(distance, ()):
            if row[v] is None:
                row[v] = -(-distance // n)  # Step 3.
                for u, length in into[v]:
                    if row[u] is None:
                        buckets.setdefault(distance + length, []).append((row, u))
        buckets.pop(distance, None)
        distance += 1
    return found


def _rounded_lengths(hierarchy: Hierarchy[L], backward: Digraph[L], x: Node[L]) -> _Rounded:
    """Step 1: δ̂ = ⌊2n δ / NORM(x)⌋, for each arc with δ = ℓ(u, v) + d(v, x) - d(u, x) ≤ DIAM(x)."""
    n = backward.vertex_count
    to_x = dijkstra(backward, hierarchy.vertices(x), "binary").distances
    units = doublings(x.norm, times(x.diam, 2 * n))
    into: _Rounded = [[] for _ in range(n)]
    for v, after in enumerate(to_x):
        for u, length, _ in backward.outgoing[v]:
            if after is not None and (before := to_x[u]) is not None:
                delta = Difference(length + after, before)
                if not before + x.diam < delta.plus:
                    into[v].append((u, floor_ratio(times(delta, 2 * n), units)))
    return into
