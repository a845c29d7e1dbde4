"""Compare another program's shortest paths with distances that the kernel has confirmed. Trusted.

Reachability, arcs and the shape of the tree must be exactly right. Only lengths may be off.

A program that adds floats of unit roundoff u is allowed γ = nu / (1 - nu), if no length is
negative. A path has at most n - 1 arcs. Reading a length, each of the n - 2 additions, and printing
the sum in its shortest digits each cost a factor of at most 1 ± u. So a distance d may be off by
γd. The program's path looked no longer than the true one, so it may be up to d(1 + γ) / (1 - γ)
long. Negative lengths cancel, and then no such bound holds.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from mstcheck.model import Outcome, Reason
from mstcheck.weights import Number


@dataclass(frozen=True)
class PathClaim:
    """What a program says of the vertices that it has reached. It may leave the root out."""

    distances: Mapping[int, Number] | None = None  # Infinity also means that it is not reached.
    parents: Mapping[int, Sequence[int]] | None = None  # The first makes the tree; others tie.
    paths: Mapping[int, Sequence[int]] | None = None  # The vertices from the root to each.


@dataclass(frozen=True)
class Allowance:
    """How far a claim may be off. By default, not at all."""

    bits: int | None = None  # The precision of the program's floats: 53 or 24.
    digits: int | None = None  # Distances were printed to so many significant digits,
    decimals: int | None = None  # or to so many places after the point.
    tolerance: Fraction | None = None  # An absolute error that the user accepts.


@dataclass(frozen=True)
class Truth:
    """Confirmed distances, and the graph's arcs. Every length is multiplied by `scale`."""

    vertex_count: int
    root: int
    distances: Mapping[int, int]  # Of the vertices that can be reached, each after its parent.
    arcs: Sequence[tuple[int, int, int]]  # Both ways, for an undirected edge.
    scale: int


@dataclass(frozen=True)
class Judgement:
    """The verdict, and the vertex at fault or else the one with the largest error."""

    outcome: Outcome
    reason: Reason | None = None
    vertex: int | None = None
    claimed: Fraction | None = None  # The vertex's distance, or the length of its path.
    of_path: bool = False  # Which of those two.
    vertices: Sequence[int] = ()  # An arc that the graph lacks, or a cycle.


class _Refuted(Exception):
    def __init__(self, reason: Reason, vertex: int, vertices: Sequence[int] = ()) -> None:
        self.judgement = Judgement(Outcome.REFUTED, reason, vertex, vertices=vertices)


def judge_claim(truth: Truth, claim: PathClaim, allowance: Allowance) -> Judgement:
    """Return the verdict on a claim.

    >>> truth = Truth(2, 0, {0: 0, 1: 3}, [(0, 1, 3)], scale=10)
    >>> judge_claim(truth, PathClaim({1: 0.1 + 0.2}), Allowance(bits=53)).outcome
    'within-rounding'
    """
    distances = claim.distances
    if distances is not None:
        if distances.get(truth.root) == math.inf:
            return Judgement(Outcome.REFUTED, Reason.UNREACHED, truth.root)
        distances = {vertex: it for vertex, it in distances.items() if it != math.inf}
    claim = replace(claim, distances=distances)
    parts = [part for part in (claim.distances, claim.parents, claim.paths) if part is not None]
    if not parts:
        raise ValueError("the claim has no distances, parents or paths")
    try:
        for part in parts:
            _check_reach(truth, part)
        return _weigh(truth, _lengths(truth, claim), allowance)
    except _Refuted as refuted:
        return refuted.judgement


def _check_reach(truth: Truth, reached: Mapping[int, object]) -> None:
    for vertex in truth.distances:
        if vertex not in reached and vertex != truth.root:
            raise _Refuted(Reason.UNREACHED, vertex)
    for vertex in reached:
        if vertex not in truth.distances:
            raise _Refuted(Reason.UNREACHABLE, vertex)


