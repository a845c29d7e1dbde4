"""A spanning forest that makes no claim to be minimum."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mstref.model.edge_set import EdgeSet
from mstref.model.graph import Graph
from mstref.model.vertices import Indices


@dataclass(frozen=True, eq=False, repr=False)
class SpanningForest(EdgeSet):
    """Some spanning forest. To have it judged, use `mstref.verify(graph, forest.edge_ids)`."""

    graph: Graph
    edge_ids: tuple[int, ...]  # Positions in the graph's edge list, ascending.

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self.edge_ids):,} edges>"

    def _positions(self) -> Indices:
        return np.array(self.edge_ids, np.int64)


def ascending(edge_ids: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(edge_ids))
