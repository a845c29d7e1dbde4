"""The streaming engine. The other two change only how it makes a pass, or finds the forest."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mstcheck.array_range_max import Allocate
from mstcheck.model import CutCertificate
from mstref.fast.certify import certify_arrays
from mstref.fast.jit import thread_count
from mstref.fast.text_decimals import in_words
from mstref.model.vertices import Numbers
from mstref.scale.input.inputs import Input
from mstref.scale.input.numbering import Numbering
from mstref.scale.input.parts import Tally
from mstref.scale.input.vertices import Vertices, settle
from mstref.scale.passes.edges import EdgesWithIds
from mstref.scale.passes.solving import (
    Batches,
    Naming,
    Pass,
    Solving,
    State,
    read,
    require_vertices,
)
from mstref.scale.resources.budget import BYTES_A_VERTEX, LEAST_ROOM, Budget
from mstref.scale.resources.scratch import Scratch
from mstref.support.errors import InternalError
from mstref.support.progress import stage


class Engine:
    """Holds O(n) in memory, and reads the parts in order, once a pass."""

    name = "stream"

    def __init__(self, graph: Input, budget: Budget, scratch: Scratch) -> None:
        self.graph, self.scratch = graph, scratch
        self.budget = replace(budget, arrow=not graph.is_text)
        self.allocate: Allocate = np.zeros
        self.require_declared()
        self.budget.require()

    def require_declared(self) -> None:
        """Refuse at once a budget that the declared vertices do not fit in."""
        if self.graph.declared is not None:
            require_vertices(self.budget, Numbering(self.graph.declared))

    def fold(self, job: Pass[State], description: str) -> State:
        """Make one pass. It returns only if every record of the graph was read."""
        return self.fold_here(job.run, description)

    def fold_here(self, run: Callable[[Batches], State], description: str) -> State:
        """Make one pass in this process."""
        tallies: list[Tally] = []
        parts = list(zip(self.graph.first_ids(), self.graph.parts, strict=True))
        with stage(description, lambda: len(tallies) / max(len(parts), 1)):
            state = run(read(parts, self.graph.screen, tallies, thread_count()))
        self.graph.audit(tallies)
        return state

    def naming(self) -> Naming:
        return Naming(self.budget)

    def forest(self, maximum: bool) -> tuple[Vertices, EdgesWithIds]:
        """Return the vertices and the forest, unchecked, in order of id."""
        firsts = self.graph.first_ids()
        seen, forest = self.fold(Solving(self.graph.numbered, maximum, self.budget), "Solving")
        vertices, final = settle(self.graph, seen, self.allocate)
        forest = replace(forest.renumbered(final), ids=self.graph.final_ids(forest.ids, firsts))
        if seen.words:  # Two spellings of one vertex have now met.
            forest = forest.forest(len(vertices), maximum)
        return vertices, forest

    def certify(self, n: int, forest: EdgesWithIds, maximum: bool) -> CutCertificate:
        """Derive a forest's cut certificate, unchecked."""
        keys, every = in_words(forest.weights).keys, np.arange(len(forest))
        found = certify_arrays(n, forest.tails, forest.heads, keys, every, maximum)
        if found is None:
            raise InternalError(f"the {self.name} engine's forest has a cycle.")
        vertices, parents, lines = found
        weights = forest.weights.take(lines)
        return CutCertificate(n, maximum, Numbers(vertices), Numbers(parents), weights)

    def room_beside(self, n: int) -> int:
        """Return the room for edges while a check is under way."""
        return max(self.budget.room - 2 * n * BYTES_A_VERTEX, LEAST_ROOM // 2)
