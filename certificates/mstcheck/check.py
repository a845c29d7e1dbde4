"""The verdict on a certificate of any kind. It is positive only if every rule has been run."""

from collections.abc import Iterable, Iterator, Sequence

from mstcheck.claims import same_weight
from mstcheck.links import Reduction, changed, lowered, reason_of
from mstcheck.model import (
    BadInput,
    Certificate,
    Claimed,
    CutCertificate,
    Invalid,
    Links,
    Outcome,
    Reason,
    Refutation,
    pair,
    show,
)
from mstcheck.weights import Edge, is_nan, is_numpy_number
from mstcheck.wrappers.cut import check_cut
from mstcheck.wrappers.cycle import Confirmed, judge
from mstcheck.wrappers.refutation import check_refutation
from mstcheck.wrappers.same_edges import check_same_edges

_ROUNDS = "is a NumPy number, which rounds when it is compared. Convert it with .item()"


def check(
    vertex_count: int,
    edges: Iterable[Edge],
    certificate: Certificate,
    maximum: bool = False,
    forest: Sequence[Claimed] | None = None,
    links: Links | None = None,
) -> Outcome:
    """Return "minimum", "maximum" or "refuted", as the certificate shows, or raise Invalid.

    With `forest`, the certificate must be about exactly those edges. With `links`, the verdict
    is about the forests that respect them, and the certificate must have been made for them.

    >>> from mstcheck.model import CycleCertificate
    >>> certificate = CycleCertificate(2, False, [(0, 1, 3)])
    >>> check(2, [(0, 1, 4), (1, 0, 3)], certificate)
    'minimum'
    """
    check_header(certificate, vertex_count, maximum, links)
    listed = [*(forest or ())]
    for some in filter(None, [links, certificate.links]):
        listed += [*some.required, *some.forbidden]
    if any(map(is_nan, _weights(certificate, listed))):
        raise Invalid(Reason.MALFORMED, "a weight is NaN")
    if any(map(is_numpy_number, _weights(certificate, listed))):
        raise Invalid(Reason.MALFORMED, f"a weight {_ROUNDS}")
    edges = _admitted(vertex_count, edges)

    if links is not None and certificate.links is not None:
        reduction = Reduction(links, maximum)
        edges = reduction.graph(reduction.agreeing(Reduction(certificate.links, maximum), edges))
        forest = None if forest is None else list(map(reduction.lifted, forest))
        lifted = changed(certificate, reduction.lifted, None)
        try:
            return check(vertex_count, edges, lifted, maximum, forest)
        except Invalid as error:
            raise Invalid(error.reason, error.message, error.edge and lowered(error.edge)) from None

    if isinstance(certificate, Refutation):
        check_refutation(certificate, edges)
        if forest is not None and not _same_list(certificate.edges, forest):
            raise Invalid(Reason.OTHER_FOREST, "it refutes another list of edges than the forest's")
        return Outcome.REFUTED

    if isinstance(certificate, CutCertificate):
        check_cut(certificate, edges, forest)
    else:
        outcome = judge(vertex_count, list(edges), certificate.edges, maximum)
        if not isinstance(outcome, Confirmed):
            raise rejection(outcome)
        if forest is not None:
            check_same_edges(certificate.edges, forest)
    return Outcome.optimal(maximum)


def check_header(
    certificate: Certificate, vertex_count: int, maximum: bool, links: Links | None = None
) -> None:
    """Raise Invalid unless the certificate is for a graph of this size, and for this claim."""
    if certificate.vertex_count != vertex_count:
        message = f"it is for {certificate.vertex_count} vertices, and the graph has {vertex_count}"
        raise Invalid(Reason.OTHER_GRAPH, message)
    if certificate.maximum != maximum:
        about, asked = ("minimum", "maximum") if maximum else ("maximum", "minimum")
        message = f"it is about a {about} forest, and a {asked} one was asked for (see --maximum)"
        raise Invalid(Reason.OTHER_DIRECTION, message)
    if certificate.links is None and links is not None:
        raise Invalid(Reason.OTHER_LINKS, "it was made with no required or forbidden links")
    if certificate.links is not None and links is None:
        message = f"it holds only with its {certificate.links}, and none were given"
        raise Invalid(Reason.OTHER_LINKS, f"{message} (see --require and --forbid)")


def rejection(refutation: Refutation) -> Invalid:
    """Return the error for a cycle certificate whose forest is so refuted."""
    edge = refutation.fault or next(iter(refutation.graph_edges), None)
    return Invalid(refutation.reason, describe(refutation), edge)


def describe(refutation: Refutation) -> str:
    """Return the reason and witness of a confirmed refutation in one line."""
    fault = show(refutation.fault) if refutation.fault else ""
    added = show(refutation.graph_edges[0]) if refutation.graph_edges else ""
    cycle = " ".join(str(vertex + 1) for vertex in refutation.cycle[:12])
    cycle += " ..." * (len(refutation.cycle) > 12)
    return {
        Reason.UNKNOWN_EDGE: f"the graph has no edge between the ends of {fault}",
        Reason.WRONG_WEIGHT: f"the graph has no edge {fault}, though it has {added}",
        Reason.CYCLE: f"the edges form a cycle through {cycle}",
        Reason.NOT_SPANNING: f"the graph's edge {added} joins two of the trees",
        Reason.LIGHTER_EDGE: (
            f"the graph's edge {added} is better than {fault}, which is on its cycle"
        ),
        Reason.MISSING_REQUIRED: f"the required edge {added} is left out",
        Reason.FORBIDDEN_EDGE: f"the edge {fault} is forbidden",
    }[reason_of(refutation)]


def _weights(certificate: Certificate, forest: Sequence[Claimed]) -> Iterator[object]:
    listed = [*forest]
    if isinstance(certificate, CutCertificate):
        yield from certificate.weights
    else:
        listed += certificate.edges
    if isinstance(certificate, Refutation):
        listed += [*certificate.graph_edges, *filter(None, [certificate.fault])]
    yield from (weight for _, _, weight in listed)


def _admitted(vertex_count: int, edges: Iterable[Edge]) -> Iterator[Edge]:
    for edge in edges:
        u, v, weight = edge
        if not (0 <= u < vertex_count and 0 <= v < vertex_count) or weight != weight:
            raise BadInput(f"the graph's edge {show(edge)} is NaN or has an end out of range")
        if is_numpy_number(weight):
            raise BadInput(f"the weight of the graph's edge {show(edge)} {_ROUNDS}")
        yield edge


def _same_list(first: Sequence[Claimed], second: Sequence[Claimed]) -> bool:
    return len(first) == len(second) and all(
        pair(a, b) == pair(u, v) and same_weight(weight, other)
        for (a, b, weight), (u, v, other) in zip(first, second, strict=True)
    )
