"""The best Steiner tree, tour and arborescence, by trying them all."""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import mstref
from tests.support import labels

KINDS = [int, lambda w: w * 0.1, lambda w: Decimal(w) / 8, lambda w: Fraction(w, 3) + 10**30]


def graph_of(seed, n, m, least=0, complete=False):
    """Vertex 0 reaches all. There are ties, loops and parallel edges, and each kind of number."""
    rng = random.Random(seed)
    tree = ((rng.randrange(v), v) for v in range(1, n))
    pairs = list(itertools.combinations(range(n), 2) if complete else tree)
    pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(m)]
    rng.shuffle(pairs)
    edges = [(u, v, KINDS[seed % 4](rng.randint(least, 9))) for u, v in pairs]
    return mstref.Graph.from_edges(edges, range(n))


def total(edges):
    return sum(Fraction(w) for _, _, w in edges)


def best_steiner(graph, terminals):
    subsets = (c for k in range(graph.vertex_count) for c in itertools.combinations(graph.edges, k))
    reach = ((edges, labels(graph.vertex_count, edges)) for edges in subsets)
    return min(total(edges) for edges, group in reach if len({group[t] for t in terminals}) == 1)


def leg_table(graph):
    best, n = {(v, v): 0 for v in graph.vertices}, graph.vertex_count
    for u, v, w in graph.edges:
        if u != v:
            best[u, v] = best[v, u] = min(Fraction(w), best.get((u, v), math.inf))
    if len(best) < n * n:
        for x, u, v in itertools.product(range(n), repeat=3):
            if (u, x) in best and (x, v) in best:
                best[u, v] = min(best.get((u, v), math.inf), best[u, x] + best[x, v])
    return best


def round_trip(table, order):
    return sum(table[order[k - 1], order[k]] for k in range(len(order)))


def best_tour(graph):
    table, orders = leg_table(graph), itertools.permutations(range(1, graph.vertex_count))
    return min(round_trip(table, (0, *order)) for order in orders)


def arborescences(graph):
    n = graph.vertex_count
    into = ([e for e in graph.edges if e[1] == v] for v in range(1, n))
    return [arcs for arcs in itertools.product(*into) if len(set(labels(n, arcs))) == 1]
