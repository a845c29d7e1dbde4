"""Run the proved cut check, and put its objections into words. Trusted.

proved/cut.py has the rules. What its theorems assume is enforced here and in runner.py: no weight
is NaN, all weights are of one kind, only `prepare` writes the tables, and marks start at zero and
belong to one thread at a time.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from operator import index
from typing import NamedTuple, TypeAlias

from mstcheck.claims import columns
from mstcheck.kernel_types import Ints, Scratch8, Scratch32, Weights, WeightScratch
from mstcheck.model import BadInput, Claimed, CutCertificate, Invalid, Reason, show
from mstcheck.proved import cut, lines, range_max, same_edges
from mstcheck.weights import Edge, Weight
from mstcheck.wrappers.range_max import blank_tables
from mstcheck.wrappers.runner import INTERPRETED, Fault, Runner, fits
from mstcheck.wrappers.same_edges import left_over, unmatched
from mstcheck.wrappers.storage import (
    Allocate,
    blank_weights,
    has_nan,
    is_numpy,
    item_type,
    piece,
    view,
    zeros,
)

Decode: TypeAlias = Callable[[Weights], Sequence[Weight]]

STREAMED = 8_000  # So many edges of a stream are held at once.
CHUNKS = (32_000, 500_000)  # The least and the most edges that a thread takes at once.


def check_cut(
    certificate: CutCertificate, edges: Iterable[Edge], forest: Sequence[Claimed] | None = None
) -> None:
    """Raise Invalid unless the three rules hold for all of the graph's edges, in any order.

    With `forest`, the certificate's edges must also be exactly those.
    """
    vertices, parents = (
        list(map(index, certificate.vertices)),
        list(map(index, certificate.parents)),
    )
    weights = list(certificate.weights)
    check = CutCheck(certificate.vertex_count, vertices, parents, weights, certificate.maximum)
    stream = iter(edges)
    while chunk := list(islice(stream, STREAMED)):
        check.feed(*columns(chunk))
    check.finish()
    if forest is not None:
        check.check_same_edges(*columns(forest))


def merge_marks(other: Ints, marks: Scratch8, runner: Runner) -> None:
    """Add to `marks` those of another check of the same certificate."""
    _objects(runner.run(cut.merge, other, marks))


def _as_stored(weights: Weights) -> Sequence[Weight]:
    return [view(weights)[0] if is_numpy(weights) else weights[0]]


class _Tables(NamedTuple):
    position: Scratch32
    root: Scratch32
    line: WeightScratch
    parent_of: Scratch32
    weight_of: WeightScratch
    grade: Scratch8
    ceiling: WeightScratch
    table: WeightScratch
    level: Scratch8


class CutCheck:
    """Build it, `feed` it every edge of the graph, and `finish`. Each step may raise Invalid.

    Weights are lists of any objects with `<`, or arrays that are all int64 or all float64. Large
    tables come from `allocate`. `decode` turns stored values into weights, for messages only.

    >>> check = CutCheck(2, [0, 1], [-1, 0], [3])
    >>> check.feed([0, 1], [1, 0], [4, 3])
    >>> check.finish()
    """

    def __init__(
        self,
        vertex_count: int,
        vertices: Ints,
        parents: Ints,
        weights: Weights,
        maximum: bool = False,
        runner: Runner = INTERPRETED,
        allocate: Allocate = zeros,
        decode: Decode = _as_stored,
    ) -> None:
        n = vertex_count
        if len(vertices) != n or len(parents) != n:
            raise Invalid(Reason.VERTEX_ORDER, f"it lists {len(vertices)} vertices, not {n}")
        if n > range_max.MOST_VALUES:
            raise BadInput(f"the checker takes at most {range_max.MOST_VALUES:,} vertices")
        vertices, parents, weights = piece(vertices), piece(parents), piece(weights)
        if not (fits("Ints", vertices) and fits("Ints", parents)):
            raise Invalid(Reason.MALFORMED, "its vertices are not integers")
        if not fits("Weights", weights):
            raise Invalid(Reason.MALFORMED, "it does not have one machine weight for each edge")
        if has_nan(weights):
            raise Invalid(Reason.MALFORMED, "a weight is NaN")
        self._vertices, self._parents, self._maximum = vertices, parents, bool(maximum)
        self._runner, self._allocate, self._decode = runner, allocate, decode
        tables = self._tables = _Tables(
            allocate(n, "i"),
            allocate(n, "i"),
            blank_weights(n, weights, allocate),
            allocate(n, "i"),
            blank_weights(n, weights, allocate),
            allocate(n, "b"),
            blank_weights(lines.OUTSIDE, weights, zeros),
            *blank_tables(n, weights, allocate),
        )
        status = runner.run(
            lines.prepare, vertices, parents, weights, self._maximum, *tables, allocate(n, "i")
        )
        if status == lines.WRONG_WEIGHT_COUNT:
            raise Invalid(Reason.MALFORMED, "it does not have one weight for each edge")
        if _objects(status):
            raise Invalid(Reason.VERTEX_ORDER, self._misplaced(status))
        self._idle = [self._no_marks()]  # A thread takes one of these, and puts it back.

    def feed(self, tails: Ints, heads: Ints, weights: Weights) -> None:
        """Check rule 3 for these edges of the graph, and mark the lines that they show real."""
        if not len(tails) == len(heads) == len(weights):
            raise BadInput("the graph's arrays do not match each other")
        size = min(max(len(tails) // 4, CHUNKS[0]), CHUNKS[1])

        def feed_from(start: int) -> None:
            part = slice(start, start + size)
            self._feed(piece(tails, part), piece(heads, part), piece(weights, part))

        self._runner.each(feed_from, range(0, len(tails), size))

    def marks(self) -> Scratch8:
        """Return which lines have been seen in the graph, for another copy to `merge`."""
        while len(self._idle) > 1:
            self.merge(self._idle.pop())
        return self._idle[0]

    def merge(self, marks: Ints) -> None:
        """Count the edges that were fed to another check of the same certificate."""
        merge_marks(marks, self._idle[0], self._runner)

    def finish(self) -> None:
        """Check rule 2, once every edge has been fed."""
        if _objects(self._runner.run(cut.finish, self._tables.parent_of, self.marks())):
            edge = self._first_unmarked(self.marks())
            raise Invalid(Reason.UNKNOWN_EDGE, f"the graph has no edge {show(edge)}", edge)

    def check_same_edges(self, ones: Ints, others: Ints, claimed: Weights | None) -> None:
        """Raise Invalid unless the certificate's edges are exactly these, each once.

        They may come without weights, or in a list in which some weights are None.
        """
        if isinstance(claimed, list):
            stated = array("b", [weight is not None for weight in claimed])
        else:
            stated = array("b", [claimed is not None]) * len(ones)
        if claimed is None:
            claimed = blank_weights(len(ones), self._tables.line, self._allocate)
        ones, others, claimed = piece(ones), piece(others), piece(claimed)
        if not self._takes(ones, others, claimed) or has_nan(claimed):
            raise Invalid(Reason.OTHER_FOREST, "its edges are not exactly the forest's")
        certified = self._tables.parent_of, self._tables.weight_of
        seen = self._allocate(len(self._parents), "b")
        status = self._runner.run(
            same_edges.match_lines, ones, others, stated, claimed, *certified, seen
        )
        if status == same_edges.LEFT_OVER:
            raise left_over(self._first_unmarked(seen))
        if _objects(status):
            u, v, weight = self._edge(ones, others, claimed, status)
            raise unmatched((u, v, weight if stated[status] else None))

    def _feed(self, tails: Ints, heads: Ints, weights: Weights) -> None:
        if not self._takes(tails, heads, weights):
            raise BadInput("the graph's arrays do not match the certificate's types")
        if has_nan(weights):
            raise BadInput("an edge of the graph is NaN")
        try:
            found = self._idle.pop()
        except IndexError:
            found = self._no_marks()
        batch = zeros(min(len(tails), cut.BATCH), "q")
        try:
            status = self._runner.run(
                cut.feed, tails, heads, weights, self._maximum, *self._tables, found, batch
            )
        finally:
            self._idle.append(found)
        if status == cut.OUT_OF_RANGE:
            raise BadInput("an edge of the graph has an end out of range")
        if _objects(status):
            raise self._broken_by(self._edge(tails, heads, weights, status))

    def _takes(self, tails: Ints, heads: Ints, weights: Weights) -> bool:
        alike = fits("Weights", weights) and item_type(weights) == item_type(self._tables.line)
        ends = fits("Ints", tails) and fits("Ints", heads)
        return alike and ends and len(tails) == len(heads) == len(weights)

    def _no_marks(self) -> Scratch8:
        marks = self._allocate(len(self._parents), "b")
        self._runner.run(same_edges.clear, marks)
        return marks

    def _edge(self, tails: Ints, heads: Ints, weights: Weights, at: int) -> Edge:
        return int(tails[at]), int(heads[at]), self._decode(piece(weights, slice(at, at + 1)))[0]

    def _first_unmarked(self, marks: Ints) -> Edge:
        vertices, parents = self._vertices, self._parents
        unmarked = (i for i in range(len(marks)) if not marks[vertices[i]])
        line = next(i for i in unmarked if parents[i] != lines.ROOT)
        return self._edge(vertices, parents, self._tables.line, line)

    def _misplaced(self, line: int) -> str:
        n, vertex, parent = len(self._vertices), int(self._vertices[line]), int(self._parents[line])
        if not 0 <= vertex < n:
            return f"vertex {vertex + 1} is outside 1..{n}"
        if self._tables.position[vertex] != lines.UNLISTED:
            return f"vertex {vertex + 1} is listed twice"
        return f"the parent {parent + 1} of vertex {vertex + 1} is not listed before it"

    def _broken_by(self, edge: Edge) -> Invalid:
        u, v, _ = edge
        root, position = self._tables.root, self._tables.position
        if root[position[u]] != root[position[v]]:
            return Invalid(
                Reason.NOT_SPANNING, f"the graph's edge {show(edge)} joins two trees", edge
            )
        message = f"the graph's edge {show(edge)} beats the certificate's edge across a cut"
        return Invalid(Reason.LIGHTER_EDGE, message, edge)


def _objects(status: int) -> bool:
    """Say whether a kernel objects to a line or an edge. False means that it accepted."""
    if status < lines.ACCEPTED:
        raise Fault(f"the cut check ended with the status {status}")
    return status != lines.ACCEPTED
