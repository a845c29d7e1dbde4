"""A graph that is read in parts, as a problem.

A claim is minimum in the graph exactly when it is so in a small part of it: our own forest, and
the edges between the claimed pairs. The oracle finds its evidence there. The checker then confirms
that evidence against the whole graph, in a pass of its own.
"""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from mstcheck.model import Certificate, CutCertificate, CycleCertificate, Invalid
from mstcheck.wrappers.between import Between
from mstref.fast.text_decimals import narrowed
from mstref.forest import Forest
from mstref.formats.certificates import as_certificate
from mstref.model.claim import Claim
from mstref.model.edges import Edges
from mstref.model.finding import given
from mstref.model.graph import Graph, graph_on, outline
from mstref.model.vertices import Indices
from mstref.oracle.problem import Pairs, Problem, Proposal, Terms
from mstref.scale.engines.stream import Engine
from mstref.scale.input.certificates import in_few_words, read_certificate
from mstref.scale.input.numbering import Numbering
from mstref.scale.input.vertices import Lookup, Vertices, settle
from mstref.scale.passes.checking import Checker, Checking
from mstref.scale.passes.edges import EdgesWithIds
from mstref.scale.passes.gathering import Fetching, Gathering, Witnessing
from mstref.scale.resources.budget import size_text
from mstref.support.errors import InternalError
from mstref.support.progress import note, stage
from mstref.support.wording import counted

# A claim is held in memory, and a refutation lists it as Python objects.
BYTES_A_CLAIMED_VERTEX = 450
BYTES_A_REFUTED_VERTEX = 1600


class StreamProblem(Problem[Forest]):
    """Each thing is learnt in the first pass that can tell it, and no pass is made twice."""

    def __init__(self, engine: Engine, maximum: bool) -> None:
        self.maximum, self._engine = maximum, engine
        self._vertices: Vertices | None = None

    @cached_property
    def graph(self) -> Graph:
        """The outline. Its number of edges is known only after a pass."""
        return self._outline(self._fetch)

    @property
    def vertex_count(self) -> int:
        return self._lookup.count

    @property
    def terms(self) -> Terms:
        read = self._engine.graph
        count, unit = (len(read.pieces), "file") if read.pieces else (len(read.parts), "partition")
        remark = f"Read {counted(read.records, 'record')} from {counted(count, unit)}."
        return Terms(on_reading=remark, drawable=False)

    def claim(self, read: Callable[[Graph], Claim]) -> Claim:
        self._require_room(self._engine.graph.declared or 0, BYTES_A_CLAIMED_VERTEX)
        n = len(self._solved[0])
        self._require_room(n, BYTES_A_CLAIMED_VERTEX)
        if (most := n * BYTES_A_REFUTED_VERTEX) > self._engine.budget.room:
            size = size_text(most)
            note(f"if the claim is wrong, showing why may pass the budget, and take {size}.")
        # Positions in the whole graph mean nothing in a part of it, and their edges are now known.
        return replace(read(self.graph), positions=None)

    def certificate(self, given: object) -> Certificate:
        engine, n = self._engine, self.vertex_count
        if isinstance(given, str | os.PathLike):
            found = read_certificate(given, n, engine.scratch, engine.allocate)
        else:
            found = as_certificate(given)
        if isinstance(found, CycleCertificate):
            self._require_room(n, BYTES_A_REFUTED_VERTEX)
        return found

    def proposals(self) -> Iterator[Proposal[Forest]]:
        vertices, edges = self._solved
        with stage("Certifying"):
            certificate = self._engine.certify(len(vertices), edges, self.maximum)
        held, certify = graph_on(vertices.names, edges, vertices.info), partial(given, certificate)
        forest = Forest(self._outline(), self.maximum, self._engine.name, edges.ids, certify, held)
        yield Proposal(forest, certificate, Claim(edges.tails, edges.heads, edges.weights))

    def around(self, claim: Claim) -> Graph:
        vertices, forest = self._solved
        weights = None if claim.weights is None else narrowed(claim.weights)
        job = Gathering(claim.tails, claim.heads, weights, vertices.lookup)
        both = EdgesWithIds.join([forest, self._engine.fold(job, "Finding the claimed edges")])
        once = both.take(np.unique(both.ids, return_index=True)[1])
        return graph_on(vertices.names, once, vertices.info)

    def between(self, pairs: Pairs) -> Between:
        between = self._engine.fold(Witnessing(pairs, self._lookup), "Checking")
        self._require_all(between.edge_count)
        return between

    def check_cut(self, certificate: CutCertificate, forest: Claim | None) -> None:
        engine, weights = self._engine, in_few_words(narrowed(certificate.weights))
        certificate, room = (
            replace(certificate, weights=weights),
            engine.room_beside(self.vertex_count),
        )
        try:
            job = Checking(certificate, weights, self._lookup, room, engine.allocate)
            found = engine.fold(job, "Checking")
        except Invalid:
            engine.graph.require_unchanged()
            raise
        self._require_all(found.edge_count)
        checker = Checker(certificate, weights, engine.allocate)
        checker.cut.merge(found.marks)
        checker.cut.finish()
        if forest is not None:
            checker.require_about(forest)

    @cached_property
    def _solved(self) -> tuple[Vertices, EdgesWithIds]:
        self._vertices, forest = self._engine.forest(self.maximum)
        return self._vertices, forest

    @property
    def _lookup(self) -> Lookup:
        """The vertices' numbers. Where they are declared, that takes no pass."""
        if self._vertices is None and (count := self._engine.graph.numbered) is not None:
            return Lookup(count, 1)
        return self._named().lookup

    def _named(self) -> Vertices:
        engine = self._engine
        if self._vertices is None:
            declared = engine.graph.numbered
            naming = declared is None
            seen = engine.fold(engine.naming(), "Numbering") if naming else Numbering(declared)
            self._vertices, _ = settle(engine.graph, seen, engine.allocate)
        return self._vertices

    def _outline(self, fetch: Callable[[Indices], Edges] | None = None) -> Graph:
        vertices = self._named()
        return outline(vertices.names, self._engine.graph.records, vertices.info, fetch)

    def _fetch(self, ids: Indices) -> Edges:
        wanted, places = np.unique(ids.astype(np.int64), return_inverse=True)
        job = Fetching(wanted, self._lookup)
        return self._engine.fold(job, "Finding the claimed edges").take(places)

    def _require_all(self, fed: int) -> None:
        """No kernel can notice an edge that is lost between the reader and the checker."""
        if fed != (read := self._engine.graph.records):
            raise InternalError(f"the checker saw {fed:,} of the graph's {read:,} edges.")

    def _require_room(self, n: int, a_vertex: int) -> None:
        self._engine.budget.require(n * a_vertex, f"to hold a claim on {n:,} vertices")
