"""Each edge's best swap with the minimum forest (Pettie, appendix A.3, theorem 22).

An edge outside the forest swaps with the heaviest edge on its cycle, which Komlós's path maxima
find in linear time. A forest edge swaps with the lightest other edge across its cut, which
split-findmin finds in O(m log α(m, n)) comparisons.

Departure: vertices stand in preorder, the mirror image of the appendix's postorder.
"""

from typing import cast

from mstcheck.wrappers.range_max import RangeMax
from mstref.algorithms.minor import Link, Minor
from mstref.algorithms.ordered import EdgeId, EdgeKey, OrderedGraph
from mstref.algorithms.toolkit.light_edges import heaviest_on_paths
from mstref.analysis._subject import Subject
from mstref.analysis._walks import search
from mstref.model.weights.values import comparing
from mstref.structures.split_findmin import SplitFindmin
from mstref.support.progress import stage


def replacements(subject: Subject) -> dict[EdgeId, EdgeId]:
    """Return each edge's partner in its best swap. Bridges and loops have none."""
    inside = set(subject.forest.edge_ids)
    others = [link for link in subject.minor.links if link[2] not in inside]
    with stage("Finding replacement edges"), comparing():
        return {
            **heaviest_on_cycles(subject.ordered, subject.tree, others),
            **lightest_across_cuts(subject.ordered, subject.tree, others),
        }


def heaviest_on_cycles(
    graph: OrderedGraph, tree: Minor, others: list[Link]
) -> dict[EdgeId, EdgeId]:
    found = heaviest_on_paths(graph, tree.vertex_count, tree.links, [link[:2] for link in others])
    return {link[2]: cast(EdgeId, edge) for link, edge in zip(others, found, strict=True)}


def lightest_across_cuts(
    graph: OrderedGraph, tree: Minor, others: list[Link]
) -> dict[EdgeId, EdgeId]:
    rooted = search(tree, depth_first=True)
    n, position = tree.vertex_count, rooted.position
    # The lowest common ancestor of a < b is the earliest parent of a + 1..b.
    parents = RangeMax([position[rooted.parent[vertex]] for vertex in rooted.order], reverse=True)
    turning: dict[int, list[Link]] = {}
    for u, v, edge in others:
        a, b = sorted((position[u], position[v]))
        turning.setdefault(cast(int, parents.query(a + 1, b)), []).append((a, b, edge))

    sequences: SplitFindmin[EdgeKey] = SplitFindmin(n, 2 * (n + len(others)))
    found = {}
    for top, vertex in enumerate(rooted.order):
        # Invariant: once split off, a subtree is one sequence, and a vertex's key is its lightest
        # edge that leaves the subtree.
        sequences.split(top + rooted.size[vertex] - 1)
        if (least := sequences.findmin(top)) is not None:
            found[rooted.edge[vertex]] = least[0].edge
        if rooted.size[vertex] > 1:
            sequences.split(top)
        for a, b, edge in turning.get(top, ()):
            sequences.decrease_key(a, key := graph.key(edge))
            sequences.decrease_key(b, key)
    return found
