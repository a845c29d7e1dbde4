"""Evidence made the slow and plain way, and ways to damage it."""

import itertools
import math
import random
from dataclasses import replace

from mstcheck.model import Invalid


def fault(check, *arguments):
    """Return the reason for which a check rejects, or None if it accepts."""
    try:
        check(*arguments)
    except Invalid as error:
        return error.reason
    return None


def connected_graph(seed, n, extra, weights):
    """Vertex 0 reaches all. There are ties, loops and parallel edges."""
    rng = random.Random(seed)
    pairs = [(rng.randrange(v), v) for v in range(1, n)]
    pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(extra)]
    rng.shuffle(pairs)
    return [(u, v, rng.choice(weights)) for u, v in pairs]


def lightest_edges(n, edges):
    table = [[0 if u == v else math.inf for v in range(n)] for u in range(n)]
    for u, v, w in edges:
        if u != v:
            table[u][v] = table[v][u] = min(table[u][v], w)
    return table


def shortest_paths(n, edges):
    table = lightest_edges(n, edges)
    for via, u, v in itertools.product(range(n), repeat=3):
        table[u][v] = min(table[u][v], table[u][via] + table[via][v])
    return table


def prim(n, weight):
    """Return the order, parents and weights of a cut certificate, where `weight(u, v)` is given."""
    order, parents, weights = [0], [-1], []
    while len(order) < n:
        w, u, v = min((weight(u, v), u, v) for u in order for v in range(n) if v not in order)
        order, parents, weights = [*order, v], [*parents, u], [*weights, w]
    return order, parents, weights


def tampered(evidence):
    """Yield the evidence with one number changed, or one list shortened, in every way."""
    for name, value in vars(evidence).items():
        if isinstance(value, bool):
            changed = [not value]
        elif isinstance(value, int):
            changed = [value - 1, value + 1]
        else:
            steps = itertools.product(range(len(value)), (-1, 1, 99))
            changed = [[x + step * (k == at) for k, x in enumerate(value)] for at, step in steps]
            changed += [[], value[1:]]
        yield from (replace(evidence, **{name: other}) for other in changed)
