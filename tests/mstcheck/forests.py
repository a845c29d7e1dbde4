"""Forests of many shapes, for the tests of King's method."""

import itertools
import random

PARENT = {
    "path": lambda v, rng: v - 1,
    "star": lambda v, rng: 0,
    "caterpillar": lambda v, rng: max(v - 1 - (v + 1) % 2, 0) // 2 * 2,
    "binary": lambda v, rng: (v - 1) // 2,
    "random": lambda v, rng: rng.randrange(v),
}


def forests():
    """(n, edges, weights), with ties. Ruler weights on a path make the deepest Borůvka trees."""
    rng = random.Random(0)
    yield 0, [], []
    for n in (1, 2, 3, 5, 8, 13, 21, 34, 64):
        for reach, gaps, ruler in itertools.product((1, 3, n), (0, 0.1), (False, True)):
            name = rng.sample(range(n), n)
            below = [v for v in rng.sample(range(1, n), n - 1) if rng.random() >= gaps]
            edges = [(name[v], name[rng.randrange(max(v - reach, 0), v)]) for v in below]
            yield n, edges, [4 * (v & -v) * ruler + rng.randrange(4) for v in below]
