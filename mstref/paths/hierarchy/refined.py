"""The refined hierarchy RH (Pettie §5.2.3 and §5.2.4): phases 2 and 3 of its construction.

A node x of SH may have very many children, spread over very many buckets. Refinement groups those
that lie close together in the minimum spanning tree under auxiliary nodes, in ranks of quickly
growing MASS. A child then enters the buckets only shortly before its turn, and bucketing takes
O(n) in a whole search (Lemma 29).

Departures:

- This is the simple form of Lemma 32, which updates every rank's mass at each merge. It takes
  O(n log* n), not O(n); see the remark after Theorem 6. There are at most four ranks here.
- As in that lemma's formula, the mass of v[j] includes the path that joins its nodes to v. So a
  node may have several stunted children, but each has a path of its own to pay for it.
- Lowest common ancestors come from range maxima, and positions are sorted, in O(n log n) time on
  integers. No length is involved.
"""

import itertools
from dataclasses import dataclass
from typing import Generic

from mstref.paths.arithmetic import Difference, times
from mstref.paths.digraph import L
from mstref.paths.hierarchy.nodes import Hierarchy, Node
from mstref.paths.rooted import Rooted

# λ₁, λ₂ and λ₃. The next is 2**8192, and MASS(T_x) / NORM(x) is less than 4n.
LAMBDAS = (12, 64, 65536)


def refine(hierarchy: Hierarchy[L], forest: list[int]) -> Hierarchy[L]:
    """Return RH, given SH of the minimum forest with these edges. SH's nodes are reused."""
    graph = hierarchy.graph
    tree = Rooted(graph, forest, range(graph.vertex_count))
    depths: list[L] = []  # By position, the distance from the root in the forest.
    for parent, edge in zip(tree.parent, tree.edge, strict=True):
        depths.append(graph.zero if parent < 0 else depths[parent] + graph.lengths[edge])

    top: dict[Node[L], int] = {}  # The position of ROOT(M(y)).
    mass: dict[Node[L], L] = {}
    for x in reversed(hierarchy.nodes):
        if not x.children:
            top[x], mass[x] = tree.position[x.vertex], graph.zero
            continue
        top[x], mass[x] = min(top[y] for y in x.children), graph.zero
        for y in x.children:
            if y.children:
                mass[x] = mass[x] + mass[y]
            if top[y] != top[x]:
                mass[x] = mass[x] + graph.lengths[tree.edge[top[y]]]
        # With two children, or with too little mass for any promotion, H_x is x and its children.
        thresholds = [times(x.norm, it) for it in LAMBDAS if it < 4 * x.size]
        if len(x.children) > 2 and thresholds:
            sets = {at: _Sets(x, thresholds, graph.zero) for at in (top[y] for y in x.children)}
            for y in x.children:
                sets[top[y]].start_with(y, mass[y])
            # Figure 5.4, from the leaves of T_x up.
            for w, v in reversed(shortcut_tree(tree, list(sets))):
                if v not in sets:
                    sets[v] = _Sets(x, thresholds, graph.zero)
                sets[v].absorb(sets.pop(w), Difference(depths[w], depths[v]))
            x.children = sets[top[x]].root().children
    return Hierarchy(graph, hierarchy.tops)


def shortcut_tree(tree: Rooted, positions: list[int]) -> list[tuple[int, int]]:
    """Return T_x as (child, parent) pairs in preorder: these positions, closed under ancestors."""
    given = sorted(positions)
    closed = sorted({*given, *map(tree.common_ancestor, given, given[1:])})
    return [(b, tree.common_ancestor(a, b)) for a, b in itertools.pairwise(closed)]


@dataclass
class _Sets(Generic[L]):
    """The sets v[·] at one vertex of T_x. `thresholds[j]` is λ_{j+1} NORM(x)."""

    x: Node[L]
    thresholds: list[L]
    zero: L

    def __post_init__(self) -> None:
        self.nodes: list[list[Node[L]]] = [[] for _ in range(len(self.thresholds) + 1)]
        # The mass of v[0] ∪ ... ∪ v[j], or None if they are empty.
        self.masses: list[Difference[L] | None] = [None] * len(self.thresholds)

    def start_with(self, y: Node[L], mass: L) -> None:
        """Steps 2 to 4."""
        rank = 0
        while y.children and rank < len(self.thresholds) and not mass < self.thresholds[rank]:
            rank += 1
        self.nodes[rank].append(y)
        self.masses[rank:] = [Difference(mass, self.zero)] * (len(self.masses) - rank)

    def absorb(self, child: "_Sets[L]", length: Difference[L]) -> None:
        """Steps 7 to 9."""
        for rank, pair in enumerate(zip(self.nodes, child.nodes, strict=True)):
            shorter, self.nodes[rank] = sorted(pair, key=len)
            self.nodes[rank] += shorter
        heavy = -1
        for rank, (own, theirs) in enumerate(zip(self.masses, child.masses, strict=True)):
            if theirs is not None:
                mass = self.masses[rank] = theirs + length if own is None else own + theirs + length
                if not mass.plus < mass.minus + self.thresholds[rank]:
                    heavy = rank
        for rank in range(heavy + 1):
            self._promote(rank)

    def root(self) -> Node[L]:
        """Step 10."""
        for rank in range(len(self.thresholds)):
            self._promote(rank)
        return self._grouped(self.nodes[-1])

    def _promote(self, rank: int) -> None:
        """Definition 4."""
        if self.nodes[rank]:
            self.nodes[rank + 1].append(self._grouped(self.nodes[rank]))
        self.nodes[rank], self.masses[rank] = [], None

    def _grouped(self, nodes: list[Node[L]]) -> Node[L]:
        return (
            nodes[0] if len(nodes) == 1 else Node(self.x.norm, self.x.diam, nodes, auxiliary=True)
        )
