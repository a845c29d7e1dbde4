"""Put a claim in the form that is judged: no mirrors, and the graph's own weights for rounded."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import numpy as np

from mstcheck.claims import fold_mirrors
from mstcheck.model import pair
from mstcheck.weights import Number, is_nan, quote
from mstref.model.claim import Claim
from mstref.model.graph import Graph, edges_of, number_of_vertex, weights_of
from mstref.model.weights.codes import Floats
from mstref.model.weights.columns import ObjectColumn, PackedColumn
from mstref.model.weights.values import Weight, is_finite, nearest_float
from mstref.support.errors import InputError


@dataclass(frozen=True)
class Tolerance:
    """An error is allowed if it is within either bound."""

    absolute: Number | None
    relative: Number | None

    def allowance(self, true: Fraction) -> Fraction:
        """Return the greatest error that is allowed in this value."""
        return max(Fraction(self.absolute or 0), Fraction(self.relative or 0) * abs(true))


def admitted_tolerance(absolute: object, relative: object) -> Tolerance | None:
    """Return a user's tolerance, if there is one, or raise InputError."""
    if absolute is None and relative is None:
        return None
    return Tolerance(_admitted(absolute, "tolerance"), _admitted(relative, "relative tolerance"))


def _admitted(bound: object, name: str) -> Number | None:
    if isinstance(bound, np.generic):
        bound = bound.item()
    if bound is None:
        return None
    if isinstance(bound, str | bytes):
        raise InputError(f"the {name} is the text {quote(str(bound))}. Pass a number.")
    if not is_finite(bound) or is_nan(bound) or bound < 0:
        raise InputError(f"the {name} must be a finite number, 0 or more, not {bound}.")
    return bound


def without_mirrors(claim: Claim) -> Claim:
    """Count each edge once, if the claim lists every one both ways."""
    forward = np.flatnonzero(claim.tails < claim.heads) if claim.may_mirror else ()
    if not len(claim) or 2 * len(forward) != len(claim) or claim.tails.sum() != claim.heads.sum():
        return claim
    if len(fold_mirrors(claim.entries())) == len(claim):
        return claim
    keep = np.asarray(forward)
    weights = None if claim.weights is None else claim.weights.take(keep)
    return Claim(claim.tails[keep], claim.heads[keep], weights, claim.unknown, may_mirror=False)


def match_floats(graph: Graph, claim: Claim) -> Claim:
    """Where the graph's weight is a binary float, a claimed decimal means the nearest float."""
    own, claimed = weights_of(graph), claim.weights
    if claimed is None or claim.positions is not None:
        return claim
    if isinstance(claimed, PackedColumn) and isinstance(claimed.code, Floats):
        return claim
    if isinstance(own, PackedColumn):
        if not isinstance(own.code, Floats):
            return claim
        return replace(
            claim, weights=ObjectColumn([nearest_float(w, own.code.bits) for w in claimed])
        )
    kinds = set(map(type, own))
    if float in kinds and not set(map(type, claimed)) <= {float}:
        return match_each(graph, claim, _same_or_rounded)
    return claim


def match_within(graph: Graph, claim: Claim, tolerance: Tolerance) -> Claim:
    """Replace each claimed weight by the nearest that the graph has there, if near enough."""
    return match_each(graph, claim, partial(_nearest, tolerance))


def match_each(
    graph: Graph, claim: Claim, choose: Callable[[Weight, list[Weight]], Weight]
) -> Claim:
    """Replace each claimed weight by `choose(it, the graph's weights between its ends)`."""
    if claim.weights is None:
        return claim
    pairs = list(map(pair, claim.tails.tolist(), claim.heads.tolist()))
    there: dict[tuple[int, int], list[Weight]] = {ends: [] for ends in pairs}
    for u, v, weight in edges_of(graph):
        if (weights := there.get(pair(u, v))) is not None:
            weights.append(weight)
    chosen = [choose(w, there[ends]) for ends, w in zip(pairs, claim.weights, strict=True)]
    return replace(claim, weights=ObjectColumn(chosen))


def _same_or_rounded(claimed: Weight, there: list[Weight]) -> Weight:
    if claimed in there:
        return claimed
    rounded = nearest_float(claimed)
    return rounded if any(isinstance(w, float) and w == rounded for w in there) else claimed


def _nearest(tolerance: Tolerance, claimed: Weight, there: list[Weight]) -> Weight:
    if not is_finite(claimed):
        return claimed
    errors = [(abs(Fraction(w) - Fraction(claimed)), w) for w in there if is_finite(w)]
    allowed = [(error, w) for error, w in errors if error <= tolerance.allowance(Fraction(w))]
    return min(allowed)[1] if allowed else claimed


def shifted(graph: Graph, claim: Claim, shift: int) -> Claim | None:
    """Return the claim with `shift` added to its numbers, if the graph has them all."""
    if not len(claim):
        return None
    if claim.positions is not None:
        ids = claim.positions + shift
        fits = ids.min() >= 0 and ids.max() < graph.edge_count
        return Claim.of_positions(graph, ids) if fits else None
    used, ends = np.unique(np.concatenate([claim.tails, claim.heads]), return_inverse=True)
    names: list[int] = []
    for vertex in [*used[-1:].tolist(), *used.tolist()]:  # The greatest is the likeliest to fail.
        name = claim.name(graph, vertex)
        if type(name) is not int or number_of_vertex(graph, name + shift) is None:
            return None
        names.append(name + shift)
    moved = Claim.of_names(graph, names[1:], ends[: len(claim)], ends[len(claim) :], claim.weights)
    return replace(moved, may_mirror=claim.may_mirror)
