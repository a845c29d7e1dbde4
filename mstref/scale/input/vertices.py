"""The final vertex numbers, by the rule in `model.vertices`, in little memory."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from mstcheck.array_range_max import Allocate, slices
from mstref.formats.names import name_of, without_floats
from mstref.model.graph import GraphInfo
from mstref.model.vertices import Indices, Numbers, index_type, number_vertices, renumbered
from mstref.scale.input.inputs import Input
from mstref.scale.input.numbering import Numbering
from mstref.support.errors import InputError


@dataclass(frozen=True, eq=False)
class Lookup:
    """Turns the names in a later pass into final numbers."""

    count: int
    first: int  # Without `seen`, the names are the integers from this one on.
    seen: Numbering | None = None
    final: Indices | None = None  # The final number for each of those that `seen` gives.

    def __call__(self, names: Indices | Sequence[Hashable]) -> Indices:
        if self.seen is not None:
            numbers, limit = self.seen.get(names), len(self.seen)
        elif isinstance(names, np.ndarray):
            numbers, limit = names - self.first, self.count
        else:
            numbers, limit = np.zeros(1, np.int64), 0
        if numbers.min(initial=0) < 0 or numbers.max(initial=-1) >= limit:
            raise InputError("the graph changed while it was being read: it has a new vertex.")
        if self.final is not None:
            return self.final.take(numbers)
        return numbers.astype(index_type(self.count))


@dataclass(frozen=True, eq=False)
class Vertices:
    names: Sequence[Hashable]
    info: GraphInfo
    lookup: Lookup

    def __len__(self) -> int:
        return len(self.names)


def settle(graph: Input, seen: Numbering, allocate: Allocate) -> tuple[Vertices, Indices | None]:
    """Return the vertices, and the final number for each provisional one unless they are equal."""
    final = None
    if seen.declared is not None:
        names: Sequence[Hashable] = range(1, seen.declared + 1)
    elif seen.words:
        names, final = _with_words(graph, seen)
    else:
        names, final = _integers(graph, seen, allocate)
    if isinstance(names, range) and not seen.words:
        lookup = Lookup(len(names), names.start)
    else:
        lookup = Lookup(len(names), 0, seen, final)
    return Vertices(*graph.labelled(names), lookup), final


def _integers(
    graph: Input, seen: Numbering, allocate: Allocate
) -> tuple[Sequence[Hashable], Indices]:
    """Sort the names where they lie, and make no other array that `allocate` does not."""
    ascending = seen.integers()
    ascending.sort()
    span = (int(ascending[0]), int(ascending[-1])) if len(ascending) else None
    consecutive = span and span[1] - span[0] + 1 == len(ascending)
    listed = range(span[0], span[1] + 1) if span and consecutive else Numbers(ascending)
    names = graph.vertices(listed)
    final = cast(Indices, allocate(len(ascending), index_type(len(names))))
    for part in slices(len(ascending)):
        ranks = np.arange(part.start, part.stop)
        numbers = ascending[part] - names.start if isinstance(names, range) else ranks
        final[seen.get(ascending[part])] = numbers
    return names, final


def _with_words(graph: Input, seen: Numbering) -> tuple[Sequence[Hashable], Indices]:
    by_number: list[Hashable] = seen.integers().tolist()
    for word, number in seen.words.items():
        by_number[number] = name_of(word) if graph.is_text and isinstance(word, str) else word
    listed, final = number_vertices(
        without_floats(graph.context, by_number) if graph.is_text else by_number
    )
    names = graph.vertices(listed)
    return names, renumbered(listed, names, final).astype(index_type(len(names)))
