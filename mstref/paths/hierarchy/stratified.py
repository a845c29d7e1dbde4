"""The stratified hierarchy SH (Pettie §3.2), for a graph without zero cycles.

A node is a strong component of the arcs up to some level, and its children are the components one
level down. Lemma 3(8) finds them by halving the range of levels, in O(m log n) time.

Departure: components are contracted in a union-find. Over m log n finds, each takes constant time
on average, so the bound holds. In `forest_hierarchy` it takes O(n α(n, n)) time, all on integers.
"""

from collections.abc import Iterable, Sequence
from typing import Generic, TypeAlias

from mstref.paths.arithmetic import times
from mstref.paths.digraph import Digraph, L
from mstref.paths.hierarchy.components import strong_components
from mstref.paths.hierarchy.levels import Level, stratified_levels
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.structures.union_find import UnionFind

_Arc: TypeAlias = tuple[int, int, int]  # The tail, the head, and the level's index or -1 for zero.


def stratified_hierarchy(graph: Digraph[L]) -> Hierarchy[L]:
    """Return SH.

    >>> from mstref.paths.digraph import digraph
    >>> (root,) = stratified_hierarchy(digraph([(0, 1, 1), (1, 0, 1), (1, 2, 1), (2, 0, 5)])).tops
    >>> root.norm, root.diam, [child.size for child in root.children]
    (4, 10, [2, 1])
    """
    n, lengths = graph.vertex_count, graph.lengths
    positive = [
        edge
        for edge, length in enumerate(lengths)
        if graph.tails[edge] != graph.heads[edge] and graph.zero < length
    ]
    levels = stratified_levels(lengths, sorted(positive, key=lengths.__getitem__), n)
    index_of = {edge: index for index, level in enumerate(levels) for edge in level.edges}
    arcs = [
        (u, v, index_of.get(edge, -1))
        for u in range(n)
        for v, _, edge in graph.outgoing[u]
        if u != v
    ]
    grown = _Growth(graph)

    def join(arcs: list[_Arc], low: int, high: int) -> None:
        """Make the nodes of levels low..high, at which these arcs come to lie on cycles."""
        if not arcs or low == len(levels):
            return
        arcs = [(grown.sets.find(u), grown.sets.find(v), index) for u, v, index in arcs]
        ends = dict.fromkeys(end for u, v, _ in arcs for end in (u, v))
        if low == high:
            # Lemma 2: the shorter arcs form no cycle among the children, and so can all go forward.
            order = strong_components(ends, ((u, v) for u, v, index in arcs if index < low))
            grown.merge(levels[low], [end for (end,) in order], ((u, v) for u, v, _ in arcs))
            return
        middle = (low + high) // 2
        found = strong_components(ends, ((u, v) for u, v, index in arcs if index <= middle))
        part = {end: number for number, members in enumerate(found) for end in members}
        join([(u, v, i) for u, v, i in arcs if part[u] == part[v] and i <= middle], low, middle)
        join([(u, v, i) for u, v, i in arcs if part[u] != part[v]], middle + 1, high)

    join(arcs, 0, len(levels))
    components = strong_components(range(n), ((u, v) for u, v, _ in arcs))
    return Hierarchy(graph, [grown.nodes[grown.sets.find(members[0])] for members in components])


def forest_hierarchy(graph: Digraph[L], levels: Sequence[Level[L]]) -> Hierarchy[L]:
    """Return SH of an undirected graph's minimum forest, whose edges are in these levels.

    By Lemma 26 it serves for the whole graph.
    """
    grown = _Growth(graph)
    for level in levels:
        find = grown.sets.find
        pairs = [(find(graph.tails[edge]), find(graph.heads[edge])) for edge in level.edges]
        grown.merge(level, list(dict.fromkeys(end for pair in pairs for end in pair)), pairs)
    return Hierarchy(graph, list(grown.nodes.values()))


class _Growth(Generic[L]):
    """The components so far, and the node of each."""

    def __init__(self, graph: Digraph[L]) -> None:
        self.sets = UnionFind(graph.vertex_count)
        self.nodes = {v: Node(graph.zero, graph.zero, vertex=v) for v in range(graph.vertex_count)}

    def merge(self, level: Level[L], order: list[int], pairs: Iterable[tuple[int, int]]) -> None:
        """Join these pairs of components. Each new node has its children in the order given."""
        for u, v in pairs:
            self.sets.union(u, v)
        families: dict[int, list[Node[L]]] = {}
        for component in order:
            families.setdefault(self.sets.find(component), []).append(self.nodes.pop(component))
        for component, children in families.items():
            diam = times(level.norm, 2 * (len(children) - 1))  # Equation 3.2.
            for child in children:
                if child.children:
                    diam = diam + child.diam
            self.nodes[component] = Node(
                level.norm, diam, children, stratum=level.stratum, exponent=level.exponent
            )
