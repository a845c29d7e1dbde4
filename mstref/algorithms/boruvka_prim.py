"""The Borůvka–Prim hybrid: log log n Borůvka steps, then Prim's algorithm over a Fibonacci heap.

The steps take O(m log log n) time and leave at most n / log n vertices, on which Prim's
O(m + n log n) is linear. The simplest way to beat O(m log n), and a pattern for writing a variant.
"""

from mstref.algorithms.boruvka import boruvka_step
from mstref.algorithms.log import SILENT, Log
from mstref.algorithms.minor import Minor
from mstref.algorithms.ordered import EdgeId, OrderedGraph
from mstref.algorithms.prim_heaps import prim_over
from mstref.algorithms.toolkit.thresholds import log2_ceiling, threshold
from mstref.structures.fibonacci_heap import FibonacciHeap


def boruvka_prim(
    graph: OrderedGraph, *, log: Log = SILENT, steps: int | None = None
) -> list[EdgeId]:
    """Return the minimum spanning forest's edges. `steps` is ⌈log log n⌉ by default.

    >>> from mstref.algorithms.ordered import ordered
    >>> boruvka_prim(ordered([(0, 1, 1), (1, 2, 9), (2, 3, 2), (3, 0, 8)]))
    [0, 2, 3]
    """
    steps = threshold("steps", steps, log2_ceiling(log2_ceiling(graph.vertex_count)), 0)
    forest, minor = boruvka_steps(graph, steps, log)
    log.count("vertices left for Prim", minor.vertex_count)
    log.phase("prim", vertices=minor.vertex_count, edges=len(minor.links))
    return forest + prim_over(graph, minor, FibonacciHeap(), log)


def boruvka_steps(graph: OrderedGraph, steps: int, log: Log) -> tuple[list[EdgeId], Minor]:
    """Return the edges that so many Borůvka steps take, and the minor that they leave."""
    minor = Minor.of(graph)
    forest = []
    while steps and minor.links:
        log.count("Borůvka steps")
        log.phase("step", vertices=minor.vertex_count, edges=len(minor.links))
        taken, minor = boruvka_step(graph, minor, log)
        forest += taken
        steps -= 1
    return forest, minor
