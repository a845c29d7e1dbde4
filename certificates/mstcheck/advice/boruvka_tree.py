"""King's Borůvka tree of a forest (King 1997; Eisner §6), and its lowest common ancestors.

Run Borůvka's algorithm on the forest itself. The leaves are the vertices, and each group that a
step contracts gets a parent. The arc above a node carries the edge that the node chose. King's
theorem: the heaviest arc between two leaves is a heaviest edge between them in the forest.

Every inner node has two or more children, and all the leaves of a tree are equally deep. So there
are under 2n nodes, the depth is at most log n, and building takes under 4n comparisons.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence

from mstcheck.advice.flat import NONE, filled


class BoruvkaTree:
    """Nodes 0..n-1 are the leaves, and a parent has a higher number than its children.

    `side` says which end of a node's edge, 0 or 1, lies below the node. Each group grew from one
    child, whose `founder`, a leaf, it shares. `joined` lists the other children, each after the
    child that its edge leads to.
    """

    def __init__(
        self,
        vertex_count: int,
        forest: Sequence[tuple[int, int]],
        lighter: Callable[[int, int], bool],
    ) -> None:
        """`forest` must have no cycle. `lighter` orders the positions in it, without ties."""
        self.parent = filled(NONE, vertex_count)
        self.edge = filled(NONE, vertex_count)
        self.side = bytearray(vertex_count)
        self.founder = array("q", range(vertex_count))
        self.joined = array("q")
        links = [(u, v, edge) for edge, (u, v) in enumerate(forest)]
        self._towards = filled(NONE, vertex_count)  # The node at the chosen edge's other end.
        first = 0
        while links:
            nodes, first = range(first, len(self.parent)), len(self.parent)
            links = self._step(nodes, links, lighter)
        self._label()

    def _step(
        self, nodes: range, links: list[tuple[int, int, int]], lighter: Callable[[int, int], bool]
    ) -> list[tuple[int, int, int]]:
        """Give a parent to each node that has a link, and return the links between the parents."""
        parent, chosen, side, towards = self.parent, self.edge, self.side, self._towards
        for u, v, edge in links:
            if towards[u] == NONE or lighter(edge, chosen[u]):
                towards[u], chosen[u], side[u] = v, edge, 0
            if towards[v] == NONE or lighter(edge, chosen[v]):
                towards[v], chosen[v], side[v] = u, edge, 1
        # A forest has no cycle, so the choices lead to two nodes that chose each other.
        for node in nodes:
            if towards[node] == NONE:
                continue
            trail = []
            while parent[node] == NONE and towards[towards[node]] != node:
                trail.append(node)
                node = towards[node]
            if parent[node] == NONE:
                parent[node] = parent[towards[node]] = len(parent)
                parent.append(NONE)
                chosen.append(NONE)
                side.append(False)
                towards.append(NONE)
                self.founder.append(self.founder[node])
                self.joined.append(towards[node])
            for passed in reversed(trail):
                parent[passed] = parent[node]
                self.joined.append(passed)
        return [(parent[u], parent[v], edge) for u, v, edge in links if parent[u] != parent[v]]

    def _label(self) -> None:
        """Give each node an aligned range of 2**width labels that holds its children's ranges.

        Aligning and rounding up each cost a factor of 2 a level, so labels have 3 log n bits.
        """
        count = len(self.parent)
        used = [0] * (count + 1)  # The last is for the roots, whose parent is NONE.
        self._labels = labels = [0] * count
        self._widths = widths = [0] * count  # The set of the ancestors' widths, as bits.
        for node, parent in enumerate(self.parent):
            width = (used[node] - 1).bit_length() if used[node] else 0
            widths[node] = size = 1 << width
            labels[node] = start = (used[parent] + size - 1) & -size
            used[parent] = start + size
        self.depth = depth = bytearray(count)
        for node in reversed(range(count)):
            if (parent := self.parent[node]) != NONE:
                depth[node] = depth[parent] + 1
                labels[node] += labels[parent]
                widths[node] |= widths[parent]

    def common_ancestors(self, pairs: Iterable[tuple[int, int]]) -> Iterator[int]:
        """Yield for each pair of leaves how many nodes are above both, in O(1).

        Those are the nodes whose ranges are wide enough to hold both labels. A leaf that is paired
        with itself gets 0, as leaves of two trees do.
        """
        labels, widths = self._labels, self._widths
        for u, v in pairs:
            yield (widths[u] >> (labels[u] ^ labels[v]).bit_length()).bit_count() if u != v else 0
