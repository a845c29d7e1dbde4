"""Edges between numbered vertices, held as arrays."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from mstcheck.model import Claimed
from mstcheck.weights import Edge
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column
from mstref.model.weights.values import Weight, short_text
from mstref.support.wording import name_text

NamedEdge: TypeAlias = tuple[Hashable, Hashable, Weight]


_CHUNK = 1 << 16


@dataclass(frozen=True, eq=False)
class Edges:
    """Edge k joins `tails[k]` and `heads[k]`, and weighs `weights[k]`."""

    tails: Indices
    heads: Indices
    weights: Column

    def __len__(self) -> int:
        return len(self.tails)

    def __iter__(self) -> Iterator[Edge]:
        """Yield every edge as the checker takes it, in bounded memory."""
        weights = iter(self.weights)
        for start in range(0, len(self), _CHUNK):
            part = slice(start, start + _CHUNK)
            tails, heads = self.tails[part].tolist(), self.heads[part].tolist()
            yield from zip(tails, heads, weights, strict=False)

    def take(self, at: Indices) -> "Edges":
        """Return the edges at these positions, in the order given."""
        return Edges(self.tails.take(at), self.heads.take(at), self.weights.take(at))


def edge_text(
    edge: tuple[Hashable, Hashable, Weight | None], spell: Callable[[object], str] = short_text
) -> str:
    """Return an edge for a message.

    >>> edge_text(("a", 2, 0.1))
    'a - 2 (weight 0.1)'
    """
    u, v, weight = edge
    ends = f"{name_text(u)} - {name_text(v)}"
    return ends if weight is None else f"{ends} (weight {spell(weight)})"


def pairs_of(edges: Sequence[Claimed]) -> Indices:
    """Return some edges' ends, as an array with a row for each."""
    return np.array([edge[:2] for edge in edges], np.int64).reshape(-1, 2)
