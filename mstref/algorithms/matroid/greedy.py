"""The greedy algorithm (Edmonds 1971): from best to worst, keep what stays independent.

One sort, and one test of independence an element. Kruskal's algorithm is the case in which the
elements are edges and the independent sets are forests.
"""

from collections.abc import Callable, Mapping

from mstcheck.problems.matroid import Element
from mstref.algorithms.matroid.check import BasisCertificate, admitted
from mstref.model.weights.values import Weight


def greedy_basis(
    weights: Mapping[Element, Weight],
    independent: Callable[[list[Element]], bool],
    maximum: bool = False,
) -> BasisCertificate[Element]:
    """Return a minimum basis within its certificate, unchecked. Ties go to the earlier element."""
    exact = admitted(weights)
    basis: list[Element] = []
    prefixes = {}
    for element in sorted(exact, key=exact.__getitem__, reverse=maximum):
        if independent([*basis, element]):
            basis.append(element)
        else:
            prefixes[element] = len(basis)
    return BasisCertificate(tuple(basis), prefixes)
