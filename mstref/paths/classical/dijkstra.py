"""Dijkstra's algorithm (1959; Pettie §2.5): always visit the nearest vertex not yet visited.

Lengths must not be negative. There are at most n inserts, n pops and m decreases, so the heap alone
decides the bound:

    lazy        O(m log m)       Python's heapq, in which old keys stay behind; the quickest
    array       O(n² + m)        Dijkstra 1959
    binary      O(m log n)
    binomial    O(m log n)
    pairing     O(m log n)
    fibonacci   O(m + n log n)   Fredman and Tarjan 1987

Departure: a vertex enters the heap when an arc first reaches it, so no length is infinite.
"""

import heapq
from collections.abc import Callable, Iterable, Sized
from functools import partial
from typing import TypeAlias, cast

from mstref.paths.digraph import NO_ARC, Digraph, L, Query, Tree
from mstref.structures import ArrayHeap, BinomialHeap, DaryHeap, FibonacciHeap, Heap, PairingHeap
from mstref.support.errors import InputError

_OUR_HEAPS: dict[str, Callable[[], object]] = {
    "array": ArrayHeap,
    "binary": DaryHeap,
    "binomial": BinomialHeap,
    "pairing": PairingHeap,
    "fibonacci": FibonacciHeap,
}
HEAPS = ("lazy", *_OUR_HEAPS)

# The waiting entries, a way to offer a (key, vertex), and a way to take the least.
_Queue: TypeAlias = tuple[Sized, Callable[[tuple[L, int]], None], Callable[[], tuple[L, int]]]


def dijkstra(graph: Digraph[L], sources: Iterable[int], heap: str = "lazy") -> Tree[L]:
    """Return the shortest paths from the nearest of some distinct sources.

    >>> from mstref.paths.digraph import digraph
    >>> dijkstra(digraph([(0, 1, 5), (0, 2, 1), (2, 1, 3), (3, 0, 1)]), [0])
    Tree(distances=[0, 4, 1, None], parent_arcs=[-1, 2, 1, -1], order=[0, 2, 1])
    """
    n, outgoing = graph.vertex_count, graph.outgoing
    distances: list[L | None] = [None] * n
    parent_arcs, visited, order = [NO_ARC] * n, [False] * n, []
    waiting, offer, take = _queue(heap, graph)
    for source in sources:
        distances[source] = graph.zero
        offer((graph.zero, source))
    while waiting:
        reached, u = take()
        if visited[u]:
            continue
        visited[u] = True
        order.append(u)
        for v, length, edge in outgoing[u]:
            if not visited[v]:
                through, known = reached + length, distances[v]
                if known is None or through < known:
                    distances[v], parent_arcs[v] = through, edge
                    offer((through, v))
    return Tree(distances, parent_arcs, order)


def prepare(graph: Digraph[L], *, heap: str = "lazy") -> Query[L]:
    """There is nothing to prepare."""
    require_heap(heap)
    return lambda root: dijkstra(graph, [root], heap)


def require_heap(name: object) -> None:
    """Refuse a user's name for a heap that we do not have."""
    if name not in HEAPS:
        raise InputError(f"there is no heap {name!r}. Choose from: {', '.join(HEAPS)}.")


def _queue(name: str, graph: Digraph[L]) -> _Queue[L]:
    if name == "lazy":
        entries: list[tuple[L, int]] = []
        return entries, partial(heapq.heappush, entries), partial(heapq.heappop, entries)
    heap = cast("Heap[int, L]", _OUR_HEAPS[name]())
    return heap, lambda entry: heap.offer(entry[1], entry[0]), lambda: heap.pop()[::-1]
