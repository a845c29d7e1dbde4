"""The cut check of cut.py on NumPy arrays, for large graphs. The command does not use it.

Weights are int64 or float64, and the graph's must be of the certificate's type, so that every
comparison is exact. The graph's edges may come in any number of chunks, in any order.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mstcheck.array_range_max import CHUNK, Allocate, ArrayRangeMax, Integers, Values, slices
from mstcheck.model import ROOT, BadInput, Invalid, Reason, show
from mstcheck.weights import Edge, Weight

_STRETCH_BITS = 8  # So few ceilings stay in the processor's cache.


def _as_they_are(values: Values) -> Sequence[Weight]:
    return cast(list[Weight], values.tolist())


class ArrayCutCheck:
    """Build it, `feed` it every edge of the graph, and `finish`. Each step may raise Invalid.

    `found` marks the `e` lines seen in the graph; copies that were fed parts of the graph are
    merged by OR-ing it. `decode` turns stored values into weights, for messages only.

    >>> check = ArrayCutCheck(2, np.array([0, 1]), np.array([-1, 0]), np.array([3]))
    >>> check.feed(np.array([0, 1]), np.array([1, 0]), np.array([4, 3]))
    >>> check.finish()
    """

    def __init__(
        self,
        vertex_count: int,
        vertices: Integers,
        parents: Integers,
        weights: Values,
        maximum: bool = False,
        allocate: Allocate = np.zeros,
        decode: Callable[[Values], Sequence[Weight]] = _as_they_are,
    ) -> None:
        n = self._n = vertex_count
        self._vertices, self._parents, self._weights = vertices, parents, weights
        self._allocate, self._decode = allocate, decode
        self._lighter = np.greater if maximum else np.less
        heavier = np.minimum if maximum else np.maximum
        if len(vertices) != n or len(parents) != n:
            raise Invalid(Reason.VERTEX_ORDER, f"it lists {len(vertices)} vertices, not {n}")
        if vertices.dtype.kind != "i" or parents.dtype.kind != "i":
            raise Invalid(Reason.MALFORMED, "its vertices are not integers")
        self._trees = sum(int(np.count_nonzero(parents[part] == ROOT)) for part in slices(n))
        if len(weights) != n - self._trees or weights.dtype not in (np.int64, np.float64):
            raise Invalid(Reason.MALFORMED, "it does not have one machine weight for each edge")
        if np.isnan(weights.min(initial=0)):
            raise Invalid(Reason.MALFORMED, "a weight is NaN")
        self._check_order()
        self._ceiling = _ceilings(weights, heavier)
        self._range = ArrayRangeMax(weights, heavier, allocate)
        self.found = cast(NDArray[np.bool_], allocate(len(weights), np.bool_))

    def _check_order(self) -> None:
        """Check rule 1, and note each vertex's position and tree, both counted from 1."""
        n = self._n
        kind = np.int32 if n < 2**31 else np.int64
        position = self._position = cast(Integers, self._allocate(n, kind))
        narrow = np.min_scalar_type(~self._trees)  # Signed. A small table stays in the cache.
        self._tree = cast(Integers, self._allocate(n if self._trees > 1 else 0, narrow))
        self._parent_position = cast(Integers, self._allocate(len(self._weights), kind))
        roots = 0
        for part in slices(n):
            vertices, parents = self._vertices[part], self._parents[part]
            if (
                vertices.min() < 0
                or parents.min() < ROOT
                or max(vertices.max(), parents.max()) >= n
            ):
                raise Invalid(Reason.VERTEX_ORDER, f"a vertex is outside 1..{n}")
            here = np.arange(part.start + 1, part.stop + 1, dtype=kind)
            position[vertices] = here
            is_root = parents == ROOT
            above = position.take(parents[~is_root])
            if ((above == 0) | (above >= here[~is_root])).any():
                raise Invalid(Reason.VERTEX_ORDER, "a parent is not listed before its child")
            self._parent_position[part.start - roots :][: len(above)] = above
            if self._trees > 1:
                self._tree[vertices] = roots + np.cumsum(is_root)
            roots += len(vertices) - len(above)
        if n and position.min() == 0:  # With n lines, one vertex is left out only if one repeats.
            raise Invalid(Reason.VERTEX_ORDER, "a vertex is listed twice")

    def feed(self, tails: Integers, heads: Integers, weights: Values) -> None:
        """Check rule 3 for these edges of the graph, and mark the lines that they show real."""
        if not len(tails) == len(heads) == len(weights) or weights.dtype != self._weights.dtype:
            raise BadInput("the graph's arrays do not match each other, or the certificate's type")
        # On a dense graph so few edges pass the sieve that calls cost more than cache misses.
        chunks = 8 if len(tails) > 64 * self._n else 1
        _each_chunk(lambda at: self._sieve(tails[at], heads[at], weights[at]), len(tails), chunks)

    def _sieve(self, u: Integers, v: Integers, w: Values) -> None:
        """An edge heavier than every line neither beats a line nor is one. A NaN is kept."""
        if not self._in_range(u, v):
            raise BadInput("an edge of the graph has an end out of range")
        if self._trees > 1 and (apart := self._tree.take(u) != self._tree.take(v)).any():
            edge = self._edge(u, v, w, apart)
            raise Invalid(
                Reason.NOT_SPANNING, f"the graph's edge {show(edge)} joins two trees", edge
            )
        matters = ~self._lighter(self._ceiling[-1], w)
        if 2 * np.count_nonzero(matters) < len(w):
            keep = np.flatnonzero(matters)
            u, v, w = u.take(keep), v.take(keep), w.take(keep)
        for part in slices(len(w)):
            self._feed(u[part], v[part], w[part])

    def _feed(self, u: Integers, v: Integers, w: Values) -> None:
        if np.isnan(w.min()):
            raise BadInput("an edge of the graph is NaN")
        earlier, first, stop = self._lines(u, v)
        # A loop crosses no cut. Most edges are heavier than every line up to their later end.
        ceiling = self._ceiling.take(stop >> _STRETCH_BITS)
        keep = np.flatnonzero((first < stop) & ~self._lighter(ceiling, w))
        earlier, first, stop, w = (
            earlier.take(keep),
            first.take(keep),
            stop.take(keep),
            w.take(keep),
        )
        heaviest = self._range.query(first, stop)
        if (beats := self._lighter(w, heaviest)).any():
            edge = self._edge(u.take(keep), v.take(keep), w, beats)
            message = f"the graph's edge {show(edge)} beats the certificate's edge across a cut"
            raise Invalid(Reason.LIGHTER_EDGE, message, edge)
        # Rule 2. An edge that is its range's last line can be no heavier than the range.
        tied = np.flatnonzero(w == heaviest)
        line = stop.take(tied) - 1
        self.found[line[self._names(line, earlier.take(tied), w.take(tied))]] = True

    def finish(self) -> None:
        """Check rule 2, once every edge has been fed."""
        if self.found.all():
            return
        line = int(self.found.argmin())
        at = np.flatnonzero(self._parents != ROOT)[line]
        weight = self._decode(self._weights[line : line + 1])[0]
        edge = (int(self._vertices[at]), int(self._parents[at]), weight)
        raise Invalid(Reason.UNKNOWN_EDGE, f"the graph has no edge {show(edge)}", edge)

    def check_same_edges(self, tails: Integers, heads: Integers, weights: Values | None) -> None:
        """Raise Invalid unless the certificate's edges are exactly these, each once."""
        seen = cast(NDArray[np.bool_], self._allocate(len(self._weights), np.bool_))

        def mark(part: slice) -> None:
            u, v = tails[part], heads[part]
            if self._in_range(u, v) and (u != v).all():
                earlier, _, stop = self._lines(u, v)
                if self._trees == 1 or (self._tree.take(u) == self._tree.take(v)).all():
                    line = stop - 1
                    claimed = None if weights is None else weights[part]
                    seen[line[self._names(line, earlier, claimed)]] = True

        alike = weights is None or (weights.dtype, len(weights)) == (self._weights.dtype, len(seen))
        if alike and len(tails) == len(heads) == len(seen):
            _each_chunk(mark, len(seen))
            if seen.all():  # As many edges as lines, and each names at most one.
                return
        raise Invalid(Reason.OTHER_FOREST, "its edges are not exactly the forest's")

    def _in_range(self, u: Integers, v: Integers) -> bool:
        return bool(min(u.min(), v.min()) >= 0 and max(u.max(), v.max()) < self._n)

    def _lines(self, u: Integers, v: Integers) -> tuple[Integers, Integers, Integers]:
        """Return the earlier end's position, and the range of `e` lines that the edge crosses."""
        a, b = self._position.take(u), self._position.take(v)
        earlier = np.minimum(a, b)
        roots = self._tree.take(u) if self._trees > 1 else 1
        return earlier, np.subtract(earlier, roots), np.subtract(np.maximum(a, b), roots)

    def _names(self, line: Integers, earlier: Integers, w: Values | None) -> NDArray[np.bool_]:
        """Say whether each line has this parent and, if one is given, this weight."""
        named: NDArray[np.bool_] = self._parent_position.take(line) == earlier
        return named if w is None else named & (self._weights.take(line) == w)

    def _edge(self, u: Integers, v: Integers, w: Values, which: NDArray[np.bool_]) -> Edge:
        at = int(which.argmax())
        return int(u[at]), int(v[at]), self._decode(w[at : at + 1])[0]


