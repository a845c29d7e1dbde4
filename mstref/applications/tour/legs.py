"""The length of a tour's leg between any two vertices, and whether a detour is ever shorter."""

from typing import TypeAlias, cast

import numpy as np

from mstcheck.weights import Number
from mstref.model.graph import Graph, edges_of, ends_of
from mstref.model.weights.integers import Wholes, narrowed, whole_weights
from mstref.paths.classical.dijkstra import dijkstra
from mstref.paths.digraph import Digraph
from mstref.points.space import Reals
from mstref.support.errors import InputError
from mstref.support.limits import require_room
from mstref.support.wording import name_text

Triangle: TypeAlias = tuple[int, int, int]

_MOST_FOR_PATHS = 1_000  # Checking all shortest paths takes n³ steps.
_ROWS = 64
# Legs stay below this as int64, so that a finer scale, penalties and sums all fit.
_ROOM = 2**40


def leg_lengths(graph: Graph) -> tuple[Wholes, int, bool]:
    """Return the n × n lengths, their scale, and whether they are of shortest paths.

    They are where some pair has no edge. Otherwise each is the lightest edge between its ends.
    """
    n = graph.vertex_count
    if graph.edge_count >= n * (n - 1) // 2:
        require_room(n, 6 * n * n)
        weights, scale = whole_weights(graph, "a tour")
        values, absent = narrowed(weights, _ROOM), max(weights, default=0) + 1
        lengths = np.full((n, n), absent, values.dtype)
        np.minimum.at(lengths, ends_of(graph), values)
        lengths = np.minimum(lengths, lengths.T)
        np.fill_diagonal(lengths, 0)
        if np.count_nonzero(lengths == absent) == n * (absent == 0):
            return lengths, scale, False
    if n > _MOST_FOR_PATHS:
        raise InputError(
            f"a tour needs an edge between every two vertices, or else at most "
            f"{_MOST_FOR_PATHS:,} vertices, to go by shortest paths. This graph has {n:,}."
        )
    weights, scale = whole_weights(graph, "a tour by shortest paths", negative=False)
    tails, heads = ends_of(graph)
    roads = Digraph(n, tails.tolist(), heads.tolist(), weights, 0, directed=False)
    rows: list[int] = []
    for source in range(n):
        tree = dijkstra(roads, [source])
        if len(tree.order) < n:
            other = tree.distances.index(None)
            a, b = name_text(graph.vertices[source]), name_text(graph.vertices[other])
            raise InputError(f"no path joins {a} and {b}, so there is no tour.")
        rows += cast(list[int], tree.distances)
    return narrowed(rows, _ROOM).reshape(n, n), scale, True


def uneven_pair(graph: Graph) -> tuple[int, int] | None:
    """Return two vertices with edges written both ways, whose lightest differ in weight."""
    n, tails, heads = (
        graph.vertex_count,
        edges_of(graph).tails.astype(np.int64),
        edges_of(graph).heads,
    )
    both = np.flatnonzero(np.isin(tails * n + heads, heads.astype(np.int64) * n + tails))
    best: dict[tuple[int, int], Number] = {}
    for u, v, own in edges_of(graph).take(both):
        weight = cast(Number, own)
        best[u, v] = min(best.get((u, v), weight), weight)
    return next(((u, v) for (u, v), weight in best.items() if weight != best[v, u]), None)


def in_floats(lengths: Wholes) -> tuple[Reals, int]:
    """Return the lengths over a power of two that brings them within ±1, and that power."""
    unit = 1 << int(abs(lengths).max(initial=0)).bit_length()
    return (lengths / unit).astype(np.float64), unit


def shorter_detour(lengths: Wholes, rough: Reals, vias: int) -> Triangle | None:
    """Return u, x, v such that u-x-v is shorter than u-v, with x among the first `vias`."""
    n, exact = len(lengths), lengths.dtype == np.int64
    if n and lengths.min() < 0:
        u, via = np.unravel_index(lengths.argmin(), lengths.shape)
        return int(u), int(via), int(u)
    # Where floats are not exact, they only pick out the triangles to look at.
    direct = rough if exact else rough * (1 + 2.0**-48) + 2.0**-1000
    for start in range(0, n, _ROWS):
        rows = slice(start, start + _ROWS)
        for x in range(min(vias, n)):
            suspect = rough[rows, x, None] + rough[x, start:] < direct[rows, start:]
            if suspect.any():
                us, vs = start + np.array(np.nonzero(suspect))
                for at in np.flatnonzero(lengths[us, x] + lengths[x, vs] < lengths[us, vs])[:1]:
                    return int(us[at]), x, int(vs[at])
    return None
