"""The pass that puts every edge of the graph before the checker."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mstcheck.array_range_max import Allocate, slices
from mstcheck.kernel_types import Ints
from mstcheck.model import CutCertificate
from mstref.fast.proved import COMPILED
from mstref.fast.text_decimals import concatenate, in_words, narrowed, recoded
from mstref.model.claim import Claim
from mstref.model.weights.codes import Keys
from mstref.model.weights.columns import Column, PackedColumn
from mstref.oracle.confirm import cut_in_chunks, merge_marks
from mstref.scale.input.vertices import Lookup
from mstref.scale.passes.edges import EdgesWithIds, regrouped
from mstref.scale.passes.solving import Batches, numbered
from mstref.scale.resources.budget import BYTES_AN_EDGE

_GROUP = 1 << 18  # Enough edges for the checker's threads.


class Found(NamedTuple):
    marks: Ints  # The lines that were seen in the graph.
    edge_count: int  # How many edges the checker was fed.


class Checker:
    """The cut check, on whichever lossless code holds both the certificate and a batch."""

    def __init__(self, certificate: CutCertificate, weights: Column, allocate: Allocate) -> None:
        self._certificate, self._weights, self._allocate = certificate, weights, allocate
        self._packed = in_words(weights)
        self.cut = cut_in_chunks(self._certificate, self._packed, COMPILED, self._allocate)

    def feed(self, edges: EdgesWithIds) -> None:
        keys = self._keys(edges.weights)
        self.cut.feed(edges.tails, edges.heads, keys)

    def require_about(self, forest: Claim) -> None:
        """Raise Invalid unless the certificate's edges are exactly the forest's."""
        keys = None if forest.weights is None else self._keys(narrowed(forest.weights))
        self.cut.check_same_edges(forest.tails, forest.heads, keys)

    def _keys(self, weights: Column) -> Keys:
        """Return the weights' keys. If the code lacks one, go on with a wider code."""
        if (keys := recoded(weights, self._packed.code)) is not None:
            return keys
        both = in_words(concatenate(_Pieces(self._weights, weights), self._allocate))
        lines, found = len(self._weights), self.cut.marks()
        del self.cut  # Its memory is needed for the next.
        self._packed = PackedColumn(both.keys[:lines], both.code)
        self.cut = cut_in_chunks(self._certificate, self._packed, COMPILED, self._allocate)
        self.cut.merge(found)
        return both.keys[lines:]


class _Pieces:
    """Columns in short slices, to go through any number of times."""

    def __init__(self, *columns: Column) -> None:
        self._columns = columns

    def __iter__(self) -> Iterator[Column]:
        return (column[part] for column in self._columns for part in slices(len(column)))


@dataclass(frozen=True, eq=False)
class Checking:
    """Check rule 3 of the cut certificate for each edge, and return the lines seen in the graph."""

    certificate: CutCertificate
    weights: Column  # The certificate's.
    lookup: Lookup
    room: int  # For a group of edges.
    allocate: Allocate

    def run(self, batches: Batches) -> Found:
        checker = Checker(self.certificate, self.weights, self.allocate)
        # Ranks are worked out anew for each group, so there a group should outweigh the lines.
        wanted = (
            _GROUP if isinstance(self.weights, PackedColumn) else 8 * len(self.weights) + _GROUP
        )
        room = min(self.room, wanted * BYTES_AN_EDGE)
        count = 0
        for edges in regrouped(numbered(batches, self.lookup), room):
            checker.feed(edges)
            count += len(edges)
        return Found(checker.cut.marks(), count)

    def merge(self, earlier: Found, later: Found) -> Found:
        both = np.array(earlier.marks)
        merge_marks(later.marks, both, COMPILED)
        return Found(both, earlier.edge_count + later.edge_count)
