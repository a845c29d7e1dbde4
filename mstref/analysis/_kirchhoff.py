"""Kirchhoff's theorem (1847) on a connected multigraph, in exact arithmetic.

The spanning trees number the determinant of the Laplacian without one row and column. The share
of them that holds an edge is the effective resistance between its ends, at one ohm an edge.

Gaussian elimination of a vertex replaces its star by a mesh among its neighbours. We do that in
fractions where it is cheap: always up to degree 2, and to the end in a small or sparse graph. What
is left, the core, goes to FLINT.
"""

import heapq
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations
from math import comb, prod
from types import ModuleType
from typing import TypeAlias

from mstref.algorithms.minor import Minor
from mstref.support.errors import InputError, require
from mstref.support.progress import tracked

SMALL = 40  # Vertices. Up to here FLINT is not needed.
COUNT_LIMIT = 5_000
SHARE_LIMIT = 1_500

Star: TypeAlias = dict[int, int | Fraction]  # The conductance to each neighbour.
Pair: TypeAlias = tuple[int, int]


class Network:
    """A connected minor, reduced to its core."""

    def __init__(self, minor: Minor, limit: int) -> None:
        self._core: dict[int, Star] = {vertex: {} for vertex in range(minor.vertex_count)}
        for u, v, _ in minor.links:
            self._core[u][v] = self._core[v][u] = self._core[u].get(v, 0) + 1
        self._eliminated: list[tuple[int, Star]] = []
        self._eliminate(_least_degree_first(self._core, lambda degree, _: degree <= 2))
        if (rows := len(self._core)) <= COUNT_LIMIT:
            # Half-finished, elimination would only hand FLINT longer numbers. So it is all or
            # nothing, by a rough measure of what FLINT would take.
            budget = comb(SMALL, 3) + rows**3 // 5_000
            order = _least_degree_first(self._core, lambda _, steps: steps <= budget)
            if len(order) == rows - 1:
                self._eliminate(order)
        if len(self._core) > limit:
            raise InputError(
                f"this needs a matrix of {len(self._core):,} rows, and the limit is {limit:,}. "
                "A row is a vertex of one block with three or more neighbours."
            )

    def trees(self) -> int:
        """Return the number of spanning trees."""
        count = prod((sum(star.values()) for _, star in self._eliminated), start=Fraction(1))
        if len(self._core) > 1:
            determinant = _flint().fmpq_mat(self._laplacian()).det()
            count *= Fraction(int(determinant.p), int(determinant.q))
        assert count.denominator == 1
        return count.numerator

    def resistances(self) -> dict[Pair, Fraction]:
        """Return the effective resistance between each two neighbours, both ways round."""
        known = dict(self._core_resistances()) if len(self._core) > 1 else {}
        known |= {(v, u): resistance for (u, v), resistance in known.items()}
        for vertex, star in tracked("Finding each edge's share", self._eliminated[::-1]):
            # A current into the vertex acts as its parts would, put into the neighbours.
            total = Fraction(sum(star.values()))
            part = {a: conductance / total for a, conductance in star.items()}
            mean = {a: sum(part[b] * known[a, b] for b in star if b != a) for a in star}
            own = 1 / total - Fraction(sum(part[a] * mean[a] for a in star), 2)
            for a in star:
                known[vertex, a] = known[a, vertex] = own + mean[a]
        return known

    def _eliminate(self, order: list[int]) -> None:
        core = self._core
        for vertex in tracked("Eliminating vertices", order):
            star = core.pop(vertex)
            self._eliminated.append((vertex, star))
            total = Fraction(sum(star.values()))
            for a, b in combinations(star, 2):
                core[a][b] = core[b][a] = core[a].get(b, 0) + star[a] * star[b] / total
            for a in star:
                del core[a][vertex]

    def _laplacian(self) -> list[list[object]]:
        """Return the core's Laplacian without its last vertex, in FLINT's numbers."""
        rational = _flint().fmpq
        index = {vertex: at for at, vertex in enumerate(self._core)}
        rows = []
        for vertex, star in self._core.items():
            row: list[object] = [0] * len(index)
            for other, value in [*star.items(), (vertex, -sum(star.values()))]:
                row[index[other]] = rational(-value.numerator, value.denominator)
            rows.append(row[:-1])
        return rows[:-1]

    def _core_resistances(self) -> Iterator[tuple[Pair, Fraction]]:
        """Invert the Laplacian modulo primes, and rebuild only the numbers that are wanted.

        A resistance is below the number of vertices, and times the count of trees it is whole.
        """
        flint, trees = _flint(), self.trees()
        matrix, scale = flint.fmpq_mat(self._laplacian()).numer_denom()
        index = {vertex: at for at, vertex in enumerate(self._core)}
        pairs = [(u, v) for u, star in self._core.items() for v in star if u < v]
        places = [(index[u], index[v]) for u, v in pairs]
        bound, last = trees * (len(index) + len(self._eliminated)), len(index) - 1
        wholes, modulus, prime = [0] * len(pairs), 1, 2**61 + 1
        while modulus <= bound:
            prime -= 2
            if not flint.fmpz(prime).is_prime():
                continue
            try:
                inverse = flint.nmod_mat(matrix, prime).inv()
            except ZeroDivisionError:  # This prime divides the determinant.
                continue
            diagonal = [*(int(inverse[i, i]) for i in range(last)), 0]
            factor, step = trees * int(scale) % prime, pow(modulus, -1, prime)
            for k, (i, j) in enumerate(places):
                residue = diagonal[i] + diagonal[j] - (2 * int(inverse[i, j]) if j < last else 0)
                wholes[k] += (residue * factor - wholes[k] % prime) * step % prime * modulus
            modulus *= prime
        return ((pair, Fraction(whole, trees)) for pair, whole in zip(pairs, wholes, strict=True))


def _least_degree_first(core: dict[int, Star], go_on: Callable[[int, int], bool]) -> list[int]:
    """Plan to eliminate all vertices but one, while `go_on(degree, steps of arithmetic)` holds."""
    around = {vertex: set(star) for vertex, star in core.items()}
    waiting = sorted((len(star), vertex) for vertex, star in around.items())
    order, steps = [], 0
    while len(around) > 1:
        degree, vertex = heapq.heappop(waiting)
        if vertex not in around or degree != len(around[vertex]):
            continue
        if not go_on(degree, steps := steps + comb(degree, 2)):
            break
        order.append(vertex)
        for a in (star := around.pop(vertex)):
            around[a] |= star
            around[a] -= {a, vertex}
            heapq.heappush(waiting, (len(around[a]), a))
    return order


def _flint() -> ModuleType:
    return require("flint", "count", f"counting in a dense block of more than {SMALL} vertices")
