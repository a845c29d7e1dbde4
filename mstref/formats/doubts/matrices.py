"""Signs that some of a dense matrix's entries are not distances."""

import re

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Number, quote
from mstref.formats.context import Context
from mstref.formats.doubts.edges import TOTAL
from mstref.formats.parsed import Parsed
from mstref.model.weights.columns import Column
from mstref.model.weights.ranks import order_keys
from mstref.model.weights.values import is_finite, short_text, total

_NINES = re.compile(r"9{2,}(\.9+)?")
_ROUND = re.compile(r"10{3,}")
_GREATEST_INTEGERS = (2**15 - 1, 2**16 - 1, 0x3F3F3F3F, 2**31 - 1, 2**32 - 1, 2**63 - 1)


def doubt_matrix(context: Context, parsed: Parsed) -> None:
    """Look at the entries off the diagonal."""
    if context.claim_of is not None or not parsed.weights:
        return
    if (filler := _filler(parsed.weights)) is not None:
        text = short_text(filler).removesuffix(".0")
        context.warn(
            f"{text} is read as a weight, but it is unlike the matrix's other entries. "
            f"If it means no edge, use {context.option('absent', text)}."
        )
    if _ends_in_totals(parsed, parsed.weights):
        context.warn(
            f"the last row and column, {quote(str(parsed.names[-1]))}, are read as a vertex, "
            "but they look like totals. If they are, remove them."
        )


def _filler(weights: Column) -> Number | None:
    """Return the value, far below or far above all the others, that may stand for no edge."""
    keys = order_keys(weights)
    at_low, at_high = keys == keys.min(), keys == keys.max()
    if at_low.all():
        return None
    low, high = weights[int(at_low.argmax())], weights[int(at_high.argmax())]
    above = weights[int(np.where(at_low, keys.max(), keys).argmin())]
    below = weights[int(np.where(at_high, keys.min(), keys).argmax())]
    if is_finite(low) and is_finite(above) and low < 0 <= above:
        signs = low == -1 and high == 1 and above in (0, 1) and len(np.unique(keys)) <= 3
        if not signs and (low == -1 or _is_customary(-low) or _fills(at_low)):
            return low
    if is_finite(high) and is_finite(below) and below > 0:
        if _is_customary(high):
            plain = _fills(at_high) and high > 99 and _NINES.fullmatch(_digits(high))
            return high if plain or high >= 5 * below else None
        return high if _fills(at_high) and high >= 100 * below else None
    return None


def _fills(entries: NDArray[np.bool_]) -> bool:
    """Say whether these are a tenth of the entries, and more than one edge and its mirror."""
    return int(entries.sum()) >= max(3, len(entries) // 10)


def _is_customary(number: Number) -> bool:
    """Say whether this is a number that people write for infinity."""
    text = _digits(number)
    return bool(_NINES.fullmatch(text) or _ROUND.fullmatch(text)) or (
        number in _GREATEST_INTEGERS or number >= 2**63
    )


def _digits(number: Number) -> str:
    return short_text(number).removesuffix(".0")


def _ends_in_totals(parsed: Parsed, weights: Column) -> bool:
    """Say whether the last vertex is named as a total is, or each row's entry for it is a sum."""
    last = len(parsed.names) - 1
    if TOTAL.fullmatch(str(parsed.names[last])):
        heaviest = int(order_keys(weights).argmax())
        return last in (parsed.tails[heaviest], parsed.heads[heaviest])
    for row in range(last):
        at = np.flatnonzero(parsed.tails == row)
        if len(at) < 3 or parsed.heads[at[-1]] != last:
            return False
        *others, end = weights.take(at)
        if not end or not all(map(is_finite, others)) or end != total(others):
            return False
    return last > 0
