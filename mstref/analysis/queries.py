"""Online questions about one minimum forest (Pettie, chapter 9).

The forest's edges are sorted once, and a question then takes at most one comparison of weights.
By the chapter's theorem 15, no such scheme prepares in fewer than Θ(n log n) comparisons.

Run Kruskal's algorithm on the forest, keep each component as a list, and join two lists end to
end. The heaviest edge between two vertices is then the latest join between them in the last list.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias, cast

from mstcheck.weights import order
from mstcheck.wrappers.range_max import RangeMax
from mstref.algorithms.minor import Link, Minor, links_at
from mstref.analysis._subject import Subject, edge_position
from mstref.analysis._walks import NONE, Rooted, search
from mstref.analysis.spanning import ascending
from mstref.forest import Forest
from mstref.model.edges import edge_text
from mstref.model.mirrors import originals
from mstref.model.weights.values import admit, comparing
from mstref.structures.union_find import UnionFind
from mstref.support.errors import InputError

EdgeOrEnds: TypeAlias = int | tuple[Hashable, Hashable]


@dataclass(frozen=True)
class Route:
    """A path or a cycle. Edge k leaves vertex k, and a cycle does not repeat its first vertex."""

    vertices: tuple[Hashable, ...]
    edge_ids: tuple[int, ...]


@dataclass(frozen=True)
class Cut:
    """The smaller side that a forest edge leaves of its tree, and every edge across, ascending."""

    side: tuple[Hashable, ...]
    edge_ids: tuple[int, ...]


@dataclass(frozen=True)
class Improvement:
    """True if a new edge must enter the forest. `drop` then leaves, unless two trees join."""

    improves: bool
    drop: int | None

    def __bool__(self) -> bool:
        return self.improves


class ForestQueries:
    """A graph's minimum forest, prepared for questions. `maximum` reverses the order of weights.

    >>> queries = ForestQueries([("a", "b", 7), ("a", "c", 6), ("b", "c", 3)])
    >>> queries.heaviest_edge("a", "b"), queries.would_improve("a", "b", 5)
    (1, Improvement(improves=True, drop=1))
    >>> queries.path("a", "b")
    Route(vertices=('a', 'c', 'b'), edge_ids=(1, 2))
    """

    def __init__(
        self,
        graph: object,
        maximum: bool = False,
        *,
        weight: str | None = None,
        zero: str | None = None,
        absent: object = None,
        strict: bool = False,
    ) -> None:
        self._subject = subject = Subject.of(graph, maximum, weight, zero, absent, strict)
        self.forest: Forest = subject.forest
        with comparing():
            self._by_rank = subject.ordered.edges_by_weight(self.forest.edge_ids)
        self._place, joins = _kruskal_list(
            subject.graph.vertex_count, list(map(subject.ordered.ends, self._by_rank))
        )
        self._joins = RangeMax(joins)

    def heaviest_edge(self, u: Hashable, v: Hashable) -> int | None:
        """Return the heaviest edge on the forest's path, in O(1). None if u is v or there is none.

        Every path from u to v in the graph has an edge at least as heavy.
        """
        return self._heaviest(self._subject.number(u), self._subject.number(v))

    def path(self, u: Hashable, v: Hashable) -> Route | None:
        """Return the forest's path, or None: a bottleneck path, or with `maximum` a widest one."""
        a, b = self._subject.number(u), self._subject.number(v)
        return self._path(a, b) if a == b or self._heaviest(a, b) is not None else None

    def would_improve(self, u: Hashable, v: Hashable, weight: object) -> Improvement:
        """Say whether a new edge would displace a strictly worse one, or join two trees. O(1)."""
        a, b = self._subject.number(u), self._subject.number(v)
        try:
            new = admit(weight)
        except ValueError as error:
            raise InputError(f"{error}.") from None
        if (heaviest := self._heaviest(a, b)) is None:
            return Improvement(a != b, None)
        try:
            better = bool(order(self._subject.maximum)(new, self._subject.weights[heaviest]))
        except TypeError:
            kind = type(new).__name__
            raise InputError(
                f"a weight of type {kind} cannot be compared with the graph's."
            ) from None
        return Improvement(better, heaviest if better else None)

    def fundamental_cycle(self, edge: EdgeOrEnds) -> Route:
        """Return the cycle that an edge outside the forest closes. That edge comes last.

        A pair (u, v) means the best such edge between those vertices.
        """
        closing = self._edge(edge, inside=False)
        path = self._path(*self._subject.ordered.ends(closing))
        return Route(path.vertices, (*path.edge_ids, closing))

    def fundamental_cut(self, edge: EdgeOrEnds) -> Cut:
        """Return the cut that a forest edge crosses, in time linear in the smaller side's edges."""
        rooted = self._rooted
        ends = self._subject.ordered.ends(self._edge(edge, inside=True))
        child = max(ends, key=rooted.depth.__getitem__)
        start, size, root = rooted.position[child], rooted.size[child], self._roots[child]
        if 2 * size <= rooted.size[root]:
            side = set(rooted.order[start : start + size])
        else:
            first, stop = rooted.position[root], rooted.position[root] + rooted.size[root]
            side = {*rooted.order[first:start], *rooted.order[start + size : stop]}
        links = (link for vertex in side for link in self._links_at[vertex])
        return Cut(
            tuple(self._subject.graph.vertices[vertex] for vertex in sorted(side)),
            ascending(across for u, v, across in links if (u in side) != (v in side)),
        )

    def _heaviest(self, a: int, b: int) -> int | None:
        if a == b:
            return None
        first, last = sorted((self._place[a], self._place[b]))
        rank = cast(int, self._joins.query(first, last - 1))
        return self._by_rank[rank] if rank < len(self._by_rank) else None

    def _path(self, a: int, b: int) -> Route:
        rooted = self._rooted
        up, down = [a], [b]
        while up[-1] != down[-1]:
            deeper = up if rooted.depth[up[-1]] > rooted.depth[down[-1]] else down
            deeper.append(rooted.parent[deeper[-1]])
        down = down[-2::-1]
        return Route(
            tuple(self._subject.graph.vertices[vertex] for vertex in up + down),
            tuple(rooted.edge[vertex] for vertex in up[:-1] + down),
        )

    def _edge(self, edge: EdgeOrEnds, inside: bool) -> int:
        """Return the edge that is meant, which must be inside the forest or must be outside."""
        subject = self._subject
        if isinstance(edge, tuple | list) and len(edge) == 2:
            a, b = map(subject.number, edge)
            text = edge_text((*edge, None))
            near = min(self._links_at[a], self._links_at[b], key=len)
            meant = [it for u, v, it in near if (u, v) in ((a, b), (b, a))]
            if not meant:
                raise InputError(f"the graph has no edge {text}.")
        else:
            meant = [self._originals[edge_position(subject.graph, edge)]]
            text = edge_text(subject.graph.edge(meant[0]))
        if fitting := [it for it in meant if (it in self._inside) == inside]:
            return min(fitting, key=subject.ordered.key)
        if inside:
            raise InputError(f"{text} is outside the forest, so it has a cycle and not a cut.")
        raise InputError(f"{text} is in the forest, so it has a cut and not a cycle.")

    @cached_property
    def _rooted(self) -> Rooted:
        return search(self._subject.tree, depth_first=True)

    @cached_property
    def _roots(self) -> list[int]:
        roots = list(range(len(self._place)))
        for vertex in self._rooted.order:
            if (parent := self._rooted.parent[vertex]) != NONE:
                roots[vertex] = roots[parent]
        return roots

    @cached_property
    def _links_at(self) -> list[list[Link]]:
        return links_at(Minor(len(self._place), self._subject.links))

    @cached_property
    def _originals(self) -> list[int]:
        return cast(list[int], originals(self._subject.graph).tolist())

    @cached_property
    def _inside(self) -> frozenset[int]:
        return frozenset(self._by_rank)


def _kruskal_list(n: int, edges: list[tuple[int, int]]) -> tuple[list[int], list[int]]:
    """Return each vertex's place in the list, and the rank of the join after each place.

    Between two trees that rank is len(edges).
    """
    sets = UnionFind(n)
    first, last = list(range(n)), list(range(n))
    following, join = [NONE] * n, [len(edges)] * n
    for rank, (u, v) in enumerate(edges):
        a, b = sets.find(u), sets.find(v)
        following[last[a]], join[last[a]] = first[b], rank
        sets.union(a, b)
        root = sets.find(a)
        first[root], last[root] = first[a], last[b]
    place: list[int] = [0] * n
    joins: list[int] = []
    for root in range(n):
        vertex = first[root] if sets.find(root) == root else NONE
        while vertex != NONE:
            place[vertex] = len(joins)
            joins.append(join[vertex])
            vertex = following[vertex]
    return place, joins
