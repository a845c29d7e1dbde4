"""Turn a graph that was made for spanning forests into one that tries a shortest-path solver."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from mstcheck.weights import Number
from mstref.testing._domain import Case, Domain, Triple

_MOST_WITH_NEGATIVE = 300  # Vertices. On more, Bellman and Ford may take very long.
_LONGEST_FLOAT = 1e290  # So no sum of floats overflows.


def reshaped(case: Case, domain: Domain, rng: Random) -> Case:
    """Choose the arcs' directions and signs.

    With random signs nearly every graph would have a negative cycle. So most graphs get no negative
    length, or only some that undo another arc.
    """
    edges = case.edges
    if case.kind is float:
        edges = [(u, v, max(-_LONGEST_FLOAT, min(w, _LONGEST_FLOAT))) for u, v, w in edges]
    signs = rng.choice(["none", "none", "downhill", "downhill", "any"])
    if case.n > _MOST_WITH_NEGATIVE or not domain.negative:
        signs = "none"
    if signs != "any":
        edges = [(u, v, _size(w)) for u, v, w in edges]
    if domain.directed:
        if signs == "downhill":
            edges = _with_zero_cycles(edges, rng)
        elif domain.connected or case.n > _MOST_WITH_NEGATIVE or rng.random() < 0.4:
            edges = [arc for u, v, w in edges for arc in ((u, v, w), (v, u, w))]
        else:
            edges = [(u, v, w) if rng.random() < 0.5 else (v, u, w) for u, v, w in edges]
    return domain.conform(replace(case, edges=edges), rng)


def _with_zero_cycles(edges: list[Triple], rng: Random) -> list[Triple]:
    """Make the arcs lead upwards, and give each vertex at most one way back, of opposite length.

    The way back undoes the vertex's shortest entering arc, so that the two form a cycle of zero.
    """
    upward = [(min(u, v), max(u, v), w) for u, v, w in edges]
    entering = {
        v: (u, w) for u, v, w in sorted(upward, key=lambda it: it[2], reverse=True) if u < v
    }
    back = [(v, u, _negated(w)) for v, (u, w) in entering.items() if rng.random() < 0.3]
    return [*upward, *back]


def _size(weight: Number) -> Number:
    return _negated(weight) if weight < 0 else weight


def _negated(weight: Number) -> Number:
    return weight.copy_negate() if isinstance(weight, Decimal) else -weight
