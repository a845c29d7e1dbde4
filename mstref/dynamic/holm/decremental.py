"""The minimum spanning forest under deletions alone, in O(log² n) amortized time an edge.

Every edge has a level, at first 0, that only rises. F_i is the forest's edges of level i or more.

(i)   The ends of a non-tree edge of level i are connected in F_i.
(ii)  A tree of F_i has at most n / 2^i vertices, so levels stop at log₂ n.
(iii) The heaviest edge of any cycle has the lowest level on it.

By (iii) the lightest replacement for a tree edge has the highest level of any. `replace` looks
for it from the top down, and each edge that it looks at in vain pays by rising a level.
"""

from collections import Counter
from collections.abc import Sequence
from heapq import heappop, heappush

from mstref.structures.euler_tour import NO_KEY, EulerTourForest
from mstref.structures.union_find import UnionFind

_DELETED = -1


class DecrementalForest:
    """Edges are numbered by their positions in `others`, and then on through `forest`.

    `others` must be lightest first, so their numbers stand for their weights. A tree edge never
    leaves the forest but by deletion, so its weight is not needed.

    >>> square = DecrementalForest([(0, 1), (1, 2), (2, 3)], [(0, 2), (0, 3)], Counter())
    >>> square.delete(3), square.delete(0), square.delete(1)
    (0, 1, None)
    """

    def __init__(
        self,
        forest: Sequence[tuple[int, int]],
        others: Sequence[tuple[int, int]],
        counts: Counter[str],
    ) -> None:
        self._counts = counts
        self._ends = [*others, *forest]
        self._level = [0] * len(self._ends)
        self._in_tree = [False] * len(others) + [True] * len(forest)
        # For each level and vertex, a heap of its non-tree edges. Those that have gone are
        # dropped on reaching the top.
        incident: dict[int, list[int]] = {}
        for edge, (u, v) in enumerate(others):
            incident.setdefault(u, []).append(edge)
            incident.setdefault(v, []).append(edge)
        self._incident = [incident]
        # In F_i, a vertex's key is its lightest non-tree edge of level i, and a tree edge e of
        # level i has the key ~e, which is less than all of those.
        arcs = ((u, v, edge, ~edge) for edge, (u, v) in enumerate(forest, len(others)))
        self._forests = [EulerTourForest(arcs, {v: heap[0] for v, heap in incident.items()})]

    def delete(self, edge: int) -> int | None:
        """Delete an edge, if it is still here, and return the one that takes its place, if any."""
        level, self._level[edge] = self._level[edge], _DELETED
        if level == _DELETED:
            return None
        if not self._in_tree[edge]:
            self._withdraw(edge, level)
            return None
        for forest in self._forests[: level + 1]:
            forest.cut(edge)
        for i in range(level, -1, -1):
            if (replacement := self.replace(*self._ends[edge], i)) is not None:
                return replacement
        return None

    def replace(self, v: int, w: int, i: int) -> int | None:
        """Reconnect v and w by the lightest edge of level i that can. No higher edge can."""
        forest = self._forests[i]
        if forest.size(v) > forest.size(w):
            v, w = w, v
        # The smaller tree fits a level up. Its own edges rise first, and then its non-tree
        # edges in order of weight, until one leads out of it.
        while (key := forest.least(v)) != NO_KEY:
            if key < 0:
                self._raise_tree_edge(~key, i)
            elif forest.connected(*self._ends[key]):
                self._raise_non_tree_edge(key, i)
            else:
                self._in_tree[key] = True
                self._withdraw(key, i)
                for level in range(i + 1):
                    self._forests[level].link(*self._ends[key], key, ~key if level == i else NO_KEY)
                return key
        return None

    def _raise_tree_edge(self, edge: int, i: int) -> None:
        self._counts["tree raises"] += 1
        if i + 1 == len(self._forests):
            self._forests.append(EulerTourForest())
            self._incident.append({})
        self._level[edge] = i + 1
        self._forests[i].set_edge_key(edge, NO_KEY)
        self._forests[i + 1].link(*self._ends[edge], edge, ~edge)

    def _raise_non_tree_edge(self, edge: int, i: int) -> None:
        self._counts["non-tree raises"] += 1
        self._level[edge] = i + 1
        self._withdraw(edge, i)
        for end in self._ends[edge]:
            heap = self._incident[i + 1].setdefault(end, [])
            heappush(heap, edge)
            self._forests[i + 1].set_vertex_key(end, heap[0])

    def _withdraw(self, edge: int, i: int) -> None:
        """Mend the keys of the ends of an edge that is no longer a non-tree edge of level i."""
        for end in self._ends[edge]:
            heap = self._incident[i][end]
            while heap and (self._level[heap[0]] != i or self._in_tree[heap[0]]):
                heappop(heap)
            self._forests[i].set_vertex_key(end, heap[0] if heap else NO_KEY)

    def _check(self) -> None:
        """Assert (i), (ii), the keys, and what (iii) means for replacements of a tree edge."""
        vertices = {end: None for ends in self._ends for end in ends}
        number = {vertex: k for k, vertex in enumerate(vertices)}
        for i, forest in enumerate(self._forests):
            tree = {
                edge: ends
                for edge, ends in enumerate(self._ends)
                if self._in_tree[edge] and self._level[edge] >= i
            }
            forest._check(tree)
            sets = UnionFind(len(number))
            for edge, (u, v) in tree.items():
                assert sets.union(number[u], number[v])
                assert sets.size(number[u]) << i <= len(number)
                assert forest.edge_key(edge) == (~edge if self._level[edge] == i else NO_KEY)
            lightest: dict[int, int] = {}
            for edge, (u, v) in enumerate(self._ends):
                if not self._in_tree[edge] and self._level[edge] == i:
                    assert sets.connected(number[u], number[v])
                    lightest.setdefault(u, edge)
                    lightest.setdefault(v, edge)
            assert lightest == forest.vertex_keys()
        self._check_replacements(number)

    def _check_replacements(self, number: dict[int, int]) -> None:
        ends = {
            edge: (number[u], number[v])
            for edge, (u, v) in enumerate(self._ends)
            if self._level[edge] != _DELETED
        }
        tree = [edge for edge in ends if self._in_tree[edge]]
        for cut in tree:
            sides = UnionFind(len(number))
            for edge in tree:
                if edge != cut:
                    sides.union(*ends[edge])
            levels = [self._level[e] for e in ends if e != cut and not sides.connected(*ends[e])]
            assert levels[:1] == sorted(levels)[-1:]
