"""Certificates as text, in the format of FORMAT.md."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Protocol, TypeVar

from mstcheck.files import parse_claimed, parse_count, parse_edge, parse_vertex, records
from mstcheck.model import (
    REASONS,
    ROOT,
    Certificate,
    Claimed,
    CutCertificate,
    CycleCertificate,
    Invalid,
    Links,
    Reason,
    Refutation,
)
from mstcheck.weights import Edge, Weight, format_weight, quote

VERSION, WITH_LINKS = 1, 2


class _TakesRecords(Protocol):
    def add(self, words: list[str]) -> None:
        """Take one record, or raise ValueError."""


_AnyBody = TypeVar("_AnyBody", bound=_TakesRecords)


class _Body:
    """The records after the `p` line, as they are read."""

    def __init__(self, words: list[str]) -> None:
        if len(words) < 4 or words[0] != "p" or words[1] not in ("cut", "cycle", "refutation"):
            raise ValueError('expected "p cut", "p cycle" or "p refutation", a version and a size')
        if (version := parse_count(words[2])) not in (VERSION, WITH_LINKS):
            raise ValueError(f"this checker reads format versions 1 and 2, not {words[2]}")
        if words[4:] not in ([], ["max"]):
            raise ValueError('only "max" may follow the number of vertices')
        self.kind, self.n, self.maximum = words[1], parse_count(words[3]), len(words) == 5
        self.linked: dict[str, list[Claimed]] = {"q": [], "f": []} if version == WITH_LINKS else {}
        self.vertices: list[int] = []
        self.parents: list[int] = []
        self.weights: list[Weight] = []
        self.edges: list[Edge] = []
        self.claim: list[Claimed] = []
        self.fault: Claimed | None = None
        self.reason: Reason | None = None

    def add(self, words: list[str]) -> None:
        if self.reason:
            raise ValueError("nothing may follow the x line")
        match self.kind, words[0], len(words):
            case "cut", "e", _:
                vertex, parent, weight = parse_edge(words[1:], self.n)
                self.vertices.append(vertex)
                self.parents.append(parent)
                self.weights.append(weight)
            case "cut", "r", 2:
                self.vertices.append(parse_vertex(words[1], self.n))
                self.parents.append(ROOT)
            case ("cycle", "e", _) | ("refutation", "a", _):
                self.edges.append(parse_edge(words[1:], self.n))
            case "refutation", "e", _:
                self.claim.append(parse_claimed(words[1:]))
            case "refutation", "d", _ if self.fault is None:
                self.fault = parse_claimed(words[1:])
            case "refutation", "v", 2:
                self.vertices.append(parse_vertex(words[1], self.n))
            case "refutation", "x", 2 if words[1] in REASONS:
                self.reason = Reason(words[1])
            case _, letter, _ if letter in self.linked:
                self.linked[letter].append(parse_claimed(words[1:]))
            case _:
                raise ValueError(f"{quote(' '.join(words))} has no place in a {self.kind} file")

    def certificate(self) -> Certificate:
        links = Links(self.linked["q"], self.linked["f"]) if self.linked else None
        return replace(self._without_links(), links=links)

    def _without_links(self) -> Certificate:
        if self.kind == "cut":
            return CutCertificate(self.n, self.maximum, self.vertices, self.parents, self.weights)
        if self.kind == "cycle":
            return CycleCertificate(self.n, self.maximum, self.edges)
        if not self.reason:
            raise Invalid(Reason.MALFORMED, "it ends without its x line")
        witness = (self.fault, self.edges, self.vertices)
        return Refutation(self.n, self.maximum, self.claim, self.reason, *witness)


def read_certificate(lines: Iterable[str]) -> Certificate:
    """Parse a certificate, or raise Invalid with the line and the cause.

    >>> list(read_certificate(["p cut 1 2", "r 2", "e 1 2 1/2"]).edges)
    [(0, 1, Fraction(1, 2))]
    """
    return read_body(lines, _Body).certificate()


def read_body(lines: Iterable[str], start: Callable[[list[str]], _AnyBody]) -> _AnyBody:
    """Start a body from the `p` line and add the other records, or raise Invalid with the line."""
    body = None
    for number, words in records(lines):
        try:
            if body is None:
                body = start(words)
            else:
                body.add(words)
        except ValueError as error:
            raise Invalid(Reason.MALFORMED, f"line {number}: {error}") from None
    if body is None:
        raise Invalid(Reason.MALFORMED, "it is empty")
    return body


def certificate_lines(certificate: Certificate) -> Iterator[str]:
    """Yield a certificate's lines. Raise ValueError at a weight that is not a number."""
    links = certificate.links
    version = VERSION if links is None else WITH_LINKS
    header = f"{version} {certificate.vertex_count}{' max' if certificate.maximum else ''}\n"
    linked = [] if links is None else [("q", links.required), ("f", links.forbidden)]
    listed = [_line(letter, edge) for letter, edges in linked for edge in edges]
    if isinstance(certificate, CutCertificate):
        yield f"p cut {header}"
        yield from listed
        weights = iter(certificate.weights)
        for vertex, parent in zip(certificate.vertices, certificate.parents, strict=True):
            root = parent == ROOT
            yield f"r {vertex + 1}\n" if root else _line("e", (vertex, parent, next(weights)))
        return
    yield f"p {'refutation' if isinstance(certificate, Refutation) else 'cycle'} {header}"
    yield from listed
    yield from (_line("e", edge) for edge in certificate.edges)
    if isinstance(certificate, Refutation):
        if certificate.fault:
            yield _line("d", certificate.fault)
        yield from (_line("a", edge) for edge in certificate.graph_edges)
        yield from (f"v {vertex + 1}\n" for vertex in certificate.cycle)
        yield f"x {certificate.reason}\n"


def _line(letter: str, edge: Claimed) -> str:
    u, v, weight = edge
    return f"{letter} {u + 1} {v + 1}{'' if weight is None else ' ' + format_weight(weight)}\n"
