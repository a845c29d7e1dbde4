"""What the two methods share: the edge that they are given, and what they must do with it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from mstref.model.weights.values import Weight


@dataclass(slots=True, eq=False)
class Edge:
    """An edge between numbered vertices. A method compares ranks, and never sees a weight.

    While the edge is in the graph, its rank orders it among the others, lightest first and with
    no ties. A new weight makes a new Edge, with the same id.
    """

    id: int
    u: int
    v: int
    weight: Weight
    rank: int = 0


class Swap(NamedTuple):
    """The edge that an update put in the forest, and the one that it took out."""

    entered: Edge | None = None
    left: Edge | None = None


class Method(Protocol):
    """Keeps the minimum spanning forest of a multigraph with no loops."""

    counts: Counter[str]  # How often each of the paper's steps has run.

    def __init__(self, vertex_count: int, forest: Sequence[Edge], others: Sequence[Edge]) -> None:
        """Start from the minimum forest and the rest of the graph's edges."""

    def add_vertex(self) -> None: ...

    def insert(self, edge: Edge) -> Swap: ...

    def delete(self, edge: Edge) -> Swap: ...

    def change_weight(self, old: Edge, new: Edge) -> Sequence[Swap]:
        """Put `new` in the place of `old`, and return the swaps in order. Both have ranks."""

    def _check(self) -> None:
        """Assert the invariants."""
