"""The certificates for shortest paths as text, in the format of FORMAT.md."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain

from mstcheck import text
from mstcheck.files import parse_count, parse_edge, parse_vertex, records
from mstcheck.model import Certificate, Invalid, Reason
from mstcheck.paths.model import (
    Arc,
    DistanceCertificate,
    NegativeCycleCertificate,
    PathCertificate,
    Row,
    TableCertificate,
    TreeCertificate,
)
from mstcheck.weights import Number, format_weight, parse_weight, quote

_KINDS = ("tree", "distances", "table", "negative")


def is_header(words: list[str]) -> bool:
    """Say whether a record starts a certificate of paths."""
    return len(words) > 1 and words[0] == "p" and words[1] in _KINDS


def read_any_certificate(lines: Iterable[str]) -> Certificate | PathCertificate:
    """Parse a certificate about a forest or about paths, as its `p` line says."""
    rest, seen = iter(lines), []
    for line in rest:
        seen.append(line)
        for _, words in records([line]):
            return (_read if is_header(words) else text.read_certificate)(chain(seen, rest))
    return text.read_certificate(seen)


def _read(lines: Iterable[str]) -> PathCertificate:
    return text.read_body(lines, _Body).certificate()


class _Body:
    """The records after the `p` line, as they are read."""

    def __init__(self, words: list[str]) -> None:
        if len(words) < 4 or words[4:] not in ([], ["undirected"]):
            raise ValueError('expected a kind, a version, a size, and at most "undirected"')
        if parse_count(words[2]) != text.VERSION:
            raise ValueError(f"this checker reads format version {text.VERSION}, not {words[2]}")
        self.kind, self.n, self.directed = words[1], parse_count(words[3]), len(words) == 4
        self.roots: list[int] = []
        self.rows: list[dict[int, Number]] = []
        self.path: list[Arc] = []
        self.cycle: list[Arc] = []

    def add(self, words: list[str]) -> None:
        match self.kind, words[0], len(words):
            case _, "r", 2 if self.kind == "table" or not self.roots:
                self.roots.append(parse_vertex(words[1], self.n))
                self.rows.append({})
            case "distances" | "table", "d", 3 if self.rows:
                if (vertex := parse_vertex(words[1], self.n)) in self.rows[-1]:
                    raise ValueError(f"vertex {vertex + 1} has a distance already")
                self.rows[-1][vertex] = _finite(words[2])
            case "tree" | "negative", "a", 4 if self.roots and not self.cycle:
                self.path.append(self._arc(words))
            case "negative", "n", 4 if self.roots:
                self.cycle.append(self._arc(words))
            case _:
                raise ValueError(
                    f"{quote(' '.join(words))} has no place here in a {self.kind} file"
                )

    def _arc(self, words: list[str]) -> Arc:
        u, v, _ = parse_edge(words[1:], self.n)
        return u, v, _finite(words[3])

    def certificate(self) -> PathCertificate:
        header = self.n, self.directed
        if self.kind == "table":
            if self.roots != list(range(len(self.roots))):
                raise Invalid(Reason.MALFORMED, "its r lines do not count up from 1")
            return TableCertificate(*header, self.rows)
        if not self.roots:
            raise Invalid(Reason.MALFORMED, "it has no r line")
        if self.kind == "tree":
            return TreeCertificate(*header, self.roots[0], self.path)
        if self.kind == "distances":
            return DistanceCertificate(*header, self.roots[0], self.rows[0])
        return NegativeCycleCertificate(*header, self.roots[0], self.path, self.cycle)


def _finite(word: str) -> Number:
    if (number := parse_weight(word)) in (math.inf, -math.inf):
        raise ValueError("a length or a distance must be finite")
    return number


def certificate_lines(certificate: PathCertificate) -> Iterator[str]:
    r"""Yield a certificate's lines. Raise ValueError at a length that is not a number.

    >>> "".join(certificate_lines(TreeCertificate(2, True, 0, [(0, 1, 7)])))
    'p tree 1 2\nr 1\na 1 2 7\n'
    """
    size = f"{text.VERSION} {certificate.vertex_count}{' undirected' * (not certificate.directed)}"
    match certificate:
        case TreeCertificate():
            yield from (f"p tree {size}\n", f"r {certificate.root + 1}\n")
            yield from _arc_lines("a", certificate.arcs)
        case DistanceCertificate():
            yield f"p distances {size}\n"
            yield from _row_lines(certificate.root, certificate.distances)
        case TableCertificate():
            yield f"p table {size}\n"
            for root, row in enumerate(certificate.rows):
                yield from _row_lines(root, row)
        case NegativeCycleCertificate():
            yield from (f"p negative {size}\n", f"r {certificate.root + 1}\n")
            yield from chain(_arc_lines("a", certificate.path), _arc_lines("n", certificate.cycle))


def _arc_lines(letter: str, arcs: Iterable[Arc]) -> Iterator[str]:
    return (f"{letter} {u + 1} {v + 1} {format_weight(length)}\n" for u, v, length in arcs)


def _row_lines(root: int, row: Row) -> Iterator[str]:
    yield f"r {root + 1}\n"
    yield from (f"d {vertex + 1} {format_weight(distance)}\n" for vertex, distance in row.items())
