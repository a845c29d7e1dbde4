"""Certificates for a table of weights, and rule 3 applied to every pair by brute force."""

import itertools

import numpy as np

from mstcheck.model import ROOT


def prim(weights):
    vertices, parents = [0], [ROOT]
    while rest := [v for v in range(len(weights)) if v not in vertices]:
        u, v = min(itertools.product(vertices, rest), key=lambda pair: weights[pair[0]][pair[1]])
        vertices.append(v)
        parents.append(u)
    return np.array(vertices), np.array(parents)


def broken_pairs(weights, vertices, parents):
    lines = [weights[v][p] for v, p in zip(vertices[1:], parents[1:], strict=True)]
    return {
        frozenset((vertices[a], vertices[b]))
        for a in range(len(vertices))
        for b, top in enumerate(itertools.accumulate(lines[a:], max), a + 1)
        if weights[vertices[a]][vertices[b]] < top
    }


def ranked(weights):
    rank = {w: k for k, w in enumerate(sorted({w for row in weights for w in row}))}
    return [[rank[w] for w in row] for row in weights]


def kth(weights, samples):
    return [sorted(range(len(row)), key=row.__getitem__)[samples - 1] for row in weights]
