"""What earlier searches have made known about one node x (Pettie §4.2.2, and DIFF from §4.2.3).

The text calls a fact *known* if it could be inferred, and gives no way to decide that. Here the
known shortest paths are the paths of some search's tree, with all their parts. That is all that the
proofs use. A distance along such a path is a Difference of two distances from its source.

All the rounded values are in units of ρ = NORM(x) / (4 DEG(x)).
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple

from mstref.paths.arithmetic import Difference, doublings, floor_ratio, times
from mstref.paths.digraph import Digraph, L
from mstref.paths.hierarchy.nodes import Hierarchy, Node


class Step(NamedTuple, Generic[L]):
    """A vertex on a shortest path, its distance from the source, and the edge that enters it."""

    vertex: int
    distance: L
    edge: int


@dataclass(slots=True)
class _Entry(Generic[L]):
    """A vertex u of IN(y), the forest of known shortest paths into y."""

    distance: Difference[L]  # d(u, y).
    onward: "_Entry[L] | None"  # Its parent in IN(y).
    vertex: int
    arc: int  # γ̂ of the arc to that parent.
    estimate: int  # Γ̂(u, y).
    exact: int | None = None  # Γ̃(u, y), where Trigger 3 has computed it.


class Knowledge(Generic[L]):
    """The tables w_x, γ̂_x and Γ̂_x. A path is given as its Steps, from its end back to its start."""

    def __init__(self, hierarchy: Hierarchy[L], backward: Digraph[L], x: Node[L]) -> None:
        graph = self._graph = hierarchy.graph
        self._backward = backward
        self._degree = len(x.children)
        # No child's true distance lies beyond this bucket.
        ratio = floor_ratio(Difference(x.diam, graph.zero), doublings(x.norm, x.diam))
        self.last_bucket = ratio + 1
        self._lift = times(x.norm, self.last_bucket)  # More than DIAM(x).
        self._longest = Difference(x.diam + x.diam, graph.zero)
        self._units = doublings(x.norm, times(self._lift, 12 * self._degree))
        self._w: dict[int, Difference[L]] = {}
        # γ̂ where it is known and finite: for each tail, by edge, the head and the value.
        self._rounded: dict[int, dict[int, tuple[int, int]]] = {}
        nothing = Difference(graph.zero, graph.zero)
        self._into = [
            {v: _Entry(nothing, None, v, 0, 0, exact=0) for v in hierarchy.vertices(y)}
            for y in x.children
        ]
        for vertex in hierarchy.vertices(x):
            self._set_w(vertex, nothing)

    def learn_path(self, path: Sequence[Step[L]]) -> bool:
        """Trigger 1, for a shortest path that ends in V(x). Say whether anything was new."""
        new = [step for step in path if step.vertex not in self._w]
        for step in new:
            self._set_w(step.vertex, Difference(path[0].distance, step.distance))
        return bool(new)

    def learn_entry(self, y: Node[L], path: Sequence[Step[L]]) -> None:
        """Add to IN(y) a shortest path into the child y, which `learn_path` has had."""
        into = self._into[y.place]
        for after, step in itertools.pairwise(path):
            if (u := step.vertex) not in into:
                distance = Difference(path[0].distance, step.distance)
                arc = self._rounded[u][after.edge][1]
                into[u] = _Entry(distance, into[after.vertex], u, arc, 0)
                self._estimate(into[u])

    def diffs(self, z: Node[L], path: Sequence[Step[L]]) -> list[int | None]:
        """Return DIFF(Q_y) for each child y, or None where Q_y is empty (Definition 3).

        `path` is the source's shortest path to x, and ends in the child z. Only integers are used.
        """
        # The least γ̂(bridge) - Γ̂(v₀, z), over the bridges of at most DEG(x) arcs to each vertex.
        best = {step.vertex: -self._into[z.place][step.vertex].estimate for step in path}
        changed = dict(best)
        for _ in range(self._degree):
            starts, changed = changed, {}
            for u, so_far in starts.items():
                for v, length in self._rounded[u].values():
                    if v not in best or so_far + length < best[v]:
                        best[v] = changed[v] = so_far + length
        return [
            min((best[v] + it.estimate for v, it in into.items() if v in best), default=None)
            for into in self._into
        ]

    def _set_w(self, u: int, value: Difference[L]) -> None:
        """Fix w(u). Trigger 2: round γ for each arc between u and another vertex that has a w."""
        arcs = [(u, v, length, edge) for v, length, edge in self._graph.outgoing[u] if v in self._w]
        arcs += [(v, u, it, edge) for v, it, edge in self._backward.outgoing[u] if v in self._w]
        self._w[u], self._rounded[u] = value, {}
        for tail, head, length, edge in arcs:
            rise = self._w[head] - self._w[tail]
            gamma = Difference(rise.plus + length, rise.minus)
            if not self._longest < gamma:
                self._rounded[tail][edge] = head, self._floor(gamma)

    def _estimate(self, entry: _Entry[L]) -> None:
        """Find Γ̂ for a new leaf of IN(y) by Lemma 20, after Trigger 3 if no Γ̃ is near enough."""
        chain = [entry]
        while chain[-1].exact is None:
            assert chain[-1].onward is not None
            chain.append(chain[-1].onward)
        if len(chain) > self._degree:
            del chain[self._degree // 2 + 1 :]
            chain[-1].exact = self._floor(chain[-1].distance - self._w[chain[-1].vertex])
        assert chain[-1].exact is not None
        entry.estimate = sum(it.arc for it in chain[:-1]) + chain[-1].exact

    def _floor(self, value: Difference[L]) -> int:
        """Return ⌊value / ρ⌋, for a value from -DIAM(x) to 2 DIAM(x) (Lemma 19)."""
        parts = 4 * self._degree
        lifted = Difference(value.plus + self._lift, value.minus)
        return floor_ratio(times(lifted, parts), self._units) - parts * self.last_bucket
