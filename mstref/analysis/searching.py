"""Breadth-first and depth-first spanning forests, in O(n + m). Weights play no part."""

from collections.abc import Hashable
from dataclasses import dataclass

from mstref.analysis._subject import Subject
from mstref.analysis._walks import NONE, search
from mstref.analysis.spanning import SpanningForest, ascending


@dataclass(frozen=True, eq=False, repr=False)
class SearchForest(SpanningForest):
    """A search's forest. The three tuples run side by side, in the order of discovery."""

    order: tuple[Hashable, ...]
    parent_edges: tuple[int | None, ...]  # The edge by which each was found; None for a root.
    depths: tuple[int, ...]


def breadth_first_forest(
    graph: object,
    root: Hashable = None,
    *,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> SearchForest:
    """Search from `root`, then from each vertex not yet found, trying edges in their order.

    >>> breadth_first_forest([("a", "b", 1), ("b", "c", 1), ("a", "c", 1)]).depths
    (0, 1, 1)
    """
    return _forest(Subject.of(graph, False, weight, zero, absent, strict), root, depth_first=False)


def depth_first_forest(
    graph: object,
    root: Hashable = None,
    *,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> SearchForest:
    """Search from `root`, then from each vertex not yet found, trying edges in their order.

    >>> depth_first_forest([("a", "b", 1), ("b", "c", 1), ("a", "c", 1)], "c").order
    ('c', 'b', 'a')
    """
    return _forest(Subject.of(graph, False, weight, zero, absent, strict), root, depth_first=True)


def _forest(subject: Subject, root: Hashable, depth_first: bool) -> SearchForest:
    found = search(subject.minor, depth_first, [] if root is None else [subject.number(root)])
    return SearchForest(
        subject.graph,
        ascending(edge for edge in found.edge if edge != NONE),
        tuple(subject.graph.vertices[vertex] for vertex in found.order),
        tuple(None if found.edge[vertex] == NONE else found.edge[vertex] for vertex in found.order),
        tuple(found.depth[vertex] for vertex in found.order),
    )
