"""Signs that some of a dense matrix's entries are not distances."""

import re
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Number, quote
from mstref.formats.context import Context
from mstref.formats.parsed import Parsed
from mstref.model.weights.columns import Column, PackedColumn
from mstref.model.weights.values import is_finite, short_text, total

TOTAL = re.compile(
    r"\W*(grand|sub)?[ _-]?totals?(\b.*|_.*)|(row|col|column)[ _]?(sum|total)s?"
    r"|(sum|summe|gesamt|gesamtsumme|insgesamt|somme|suma|soma|totale|totaal|totalt|razem"
    r"|всего|итого|合计|总计|合計)\W*",
    re.IGNORECASE,
)
_NINES = re.compile(r"9{2,}(\.9+)?")
_ROUND = re.compile(r"10{3,}")
_GREATEST_INTEGERS = (2**15 - 1, 2**16 - 1, 0x3F3F3F3F, 2**31 - 1, 2**32 - 1, 2**63 - 1)


def doubt_matrix(context: Context, parsed: Parsed) -> None:
    """Look at the entries off the diagonal."""
    if context.claim_of is not None or not parsed.weights:
        return
    if (value := filler(parsed.weights)) is not None:
        tell_of_filler(context, value)
    if (vertex := _totals(parsed, parsed.weights)) is not None:
        context.warn(
            f"the row and column {quote(str(parsed.names[vertex]))} are read as a vertex, "
            "but they look like totals. If they are, remove them."
        )


def tell_of_filler(context: Context, value: Number) -> None:
    context.warn(
        f"{_digits(value)} is read as a weight, but it is unlike the matrix's other entries. "
        f"If it means no edge, use {context.option('absent', _digits(value))}."
    )


def filler(weights: Column) -> Number | None:
    """Return the value, far below or far above all the others, that may stand for no edge."""
    if not isinstance(weights[0], Number):
        return None
    keys = _comparable(weights)
    at_low, at_high = np.equal(keys, keys.min()), np.equal(keys, keys.max())
    low, high = weights[int(at_low.argmax())], weights[int(at_high.argmax())]
    if at_low.all():
        return None
    above = weights[int(np.equal(keys, keys[~at_low].min()).argmax())]
    below = weights[int(np.equal(keys, keys[~at_high].max()).argmax())]
    if is_finite(low) and is_finite(above) and low < 0 <= above:
        signs = low == -1 and high == 1 and above in (0, 1) and below in (-1, 0)
        if not signs and (low == -1 or _is_customary(-low) or _fills(at_low)):
            return low
    if is_finite(high) and is_finite(below) and below > 0:
        times = Fraction(high) / Fraction(below)
        if not _is_customary(high):
            return high if _fills(at_high) and times >= 100 else None
        plain = _fills(at_high) and high > 99 and _NINES.fullmatch(_digits(high))
        return high if times >= 5 or (plain and times > 1) else None
    return None


def _comparable(weights: Column) -> NDArray[np.generic]:
    """Return an array in the weights' order. Unlike their ranks, it takes no sorting."""
    if isinstance(weights, PackedColumn):
        return weights.keys
    return np.fromiter(weights, object, len(weights))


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


def _totals(parsed: Parsed, weights: Column) -> int | None:
    """Return the first or last vertex if it is named as a total is, and has the greatest entry."""
    last = len(parsed.names) - 1
    for vertex in (last, 0):
        if TOTAL.fullmatch(str(parsed.names[vertex])):
            greatest = int(_comparable(weights).argmax())
            return vertex if vertex in (parsed.tails[greatest], parsed.heads[greatest]) else None
    return last if _ends_in_sums(parsed, weights, last) else None


def _ends_in_sums(parsed: Parsed, weights: Column, last: int) -> bool:
    """Say whether each row's last entry is the sum of its others."""
    for row in range(last):
        at = np.flatnonzero(parsed.tails == row)
        if len(at) < 3 or parsed.heads[at[-1]] != last:
            return False
        *others, end = weights.take(at)
        if not end or not all(map(is_finite, others)) or end != total(others):
            return False
    return last > 0
