"""Each edge's best swap with the minimum forest (Pettie, appendix A.3, theorem 22).

An edge outside the forest swaps with the heaviest edge on its cycle, which Komlós's path maxima
find in linear time. A forest edge swaps with the lightest other edge across its cut, which
split-findmin finds in O(m log α(m, n)) comparisons (toolkit/subtree_exits.py).
"""

from typing import cast

from mstcheck.wrappers.range_max import RangeMax
from mstref.algorithms.minor import Link, Minor
from mstref.algorithms.ordered import EdgeId, EdgeKey, OrderedGraph
from mstref.algorithms.toolkit.light_edges import heaviest_on_paths
from mstref.algorithms.toolkit.subtree_exits import least_exits
from mstref.analysis._subject import Subject
from mstref.analysis._walks import search
from mstref.model.weights.values import comparing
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
    position = rooted.position
    # The lowest common ancestor of a < b is the earliest parent of a + 1..b.
    parents = RangeMax([position[rooted.parent[vertex]] for vertex in rooted.order], reverse=True)
    arcs: list[tuple[int, int, EdgeKey]] = []
    for u, v, edge in others:
        a, b = sorted((position[u], position[v]))
        top, key = cast(int, parents.query(a + 1, b)), graph.key(edge)
        arcs += (a, top, key), (b, top, key)
    found = least_exits([rooted.size[vertex] for vertex in rooted.order], arcs)
    return {rooted.edge[rooted.order[at]]: key.edge for at, key in found.items()}
