"""Another program's forest, taken raw and put into a graph's vertex numbers."""

import operator
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import repeat
from typing import cast

import numpy as np

from mstcheck.model import Claimed
from mstcheck.problems.linkage import Merge
from mstcheck.weights import quote
from mstref.model.graph import Graph, ends_of, number_of_vertex, subgraph, weights_of
from mstref.model.vertices import Indices, number_vertices
from mstref.model.weights.columns import Column, column
from mstref.support.errors import InputError


@dataclass(frozen=True, eq=False)
class Claim:
    """A list of edges said to be a minimum forest: no default weight, and nothing merged."""

    tails: Indices
    heads: Indices
    weights: Column | None
    unknown: tuple[Hashable, ...] = ()  # Names that the graph lacks, numbered on from n.
    positions: Indices | None = None  # The edge ids, where the claim was given so.
    may_mirror: bool = True  # Whether a list of every edge both ways counts each once.
    from_matrix: bool = False  # It came as an unlabelled matrix, as SciPy's forests do.

    @classmethod
    def of_positions(cls, graph: Graph, positions: Sequence[int] | Indices) -> "Claim":
        ids = np.asarray(positions) if len(positions) else np.zeros(0, np.int64)
        outside = np.flatnonzero((ids < 0) | (ids >= graph.edge_count))
        if len(outside):
            raise InputError(
                f"forest entry {outside[0]}: there is no edge {positions[outside[0]]}. "
                f"The graph has {graph.edge_count:,} edges, counted from 0."
            )
        return cls.of_own(graph, ids.astype(np.int64))

    @classmethod
    def of_own(cls, graph: Graph, ids: Indices) -> "Claim":
        """Take positions that are known to be in range, without copying them."""
        part = subgraph(graph, ids)
        return cls(*ends_of(part), weights_of(part), (), ids, may_mirror=False)

    @classmethod
    def of_names(
        cls,
        graph: Graph,
        names: Sequence[Hashable],
        tails: Indices,
        heads: Indices,
        weights: Column | None,
        as_text: bool = False,
    ) -> "Claim":
        """Take edges whose ends are positions in `names`.

        With `as_text` the names come from a file, and so also match a name that prints alike.
        """
        if isinstance(names, range) and names == graph.vertices:
            return cls(tails, heads, weights)
        numbers = [number_of_vertex(graph, name) for name in names]
        if as_text and None in numbers:
            printed: dict[str, int | None] = {}
            for number, name in enumerate(graph.vertices):
                printed[str(name)] = None if str(name) in printed else number
            numbers = [
                printed.get(str(name)) if known is None else known
                for name, known in zip(names, numbers, strict=True)
            ]
        missing = [index for index, known in enumerate(numbers) if known is None]
        for number, index in enumerate(missing, graph.vertex_count):
            numbers[index] = number
        table = np.array(numbers, dtype=np.int64)
        return cls(table[tails], table[heads], weights, tuple(names[index] for index in missing))

    @classmethod
    def of_entries(cls, graph: Graph, entries: Iterable[object]) -> "Claim":
        """Take edge positions, (u, v) pairs or (u, v, weight) triples, all of one kind."""
        if isinstance(entries, np.ndarray) and entries.ndim == 1 and entries.dtype.kind in "iu":
            return cls.of_positions(graph, entries)
        if isinstance(entries, str | bytes | Mapping) or not isinstance(entries, Iterable):
            raise InputError(
                "a forest is a list of edge positions, (u, v) pairs or (u, v, weight) triples, "
                f"not {type(entries).__name__}."
            )
        rows = [_row(index, entry) for index, entry in enumerate(entries)]
        width = len(rows[0]) if rows else 2
        for index, row in enumerate(rows):
            if len(row) != width:
                kinds = ("", "an edge position", "a (u, v) pair", "a (u, v, weight) triple")
                raise InputError(
                    f"forest entry {index} is {kinds[len(row)]}, but entry 0 is {kinds[width]}."
                )
        if width == 1:
            return cls.of_positions(graph, [cast(int, row[0]) for row in rows])
        try:
            names, ends = number_vertices([end for row in rows for end in row[:2]])
            weights = column(row[2] for row in rows) if width == 3 else None
        except InputError as error:
            raise InputError(f"in the forest, {error}") from None
        return cls.of_names(graph, names, ends[0::2], ends[1::2], weights)

    def __len__(self) -> int:
        return len(self.tails)

    @property
    def pairs(self) -> Indices:
        """The edges' ends, with a row for each."""
        return np.column_stack([self.tails, self.heads])

    def entries(self) -> list[Claimed]:
        """Return the edges as the checker takes them."""
        weights = repeat(None) if self.weights is None else self.weights
        return list(zip(self.tails.tolist(), self.heads.tolist(), weights, strict=False))

    def name(self, graph: Graph, vertex: int) -> Hashable:
        n = graph.vertex_count
        return graph.vertices[vertex] if vertex < n else self.unknown[vertex - n]

    def without_weights(self) -> "Claim":
        return self if self.positions is not None else replace(self, weights=None)


def _row(index: int, entry: object) -> tuple[object, ...]:
    if isinstance(entry, np.ndarray) and not entry.ndim:
        entry = entry.item()
    if isinstance(entry, int | np.integer) and not isinstance(entry, bool):
        return (operator.index(entry),)
    if isinstance(entry, Sequence | np.ndarray) and not isinstance(entry, str | bytes):
        if len(row := tuple(entry)) in (2, 3):
            return row
    elif isinstance(entry, set | frozenset) and len(entry) == 2:
        return tuple(entry)
    raise InputError(
        f"forest entry {index}: {quote(repr(entry))} is not an edge position, "
        "a (u, v) pair or a (u, v, weight) triple."
    )


@dataclass(frozen=True, eq=False)
class Linkage(Claim):
    """A hierarchy said to be that of single linkage. It names no edges."""

    merges: Sequence[Merge] = ()
