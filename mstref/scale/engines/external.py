"""Semi-external Kruskal (Sanders and Mehlhorn §11.5.1), after Sibeyn's contraction if need be.

The edges are sorted on disk, and only the union-find is in memory. If even that is too large, the
graph is first contracted until it fits. Solving reads and writes its files in order. Numbering,
certifying and checking need arrays of n entries, and those that are large are mapped files.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from mstcheck.array_range_max import slices
from mstcheck.model import ROOT, CutCertificate
from mstref.fast.certify import certify_ordered
from mstref.fast.jit import kernel
from mstref.fast.merges import find, link
from mstref.fast.sorting import Words
from mstref.model.vertices import Indices, Numbers, index_type
from mstref.scale.engines.runs import sorted_edges
from mstref.scale.engines.sibeyn import Contraction
from mstref.scale.engines.stream import Engine
from mstref.scale.input.inputs import Input
from mstref.scale.input.numbering import Numbering
from mstref.scale.input.vertices import Vertices, settle
from mstref.scale.passes.edges import EdgesWithIds
from mstref.scale.passes.gathering import having_ids
from mstref.scale.passes.solving import Batches, Naming, numbered, vertex_room
from mstref.scale.resources.budget import Budget, edge_bytes
from mstref.scale.resources.scratch import Scratch, Spill
from mstref.support.errors import InternalError
from mstref.support.progress import note, stage

_ARRAYS = 64  # One of this many equal shares of the room is small enough to stay in memory.


class ExternalEngine(Engine):
    """Half the room is for edges, and half for the union-find or for small arrays."""

    name = "external"

    def __init__(self, graph: Input, budget: Budget, scratch: Scratch) -> None:
        super().__init__(graph, budget, scratch)
        self._room = self.budget.room // 2
        self.allocate = self._zeros

    def require_declared(self) -> None:
        """Any number of vertices will do."""

    def naming(self) -> Naming:
        return Naming(self.budget, self.allocate, mapped=True)

    def room_beside(self, n: int) -> int:
        return self._room

    def forest(self, maximum: bool) -> tuple[Vertices, EdgesWithIds]:
        spooling = _Spooling(self.graph.numbered, self.naming(), self.scratch)
        firsts = self.graph.first_ids()
        seen, spool = self.fold_here(spooling.run, "Reading")
        vertices, final = settle(self.graph, seen, self.allocate)

        def edges() -> Iterator[EdgesWithIds]:
            return (piece.renumbered(final) for piece in spool)

        chosen = self._solve(len(vertices), edges(), len(spool), maximum)
        with stage("Collecting the forest"):
            forest = self.scratch.spill(
                replace(piece, ids=self.graph.final_ids(piece.ids, firsts))
                for piece in having_ids(edges(), chosen)
            )
            spool.remove()
            return vertices, forest.loaded(len(vertices), self.allocate)

    def _solve(self, n: int, edges: Iterable[EdgesWithIds], count: int, maximum: bool) -> Words:
        """Return the forest's ids, ascending."""
        chosen = _Ids(cast(Words, self.allocate(min(n, count), np.int64)))
        kept = min(n, self._room // np.dtype(index_type(n)).itemsize)
        if kept < n:
            contraction = Contraction(n, kept, maximum, self._room, self.scratch, chosen.extend)
            with stage("Contracting"):
                edges = contraction.run(edges, count)
            note(
                f"{n:,} vertices were contracted to {kept:,} with {contraction.relinks:,} relinks; "
                f"2m ln(n/n′) is {2 * count * math.log(n / kept):,.0f}."
            )
        with stage("Sorting and solving"):
            ordered = sorted_edges(edges, maximum, self._room, self.scratch)
            parent = np.full(kept, -1, index_type(n))
            for piece in ordered:
                chosen.extend(piece.ids[_kruskal(parent, piece.tails, piece.heads)])
                if chosen.count == n - 1:
                    break
        return chosen.ascending()

    def certify(self, n: int, forest: EdgesWithIds, maximum: bool) -> CutCertificate:
        if vertex_room(n, 0, edge_bytes(forest.weights)) <= self.budget.room:
            return super().certify(n, forest, maximum)
        note(
            "the certificate and its check do not fit the budget, so their arrays are mapped files."
        )
        size, kind = len(forest), index_type(n)
        ends, order = cast(Indices, self.allocate(2 * size, kind)), self.allocate(size, np.int64)
        pieces = (
            replace(forest.between(part.start, part.stop), ids=np.arange(part.start, part.stop))
            for part in slices(size)
        )
        ends[0::2], ends[1::2] = forest.tails, forest.heads
        places = _Ids(cast(Words, order))
        for piece in sorted_edges(pieces, maximum, self._room, self.scratch):
            places.extend(piece.ids)
        found = certify_ordered(n, ends, cast(Words, order), self.allocate)
        if found is None:
            raise InternalError("the external engine's forest has a cycle.")
        vertices, parents, lines = found
        listed = (forest.take(lines[part][parents[part] != ROOT]) for part in slices(n))
        weights = self.scratch.spill(listed).weights(self.allocate)
        return CutCertificate(n, maximum, Numbers(vertices), Numbers(parents), weights)

    def _zeros(self, size: int, dtype: DTypeLike) -> NDArray[np.generic]:
        if size * np.dtype(dtype).itemsize * _ARRAYS <= self.budget.room:
            return np.zeros(size, dtype)
        return self.scratch.mapped(size, dtype)


@dataclass(frozen=True)
class _Spooling:
    """Number the vertices, and copy the edges to disk as arrays."""

    declared: int | None
    naming: Naming
    scratch: Scratch

    def run(self, batches: Batches) -> tuple[Numbering, Spill]:
        seen, spool = Numbering(self.declared, self.naming.allocate), self.scratch.spill()
        for edges in numbered(batches, seen.add):
            self.naming.require(seen)
            spool.append(edges)
        return seen, spool


class _Ids:
    """An array that is filled from its start."""

    def __init__(self, array: Words) -> None:
        self._array, self.count = array, 0

    def extend(self, ids: Words) -> None:
        self._array[self.count : self.count + len(ids)] = ids
        self.count += len(ids)

    def ascending(self) -> Words:
        ids = self._array[: self.count]
        ids.sort()
        return ids


@kernel
def _kruskal(parent: Indices, tails: Indices, heads: Indices) -> NDArray[np.bool_]:
    """Take the edges in order, and say which join two components."""
    joins = np.zeros(len(tails), np.bool_)
    for edge in range(len(tails)):
        a, b = find(parent, tails[edge]), find(parent, heads[edge])
        if a != b:
            link(parent, a, b)
            joins[edge] = True
    return joins
