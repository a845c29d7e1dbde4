"""What an adapter is asked, and what it returns."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstref.model.claim import Claim
from mstref.model.graph import Graph, GraphInfo, edges_of, info_of, number_of_vertex
from mstref.model.vertices import Indices
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, PackedColumn, column
from mstref.model.weights.values import admit
from mstref.support.errors import InputError

Attributes: TypeAlias = Mapping[Hashable, object]
Values: TypeAlias = list[object] | NDArray[np.generic]

NO_WEIGHT = "none"  # As a `weight`, unless something has that name: every edge weighs 1.


class Table(Protocol):
    """A library's table, which no later change by the user can reach."""

    @property
    def columns(self) -> Sequence[Hashable]: ...

    def values(self, index: int) -> Values:
        """Return one column, exactly, with None for a null."""


@dataclass(frozen=True, eq=False)
class Origin:
    """What the user's object held beyond ends and weights, as it was when it was read."""

    library: str
    weight: Hashable = "weight"
    keys: Sequence[Hashable] | None = None  # A multigraph's keys, or rustworkx's edge indices.
    edge_attributes: Sequence[Attributes] | None = None
    vertex_attributes: Sequence[Attributes] | None = None
    graph_attributes: Attributes = field(default_factory=dict)
    table: Table | None = None
    end_columns: tuple[int, ...] = ()


def origin_of(graph: Graph | None) -> Origin:
    """Return a graph's origin, or a blank one if it is not from another library."""
    origin = None if graph is None else info_of(graph).origin
    return origin if isinstance(origin, Origin) else Origin("")


@dataclass(frozen=True)
class Request:
    """The user's options, and for a claim the graph that it is about."""

    weight: Hashable | None
    zero: str | None
    claim_of: Graph | None = None

    def named_weight(self, available: Sequence[Hashable], what: str) -> Hashable | None:
        """Return the name that the user chose. A claim need not have it, but a graph must."""
        if self.claim_of is not None:
            name = origin_of(self.claim_of).weight if self.weight is None else self.weight
            return name if name in available else None
        if self.weight not in available:
            if self.weight in (None, NO_WEIGHT):
                return None
            there = f"There are {listed(available)}." if available else "There are none."
            raise InputError(f"there is no {what} {self.weight!r}. {there}")
        return self.weight


@dataclass(frozen=True, eq=False)
class Adapted:
    """An object's edges as they stand, before it is taken as a graph or as a claim."""

    names: Sequence[Hashable]
    tails: Indices
    heads: Indices
    weights: Column | None  # None where it has no weights.
    origin: Origin | None = None
    notes: tuple[str, ...] = ()
    mirrored: bool = False
    positional: bool = False  # The names are only positions, as of a matrix's rows.
    coordinates: NDArray[np.float64] | None = None
    indices: bool = False  # The names may be positions, though not every vertex is listed.

    def graph(self) -> Graph:
        weights, notes = self.weights, self.notes
        if weights is None:
            weights = PackedColumn(np.ones(len(self.tails), np.int64), FixedPoint())
            notes += ("there are no weights, so every edge weighs 1.",) if len(weights) else ()
        info = GraphInfo(notes, self.mirrored, self.coordinates, origin=self.origin)
        return Graph(self.names, self.tails, self.heads, weights, info)

    def claim(self, graph: Graph) -> Claim:
        n, ends = graph.vertex_count, (self.tails, self.heads)
        if self.positional and len(self.names) == n:
            claim = Claim(*ends, self.weights)
            if graph.vertices != self.names and all(
                number_of_vertex(graph, k) is not None for k in range(n)
            ):
                _refuse_other_order(graph, claim, Claim.of_names(graph, range(n), *ends, None))
            return claim
        claim = Claim.of_names(graph, self.names, *ends, self.weights)
        if self.indices and all(name in range(n) for name in self.names):
            numbers = np.array(self.names, np.int64)
            by_position = Claim(numbers[self.tails], numbers[self.heads], self.weights)
            if len(claim.unknown) == len(self.names):
                return by_position
            _refuse_other_order(graph, claim, by_position)
        return claim


def _refuse_other_order(graph: Graph, claim: Claim, other: Claim) -> None:
    """Raise InputError if only the other reading of a claim's numbers gives edges of the graph."""
    if np.array_equal(claim.tails, other.tails) and np.array_equal(claim.heads, other.heads):
        return
    known: dict[tuple[int, int], list[object]] = {}
    for u, v, weight in edges_of(graph):
        known.setdefault((min(u, v), max(u, v)), []).append(weight)

    def fits(reading: Claim) -> bool:
        entries = replace(reading, weights=claim.weights).entries()
        found = ((known.get((min(u, v), max(u, v)), []), w) for u, v, w in entries)
        return all(there and (w is None or w in there) for there, w in found)

    if not fits(claim) and fits(other):
        raise InputError(
            "the forest's numbers could be the vertices' names or their positions in the graph, "
            "and these differ. Give the forest as (u, v, weight) triples, by name."
        )


def weight_column(values: Values, place: Callable[[int], str], advice: str = "") -> Column:
    """Admit weights. An error names the bad one's place as the user's library would."""
    try:
        return column(values)
    except InputError:
        for position, value in enumerate(values):
            try:
                admit(value)
            except ValueError as error:
                cause = "the weight is missing" if value is None else error
                raise InputError(f"{place(position)}: {cause}. {advice}".strip()) from None
        raise


def whole_numbers(values: NDArray[np.generic]) -> Indices | None:
    """Return an array as int64, or None unless each entry is surely the integer that was meant."""
    if values.dtype.kind == "f":
        floats = values.astype(np.float64)
        fits = bool(((np.abs(floats) < exact_below(values)) & (floats == np.round(floats))).all())
    else:
        fits = values.dtype.kind == "i" or (values.dtype.kind == "u" and _below_int64(values))
    return values.astype(np.int64) if fits else None


def exact_below(floats: NDArray[np.generic]) -> int:
    """Return the size from which one of these floats may be a rounded integer."""
    return 1 << {2: 11, 4: 24}.get(floats.dtype.itemsize, 53)


def _below_int64(values: NDArray[np.generic]) -> bool:
    return int(values.astype(np.uint64).max(initial=0)) < 2**63


def listed(names: Sequence[Hashable]) -> str:
    """Return some names for a message."""
    return ", ".join(map(repr, names[:12])) + (", ..." if len(names) > 12 else "")
