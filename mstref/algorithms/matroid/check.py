"""The certificate of a minimum basis. `mstcheck.problems.matroid` checks it, and says why."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic

from mstcheck.model import Invalid, Outcome
from mstcheck.problems.matroid import Element, check_matroid
from mstcheck.weights import quote
from mstref.model.weights.values import Weight, admit
from mstref.support.errors import InputError
from mstref.verdict import Verdict


@dataclass(frozen=True)
class BasisCertificate(Generic[Element]):
    """A basis, best first. Each other element e makes `basis[:prefixes[e]]` dependent."""

    basis: tuple[Element, ...]
    prefixes: Mapping[Element, int]


def check_basis(
    weights: Mapping[Element, Weight],
    independent: Callable[[list[Element]], bool],
    certificate: BasisCertificate[Element],
    maximum: bool = False,
) -> Verdict:
    """Check a certificate, with at most one comparison and one test of independence an element."""
    basis, prefixes = list(certificate.basis), dict(certificate.prefixes)
    try:
        check_matroid(admitted(weights), independent, basis, prefixes, bool(maximum))
    except Invalid as error:
        return Verdict(Outcome.INVALID, error.reason, None, f"{error.message}.")
    return Verdict(
        Outcome.optimal(maximum), None, None, "no exchange of elements improves the basis."
    )


def admitted(weights: Mapping[Element, Weight]) -> dict[Element, Weight]:
    """Put the weights through the rules for a graph's."""
    if not isinstance(weights, Mapping):
        raise InputError(
            f"expected a mapping of elements to weights, not {type(weights).__name__}."
        )
    exact = {}
    for element, weight in weights.items():
        try:
            exact[element] = admit(weight)
        except ValueError as error:
            raise InputError(f"the element {quote(str(element))}: {error}.") from None
    return exact
