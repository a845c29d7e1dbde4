"""Call the kernels that check shortest paths. Trusted."""

from dataclasses import dataclass

from mstcheck.kernel_types import Ints, Lengths
from mstcheck.model import BadInput
from mstcheck.proved import paths
from mstcheck.proved.paths import ACCEPTED as ACCEPTED
from mstcheck.proved.paths import BAD_TREE as BAD_TREE
from mstcheck.wrappers.runner import INTERPRETED, Runner


@dataclass(frozen=True, eq=False)
class Arcs:
    """A graph on 0..n-1 whose lengths add exactly. Without `directed`, edges lead both ways."""

    vertex_count: int
    tails: Ints
    heads: Ints
    lengths: Lengths
    directed: bool

    def __post_init__(self) -> None:
        if not len(self.tails) == len(self.heads) == len(self.lengths):
            raise BadInput("the graph's arrays do not match each other")


def tree_status(
    graph: Arcs,
    root: int,
    place: Ints,
    arcs: Ints,
    distances: Lengths,
    runner: Runner = INTERPRETED,
) -> int:
    """Return ACCEPTED, BAD_TREE, or an edge that shows the tree not to be shortest.

    >>> graph = Arcs(3, [0, 0, 1], [1, 2, 2], [1, 5, 2], directed=True)
    >>> tree_status(graph, 0, place=[0, 1, 2], arcs=[-1, 0, 1], distances=[0, 1, 5])
    2
    """
    if len(place) != graph.vertex_count:
        return BAD_TREE
    edges = graph.tails, graph.heads, graph.lengths, graph.directed
    return runner.run(paths.check_tree, *edges, root, place, arcs, distances)


def is_negative_cycle(graph: Arcs, stops: Ints, steps: Ints, sums: Lengths, turn: int) -> bool:
    """Say whether this walk from `stops[0]` ends in a closed walk of negative length."""
    edges = graph.tails, graph.heads, graph.lengths, graph.directed
    return INTERPRETED.run(paths.check_negative_cycle, *edges, stops, steps, sums, turn)