def _lengths(truth: Truth, claim: PathClaim) -> list[tuple[int, Fraction | int, bool]]:
    """Return each vertex with each length that is claimed for it, and whether that is a path's."""
    found: list[tuple[int, Fraction | int, bool]] = []
    for vertex in truth.distances:
        if claim.distances and vertex in claim.distances:
            found.append((vertex, Fraction(claim.distances[vertex]) * truth.scale, False))
    if claim.parents is not None or claim.paths is not None:
        found += ((vertex, length, True) for vertex, length in _walks(truth, claim))
    return found


def _walks(truth: Truth, claim: PathClaim) -> Iterator[tuple[int, int]]:
    """Yield the end and the length of each claimed path. Of parallel arcs, the best counts."""
    best: dict[tuple[int, int], int] = {}
    for u, v, length in truth.arcs:
        best[u, v] = min(length, best.get((u, v), length))

    def step(u: int, v: int) -> int:
        if (u, v) not in best:
            raise _Refuted(Reason.UNKNOWN_EDGE, v, (u, v))
        if u not in truth.distances:
            raise _Refuted(Reason.UNREACHABLE, u)
        return best[u, v]

    if (parents := claim.parents) is not None:
        lengths = {} if truth.root in parents else {truth.root: 0}  # Its parent closes a cycle.
        for vertex in truth.distances:
            trail: dict[int, int] = {}  # Each vertex on the way up, with its arc's length.
            while vertex not in lengths:
                if vertex in trail:
                    climbed = list(trail)
                    raise _Refuted(Reason.CYCLE, vertex, climbed[climbed.index(vertex) :][::-1])
                trail[vertex] = step(parents[vertex][0], vertex)
                vertex = parents[vertex][0]
            for below in reversed(trail):
                lengths[below] = lengths[parents[below][0]] + trail[below]
        for vertex, each in parents.items():
            yield from ((vertex, step(parent, vertex) + lengths[parent]) for parent in each)
    for vertex, path in (claim.paths or {}).items():
        if not path or (path[0], path[-1]) != (truth.root, vertex):
            raise _Refuted(Reason.NO_SUCH_PATH, vertex)
        yield vertex, sum(step(u, v) for u, v in pairwise(path))


def _weigh(
    truth: Truth, lengths: Iterable[tuple[int, Fraction | int, bool]], allowance: Allowance
) -> Judgement:
    gamma = Fraction(0)
    if allowance.bits and not cancels(truth) and 4 * truth.vertex_count < 2**allowance.bits:
        gamma = Fraction(truth.vertex_count, 2**allowance.bits - truth.vertex_count)
    worst, largest, rounded = Judgement(Outcome.SHORTEST), Fraction(0), True
    for vertex, length, of_path in lengths:
        if length == (whole := truth.distances[vertex]):
            continue
        claimed, true = Fraction(length, truth.scale), Fraction(whole, truth.scale)
        error = abs(claimed - true)
        if of_path:
            rounding = true * (1 + gamma) / (1 - gamma) - true
        else:
            rounding = true * gamma + _printing(claimed, allowance)
        if error > max(rounding, allowance.tolerance or 0):
            reason = Reason.SHORTER_PATH if claimed > true else Reason.NO_SUCH_PATH
            return Judgement(Outcome.REFUTED, reason, vertex, claimed, of_path)
        rounded = rounded and error <= rounding
        if error > largest:
            worst, largest = (
                Judgement(Outcome.WITHIN_ROUNDING, None, vertex, claimed, of_path),
                error,
            )
    if rounded:
        return worst
    return Judgement(Outcome.WITHIN_TOLERANCE, None, worst.vertex, worst.claimed, worst.of_path)


def cancels(truth: Truth) -> bool:
    """Say whether a path from the root can have a negative arc."""
    return any(length < 0 and u in truth.distances for u, _, length in truth.arcs)


def _printing(printed: Fraction, allowance: Allowance) -> Fraction:
    """Return half a unit in the last place that was printed."""
    if allowance.decimals is not None:
        return Fraction(1, 2 * 10**allowance.decimals)
    if allowance.digits is None or not printed:
        return Fraction(0)
    size, leading = abs(printed), Fraction(1)  # The place of the first digit.
    while leading > size:
        leading /= 10
    while leading * 10 <= size:
        leading *= 10
    return leading * 5 / Fraction(10) ** allowance.digits
