"""What every reader of a file or of an object returns, and how it becomes a graph."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstref.formats.context import Context
from mstref.model.graph import Directions, Graph, GraphInfo
from mstref.model.vertices import Indices, renumbered
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, PackedColumn

UNWEIGHTED = "there are no weights, so every edge weighs 1."

Attributes: TypeAlias = Mapping[Hashable, object]


Values: TypeAlias = list[object] | NDArray[np.generic]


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


@dataclass(frozen=True, eq=False)
class Aliases:
    """A second name for each vertex, in a file that has both numbers and labels."""

    names: Sequence[Hashable]
    are_labels: bool  # Otherwise they are the numbers, and the labels are the vertices' names.
    dimacs: bool = False


@dataclass(frozen=True, eq=False)
class Parsed:
    """The edges as they stand, before they are taken as a graph or as a claim."""

    names: Sequence[Hashable]
    tails: Indices
    heads: Indices
    weights: Column | None  # None where there are no weights.
    mirrored: bool = False
    coordinates: NDArray[np.float64] | None = None
    terminals: tuple[int, ...] = ()
    aliases: Aliases | None = None
    positional: bool = False  # The names are only the positions of a matrix's rows.
    indices: bool = False  # The names may be positions, though not every vertex is listed.
    origin: Origin | None = None
    edge_ids: Callable[[], Iterable[Hashable]] | None = None  # As in GraphInfo.
    directions: Directions = "arcs"

    def among(self, names: Sequence[Hashable]) -> "Parsed":
        """Return the same edges among `names`: their own, or a range that holds those."""
        tails, heads = (renumbered(self.names, names, ends) for ends in (self.tails, self.heads))
        return replace(self, names=names, tails=tails, heads=heads)

    def info(self, context: Context) -> GraphInfo:
        origin = self.origin or self.aliases
        return GraphInfo(
            tuple(context.notes),
            self.mirrored,
            self.coordinates,
            self.terminals,
            origin,
            warnings=tuple(context.warnings),
            choices=context.choices,
            edge_ids=self.edge_ids,
            directions=self.directions,
        )

    def graph(self, context: Context) -> Graph:
        """Return the edges as a graph, in which no weights at all mean weight 1."""
        weights = self.weights
        if weights is None:
            weights = PackedColumn(np.ones(len(self.tails), np.int64), FixedPoint())
            if len(weights):
                context.note(UNWEIGHTED)
        return Graph(self.names, self.tails, self.heads, weights, self.info(context))
