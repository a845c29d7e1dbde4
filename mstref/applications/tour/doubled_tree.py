"""The doubled-tree tour, and the Held–Karp lower bound (Sanders and Mehlhorn §11.7).

Walk round a minimum spanning tree, and skip the vertices already seen. Where no detour is shorter
than the direct edge, that is at most twice the tree, and so at most twice the best tour.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import cast

import numpy as np

from mstcheck.model import CutCertificate
from mstcheck.problems.tour import TourEvidence
from mstref.applications.tour.held_karp import ascend
from mstref.applications.tour.legs import in_floats, leg_lengths, shorter_detour, uneven_pair
from mstref.formats.adapters import as_graph
from mstref.model.edges import NamedEdge
from mstref.model.graph import Graph
from mstref.model.weights.columns import ObjectColumn, column
from mstref.model.weights.integers import Exact, Wholes, narrowed, number_of
from mstref.oracle.confirm import confirm
from mstref.oracle.memory import GraphProblem, find_forest
from mstref.support.errors import InputError
from mstref.support.progress import stage

STEPS = 1_000
_FINER = 1_000  # Penalties are multiples of the weights' unit over this.
_TRIANGLES = 10**10  # The most that the test for a metric tries: all, up to 2,154 vertices.


@dataclass(frozen=True, eq=False)
class Tour:
    """A round trip through every vertex. None weighs less than `lower_bound`.

    `is_metric` says whether the factor 2 applies, or is None if there are too many triangles.
    If it is False, `detour` is (u, x, v) such that u-x-v is shorter than u-v. With `by_paths`,
    some pair had no edge, so each leg is a shortest path. `uneven` is two vertices whose edges
    weigh differently each way, if any do. Legs take the lighter, whichever way they go, so a tour
    that heeds directions may weigh more than `weight`.
    """

    graph: Graph = field(repr=False)
    order: tuple[Hashable, ...] = field(repr=False)
    weight: Exact
    lower_bound: Exact
    penalties: tuple[Exact, ...] = field(repr=False)  # In the order of the graph's vertices.
    is_metric: bool | None
    detour: tuple[Hashable, ...] | None = field(repr=False)
    by_paths: bool = field(repr=False)
    uneven: tuple[Hashable, ...] | None = field(repr=False)
    certificate: TourEvidence = field(repr=False)
    _legs: Graph = field(repr=False)

    @property
    def edges(self) -> tuple[NamedEdge, ...]:
        """The legs as (from, to, length), in order."""
        return self._legs.edges


def legs_of(tour: Tour) -> Graph:
    """Return the graph's vertices, with the tour's legs as their edges."""
    return tour._legs


def doubled_tree_tour(
    graph: object,
    steps: int = STEPS,
    *,
    weight: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Tour:
    """Return a checked tour, with the bound that this many subgradient steps reach.

    >>> doubled_tree_tour([(0, 1, 3), (1, 2, 4), (2, 3, 3), (3, 0, 4), (0, 2, 5), (1, 3, 5)])
    Tour(weight=16, lower_bound=14, is_metric=True)
    """
    if not isinstance(steps, int) or steps < 0:
        raise InputError(f"the number of steps must be a whole number, 0 or more, not {steps}.")
    own = as_graph(graph, weight, None, absent, strict)
    n, names = own.vertex_count, own.vertices
    with stage("Solving"):
        lengths, scale, by_paths = leg_lengths(own)
        rough, unit = in_floats(lengths)
        order = walk_round(_minimum_tree(lengths))
        tails = np.array(order if n > 1 else [], np.int64)
        legs = lengths[tails, np.roll(tails, -1)].tolist()
        total = sum(legs)
    with stage("Testing the triangle inequality"):
        vias = _TRIANGLES // max(n * n, 1)
        detour = None if by_paths else shorter_detour(lengths, rough, vias)
    penalties, bound, tree = [0] * n, total * _FINER, CutCertificate(0, False, [], [], [])
    if n >= 3:
        found = ascend(rough, total / unit, steps).tolist()
        penalties = [round(Fraction(penalty) * unit * _FINER) for penalty in found]
        bound, tree = _exact_bound(lengths * _FINER, penalties)
    fine, costs = scale * _FINER, cast(list[int], list(tree.weights))
    evidence = TourEvidence(
        fine, total * _FINER, bound, order, penalties, tree.vertices, tree.parents, costs
    )
    confirm(GraphProblem(own), evidence)
    uneven = uneven_pair(own)
    return Tour(
        own,
        tuple(names[vertex] for vertex in order),
        number_of(total, scale),
        number_of(bound, fine),
        tuple(number_of(penalty, fine) for penalty in penalties),
        False if detour else True if by_paths or vias >= n else None,
        detour and tuple(names[vertex] for vertex in detour),
        by_paths,
        uneven and tuple(names[vertex] for vertex in uneven),
        evidence,
        Graph(names, tails, np.roll(tails, -1), ObjectColumn([number_of(w, scale) for w in legs])),
    )


def walk_round(tree: CutCertificate) -> list[int]:
    """Return a tree's vertices as a depth-first walk first meets them."""
    children: list[list[int]] = [[] for _ in tree.vertices]
    for child, parent, _ in tree.edges:
        children[parent].append(child)
    order, stack = [], list(tree.vertices[:1])
    while stack:
        order.append(vertex := stack.pop())
        stack += reversed(children[vertex])
    return order


def _minimum_tree(lengths: Wholes) -> CutCertificate:
    tails, heads = np.triu_indices(len(lengths), 1)
    values = lengths[tails, heads]
    weights = column(values) if values.dtype == np.int64 else ObjectColumn(values.tolist())
    graph = Graph(range(len(lengths)), tails, heads, weights)
    return find_forest(graph).certificate


def _exact_bound(lengths: Wholes, penalties: Sequence[int]) -> tuple[int, CutCertificate]:
    """Return the bound for these penalties, and the certificate of the 1-tree's tree."""
    charges = narrowed(penalties, 2**60)
    charged = lengths + charges + charges[:, None]
    tree = _minimum_tree(charged[1:, 1:])
    cost = sum(cast(Sequence[int], tree.weights)) + sum(sorted(charged[0, 1:].tolist())[:2])
    step = int(np.gcd.reduce(lengths.ravel())) or 1  # Every tour weighs a multiple of this.
    return (cost - 2 * sum(penalties) + step - 1) // step * step, tree
