"""Graphs for Hypothesis, which is imported only when they are asked for."""

import math
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING, Unpack

from mstcheck.weights import Number
from mstref.model.graph import Graph
from mstref.research.families.weights import FLOAT_SENTINELS, INTEGER_SENTINELS
from mstref.support.errors import require
from mstref.testing._domain import Case, Domain, Options
from mstref.testing._scale import Scale, step_of, value_at

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

_SPREAD_OF_SIZES = 10
_SPARE_EDGES = 25


def graphs(**options: Unpack[Options]) -> "SearchStrategy[Graph]":
    """Return a Hypothesis strategy for graphs on 0..n-1: by default, any small multigraph.

    - `min_vertices` (0), `max_vertices` (10 more), `max_edges`: the size.
    - `weights`: int, float, Fraction, Decimal, or a tuple to choose one from for each graph.
      By default (int, float).
    - `min_weight`, `max_weight`: the range of finite weights. By default 64-bit integers, and
      floats of any size.
    - `loops`, `parallel`, `zero`, `negative` (True) and `infinite` (False) allow these.
    - `connected` and `distinct` (False) require one component, and no equal weights.
    """
    require("hypothesis", "testing", "mstref.testing.graphs")
    from hypothesis import note
    from hypothesis import strategies as st

    domain = Domain.of(options)
    fewest = domain.fewest_vertices
    if domain.max_vertices is None:
        domain = replace(domain, max_vertices=fewest + _SPREAD_OF_SIZES)
    palettes = {kind: _palettes(domain.scales[kind]) for kind in domain.kinds}

    @st.composite
    def graph(draw: "DrawFn") -> Graph:
        kind = draw(st.sampled_from(domain.kinds))
        n = draw(st.integers(fewest, domain.most_vertices(kind)))
        if not n:
            return Case(0, []).graph()
        weight, vertex = draw(st.sampled_from(palettes[kind])), st.integers(0, n - 1)
        children = range(1, n if domain.connected else 0)
        edges = [(draw(st.integers(0, v - 1)), v, draw(weight)) for v in children]
        room = (n + _SPARE_EDGES if domain.max_edges is None else domain.max_edges) - len(edges)
        # Lists are short unless asked, and most bugs need a cycle.
        fewest_edges = draw(st.integers(0, min(room, 2 * n)))
        edge = st.tuples(vertex, vertex, weight)
        edges += draw(st.lists(edge, min_size=fewest_edges, max_size=room))
        case = domain.conform(Case(n, edges, kind), Random(0))
        note(f"n, edges = {n}, {case.edges}")  # A graph's repr gives only its size.
        return case.graph()

    return graph()


def _palettes(scale: Scale) -> "list[SearchStrategy[Number]]":
    """Return strategies for one graph's weights: few and tied, near ties, and any at all."""
    from hypothesis import strategies as st

    kind = scale.kind

    def among(values: list[Number]) -> "SearchStrategy[Number]":
        allowed = [value for value in values if scale.allows([value])]
        return st.sampled_from(allowed or [scale.least, scale.most])

    def near(step: int) -> "SearchStrategy[Number]":
        steps = range(max(step - 2, scale.low), min(step + 2, scale.high) + 1)
        return among([value_at(kind, k) for k in steps])

    plain = among([*(kind(w) for w in (1, 2, 3, 0, -1)), math.inf, -math.inf])
    sentinels = among([kind(w) for w in (FLOAT_SENTINELS if kind is float else INTEGER_SENTINELS)])
    anything: SearchStrategy[Number] = (
        st.floats(float(scale.least), float(scale.most))
        if kind is float
        else st.integers(scale.low, scale.high).map(lambda step: value_at(kind, step))
    )
    centres = [step_of(kind, 2**24 + 1), step_of(kind, 2**53 + 1), scale.low, scale.high]
    return [plain, anything, st.one_of(plain, sentinels, anything), *map(near, centres)]
