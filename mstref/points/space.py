"""A set of points as the search and the checker each see it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mstcheck.points.complete import CompleteGraph
from mstcheck.points.coordinates import Coordinates
from mstcheck.points.machine import Machine
from mstref.fast import policy
from mstref.model.vertices import Indices
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import Column, ObjectColumn, PackedColumn
from mstref.model.weights.integers import Wholes, number_of
from mstref.points.metrics import Metric
from mstref.points.search.layout import Reals as Reals
from mstref.points.search.layout import as_floats
from mstref.points.search.routes import Advising, Compiled, Search, search_for


@dataclass(frozen=True, eq=False)
class Space:
    coordinates: Coordinates
    metric: Metric
    samples: int

    @cached_property
    def search(self) -> Search:
        return search_for(self.metric.layout(self.coordinates), self.samples)

    @cached_property
    def graph(self) -> CompleteGraph:
        """The checker's complete graph. Every exact weight comes from it."""
        search, machine = self.search, Machine()
        if isinstance(search, Compiled) or policy.compiled(search.layout.work):
            from mstref.fast.jit import compiled_once
            from mstref.fast.proved import COMPILED

            machine = Machine(COMPILED, compiled_once)
        advice = search if isinstance(search, Advising) else None
        return CompleteGraph(self.metric.checked(self.coordinates), self.samples, advice, machine)

    @cached_property
    def plane(self) -> Reals | None:
        """Where a picture puts the points."""
        return self.metric.plane(self.coordinates)

    @cached_property
    def floats(self) -> Reals:
        """The coordinates, rounded. A place has its latitude first."""
        return as_floats(self.coordinates)

    def weights(self, tails: Indices, heads: Indices) -> Wholes:
        """Return these pairs' exact weights, in the unit of the checker's metric."""
        return self.graph.weights(tails.astype(np.int64), heads.astype(np.int64))

    def column(self, tails: Indices, heads: Indices) -> Column:
        """Return these pairs' exact weights."""
        return in_units(self.graph, self.weights(tails, heads))


def in_units(graph: CompleteGraph, weights: Wholes) -> Column:
    """Return weights that the graph gave, times their unit."""
    top, bottom = graph.metric.unit.as_integer_ratio()
    places = round(math.log10(bottom))
    if weights.dtype == np.int64 and (top, bottom) == (1, 10**places):
        return PackedColumn(weights, FixedPoint(places))
    ratios = (weight.as_integer_ratio() for weight in weights.tolist())
    return ObjectColumn([number_of(a * top, b * bottom) for a, b in ratios])
