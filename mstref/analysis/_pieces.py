"""The forests of a graph, or its minimum ones, as independent choices of one tree a piece."""

from dataclasses import dataclass

from mstref.algorithms.minor import Link, Minor
from mstref.algorithms.ordered import EdgeId
from mstref.analysis._subject import Subject
from mstref.analysis._walks import blocks
from mstref.model.weights.values import comparing
from mstref.structures.union_find import UnionFind
from mstref.support.errors import InputError


@dataclass(frozen=True)
class Pieces:
    """A forest is the `forced` edges with a spanning tree of each of `blocks`."""

    forced: list[EdgeId]
    blocks: list[Minor]  # Biconnected, with two links or more, which are in the graph's order.


def only_optimal(minimum: bool, maximum: bool) -> bool:
    """Say whether a question is about the optimal forests alone."""
    if minimum and maximum:
        raise InputError("ask for the minimum forests or the maximum ones, not both.")
    return bool(minimum or maximum)


def pieces(subject: Subject, optimal: bool) -> Pieces:
    forced: list[EdgeId] = []
    free: list[Minor] = []
    for minor in _weight_classes(subject) if optimal else [subject.minor]:
        for block in [minor] if len(minor.links) == 1 else blocks(minor):
            if len(block.links) == 1:
                forced.append(block.links[0][2])
            else:
                free.append(block)
    return Pieces(forced, free)


def _weight_classes(subject: Subject) -> list[Minor]:
    """Return the edges of each weight, with all lighter edges contracted.

    Kruskal's algorithm may take any spanning forest of each, and reaches the same components.
    """
    graph = subject.ordered
    classes: list[list[Link]] = []
    with comparing():
        for edge in graph.edges_by_weight(edge for _, _, edge in subject.minor.links):
            if not classes or not subject.tied(classes[-1][0][2], edge):
                classes.append([])
            classes[-1].append((*graph.ends(edge), edge))
    sets = UnionFind(graph.vertex_count)
    minors = []
    for links in classes:
        between = [(sets.find(u), sets.find(v), edge) for u, v, edge in links]
        minor = Minor(graph.vertex_count, between).merge(range(graph.vertex_count))
        if minor.links:
            minors.append(minor)
        for u, v, _ in between:
            sets.union(u, v)
    return minors
