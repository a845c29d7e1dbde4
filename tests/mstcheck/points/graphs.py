"""The checker's complete graph on a list of rows, on each of its routes."""

import math
from fractions import Fraction

import numpy as np

from mstcheck.points.complete import CompleteGraph
from mstcheck.points.coordinates import Coordinates
from mstcheck.points.machine import Machine
from mstcheck.points.metrics import metric_named
from mstcheck.points.sketch import Places

ROUTES = ["rows", "boxes", "loops"]
LOOPS = Machine(compiler=lambda loop: loop)  # The loops that Numba would get, as plain Python.


def metric_on(rows, name):
    if isinstance(rows, np.ndarray):
        values = rows.astype(np.float64 if rows.dtype.kind == "f" else np.int64)
        return metric_named(name)(Coordinates(values + (name == "hamming")))
    scale = math.lcm(*(Fraction(x).denominator for row in rows for x in row))
    values = np.array([[int(Fraction(x) * scale) for x in row] for row in rows], object)
    return metric_named(name)(Coordinates(values, scale))


class Sorting:
    """Advises to sort along one axis, and guesses that the core neighbours are these."""

    def __init__(self, metric, leaf, guess):
        self._metric, self.leaf, self._guess = metric, leaf, guess

    def arranged(self, points):
        return points[np.argsort(self._metric.sketch.places[points, 0])]

    def core_neighbours(self):
        return np.array(self._guess)


def graph_on(rows, name, route, samples=1, guess=(), leaf=3, blur=0):
    metric = blurred(rows, blur) if blur else metric_on(rows, name)
    advice = None if route == "rows" else Sorting(metric, leaf, guess)
    return CompleteGraph(metric, samples, advice, LOOPS if route == "loops" else Machine())


def all_pairs(n):
    return np.triu_indices(n, 1)


def blurred(rows, blur, seed=0):
    """Return Chebyshev's metric on whole numbers, with places that are off by up to `blur`."""
    metric, rng = metric_on(rows, "chebyshev"), np.random.default_rng(seed)
    error = blur * rng.choice([0.01, 0.3, 1], len(rows))
    metric.sketch = Places(rows + error[:, None] * rng.choice([-1, 1], rows.shape), math.inf, error)
    metric.sketch.slack = error * 1.001  # With none to spare, so that a wrong bound shows.
    return metric
