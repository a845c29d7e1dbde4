"""Graphs for the shortest-path algorithms, and what it means for an answer to be right."""

import random

from hypothesis import strategies as st

from mstref.paths.digraph import NO_ARC, Digraph, NegativeCycle, digraph


class Opaque:
    """A length that allows nothing but `<` and `+`."""

    def __init__(self, hidden):
        self.hidden = hidden

    def __lt__(self, other):
        return self.hidden < other.hidden

    def __add__(self, other):
        return Opaque(self.hidden + other.hidden)

    def __bool__(self):
        raise TypeError("a length has no truth value")


def opaque(graph):
    lengths = [Opaque(length) for length in graph.lengths]
    return Digraph(graph.vertex_count, graph.tails, graph.heads, lengths, Opaque(0), graph.directed)


def arcs_of(graph):
    arcs = list(zip(graph.tails, graph.heads, graph.lengths, strict=True))
    return arcs if graph.directed else arcs + [(v, u, length) for u, v, length in arcs]


def true_distances(graph, root):
    """Relax every arc until none helps. Return None if that does not end."""
    distances = {root: 0}
    for _ in range(graph.vertex_count):
        before = dict(distances)
        for u, v, length in arcs_of(graph):
            if u in distances and (v not in distances or distances[u] + length < distances[v]):
                distances[v] = distances[u] + length
        if distances == before:
            return [distances.get(vertex) for vertex in range(graph.vertex_count)]
    return None


def walked(graph, start, edges):
    for edge in edges:
        assert start == graph.tails[edge] or (not graph.directed and start == graph.heads[edge])
        start = graph.other_end(edge, start)
    return start


def assert_right(graph, root, found):
    """`graph` has plain integers, whatever lengths the algorithm saw."""
    expected = true_distances(graph, root)
    assert isinstance(found, NegativeCycle) == (expected is None)
    if expected is None:
        start = walked(graph, root, found.path)
        assert found.root == root and walked(graph, start, found.cycle) == start
        assert sum(graph.lengths[edge] for edge in found.cycle) < 0
        return
    assert [getattr(it, "hidden", it) for it in found.distances] == expected
    assert sorted(found.order) == [v for v, it in enumerate(expected) if it is not None]
    assert found.order[0] == root
    seen = {root}
    for vertex in found.order[1:]:
        parent = graph.other_end(edge := found.parent_arcs[vertex], vertex)
        assert parent in seen and walked(graph, parent, [edge]) == vertex
        assert expected[parent] + graph.lengths[edge] == expected[vertex]
        seen.add(vertex)
    assert sum(edge != NO_ARC for edge in found.parent_arcs) == len(seen) - 1


@st.composite
def small_graphs(draw, lengths, directed):
    """Loops, parallel arcs and unreached vertices are all common."""
    n = draw(st.integers(1, 7))
    ends = st.integers(0, n - 1)
    return digraph(draw(st.lists(st.tuples(ends, ends, lengths), max_size=16)), n, directed)


LENGTHS = (
    lambda rng, n: rng.randrange(4),
    lambda rng, n: rng.randrange(100, 200),
    lambda rng, n: rng.randrange(1000),
    lambda rng, n: int(2 ** rng.uniform(0, 12)),
    # Strata that only just part, and whose norms do not divide each other.
    lambda rng, n: rng.randrange(7, 14) * (4 * n + 1) ** rng.choice((0, 0, 0, 1, 2)),
    lambda rng, n: rng.randrange(1, 9) << rng.randrange(0, 200, 20),
)


def seeded_graph(seed, most, directed=True):
    """A random graph or, for many buckets, a long ring with chords that nearly tie with it."""
    rng = random.Random(seed)
    n, length = rng.randint(2, most), rng.choice(LENGTHS)
    edges = []
    if rng.random() < 0.6:
        edges = [(v, (v + 1) % n, length(rng, n)) for v in range(n)]
        for _ in range(rng.randint(0, 2 * n)):
            u, v = sorted(rng.sample(range(n), 2))
            around = sum(edge[2] for edge in edges[u:v])
            edges.append((u, v, max(0, around + length(rng, n) - length(rng, n))))
    for _ in range(rng.randint(0, 3 if edges else 4 * n)):
        edges.append((rng.randrange(n), rng.randrange(n), length(rng, n)))
    return digraph(edges, n, directed)
