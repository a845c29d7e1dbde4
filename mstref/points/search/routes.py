"""The three ways to search, and the choice between them.

Each proposes pairs. The two that use k-d trees also advise the checker on its boxes.
"""

from abc import ABC, abstractmethod
from functools import cached_property
from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np

from mstcheck.points.coordinates import Points
from mstref.fast import policy
from mstref.model.vertices import Indices
from mstref.points.search import boruvka, prim
from mstref.points.search.layout import Layout, Reals
from mstref.support.errors import require

if TYPE_CHECKING:
    from mstref.fast.kd_boruvka import Neighbours

FEW_POINTS = 1_000
_LEAVES = (8, 32, 64)  # Points in a compiled leaf: up to 4 dimensions, up to 8, and beyond.
_WITHOUT_SCIPY = 20_000  # The most points that Prim's algorithm takes on only for lack of SciPy.
_MOST_DIMENSIONS = 12  # Beyond this SciPy's k-d tree looks at most of the points anyway.


def search_for(layout: Layout, samples: int) -> "Search":
    n, d = layout.rows.shape
    if layout.power is None or n <= max(FEW_POINTS, 1):
        return Dense(layout, samples)
    lacking = find_spec("scipy") is None
    if policy.compiled(layout.work) or (lacking and policy.available()):
        return Compiled(layout, samples)
    if d > _MOST_DIMENSIONS or (lacking and n <= _WITHOUT_SCIPY):
        return Dense(layout, samples)
    require("scipy.spatial", "geometry", f"A set of over {_WITHOUT_SCIPY:,} points")
    return WithScipy(layout, samples)


class Search(ABC):
    algorithm: str

    def __init__(self, layout: Layout, samples: int) -> None:
        self.layout, self.samples = layout, samples

    @abstractmethod
    def pairs(self) -> tuple[Indices, Indices, Reals]:
        """Return O(n) pairs that connect the points, and keys for them."""


class Dense(Search):
    algorithm = "prim-dense"

    def pairs(self) -> tuple[Indices, Indices, Reals]:
        if self.samples == 1:
            return prim.prim(self.layout, None)
        neighbours = prim.core_neighbours(self.layout, self.samples)
        return prim.prim(self.layout, self.layout.between(np.arange(len(neighbours)), neighbours))


class Advising(Search):
    """The methods are those of the checker's `Advice`."""

    algorithm = "k-d-boruvka"
    leaf = 8

    @abstractmethod
    def arranged(self, points: Points) -> Points: ...

    @abstractmethod
    def core_neighbours(self) -> Points: ...


class WithScipy(Advising):
    """Under mutual reachability the pairs are a plain tree's, and each point's with its nearest.

    Those hold most of a minimum tree. The pairs that the checker finds lighter supply the rest.
    """

    def pairs(self) -> tuple[Indices, Indices, Reals]:
        layout = self.layout
        assert layout.power
        tails, heads = boruvka.spanning_pairs(layout.rows, layout.power)
        if self.samples == 1:
            return tails, heads, layout.between(tails, heads)
        own, lists = np.arange(len(layout.rows)), self._lists
        tails = np.concatenate([tails, own.repeat(lists.shape[1])])
        heads = np.concatenate([heads, lists.ravel()])
        core = layout.between(own, self.core_neighbours())
        floor = np.maximum(core[tails], core[heads])
        return tails, heads, np.maximum(layout.between(tails, heads), floor)

    def arranged(self, points: Points) -> Points:
        return points[boruvka.halved(self.layout.rows[points], self.leaf)]

    def core_neighbours(self) -> Points:
        return self._lists[:, -1].astype(np.int64)

    @cached_property
    def _lists(self) -> Indices:
        assert self.layout.power
        return boruvka.lists(self.layout.rows, self.layout.power, self.samples)


class Compiled(Advising):
    def __init__(self, layout: Layout, samples: int) -> None:
        super().__init__(layout, samples)
        d = layout.rows.shape[1]
        self.leaf = _LEAVES[(d > 4) + (d > 8)]

    def pairs(self) -> tuple[Indices, Indices, Reals]:
        from mstref.fast.kd_boruvka import spanning_pairs

        order, near = self._order, self._neighbours
        core = np.zeros(len(order))
        if self.samples > 1:
            core = self.layout.between(order, order.take(near.at_core))
        tails, heads, keys = spanning_pairs(near, core)
        return order.take(tails), order.take(heads), keys

    def arranged(self, points: Points) -> Points:
        from mstref.fast.kd_tree import arranged

        if len(points) == len(self.layout.rows):
            return self._order
        return points[arranged(self.layout.rows[points], self.leaf)]

    def core_neighbours(self) -> Points:
        neighbours = np.empty_like(self._order)
        neighbours[self._order] = self._order.take(self._neighbours.at_core)
        return neighbours

    @cached_property
    def _order(self) -> Points:
        from mstref.fast.kd_tree import arranged

        return arranged(np.ascontiguousarray(self.layout.rows), self.leaf)

    @cached_property
    def _neighbours(self) -> "Neighbours":
        from mstref.fast.kd_boruvka import Neighbours

        assert self.layout.power
        places = self.layout.rows.take(self._order, 0)
        leaf = 2 * self.leaf if self.leaf < 16 else self.leaf  # The search likes longer runs.
        return Neighbours(places, leaf, self.layout.power, self.samples)
