"""What holds for every matrix, whatever its file: the meaning of zeros, and asymmetry."""

from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.doubts.matrices import doubt_matrix
from mstref.formats.numbers import equal_to
from mstref.formats.parsed import Parsed
from mstref.model.graph import weights_of
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column, PackedColumn
from mstref.model.weights.ranks import order_keys
from mstref.model.weights.values import is_finite


def triangle(
    n: int, part: Literal["upper", "lower", "full"], diagonal: bool
) -> tuple[Indices, Indices]:
    """Return the row and column of each entry in that part of an n × n matrix, row by row.

    >>> [ends.tolist() for ends in triangle(3, "upper", diagonal=False)]
    [[0, 0, 1], [1, 2, 2]]
    """
    order = np.arange(n, dtype=np.int32)
    rows = [
        order[row + (not diagonal) :]
        if part == "upper"
        else order[: row + diagonal]
        if part == "lower"
        else order
        for row in range(n)
    ]
    return np.repeat(order, [len(row) for row in rows]), np.concatenate([order[:0], *rows])


def zeros_of(weights: Column) -> NDArray[np.bool_]:
    if isinstance(weights, PackedColumn):
        return np.equal(weights.keys, 0)
    return np.fromiter((not weight for weight in weights), np.bool_, len(weights))


def only(parsed: Parsed, keep: NDArray[np.bool_]) -> Parsed:
    """Return just the marked edges."""
    at = np.flatnonzero(keep)
    weights = None if parsed.weights is None else parsed.weights.take(at)
    return replace(parsed, tails=parsed.tails[at], heads=parsed.heads[at], weights=weights)


def without_absent(context: Context, parsed: Parsed) -> Parsed:
    """Drop the edges whose weight --absent names. Their vertices stay."""
    if context.options.absent is None or parsed.weights is None:
        return parsed
    return only(parsed, ~equal_to(parsed.weights, context.options.absent))


def without_diagonal(context: Context, parsed: Parsed) -> Parsed:
    """Drop a dense matrix's diagonal. In a claim, a finite entry other than 0 stays as a loop."""
    keep = parsed.tails != parsed.heads
    if context.claim_of is not None and parsed.weights is not None:
        for at in np.flatnonzero(~keep).tolist():
            keep[at] = is_finite(weight := parsed.weights[at]) and weight != 0
    return parsed if keep.all() else only(parsed, keep)


def settle_zeros(context: Context, parsed: Parsed, default: str | None = None) -> Parsed:
    """Keep or drop a dense matrix's zeros as --zero says, or as its format's `default` does.

    The entries that --absent names go first, and the rest are looked at for doubts.
    """
    doubt_matrix(context, parsed := without_absent(context, parsed))
    if parsed.weights is None or not (zeros := zeros_of(parsed.weights)).any():
        return parsed
    meaning, graph = context.options.zero or default, context.claim_of
    if graph is not None and not zeros_of(weights_of(graph)).any():
        meaning = "absent"  # The graph has no edge that a zero could stand for.
    if meaning is None:
        at = int(zeros.argmax())
        u, v = (quote(str(parsed.names[ends[at]])) for ends in (parsed.tails, parsed.heads))
        raise context.error(
            f"the matrix has a zero in row {u}, column {v}. Say what a zero means: "
            "--zero edge for an edge of weight 0, or --zero absent for no edge"
        )
    return parsed if meaning == "edge" else only(parsed, ~zeros)


def tell_of_asymmetry(context: Context, parsed: Parsed) -> Parsed:
    """Note if a matrix is neither symmetric nor a triangle. Return its entries unchanged."""
    both_halves = (parsed.tails < parsed.heads).any() and (parsed.tails > parsed.heads).any()
    if context.claim_of is None and both_halves and not is_symmetric(parsed):
        context.note("the matrix is not symmetric. Each entry is an edge of its own.")
    return parsed


def is_symmetric(parsed: Parsed) -> bool:
    u, v, weights = parsed.tails, parsed.heads, parsed.weights
    above, below = np.flatnonzero(u < v), np.flatnonzero(u > v)
    if len(above) != len(below):
        return False
    keys = [] if weights is None else [order_keys(weights)]
    above = above[np.lexsort([*(key[above] for key in keys), v[above], u[above]])]
    below = below[np.lexsort([*(key[below] for key in keys), u[below], v[below]])]
    pairs = [(u, v), (v, u), *((key, key) for key in keys)]
    return all(np.array_equal(mine[above], theirs[below]) for mine, theirs in pairs)
