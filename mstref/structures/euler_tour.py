"""Euler-tour trees (Henzinger and King 1999), on splay trees.

A forest under links and cuts that finds a tree's size and its least key, in O(log n) amortized
time an operation. Each tree is a closed walk, with one node for each vertex and one for each
direction of each edge. The walk is opened anywhere and held in a splay tree.
"""

import sys
from collections.abc import Iterable, Iterator

NO_KEY = sys.maxsize


class _Node:
    __slots__ = ("key", "least", "left", "parent", "right", "size")

    def __init__(self, key: int = NO_KEY) -> None:
        self.key = self.least = key
        self.size = 1
        self.left: _Node | None = None
        self.right: _Node | None = None
        self.parent: _Node | None = None


class EulerTourForest:
    """A forest whose vertices and edges are named by integers, and may each have an integer key.

    A vertex exists from its first mention.

    >>> forest = EulerTourForest([(0, 1, 100, NO_KEY), (1, 2, 101, 8)], {0: 5})
    >>> forest.size(2), forest.least(2)
    (3, 5)
    >>> forest.cut(100)
    >>> forest.size(2), forest.least(2), forest.connected(0, 2)
    (2, 8, False)
    """

    def __init__(
        self, edges: Iterable[tuple[int, int, int, int]] = (), keys: dict[int, int] | None = None
    ) -> None:
        """Start with edges (u, v, name, key) that have no cycle, and vertex keys, in O(n) time."""
        self._vertices = {vertex: _Node(key) for vertex, key in (keys or {}).items()}
        self._arcs: dict[int, tuple[_Node, _Node]] = {}  # The first of the two holds the key.
        around: dict[int, list[tuple[int, _Node, _Node]]] = {}
        for u, v, edge, key in edges:
            there, back = self._arcs[edge] = _Node(key), _Node()
            around.setdefault(u, []).append((v, there, back))
            around.setdefault(v, []).append((u, back, there))
        for start in list(around):
            tour: list[_Node] = []
            pending: list[int | _Node] = [start] if start in around else []
            while pending:
                if isinstance(step := pending.pop(), _Node):
                    tour.append(step)
                    continue
                tour.append(self._vertex(step))
                for below, down, up in around.pop(step):
                    if below in around:
                        pending += up, below, down
            _balanced(tour, 0, len(tour))

    def connected(self, u: int, v: int) -> bool:
        """Say whether two vertices are in one tree."""
        a, b = self._vertex(u), self._vertex(v)
        _splay(a)
        _splay(b)
        return a is b or a.parent is not None

    def size(self, vertex: int) -> int:
        """Return the number of vertices in this one's tree."""
        return (_splay(self._vertex(vertex)).size + 2) // 3

    def least(self, vertex: int) -> int:
        """Return the least key of any vertex or edge in this one's tree, or NO_KEY."""
        return _splay(self._vertex(vertex)).least

    def set_vertex_key(self, vertex: int, key: int) -> None:
        _set_key(self._vertex(vertex), key)

    def set_edge_key(self, edge: int, key: int) -> None:
        _set_key(self._arcs[edge][0], key)

    def link(self, u: int, v: int, edge: int, key: int = NO_KEY) -> None:
        """Join two trees by a new edge."""
        if edge in self._arcs or self.connected(u, v):
            raise ValueError(f"an edge from {u} to {v} would be a repeat, or close a cycle")
        a, b = self._vertices[u], self._vertices[v]
        there, back = self._arcs[edge] = _Node(key), _Node()
        # Just after u, the walk takes a detour: there, once round v's tree from v, and back.
        before, after = _take_left(b), _take_right(a)
        _attach(back, before, after)
        _attach(there, None, _join(b, back))
        _attach(a, a.left, there)

    def cut(self, edge: int) -> None:
        """Take an edge out. KeyError if the forest lacks it."""
        first, second = self._arcs.pop(edge)
        _splay(first)
        before, after = _take_left(first), _take_right(first)
        _splay(second)
        # What lies between the two arcs is one tree's walk, and the rest is the other's.
        if after is not None and (after is second or after.parent is not None):
            _take_left(second)
            _join(before, _take_right(second))
        else:
            _take_right(second)
            _join(_take_left(second), after)

    def _vertex(self, vertex: int) -> _Node:
        if (node := self._vertices.get(vertex)) is None:
            node = self._vertices[vertex] = _Node()
        return node

    def edge_key(self, edge: int) -> int:
        return self._arcs[edge][0].key

    def vertex_keys(self) -> dict[int, int]:
        """Return the key of each vertex that has one, in O(n) time."""
        return {vertex: node.key for vertex, node in self._vertices.items() if node.key != NO_KEY}

    def _check(self, ends: dict[int, tuple[int, int]]) -> None:
        """Assert the invariants: each splay tree sums up right, and is a closed walk on `ends`."""
        assert ends.keys() == self._arcs.keys()
        steps = {node: (vertex, vertex) for vertex, node in self._vertices.items()}
        for edge, (there, back) in self._arcs.items():
            steps[there], steps[back] = ends[edge], ends[edge][::-1]
        for node in steps:
            children = [child for child in (node.left, node.right) if child is not None]
            assert all(child.parent is node for child in children)
            assert node.size == 1 + sum(child.size for child in children)
            assert node.least == min([node.key, *(child.least for child in children)])
        walks = [[steps[x] for x in _in_order(node)] for node in steps if node.parent is None]
        assert sum(map(len, walks)) == len(steps)
        assert len(walks) == len(self._vertices) - len(self._arcs)
        assert all(walk[k - 1][1] == walk[k][0] for walk in walks for k in range(len(walk)))