def _ceilings(weights: Values, heavier: np.ufunc) -> Values:
    """Entry `k >> _STRETCH_BITS` is at least as heavy as each of the first k weights."""
    if not len(weights):
        return cast(Values, np.zeros(1, weights.dtype))
    stretches = heavier.reduceat(weights, np.arange(0, len(weights), 1 << _STRETCH_BITS))
    return cast(Values, heavier.accumulate(np.append(stretches, stretches[-1])))


def edges_between(
    vertex_count: int, tails: Integers, heads: Integers, pairs: ArrayLike
) -> Integers:
    """Return the positions of all the edges that join one of these pairs of vertices.

    A refutation's witness depends on no other edge of the graph.
    """
    ends = np.array(pairs, np.int64).reshape(-1, 2)
    ends = ends[((ends >= 0) & (ends < vertex_count)).all(axis=1)]
    touched = np.zeros(vertex_count, np.bool_)
    touched[ends] = True
    near = np.flatnonzero(touched[tails] & touched[heads])
    u, v = tails[near].astype(np.int64), heads[near].astype(np.int64)
    # Past 2**31 vertices these codes may wrap and collide, which only adds edges.
    codes = np.minimum(u, v) * vertex_count + np.maximum(u, v)
    return near[np.isin(codes, ends.min(axis=1) * vertex_count + ends.max(axis=1))]


def _each_chunk(work: Callable[[slice], None], size: int, chunks: int = 1) -> None:
    """Run on threads, since NumPy releases the interpreter lock. The first chunk's error wins."""
    threads = min(os.cpu_count() or 1, size // (2 * CHUNK), 4)
    if threads < 2:
        for part in slices(size, chunks):
            work(part)
        return
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, slices(size, chunks)))
