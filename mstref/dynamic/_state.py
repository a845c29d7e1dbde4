"""A method with the ranks that it compares. Here, and only here, users' weights are compared."""

from collections.abc import Iterable, Sequence

from mstcheck.weights import order, quote
from mstref.algorithms.kruskal import kruskal
from mstref.algorithms.ordered import ordered
from mstref.dynamic._edges import Edge, Method, Swap
from mstref.model.weights.values import short_text
from mstref.structures.ranking import Ranking
from mstref.support.errors import InputError


class State:
    """All that can be worked out again from the graph. A loop gets a rank, and goes no further."""

    def __init__(
        self, method: type[Method], vertex_count: int, edges: Sequence[Edge], maximum: bool
    ) -> None:
        """Start from edges in order of id."""
        self._less = order(maximum)
        try:
            # The sort is stable, reversed too, so ties stay in order of id.
            ascending = sorted(edges, key=lambda edge: edge.weight, reverse=maximum)
        except TypeError as error:
            raise InputError(f"two weights cannot be compared: {error}.") from error
        self._ranking = Ranking(ascending)
        taken = kruskal(ordered([(e.u, e.v, e.rank) for e in ascending], vertex_count))
        self.forest = {ascending[k].id for k in taken}
        others = [edge for edge in ascending if edge.id not in self.forest and edge.u != edge.v]
        self.method = method(vertex_count, [ascending[k] for k in taken], others)

    def locate(self, new: Edge) -> int:
        """Return an edge's place in the order, or raise InputError. Nothing is changed."""

        def goes_before(other: Edge) -> bool:
            try:
                lighter = bool(self._less(new.weight, other.weight))
                heavier = bool(self._less(other.weight, new.weight))
            except Exception as error:  # A user's `<` may fail in any way.
                raise InputError(
                    f"the weight {quote(short_text(new.weight))} cannot be compared with "
                    f"{quote(short_text(other.weight))}, that of edge {other.id}: {error}."
                ) from error
            return lighter or (not heavier and new.id < other.id)

        return self._ranking.find(goes_before)

    def insert(self, new: Edge, place: int) -> tuple[set[int], set[int]]:
        self._ranking.place(new, place)
        return self._net([] if new.u == new.v else [self.method.insert(new)])

    def delete(self, old: Edge) -> tuple[set[int], set[int]]:
        swaps = [] if old.u == old.v else [self.method.delete(old)]
        self._ranking.remove(old)
        return self._net(swaps)

    def change_weight(self, old: Edge, new: Edge, place: int) -> tuple[set[int], set[int]]:
        self._ranking.place(new, place)
        swaps = [] if old.u == old.v else self.method.change_weight(old, new)
        self._ranking.remove(old)
        return self._net(swaps)

    def _net(self, swaps: Iterable[Swap]) -> tuple[set[int], set[int]]:
        """Apply swaps to `forest`, and return the ids that have entered and left, all told."""
        flipped: set[int] = set()
        for swap in swaps:
            for edge in filter(None, swap):
                flipped ^= {edge.id}
        left = flipped & self.forest
        self.forest ^= flipped
        return flipped - left, left

    def _check(self) -> None:
        self._ranking._check()
        self.method._check()
