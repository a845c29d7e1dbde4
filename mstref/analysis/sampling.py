"""Uniform spanning forests by Wilson's algorithm (1996): loop-erased random walks.

The expected time is that of a random walk to the root and back, at most O(nm). Each block of the
graph is sampled by itself, which changes no probability and keeps walks off the bridges.
"""

import random
from collections.abc import Iterator

import numpy as np

from mstcheck.weights import quote
from mstref.algorithms.minor import Link, links_at
from mstref.algorithms.ordered import EdgeId
from mstref.analysis._pieces import only_optimal, pieces
from mstref.analysis._subject import Subject
from mstref.analysis.spanning import SpanningForest, ascending
from mstref.oracle.memory import confirmed_forest
from mstref.support.errors import InputError


def sample_forests(
    graph: object,
    seed: int = 0,
    *,
    minimum: bool = False,
    maximum: bool = False,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Iterator[SpanningForest]:
    """Yield independent uniform spanning forests without end. Parallel edges count apart.

    With `minimum` or `maximum` they are uniform among those, and the checker confirms each.

    >>> next(sample_forests([(0, 1, 1), (1, 2, 1), (0, 2, 5)], minimum=True)).edge_ids
    (0, 1)
    """
    if not isinstance(seed, int | np.integer):
        raise InputError(f"a seed is a whole number, not {quote(repr(seed))}.")
    optimal = only_optimal(minimum, maximum)
    subject = Subject.of(graph, maximum, weight, zero, absent, strict)
    choices = pieces(subject, optimal)
    incidences = list(map(links_at, choices.blocks))
    rng = random.Random(int(seed))

    def samples() -> Iterator[SpanningForest]:
        while True:
            chosen = [edge for incident in incidences for edge in wilson(incident, rng)]
            ids = ascending(choices.forced + chosen)
            if optimal:
                confirmed_forest(subject.graph, ids, subject.maximum, "wilson")
            yield SpanningForest(subject.graph, ids)

    return samples()


def wilson(incident: list[list[Link]], rng: random.Random) -> Iterator[EdgeId]:
    """Yield the edges of a uniform spanning tree of a connected multigraph."""
    n = len(incident)
    in_tree = bytearray(n)
    in_tree[max(range(n), key=lambda vertex: len(incident[vertex]))] = True
    last_exit = [links[0] for links in incident]
    for start in range(n):
        vertex = start
        while not in_tree[vertex]:
            # Keeping only the last exit from each vertex is what erases the loops.
            u, v, _ = last_exit[vertex] = rng.choice(incident[vertex])
            vertex = u + v - vertex
        vertex = start
        while not in_tree[vertex]:
            in_tree[vertex] = True
            u, v, edge = last_exit[vertex]
            vertex = u + v - vertex
            yield edge
