"""Look into a claim: find the first reason that it is false, or the advice for King's kernel.

Claimed edges are found in the graph through a hash table, so that step is linear in expectation;
the rest is linear in the worst case. Only a claim that repeats a pair of vertices, and so is no
forest, pays for that pair's parallel edges once a repeat.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from mstcheck.advice.flat import NONE
from mstcheck.advice.path_maxima import Search
from mstcheck.advice.rooted import Rooted
from mstcheck.kernel_types import Ints
from mstcheck.model import Claimed, Reason, Refutation, pair
from mstcheck.weights import Edge, Order, Weight, equal, order


class Transcript(NamedTuple):
    """The advice that `proved.king.check_forest` takes, in its order."""

    source: list[int]
    level: Ints
    hanger: Ints
    parent: Ints
    arc: Ints
    founder: Ints
    side: Ints
    joined: Ints
    depths: Ints
    visits: Ints
    kept: Ints
    beaten: Ints
    ending: Ints
    top: Ints
    peak: Ints
    first: Ints
    second: Ints


class Spanning(NamedTuple):
    """What is found of a claim that is a spanning forest."""

    transcript: Transcript
    find_lighter_edge: Callable[[], Refutation | None]  # For when the kernel rejects.


def inquire(
    vertex_count: int, edges: Sequence[Edge], claim: Sequence[Claimed], maximum: bool
) -> Refutation | Spanning:
    """Refute a claim that is no spanning forest. Run King's search on one that is."""
    refute = partial(Refutation, vertex_count, maximum, claim)
    lighter = order(maximum)

    between: dict[tuple[int, int], list[int]] = {}
    candidates = [between.setdefault(pair(u, v), []) for u, v, _ in claim]
    for position, (u, v, _) in enumerate(edges):
        if (parallel := between.get((u, v) if u < v else (v, u))) is not None:
            parallel.append(position)
    if [] in candidates:
        return refute(Reason.UNKNOWN_EDGE, claim[candidates.index([])])

    source = []
    for entry, parallel in zip(claim, candidates, strict=True):
        source.append(_resolve(edges, parallel, entry[2], lighter))
        if source[-1] == NONE:
            return refute(Reason.WRONG_WEIGHT, entry, [edges[position] for position in parallel])

    ends = [(u, v) for u, v, _ in claim]
    rooted = Rooted(vertex_count, ends)
    if rooted.spare != NONE:
        return refute(Reason.CYCLE, cycle=rooted.path(*ends[rooted.spare]))
    if len(claim) + 1 < vertex_count:  # It has several trees.
        for edge in edges:
            if rooted.root[edge[0]] != rooted.root[edge[1]]:
                return refute(Reason.NOT_SPANNING, graph_edges=[edge])

    weights = [edges[position][2] for position in source]
    tails, heads = [edge[0] for edge in edges], [edge[1] for edge in edges]
    for position in source:
        heads[position] = tails[position]  # A forest edge closes no cycle: its path is empty.
    leaves = vertex_count if claim else 0  # The kernel wants an entry for every node.
    search = Search(leaves, ends, tails, heads, lambda e, f: lighter(weights[e], weights[f]))

    def find_lighter_edge() -> Refutation | None:
        for edge, heaviest in zip(edges, search.maxima(), strict=True):
            if heaviest != NONE and lighter(edge[2], weights[heaviest]):
                drop = (*ends[heaviest], weights[heaviest])
                return refute(Reason.LIGHTER_EDGE, drop, [edge], rooted.path(edge[0], edge[1]))
        return None

    return Spanning(_transcript(source, rooted, search), find_lighter_edge)


def _resolve(edges: Sequence[Edge], parallel: list[int], weight: Weight | None, less: Order) -> int:
    """Return the first of the parallel edges that has this weight, or with none the best."""
    if weight is not None:
        for position in parallel:
            if equal(edges[position][2], weight):
                return position
        return NONE
    best = parallel[0]
    for position in parallel[1:]:
        if less(edges[position][2], edges[best][2]):
            best = position
    return best


def _transcript(source: list[int], rooted: Rooted, search: Search) -> Transcript:
    tree = search.tree
    parent, arc, second = tree.parent[:], tree.edge[:], search.second[:]
    for node, above in enumerate(tree.parent):
        if above == NONE:
            parent[node], arc[node] = node, 0  # A root's arc is never used, so any entry will do.
    for entry, position in enumerate(source):
        second[position] = entry
    return Transcript(
        source=source,
        level=rooted.depth,
        hanger=rooted.hanger,
        parent=parent,
        arc=arc,
        founder=tree.founder,
        side=array("b", tree.side),
        joined=tree.joined,
        depths=array("b", tree.depth),
        visits=search.visits,
        kept=search.kept,
        beaten=search.beaten,
        ending=search.ending,
        top=search.top,
        peak=search.peak,
        first=search.first,
        second=second,
    )
