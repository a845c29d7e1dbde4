"""The certificates for shortest paths. In memory vertices count from 0; in text, from 1."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from mstcheck.weights import Number

Arc: TypeAlias = tuple[int, int, Number]  # From, to, and length.
Row: TypeAlias = Mapping[int, Number]  # The distance of each vertex that is reached.


@dataclass(frozen=True, repr=False)
class _Header:
    vertex_count: int
    directed: bool

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.vertex_count:,} vertices>"


@dataclass(frozen=True, repr=False)
class TreeCertificate(_Header):
    """Each arc leads from a vertex that has been reached to a new one."""

    root: int
    arcs: Sequence[Arc]


@dataclass(frozen=True, repr=False)
class DistanceCertificate(_Header):
    root: int
    distances: Row


@dataclass(frozen=True, repr=False)
class TableCertificate(_Header):
    """Row v has the distances from vertex v."""

    rows: Sequence[Row]


@dataclass(frozen=True, repr=False)
class NegativeCycleCertificate(_Header):
    """A path from the root, and then a closed walk of negative length."""

    root: int
    path: Sequence[Arc]
    cycle: Sequence[Arc]


PathCertificate: TypeAlias = (
    TreeCertificate | DistanceCertificate | TableCertificate | NegativeCycleCertificate
)
