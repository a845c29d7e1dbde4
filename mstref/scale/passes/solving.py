"""One pass over a graph, as work on any run of its parts and a way to merge two runs' results."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

import numpy as np

from mstcheck.array_range_max import Allocate
from mstref.formats.bulk.batches import Batch
from mstref.model.vertices import Indices
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import PackedColumn
from mstref.scale.input.numbering import Numbering
from mstref.scale.input.parts import Part, Screen, Tally, add_tallies
from mstref.scale.passes.edges import EdgesWithIds, joined_and_cleared
from mstref.scale.resources.budget import (
    BYTES_A_VERTEX,
    BYTES_A_WORD,
    BYTES_AN_EDGE,
    Budget,
    edge_bytes,
)

State = TypeVar("State")
Batches: TypeAlias = Iterable[tuple[int, Batch]]  # Each with the id of its first edge.

_EDGES_A_VERTEX = 12  # In a batch. Beyond this, carrying the forest along costs little.
_LEAST_BATCH = 1 << 21


class Pass(Protocol[State]):
    def run(self, batches: Batches) -> State:
        """Go through all the batches."""

    def merge(self, earlier: State, later: State) -> State:
        """Return the result for two neighbouring runs together. Both may be changed."""


def read(
    parts: Iterable[tuple[int, Part]], screen: Screen, tallies: list[Tally], threads: int
) -> Batches:
    """Yield the parts' batches. A part's tally is appended only once it is read to its end."""
    for first_id, part in parts:
        tally = Tally()
        for batch in part.batches(tally, threads):
            yield first_id + tally.records, screen(batch, tally)
        add_tallies(tallies, [tally])


def numbered(
    batches: Batches, number: Callable[[Indices | Sequence[Hashable]], Indices]
) -> Iterator[EdgesWithIds]:
    """Yield the batches with their ends numbered. No weights at all mean weight 1."""
    for first_id, batch in batches:
        ends, size, weights = number(batch.ends), len(batch), batch.weights
        if weights is None:
            weights = PackedColumn(np.ones(size, np.int64), FixedPoint())
        ids = np.arange(first_id, first_id + size)
        rows = slice(None) if batch.kept is None else batch.kept
        yield EdgesWithIds(ends[0::2][rows].copy(), ends[1::2][rows].copy(), weights, ids)


def vertex_room(vertices: int, words: int = 0, an_edge: int = BYTES_AN_EDGE) -> int:
    """Return the least room for a forest, its certificate or its check, and a batch beside it."""
    return vertices * (BYTES_A_VERTEX + 5 * an_edge // 4) + words * BYTES_A_WORD


def require_vertices(budget: Budget, seen: Numbering, an_edge: int = BYTES_AN_EDGE) -> None:
    """Raise InputError unless the vertices that are declared, or seen so far, fit."""
    more, advice = (" or more", " for that many") if seen.declared is None else ("", "")
    if not seen.words:
        advice += "; or use --engine external"
    room = vertex_room(len(seen), len(seen.words), an_edge)
    budget.require(room, f"for {len(seen):,} vertices{more}", advice)


@dataclass(frozen=True)
class Naming:
    """Collect the vertices' names, and nothing else."""

    budget: Budget
    allocate: Allocate = np.zeros
    mapped: bool = False  # Whether `allocate` keeps large arrays out of memory.

    def run(self, batches: Batches) -> Numbering:
        seen = Numbering(None, self.allocate)
        for _, batch in batches:
            seen.add(batch.ends)
            self.require(seen)
        return seen

    def merge(self, earlier: Numbering, later: Numbering) -> Numbering:
        earlier.absorb(later)
        self.require(earlier)
        return earlier

    def require(self, seen: Numbering) -> None:
        if not self.mapped:
            require_vertices(self.budget, seen)
        else:
            names = f"for {len(seen.words):,} or more names that are not integers"
            self.budget.require(2 * len(seen.words) * BYTES_A_WORD, names, " for that many")


@dataclass(frozen=True)
class Solving:
    """Keep a forest, and merge in a batch of edges whenever the room is used up.

    An edge that is the worst on a cycle of some of the edges is so in the whole graph. The forest's
    edges come before the batch's and stay in order, so ties go to the earlier edge throughout.
    """

    declared: int | None
    maximum: bool
    budget: Budget

    def run(self, batches: Batches) -> tuple[Numbering, EdgesWithIds]:
        seen = Numbering(self.declared)
        held: list[EdgesWithIds] = []
        count, an_edge = 0, BYTES_AN_EDGE
        for edges in numbered(batches, seen.add):
            held.append(edges)
            count, an_edge = count + len(edges), max(an_edge, edge_bytes(edges.weights))
            require_vertices(self.budget, seen, an_edge)
            room = self.budget.room - len(seen) * BYTES_A_VERTEX - len(seen.words) * BYTES_A_WORD
            if count >= min(room // an_edge, max(_EDGES_A_VERTEX * len(seen), _LEAST_BATCH)):
                held.append(joined_and_cleared(held).forest(len(seen), self.maximum))
                count = len(held[0])
        return seen, joined_and_cleared(held).forest(len(seen), self.maximum)

    def merge(
        self, earlier: tuple[Numbering, EdgesWithIds], later: tuple[Numbering, EdgesWithIds]
    ) -> tuple[Numbering, EdgesWithIds]:
        seen, forest = earlier
        both = EdgesWithIds.join([forest, later[1].renumbered(seen.absorb(later[0]))])
        require_vertices(self.budget, seen, edge_bytes(both.weights))
        return seen, both.forest(len(seen), self.maximum)
