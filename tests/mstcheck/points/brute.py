"""Awkward sets of points, and their exact weights by brute force."""

import itertools
import math
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache

import numpy as np

NORMS = ["euclidean", "rectilinear", "chebyshev"]
RNG = np.random.default_rng(0)
ANGLES, STEPS = 2 * np.pi * np.arange(36) / 36, RNG.random(40)
SETS = {
    "uniform": RNG.random((50, 2)),
    "float32": RNG.random((30, 3)).astype(np.float32),
    "many dimensions": RNG.random((20, 20)),
    "one dimension": RNG.random((30, 1)),
    "integer grid": np.mgrid[:6, :6].reshape(2, -1).T,
    "float grid": 0.1 * np.mgrid[:6, :6].reshape(2, -1).T,
    "collinear": np.outer(np.arange(30), [0.1, 0.3, 0.7]),
    "co-circular": np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]),
    "anti-diagonals": np.column_stack([STEPS, 3.3 * (np.arange(40) % 2) - STEPS]),
    "outlier": np.vstack([[9.96921e36] * 2, RNG.random((30, 2))]),
    "repeated": RNG.integers(0, 4, (40, 2)) / 3,
    "all the same": np.full((20, 2), 0.3),
    "blobs": RNG.random((60, 2)) + 50 * RNG.random((4, 2))[RNG.integers(4, size=60)],
    "squares overflow": RNG.normal(size=(20, 2)) * 1e307,
    "squares underflow": RNG.integers(0, 99, (20, 2)) * 5e-324,
    "every scale": RNG.random((20, 2)) * 10.0 ** RNG.integers(-300, 300, (20, 1)),
    "int64 extremes": RNG.choice([-(2**63), 2**63 - 50], (30, 2)) + RNG.integers(0, 50, (30, 2)),
    "beyond floats": [(10**400 * (k % 2) + k * k % 37, k * 7 % 41) for k in range(24)],
    "decimals": [(Decimal(k % 6) / 10 + Decimal(k * k % 7) / 10**20, k // 6) for k in range(30)],
    "mixed types": [(Fraction(k, 3), 0.1 * (k * k % 11), 2**53 + k % 3) for k in range(20)],
}
VECTORS = {
    "normal": RNG.normal(size=(25, 4)),
    "small integers": np.column_stack([RNG.integers(-2, 3, (30, 2)), np.full(30, 3)]),
    "nearly parallel": np.outer(np.arange(1, 25) / 7, [0.1, 0.3, 0.7]),
    "far from their mean": 1e15 + RNG.permuted(np.tile(np.arange(5.0), (20, 1)), axis=1),
    "every scale": RNG.normal(size=(12, 3)) * 10.0 ** RNG.integers(-300, 300, (12, 3)),
    "beyond floats": [(10**400 + k * k % 37, -(10**400), k) for k in range(12)],
}
PLACES = {
    "anywhere": RNG.uniform((-90, -180), (90, 180), (16, 2)),
    "graticule": [(lat, lon) for lat in (-90, -1, 1, 90) for lon in (-180, -179, 179, 180)],
    "within a hair": np.array([51.5, -0.1]) + RNG.integers(0, 9, (14, 2)) * 1e-14,
    "antipodes": [(s * Decimal("1e-9") * k, 90 + s * 90) for k in range(6) for s in (-1, 1)],
}
SAMPLES = [
    *((metric, name, rows) for metric in NORMS for name, rows in SETS.items()),
    *((metric, *item) for metric in ("cosine", "correlation") for item in VECTORS.items()),
    *(("haversine", *item) for item in PLACES.items()),
    ("hamming", "profiles", RNG.integers(0, 3, (30, 6))),
]
PI = Decimal("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899")


def table(rows, metric, samples=1):
    """Return every pair's weight, as the manual defines it."""
    exact = [list(map(Fraction, row)) for row in np.array(rows, dtype=object).tolist()]
    scale = 1 if metric == "haversine" else math.lcm(*(x.denominator for r in exact for x in r))
    if metric != "haversine":
        exact = [[int(x * scale) for x in row] for row in exact]
    divisor = {"euclidean": scale**2, "rectilinear": scale, "chebyshev": scale}.get(metric, 1)
    own = [[0] * len(exact) for _ in exact]
    for u, v in itertools.combinations(range(len(exact)), 2):
        own[u][v] = own[v][u] = Fraction(WEIGHTS[metric](exact[u], exact[v]), divisor)
    if samples == 1:
        return own
    cores = [sorted(row)[samples - 1] for row in own]
    return [[max(w, cores[u], cores[v]) for v, w in enumerate(row)] for u, row in enumerate(own)]


def least_weights(weights):
    """Return a minimum tree's weights in order, by Prim's algorithm."""
    best, taken = {v: weights[0][v] for v in range(1, len(weights))}, []
    while best:
        taken.append(best.pop(u := min(best, key=best.get)))
        best = {v: min(w, weights[u][v]) for v, w in best.items()}
    return sorted(taken)


def cosine(a, b):
    dot = sum(x * y for x, y in zip(a, b, strict=True))
    return 1 - Fraction(dot * abs(dot), sum(x * x for x in a) * sum(y * y for y in b))


def centred(a):
    return [x - Fraction(sum(a), len(a)) for x in a]


def great_circle(a, b):
    """Halve the angle between the two unit vectors until its tangent's series is short."""
    with localcontext(prec=70):
        pairs = list(zip(on_sphere(*a), on_sphere(*b), strict=True))
        y, x = (sum((p + sign * q) ** 2 for p, q in pairs).sqrt() for sign in (-1, 1))
        for _ in range(20):
            x += (x * x + y * y).sqrt()
        angle = 2**21 * sum((-1) ** k * (y / x) ** (2 * k + 1) / (2 * k + 1) for k in range(6))
        return Fraction(round(angle * Decimal("6371.0088"), 12))


@cache
def on_sphere(latitude, longitude):
    def cos(degrees):
        x = PI * degrees.numerator / degrees.denominator / 180
        return 1 + sum((-x * x) ** k / math.factorial(2 * k) for k in range(1, 50))

    ring = cos(latitude)
    return ring * cos(longitude), ring * cos(longitude - 90), cos(latitude - 90)


def gaps(a, b):
    return [abs(x - y) for x, y in zip(a, b, strict=True)]


WEIGHTS = {
    "euclidean": lambda a, b: sum(gap * gap for gap in gaps(a, b)),
    "rectilinear": lambda a, b: sum(gaps(a, b)),
    "chebyshev": lambda a, b: max(gaps(a, b)),
    "hamming": lambda a, b: sum(map(bool, gaps(a, b))),
    "cosine": cosine,
    "correlation": lambda a, b: cosine(centred(a), centred(b)),
    "haversine": great_circle,
}
