"""Held and Karp's (1970, 1971) ascent: vertex penalties that make a cheapest 1-tree like a tour.

A vertex of degree above two gets dearer, and a leaf cheaper (Sanders and Mehlhorn §11.7). Each
step costs O(n²). It is in floats, since any penalties at all give a valid bound.

Departure: a step mixes in the direction of the one before, which damps zigzags. Its length is
Polyak's, towards a known tour, times a factor that shrinks whenever the bound stalls.
"""

import numpy as np

from mstref.model.vertices import Indices
from mstref.points.space import Reals
from mstref.support.progress import stage

_MOMENTUM = 0.5
_LEAST_FACTOR = 1e-5


def ascend(lengths: Reals, tour_weight: float, steps: int) -> Reals:
    """Return the best penalties found in at most this many steps, for three vertices or more."""
    n = len(lengths)
    best = penalties = direction = np.zeros(n)
    best_bound, factor, stalled, done = -np.inf, 1.0, 0, 0
    with stage("Raising the bound", lambda: done / max(steps, 1)):
        while done < steps and factor > _LEAST_FACTOR:
            done += 1
            tails, heads = one_tree(lengths, penalties)
            excess = np.bincount(np.concatenate([tails, heads])) - 2
            bound = lengths[tails, heads].sum() + penalties @ excess
            stalled += 1
            if bound > best_bound or not excess.any():
                best, best_bound, stalled = penalties, bound, 0
            if bound >= tour_weight or not excess.any():  # The bound is a tour's weight.
                break
            if stalled > steps // 50 + 2:
                factor, stalled = factor / 2, 0
            direction = _MOMENTUM * direction + (1 - _MOMENTUM) * excess
            penalties = penalties + factor * (tour_weight - bound) / (excess @ excess) * direction
    return best


def one_tree(lengths: Reals, penalties: Reals) -> tuple[Indices, Indices]:
    """Return a cheapest tree on all vertices but 0, by Prim's algorithm, and 0's two best edges."""
    n = len(lengths)
    charge = penalties.copy()  # Infinite once a vertex is in the tree.
    best, parent, row = np.full(n, np.inf), np.zeros(n, np.int64), np.empty(n)
    charge[0], vertex = np.inf, 1
    for _ in range(n - 2):
        charge[vertex] = best[vertex] = np.inf
        np.add(lengths[vertex], charge, out=row)
        row += penalties[vertex]
        parent[row < best] = vertex
        vertex = int(np.minimum(best, row, out=best).argmin())
    nearest = 1 + np.argpartition((lengths[0] + penalties)[1:], 1)[:2]
    return np.concatenate([[0, 0], parent[2:]]), np.concatenate([nearest, np.arange(2, n)])
