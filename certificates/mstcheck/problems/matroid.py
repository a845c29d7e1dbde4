"""A minimum basis of a matroid. The check neither sorts nor searches.

The checker confirms that the basis is independent and in order of weight, and that each other
element depends on a prefix of the basis that has nothing heavier than itself. Then, for any t, the
basis's elements of weight ≤ t span all elements of weight ≤ t, so no independent set has more of
them. Hence its sorted weights are least, position by position. Every minimum basis has such a
certificate, however its ties were broken.
"""

from collections.abc import Callable, Hashable, Mapping
from itertools import pairwise
from typing import TypeVar

from mstcheck.model import Invalid, Reason, need
from mstcheck.weights import Weight, order, quote

Element = TypeVar("Element", bound=Hashable)


def check_matroid(
    weights: Mapping[Element, Weight],
    independent: Callable[[list[Element]], bool],
    basis: list[Element],
    prefixes: Mapping[Element, int],
    maximum: bool,
) -> None:
    """Raise Invalid unless each other element e makes `basis[:prefixes[e]]` dependent."""
    better, listed = order(maximum), [*basis, *prefixes]
    once = len(listed) == len(weights) and set(listed) == weights.keys()
    need(once, Reason.MALFORMED, "it does not list each element exactly once")
    need(independent(basis.copy()), Reason.DEPENDENT, "its basis is dependent")
    for before, element in pairwise(basis):
        if better(weights[element], weights[before]):
            raise Invalid(Reason.UNSORTED, f"{_text(element)} belongs before {_text(before)}")
    for element, length in prefixes.items():
        if type(length) is not int or not 0 <= length <= len(basis):
            raise Invalid(Reason.MALFORMED, f"the prefix of {_text(element)} is out of range")
        if length and better(weights[element], weights[last := basis[length - 1]]):
            raise Invalid(Reason.BETTER_ELEMENT, f"{_text(element)} is better than {_text(last)}")
        if independent([*basis[:length], element]):
            raise Invalid(Reason.NOT_SPANNED, f"{_text(element)} does not depend on its prefix")


def _text(element: Hashable) -> str:
    return quote(str(element))
