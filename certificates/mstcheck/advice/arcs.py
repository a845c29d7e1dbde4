"""Find in a graph the arcs that a certificate of paths names, or that its distances need."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from mstcheck.advice.flat import NONE

WholeArc = tuple[int, int, int]


def both_ways(edges: Sequence[WholeArc], directed: bool) -> Iterator[tuple[WholeArc, int]]:
    """Yield every arc, with the position of its edge."""
    for position, (u, v, length) in enumerate(edges):
        yield (u, v, length), position
        if not directed:
            yield (v, u, length), position


def positions_of(arcs: Sequence[WholeArc], among: Iterable[tuple[WholeArc, int]]) -> list[int]:
    """Return for each arc an edge that is that arc, or NONE.

    >>> positions_of([(1, 0, 7), (0, 1, 8)], both_ways([(0, 1, 7)], directed=False))
    [0, -1]
    """
    found = dict.fromkeys(arcs, NONE)
    found.update((arc, position) for arc, position in among if arc in found)
    return [found[arc] for arc in arcs]


def tight_tree(
    vertex_count: int,
    root: int,
    distances: Mapping[int, int],
    among: Iterable[tuple[WholeArc, int]],
) -> tuple[list[int], list[int]]:
    """Search from the root along the arcs that make up the difference between two distances.

    Return each vertex's place in the search and the edge that reached it, or NONE for both.
    """
    tight: dict[int, list[tuple[int, int]]] = {vertex: [] for vertex in distances}
    for (u, v, length), position in among:
        if u in distances and distances[u] + length == distances.get(v):
            tight[u].append((v, position))
    place, arcs, order = [NONE] * vertex_count, [NONE] * vertex_count, [root]
    place[root] = 0
    for u in order:
        for v, position in tight[u]:
            if place[v] == NONE:
                place[v], arcs[v] = len(order), position
                order.append(v)
    return place, arcs
