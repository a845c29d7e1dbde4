"""A small graph with parallel edges."""

from itertools import combinations

import mstref

ROADS = [("a", "b", 7), ("a", "c", 6), ("b", "c", 3), ("c", "d", 1), ("c", "d", 4)]


def random_graph(pick):
    """Return a small multigraph with loops and many ties, as its edges and as a Graph."""
    n, top = pick.randint(2, 6), pick.choice([2, 4, 20])
    ends = [(pick.randrange(n), pick.randrange(n)) for _ in range(pick.randint(1, 10))]
    edges = [(u, v, pick.randint(-1, top)) for u, v in ends]
    return edges, mstref.Graph.from_edges(edges, range(n))


def rank(edges, ids):
    """Return the size of the largest forest among these edges."""
    parts = []
    for u, v, _ in (edges[edge] for edge in ids):
        met = [part for part in parts if part & {u, v}]
        parts = [part for part in parts if part not in met] + [{u, v}.union(*met)]
    return sum(len(part) - 1 for part in parts)


def spanning_forests(edges, ids=None):
    """Return every spanning forest of the edges with these ids, as a set of ids."""
    ids = range(len(edges)) if ids is None else ids
    size = rank(edges, ids)
    return [frozenset(it) for it in combinations(ids, size) if rank(edges, it) == size]
