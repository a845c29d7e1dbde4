"""The only door to the checks of shortest paths."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import cast

import numpy as np

from mstcheck.kernel_types import Ints, Lengths
from mstcheck.model import BadInput, Outcome
from mstcheck.paths.check import check_paths
from mstcheck.paths.check import describe as describe
from mstcheck.paths.model import PathCertificate
from mstcheck.wrappers.paths import ACCEPTED, Arcs, is_negative_cycle, tree_status
from mstcheck.wrappers.runner import INTERPRETED, Runner
from mstref.model.graph import edges_of, ends_of
from mstref.model.vertices import Indices
from mstref.model.weights.integers import Wholes
from mstref.model.weights.keys import faults
from mstref.paths.digraph import Length, NegativeCycle, Tree
from mstref.paths.network import Network
from mstref.support.errors import InputError, InternalError


@dataclass(frozen=True, eq=False)
class Visits:
    """A tree as the kernel takes it. What the arrays hold for an unreached vertex means nothing."""

    root: int
    order: Indices
    arcs: Indices
    distances: Wholes | list[Length]

    @cached_property
    def place(self) -> Indices:
        """Each vertex's position in the order, or -1."""
        place = np.full(len(self.arcs), -1, self.order.dtype)
        place[self.order] = np.arange(len(self.order), dtype=place.dtype)
        return place


@dataclass(frozen=True, eq=False)
class Walk:
    """Edge `steps[k]` leads from `stops[k]` on. The closed walk starts after `turn` steps."""

    stops: list[int]
    steps: list[int]
    sums: list[Length]
    turn: int


def admitted(network: Network, root: int, found: Tree[Length] | NegativeCycle) -> Visits | Walk:
    """Return an algorithm's answer in the checker's form, unchecked."""
    graph = network.digraph
    with _ours():
        if isinstance(found, Tree):
            distances = [graph.zero if it is None else it for it in found.distances]
            order, arcs = (np.array(it, np.int64) for it in (found.order, found.parent_arcs))
            return Visits(root, order, arcs, distances)
        steps = [*found.path, *found.cycle]
        stops = accumulate(steps, lambda at, edge: graph.other_end(edge, at), initial=found.root)
        sums = accumulate((graph.lengths[edge] for edge in steps), initial=graph.zero)
        return Walk(list(stops), steps, list(sums), len(found.path))


def confirm(network: Network, root: int, found: Tree[Length] | NegativeCycle) -> None:
    """Raise InternalError unless an algorithm's answer for this root is right."""
    confirm_admitted(network, root, admitted(network, root, found))


def confirm_admitted(
    network: Network, root: int, found: Visits | Walk, runner: Runner = INTERPRETED
) -> None:
    """The same. Distances in machine words are checked against the lengths in words."""
    n, directed = network.graph.vertex_count, network.directed
    if isinstance(found, Visits) and isinstance(found.distances, np.ndarray):
        arcs = Arcs(n, *ends_of(network.graph), cast(Lengths, network.words), directed)
    else:
        graph = network.digraph
        arcs = Arcs(n, graph.tails, graph.heads, graph.lengths, directed)
    if isinstance(found, Walk):
        walk = found.stops, found.steps, found.sums, found.turn
        right = found.stops[0] == root and is_negative_cycle(arcs, *walk)
    else:
        with _ours():
            tree: tuple[Ints, Ints, Lengths] = found.place, found.arcs, found.distances
        once = np.count_nonzero(found.place >= 0) == len(found.order)
        once = once and found.order.min(initial=0) >= 0
        right = once and tree_status(arcs, root, *tree, runner) == ACCEPTED
    if not right:
        raise InternalError("the checker rejects the result: the paths are not the shortest.")


def check_certificate(network: Network, certificate: PathCertificate) -> Outcome:
    """Return the checker's verdict on a user's certificate, or raise Invalid."""
    graph = network.graph
    try:
        with faults():
            return check_paths(graph.vertex_count, edges_of(graph), certificate, network.directed)
    except BadInput as error:
        raise InputError(f"{error}.") from None


@contextmanager
def _ours() -> Iterator[None]:
    try:
        yield
    except IndexError:
        raise InternalError("an algorithm named a vertex or an edge that is not there.") from None
