"""The sensitivity of a shortest-path tree, in the user's own names and numbers."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import cast

from mstcheck.model import Outcome
from mstcheck.weights import Number
from mstref.model.edges import NamedEdge
from mstref.model.graph import vertex_number
from mstref.paths.confirm import Visits, admitted, confirm_admitted
from mstref.paths.digraph import Digraph, Tree
from mstref.paths.network import network_of
from mstref.paths.results import ShortestPaths
from mstref.paths.study.slack import slack
from mstref.support.errors import InputError
from mstref.support.wording import name_text


@dataclass(frozen=True, slots=True)
class EdgeRange:
    """The tree stays shortest while this edge alone is from `low` to `high` long, both included.

    None is no limit.
    """

    edge: NamedEdge
    in_tree: bool
    low: Number | None
    high: Number | None


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """What `sensitivity` returns. `edges` is in the graph's order, without infinite lengths."""

    tree: ShortestPaths
    edges: tuple[EdgeRange, ...] = field(repr=False)


def sensitivity(
    graph: object,
    root: Hashable,
    directed: bool = True,
    *,
    weight: str | None = None,
    zero: str | None = None,
) -> Sensitivity:
    """Return a checked shortest-path tree, and how far each length can move (Pettie, Theorem 23).

    Lengths must be numbers. A negative cycle that the root reaches raises InputError. Each edge
    record moves alone, even where a file lists an edge once from each end.

    >>> sensitivity([("s", "a", 1), ("a", "b", 1), ("s", "b", 5)], "s").edges[2]
    EdgeRange(edge=('s', 'b', 5), in_tree=False, low=2, high=None)
    """
    network = network_of(graph, directed, weight, zero)
    if not network.numeric:
        raise InputError("sensitivity needs lengths that are numbers.")
    source, algorithm = vertex_number(network.graph, root, "root"), network.algorithm("auto")
    found = algorithm.prepare(network.digraph)(source)
    confirm_admitted(network, source, visits := admitted(network, source, found))
    if not isinstance(visits, Visits):
        raise InputError(f"{name_text(root)} reaches a negative cycle, so there is no tree.")
    wholes, tree = cast("Digraph[int]", network.digraph), cast("Tree[int]", found)
    inside, rows = set(tree.parent_arcs), []
    for edge, (length, fall, rise) in enumerate(
        zip(wholes.lengths, *slack(wholes, tree), strict=True)
    ):
        low = None if fall is None else network.number(length - fall)
        high = None if rise is None else network.number(length + rise)
        rows.append(EdgeRange(network.graph.edge(edge), edge in inside, low, high))
    return Sensitivity(
        ShortestPaths(algorithm.name, Outcome.SHORTEST, network, visits), tuple(rows)
    )
