"""Uniqueness, the edges of all, some or no minimum forests, and how far each weight can move."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from mstref.analysis._replacements import replacements
from mstref.analysis._subject import Subject, edge_position
from mstref.forest import Forest
from mstref.model.mirrors import originals
from mstref.model.weights.values import Weight


@dataclass(frozen=True, slots=True)
class EdgeAnalysis:
    """The forest stays optimal while this edge alone weighs from `low` to `high`, both included.

    None is no limit. Past the limit, the edge and its `replacement` change places.
    """

    edge_id: int
    in_forest: bool
    membership: Literal["all", "some", "none"]  # How many of the optimal forests hold it.
    low: Weight | None
    high: Weight | None
    replacement: int | None  # None for a bridge or a loop.


@dataclass(frozen=True, eq=False)
class Analysis:
    """What `analyze` returns. `edges` is in the graph's order, without mirrored arcs."""

    forest: Forest
    unique: bool
    edges: tuple[EdgeAnalysis, ...] = field(repr=False)

    def edge(self, edge_id: int) -> EdgeAnalysis:
        """Return the analysis of the edge at this position, or of the arc that it mirrors."""
        return self._by_position[edge_position(self.forest.graph, edge_id)]

    @cached_property
    def _by_position(self) -> list[EdgeAnalysis]:
        rows = {row.edge_id: row for row in self.edges}
        return [rows[edge] for edge in originals(self.forest.graph).tolist()]


def analyze(
    graph: object,
    maximum: bool = False,
    *,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Analysis:
    """Analyze the minimum forest. Once it is found, that takes O(m log α(m, n)) comparisons.

    >>> analysis = analyze([("a", "b", 1), ("b", "c", 1), ("a", "c", 5)])
    >>> analysis.unique, analysis.edge(0).membership, analysis.edge(0).high
    (True, 'all', 5)
    """
    subject = Subject.of(graph, maximum, weight, zero, absent, strict)
    inside, partners = set(subject.forest.edge_ids), replacements(subject)

    def row(edge: int) -> EdgeAnalysis:
        held, partner = edge in inside, partners.get(edge)
        limit = None if partner is None else subject.weights[partner]
        low, high = (limit, None) if held == subject.maximum else (None, limit)
        # An edge can change sides at no cost exactly when its best swap is a tie.
        if partner is not None and subject.tied(edge, partner):
            return EdgeAnalysis(edge, held, "some", low, high, partner)
        return EdgeAnalysis(edge, held, "all" if held else "none", low, high, partner)

    rows = tuple(row(edge) for _, _, edge in subject.links)
    return Analysis(subject.forest, all(it.membership != "some" for it in rows), rows)
