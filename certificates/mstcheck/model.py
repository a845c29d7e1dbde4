"""The three kinds of certificate. In memory vertices count from 0; in text, from 1."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

from mstcheck.weights import Edge, Weight, format_weight

ROOT = -1

# An edge of a claimed forest. Without a weight, it is the best edge between its ends.
Claimed: TypeAlias = tuple[int, int, Weight | None]


class _Word(StrEnum):
    """A member equals its string, and prints as it."""

    __repr__ = str.__repr__


class Outcome(_Word):
    """What a verdict says."""

    MINIMUM = "minimum"
    MAXIMUM = "maximum"
    WITHIN_TOLERANCE = "within-tolerance"
    BOUNDED = "bounded"
    SHORTEST = "shortest"
    WITHIN_ROUNDING = "within-rounding"
    NEGATIVE_CYCLE = "negative-cycle"
    REFUTED = "refuted"
    INVALID = "invalid-certificate"

    @classmethod
    def optimal(cls, maximum: bool) -> "Outcome":
        return cls.MAXIMUM if maximum else cls.MINIMUM


class Reason(_Word):
    """Why a claim is refuted, or a certificate is invalid."""

    UNKNOWN_EDGE = "unknown-edge"
    WRONG_WEIGHT = "wrong-weight"
    CYCLE = "cycle"
    NOT_SPANNING = "not-spanning"
    LIGHTER_EDGE = "lighter-edge"
    MISSING_REQUIRED = "missing-required"
    FORBIDDEN_EDGE = "forbidden-edge"
    MALFORMED = "malformed"
    OTHER_GRAPH = "other-graph"
    OTHER_DIRECTION = "other-direction"
    OTHER_FOREST = "other-forest"
    OTHER_LINKS = "other-links"
    VERTEX_ORDER = "vertex-order"
    BAD_WITNESS = "bad-witness"
    BAD_BOUND = "bad-bound"
    BAD_DUAL = "bad-dual"
    DEPENDENT = "dependent"
    UNSORTED = "unsorted"
    BETTER_ELEMENT = "better-element"
    NOT_SPANNED = "not-spanned"
    UNREACHED = "unreached"
    UNREACHABLE = "unreachable"
    SHORTER_PATH = "shorter-path"
    NO_SUCH_PATH = "no-such-path"
    NEGATIVE_CYCLE = "negative-cycle"
    NO_NEGATIVE_CYCLE = "no-negative-cycle"


REASONS = tuple(Reason)[:5]  # Those of a refutation, in the order in which they are tried.


class BadInput(ValueError):
    """The graph, or a file's very bytes, cannot be read. No verdict is possible."""


class Invalid(Exception):
    """The certificate breaks a rule. This says nothing about the forest."""

    def __init__(self, reason: Reason, message: str, edge: Claimed | None = None) -> None:
        super().__init__(reason, message, edge)
        self.reason = reason
        self.message = message
        self.edge = edge


@dataclass(frozen=True)
class Links:
    """The edges that a forest must have, and must not. One without a weight is every edge there."""

    required: Sequence[Claimed] = ()
    forbidden: Sequence[Claimed] = ()

    def __str__(self) -> str:
        return f"{len(self.required):,} required and {len(self.forbidden):,} forbidden links"


@dataclass(frozen=True, repr=False)
class _Header:
    vertex_count: int
    maximum: bool
    links: Links | None = field(default=None, kw_only=True)

    def __repr__(self) -> str:
        claim = "maximum" if self.maximum else "minimum"
        return f"<{type(self).__name__}: {self.vertex_count:,} vertices, {claim}>"


@dataclass(frozen=True, repr=False)
class CutCertificate(_Header):
    """Line i lists `vertices[i]` under `parents[i]`, or ROOT. Only `e` lines have weights."""

    vertices: Sequence[int]
    parents: Sequence[int]
    weights: Sequence[Weight]

    @property
    def edges(self) -> Iterator[Edge]:
        weights = iter(self.weights)
        for vertex, parent in zip(self.vertices, self.parents, strict=True):
            if parent != ROOT:
                yield vertex, parent, next(weights)


@dataclass(frozen=True, repr=False)
class CycleCertificate(_Header):
    """The forest alone."""

    edges: Sequence[Edge]


@dataclass(frozen=True, repr=False)
class Refutation(_Header):
    """A claimed forest, the reason that it is not minimum, and a witness."""

    edges: Sequence[Claimed]
    reason: Reason
    fault: Claimed | None = None  # The claimed edge that is unknown, misweighed or too heavy.
    graph_edges: Sequence[Edge] = ()  # The edge to add, or the edges that the graph has there.
    cycle: Sequence[int] = ()  # The vertices round the cycle, each once.


Certificate: TypeAlias = CutCertificate | CycleCertificate | Refutation


def pair(u: int, v: int) -> tuple[int, int]:
    """Return an edge's ends without their direction."""
    return (u, v) if u < v else (v, u)


def show(edge: Claimed) -> str:
    """Return an edge for a message, numbered as in the files."""
    u, v, weight = edge
    if weight is None:
        return f"{u + 1}-{v + 1}"
    try:
        return f"{u + 1}-{v + 1} (weight {format_weight(weight)})"
    except ValueError:
        return f"{u + 1}-{v + 1} (weight {weight})"


def need(holds: bool, reason: Reason, message: str, edge: Claimed | None = None) -> None:
    """Raise Invalid unless a rule holds."""
    if not holds:
        raise Invalid(reason, message, edge)
