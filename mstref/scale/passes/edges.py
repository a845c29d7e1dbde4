"""Some of a graph's edges, each with its id, and the ways to join, cut and order them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mstref.fast.solver import gather, solve_arrays
from mstref.fast.sorting import Words, bits_and_sense, stable_order
from mstref.fast.text_decimals import concatenate, in_words
from mstref.model.edges import Edges
from mstref.model.vertices import Indices
from mstref.scale.resources.budget import edge_bytes


@dataclass(frozen=True, eq=False)
class EdgesWithIds(Edges):
    """Ids rise with the edges' places in the input, so they break ties."""

    ids: Words

    @classmethod
    def join(cls, parts: Sequence["EdgesWithIds"]) -> "EdgesWithIds":
        if len(parts) == 1:
            return parts[0]
        nothing = np.zeros(0, np.int32)
        return cls(
            np.concatenate([nothing, *(part.tails for part in parts)]),
            np.concatenate([nothing, *(part.heads for part in parts)]),
            concatenate([part.weights for part in parts]),
            np.concatenate([np.zeros(0, np.int64), *(part.ids for part in parts)]),
        )

    def take(self, at: Indices) -> "EdgesWithIds":
        return EdgesWithIds(
            self.tails.take(at), self.heads.take(at), self.weights.take(at), self.ids.take(at)
        )

    def between(self, start: int, stop: int) -> "EdgesWithIds":
        whole = start == 0 and stop >= len(self)
        return self if whole else self.take(np.arange(start, min(stop, len(self))))

    def renumbered(self, numbers: Indices | None) -> "EdgesWithIds":
        """Return the edges with each end v as numbers[v]. None leaves them as they are."""
        if numbers is None:
            return self
        return replace(self, tails=numbers.take(self.tails), heads=numbers.take(self.heads))

    def forest(self, vertex_count: int, maximum: bool) -> "EdgesWithIds":
        """Return the minimum forest of these edges, whose ids must be ascending."""
        keys = in_words(self.weights).keys
        return self.take(solve_arrays(vertex_count, self.tails, self.heads, keys, maximum))

    def ordinals(self, maximum: bool) -> Words:
        """Return integers that are ordered as the weights are, the best least."""
        bits, sense = bits_and_sense(in_words(self.weights).keys, maximum)
        return gather(np.arange(len(self)), self.tails, self.heads, bits, sense)[1]

    def order(self, maximum: bool) -> Words:
        """Return the positions from the best edge to the worst, with ties to the lesser id."""
        by_id = stable_order(self.ids)
        return by_id.take(stable_order(self.ordinals(maximum).take(by_id)))


def regrouped(pieces: Iterable[EdgesWithIds], room: int) -> Iterator[EdgesWithIds]:
    """Yield the same edges in order, joined or cut into groups that each fit in `room` bytes."""
    held: list[EdgesWithIds] = []
    count = cost = 0
    for piece in pieces:
        start = 0
        while start < len(piece):
            cost = max(cost, edge_bytes(piece.weights))
            if (free := max(room // cost, 1) - count) > 0:
                held.append(piece.between(start, start + free))
                start, count = start + free, count + len(held[-1])
            else:
                yield joined_and_cleared(held)
                count = cost = 0
    if held:
        yield joined_and_cleared(held)


def joined_and_cleared(parts: list[EdgesWithIds]) -> EdgesWithIds:
    """Join the parts and empty the list, so that their memory is free for the next step."""
    whole = EdgesWithIds.join(parts)
    parts.clear()
    return whole