def _splay(node: _Node) -> _Node:
    """Bring a node to the root of its splay tree."""
    if node.parent is None:
        return node
    while (above := node.parent) is not None:
        if (further := above.parent) is not None:
            if (further.left is above) == (above.left is node):
                _rotate(above, further)
            else:
                _rotate(node, above)
                above = further
        _rotate(node, above)
    _update(node)
    return node


def _rotate(node: _Node, above: _Node) -> None:
    """Lift a node over its parent. Only the parent's sums are brought up to date."""
    further = node.parent = above.parent
    if further is not None:
        if further.left is above:
            further.left = node
        else:
            further.right = node
    if above.left is node:
        moved = above.left = node.right
        node.right = above
    else:
        moved = above.right = node.left
        node.left = above
    if moved is not None:
        moved.parent = above
    above.parent = node
    _update(above)


def _update(node: _Node) -> None:
    size, least = 1, node.key
    if (child := node.left) is not None:
        size += child.size
        if child.least < least:
            least = child.least
    if (child := node.right) is not None:
        size += child.size
        if child.least < least:
            least = child.least
    node.size, node.least = size, least


def _set_key(node: _Node, key: int) -> None:
    if node.key != key:
        _splay(node).key = key
        _update(node)


def _attach(root: _Node, left: _Node | None, right: _Node | None) -> _Node:
    root.left, root.right = left, right
    if left is not None:
        left.parent = root
    if right is not None:
        right.parent = root
    _update(root)
    return root


def _take_left(root: _Node) -> _Node | None:
    if (taken := root.left) is not None:
        root.left = taken.parent = None
        _update(root)
    return taken


def _take_right(root: _Node) -> _Node | None:
    if (taken := root.right) is not None:
        root.right = taken.parent = None
        _update(root)
    return taken


def _join(first: _Node | None, second: _Node | None) -> _Node | None:
    """Return the root of one sequence followed by another, given their roots."""
    if first is None or second is None:
        return first or second
    while first.right is not None:
        first = first.right
    return _attach(_splay(first), first.left, second)


def _balanced(tour: list[_Node], low: int, high: int) -> _Node | None:
    """Build a splay tree of least height on tour[low:high]. It recurses O(log n) deep."""
    if low == high:
        return None
    middle = (low + high) // 2
    return _attach(tour[middle], _balanced(tour, low, middle), _balanced(tour, middle + 1, high))


def _in_order(root: _Node) -> Iterator[_Node]:
    above: list[_Node] = []
    node: _Node | None = root
    while node is not None or above:
        if node is None:
            yield (node := above.pop())
            node = node.right
        else:
            above.append(node)
            node = node.left
