"""Required and forbidden links, reduced to a plain minimum forest. Trusted.

A forbidden edge is left out of the graph. A required edge is put before every other, whatever the
weights. The kernels then run as ever, on the graph, the certificate and the forest so changed.
FORMAT.md says why that is sound.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar, cast

from mstcheck.model import (
    ROOT,
    Certificate,
    Claimed,
    CutCertificate,
    CycleCertificate,
    Links,
    Reason,
    Refutation,
    need,
    pair,
)
from mstcheck.weights import Edge, Weight, equal

_Entry = TypeVar("_Entry", Edge, Claimed)
_Certificate = TypeVar("_Certificate", bound=Certificate)


class Tiered(NamedTuple):
    """A weight in the reduced graph. As a tuple, it compares by its tier first."""

    tier: int
    weight: Weight
    required: bool

    def __str__(self) -> str:
        return f"{self.weight}{', required' * self.required}"


class LinkSet:
    """`U V W` means every edge with those ends and that weight, and `U V` every edge there."""

    def __init__(self, links: Iterable[Claimed]) -> None:
        self.between: dict[tuple[int, int], list[Weight | None]] = {}
        for u, v, weight in links:
            self.between.setdefault(pair(u, v), []).append(weight)

    def __contains__(self, edge: Claimed) -> bool:
        u, v, weight = edge
        if (listed := self.between.get(pair(u, v))) is None:
            return False
        return any(it is None or (weight is not None and equal(it, weight)) for it in listed)


class Reduction:
    """An edge that is both required and forbidden is forbidden."""

    def __init__(self, links: Links, maximum: bool) -> None:
        self.required, self.forbidden = LinkSet(links.required), LinkSet(links.forbidden)
        self._maximum = bool(maximum)

    def graph(self, edges: Iterable[Edge]) -> Iterator[Edge]:
        """Yield the reduced graph's edges."""
        return (self.lifted(edge) for edge in edges if edge not in self.forbidden)

    def lifted(self, entry: _Entry) -> _Entry:
        """Return an edge with its weight in the reduced graph. One with no weight stays so."""
        u, v, weight = entry
        if weight is None:
            return entry
        required = entry in self.required
        return u, v, cast(Weight, Tiered(int(required == self._maximum), weight, required))

    def agreeing(self, other: "Reduction", edges: Iterable[Edge]) -> Iterator[Edge]:
        """Yield the edges. Raise Invalid at one that the other links treat otherwise."""
        for edge in edges:
            alike = self._treats(edge) == other._treats(edge)
            need(alike, Reason.OTHER_LINKS, "it lists other links than those that were given", edge)
            yield edge

    def _treats(self, edge: Edge) -> tuple[bool, bool]:
        forbidden = edge in self.forbidden
        return forbidden, not forbidden and edge in self.required


def reason_of(refutation: Refutation) -> Reason:
    """Return what a refutation that holds says about its links, or else its own reason."""
    reason, fault = Reason(refutation.reason), refutation.fault
    links = Reduction(refutation.links or Links(), refutation.maximum)
    if fault and reason == Reason.UNKNOWN_EDGE and pair(*fault[:2]) in links.forbidden.between:
        return Reason.FORBIDDEN_EDGE
    if fault and reason == Reason.WRONG_WEIGHT and fault in links.forbidden:
        return Reason.FORBIDDEN_EDGE
    if reason in (Reason.NOT_SPANNING, Reason.LIGHTER_EDGE):
        adds, drops = refutation.graph_edges[0] in links.required, fault and fault in links.required
        return Reason.MISSING_REQUIRED if adds and not drops else reason
    return reason


def plain(weight: Weight) -> Weight:
    """Return the user's own weight."""
    return weight.weight if isinstance(weight, Tiered) else weight


def lowered(entry: _Entry) -> _Entry:
    """Undo `Reduction.lifted`."""
    u, v, weight = entry
    return entry if weight is None else (u, v, plain(weight))


def changed(
    certificate: _Certificate, change: Callable[[Claimed], Claimed], links: Links | None
) -> _Certificate:
    """Return a certificate for these links, with each of its edges lifted or lowered."""

    def each(edges: Iterable[Claimed]) -> Sequence[Edge]:
        return cast(list[Edge], list(map(change, edges)))

    found: Certificate = replace(certificate, links=links)
    if isinstance(found, CutCertificate):
        lines = len(found.vertices), sum(parent != ROOT for parent in found.parents)
        fits = lines == (len(found.parents), len(found.weights))
        need(fits, Reason.MALFORMED, "it does not have one weight for each edge")
        found = replace(found, weights=[weight for _, _, weight in each(found.edges)])
    elif isinstance(found, CycleCertificate):
        found = replace(found, edges=each(found.edges))
    else:
        fault, there = found.fault and change(found.fault), each(found.graph_edges)
        found = replace(found, edges=each(found.edges), fault=fault, graph_edges=there)
    return cast(_Certificate, found)
