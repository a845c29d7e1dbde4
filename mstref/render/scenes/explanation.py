"""Why one edge is in a minimum forest, or is not: its cut, or its cycle."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from mstcheck.advice.rooted import Rooted
from mstcheck.model import Outcome, pair
from mstcheck.weights import Order, order
from mstref.model.edge_set import OptimalForest, ids_of
from mstref.model.edges import edge_text
from mstref.model.graph import Graph, edges_of, ends_of, graph_on, info_of, weights_of
from mstref.model.mirrors import unmirrored
from mstref.model.vertices import Indices
from mstref.support.errors import InputError
from mstref.support.wording import counted, cycle_text, name_text

_LISTED = 8


@dataclass(frozen=True, eq=False)
class Explanation:
    """Edges are ids, and vertices are numbers.

    The `rival` of a forest edge is the best other edge across its cut. That of any other edge is
    the worst forest edge on its cycle. A bridge or a loop has none.
    """

    forest: OptimalForest
    edge: int
    parallel: int  # How many other edges join the same two vertices. None of them is better.
    rival: int | None
    tied: bool  # The rival weighs the same, so either will do.
    cycle: Sequence[int]  # Through the edge and its rival.
    sides: Indices | None = None  # For a forest edge: 0 and 1 by its ends, and -1 in other trees.
    crossing: Sequence[int] = ()  # The other edges between the sides.

    @property
    def in_forest(self) -> bool:
        return self.sides is not None

    @property
    def headline(self) -> str:
        kind = Outcome.optimal(self.forest.maximum)
        edge = edge_text(self.forest.graph.edge(self.edge))
        if not self.tied:
            return f"{edge} is in {'every' if self.in_forest else 'no'} {kind} forest"
        if self.in_forest:
            return f"{edge} is in this {kind} forest, but not in every one"
        return f"{edge} is not in this {kind} forest, but is in another"

    @property
    def argument(self) -> str:
        better, worse = ("heavier", "lighter") if self.forest.maximum else ("lighter", "heavier")
        if self.rival is None:
            if self.in_forest:
                return "It is a bridge: no other edge crosses its cut."
            return "It is a loop, and so a cycle by itself."
        if not self.tied:
            if self.in_forest:
                return f"It is {better} than every other edge across its cut."
            return f"It is {worse} than every other edge on the cycle that it closes."
        none = f"across its cut is {better}" if self.in_forest else f"on its cycle is {worse}"
        return f"No edge {none}, but one ties with it. The earlier of the two is taken."

    def side(self, which: int) -> list[int]:
        """Return the vertices on one side of the cut."""
        return [] if self.sides is None else np.flatnonzero(self.sides == which).tolist()

    def __str__(self) -> str:
        graph, maximum = self.forest.graph, self.forest.maximum
        rows = []
        if self.in_forest:
            rows += [("one side", _listed(graph, self.side(0)))]
            rows += [("other side", _listed(graph, self.side(1)))]
            rows += [("crossing", counted(len(self.crossing) + 1, "edge"))]
        elif self.rival is not None:
            rows += [("cycle", cycle_text([graph.vertices[vertex] for vertex in self.cycle]))]
        if self.rival is not None:
            lightest = self.in_forest != maximum
            label = "ties with" if self.tied else f"next {'lightest' if lightest else 'heaviest'}"
            rows += [(label, edge_text(graph.edge(self.rival)))]
        lines = [f"{self.headline}.", self.argument]
        lines += [f"  {label:<13}  {text}" for label, text in rows]
        if self.parallel:
            lines += [f"It is the best of {self.parallel + 1:,} edges between these vertices."]
        return "\n".join(lines)


def explain_edge(forest: OptimalForest, u: int, v: int) -> Explanation:
    """Explain the best edge between two vertices, given by number, in time linear in the graph."""
    graph, better = forest.graph, order(forest.maximum)
    (tails, heads), inside = ends_of(graph), ids_of(forest)
    between = without_mirrors(graph, edges_between(graph, u, v))
    if not between:
        names = f"{name_text(graph.vertices[u])} and {name_text(graph.vertices[v])}"
        raise InputError(f"no edge of the graph joins {names}.")
    chosen = [e for e in between if e in inside] if u != v else []
    edge, weights = chosen[0] if chosen else best_edge(graph, between, better), weights_of(graph)

    ends = list(map(pair, tails[inside].tolist(), heads[inside].tolist()))
    rooted = Rooted(graph.vertex_count, ends)
    if not chosen:
        cycle, ids = rooted.path(u, v), dict(zip(ends, inside.tolist(), strict=True))
        path = [ids[step] for step in map(pair, cycle, cycle[1:])]
        worst = best_edge(graph, path, order(not forest.maximum)) if path else None
        tied = worst is not None and not better(weights[worst], weights[edge])
        return Explanation(forest, edge, len(between) - 1, worst, tied, cycle)

    ends.remove(pair(u, v))
    sides = two_trees(graph, ends, u, v)
    across = np.flatnonzero(sides[tails] != sides[heads]).tolist()
    crossing = [e for e in without_mirrors(graph, across) if e != edge]
    if not crossing:
        return Explanation(forest, edge, 0, None, False, (), sides)
    rival = best_edge(graph, crossing, better)
    cycle = rooted.path(int(tails[rival]), int(heads[rival]))
    tied = not better(weights[edge], weights[rival])
    return Explanation(forest, edge, len(between) - 1, rival, tied, cycle, sides, crossing)


def two_trees(graph: Graph, ends: Sequence[tuple[int, int]], u: int, v: int) -> Indices:
    """Return 0 for each vertex in u's tree of a forest, 1 in v's, and -1 elsewhere."""
    roots = np.array(Rooted(graph.vertex_count, ends).root)
    return np.select([roots == roots[u], roots == roots[v]], [0, 1], -1)


def edges_between(graph: Graph, u: int, v: int) -> list[int]:
    """Return the ids of the edges that join two vertices, in order."""
    tails, heads = ends_of(graph)
    return np.flatnonzero((tails == u) & (heads == v) | (tails == v) & (heads == u)).tolist()


def best_edge(graph: Graph, ids: Sequence[int], better: Order) -> int:
    """Return the first of these edges that no other is better than."""
    weights = weights_of(graph)
    return reduce(lambda best, e: e if better(weights[e], weights[best]) else best, ids)


def without_mirrors(graph: Graph, ids: Sequence[int] | Indices) -> list[int]:
    """Of some edges in order, with any mirrors among them, keep the earlier of each such pair."""
    rows = np.asarray(ids, dtype=np.int64)
    part = graph_on(graph.vertices, edges_of(graph).take(rows), info_of(graph))
    return list(rows[unmirrored(part)].tolist())


def _listed(graph: Graph, vertices: Sequence[int]) -> str:
    names = ", ".join(name_text(graph.vertices[vertex]) for vertex in vertices[:_LISTED])
    return names if len(vertices) <= _LISTED else f"{names}, ... ({len(vertices):,} vertices)"
