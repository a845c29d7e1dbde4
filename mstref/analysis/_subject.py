"""The graph that a question is about: without its mirrors, and with its own edge ids."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mstcheck.weights import equal, quote
from mstref.algorithms.minor import Link, Minor
from mstref.algorithms.ordered import EdgeId, OrderedGraph
from mstref.forest import Forest
from mstref.formats.adapters import as_graph
from mstref.model.graph import Graph, vertex_number, weights_of
from mstref.model.mirrors import unmirrored
from mstref.model.weights.values import Weight, exact_text
from mstref.oracle.memory import minimum_forest
from mstref.support.errors import InputError
from mstref.support.wording import counted


@dataclass(frozen=True, eq=False)
class Subject:
    graph: Graph
    maximum: bool

    @classmethod
    def of(
        cls,
        graph: object,
        maximum: bool,
        weight: str | None,
        zero: str | None,
        absent: object,
        strict: bool,
    ) -> "Subject":
        return cls(as_graph(graph, weight, zero, absent, strict), bool(maximum))

    @cached_property
    def ordered(self) -> OrderedGraph:
        return OrderedGraph.of(self.graph, self.maximum)

    @cached_property
    def weights(self) -> list[Weight]:
        return weights_of(self.graph).tolist()

    @cached_property
    def links(self) -> list[Link]:
        """Every edge but the mirrors, in order. Loops are among them."""
        tails, heads = self.ordered.tails, self.ordered.heads
        return [(tails[edge], heads[edge], edge) for edge in unmirrored(self.graph).tolist()]

    @cached_property
    def minor(self) -> Minor:
        """The edges that some forest holds: no mirrors and no loops."""
        return Minor(self.graph.vertex_count, [link for link in self.links if link[0] != link[1]])

    @cached_property
    def forest(self) -> Forest:
        """The checked optimum. Ties go to the earlier edge, so it holds no mirror."""
        return minimum_forest(self.graph, self.maximum)

    @cached_property
    def tree(self) -> Minor:
        """The edges of `forest`."""
        links = [(*self.ordered.ends(edge), edge) for edge in self.forest.edge_ids]
        return Minor(self.graph.vertex_count, links)

    def tied(self, e: EdgeId, f: EdgeId) -> bool:
        return equal(self.weights[e], self.weights[f])

    def number(self, name: Hashable) -> int:
        """Return a vertex's number, or raise InputError."""
        return vertex_number(self.graph, name)


def edge_position(graph: Graph, edge_id: object) -> EdgeId:
    """Return an edge id as an integer, or raise InputError."""
    if isinstance(edge_id, bool) or not isinstance(edge_id, int | np.integer):
        raise InputError(f"an edge id is a whole number, not {quote(repr(edge_id))}.")
    if 0 <= edge_id < graph.edge_count:
        return int(edge_id)
    raise InputError(
        f"there is no edge {quote(exact_text(int(edge_id)))}. "
        f"The graph has {counted(graph.edge_count, 'edge')}, counted from 0."
    )
