"""Each shortest-path algorithm gives the distances that trying every simple path gives.

The shapes have a cycle, a loop, parallel arcs and an unreached vertex, and any length may be zero
or tie with another. A hierarchy's depth and Dial's ring grow with the lengths, so for those
algorithms the lengths have an upper limit. For the others they are any integers.
"""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from typing import TypeAlias
from unittest import mock

from mstref.paths.classical.dijkstra import HEAPS
from mstref.paths.digraph import Digraph, NegativeCycle, Query, Tree
from mstref.paths.hierarchy import practical
from mstref.paths.registry import ALGORITHMS, PathAlgorithm
from proofs.symbolic.harness import Harness, Unknowns, every

Shape: TypeAlias = tuple[int, Sequence[tuple[int, int]], bool]

# Two ways to vertex 2, one of them through a cycle of two arcs.
CYCLE: Shape = 3, [(0, 1), (1, 2), (2, 1), (0, 2)], True
# Parallel arcs, a loop, and an arc from a vertex that is not reached.
ODD: Shape = 3, [(0, 1), (0, 1), (1, 1), (2, 0)], True
TRIANGLE: Shape = 3, [(0, 1), (1, 2), (2, 0)], False
ODD_UNDIRECTED: Shape = 3, [(0, 1), (1, 0), (1, 1)], False
SHAPES = CYCLE, ODD, TRIANGLE, ODD_UNDIRECTED
LONGEST = {
    "dial": 2,
    "pettie": 3,
    "pettie-all-pairs": 2,
    "pettie-nonuniform": 2,
    "pettie-ramachandran": 8,
    "pettie-ramachandran-practical": 8,
}


def harnesses() -> Iterator[Harness]:
    def harness(label: str, name: str, entry: str = "prepare", **options: str) -> Harness:
        claim = partial(_agrees, ALGORITHMS[name], entry, options, LONGEST.get(label))
        return Harness(f"paths/{label}", claim, _last_length_off_by_one)

    for name in ALGORITHMS:
        yield harness(name, name)
    for heap in HEAPS[1:]:
        yield harness(f"dijkstra-{heap}", "dijkstra", heap=heap)
    yield harness("pettie-all-pairs", "pettie", "prepare_all_pairs")
    yield harness("pettie-ramachandran-practical", "pettie-ramachandran", variant="practical")


def _agrees(
    algorithm: PathAlgorithm,
    entry: str,
    options: dict[str, str],
    longest: int | None,
    unknown: Unknowns,
) -> bool:
    n, ends, directed = unknown.pick([it for it in SHAPES if algorithm.directed or not it[2]])
    lengths = [unknown.integer() for _ in ends]
    if not algorithm.negative and not every(length >= 0 for length in lengths):
        return True
    if longest is not None and not every(length <= longest for length in lengths):
        return True
    graph = Digraph(n, [u for u, _ in ends], [v for _, v in ends], lengths, 0, directed)
    with mock.patch.object(practical, "NU", 2):  # So that not every node is a Dijkstra node.
        found = getattr(algorithm, entry)(graph, **options)(0)
    return _is_cycle(graph, found) if isinstance(found, NegativeCycle) else _is_tree(graph, found)


def _walks(graph: Digraph[int], path: list[int], length: int) -> Iterator[tuple[int, int]]:
    """Yield the end and length of each simple path from here, and of each with one arc more."""
    yield path[-1], length
    if path[-1] not in path[:-1]:
        for v, step, _ in graph.outgoing[path[-1]]:
            yield from _walks(graph, [*path, v], length + step)


def _is_tree(graph: Digraph[int], tree: Tree[int]) -> bool:
    walks = list(_walks(graph, [0], 0))
    if tree.order[0] != 0 or sorted(tree.order) != sorted({end for end, _ in walks}):
        return False
    along = {0: 0}
    for vertex in tree.order[1:]:
        parent = graph.other_end(edge := tree.parent_arcs[vertex], vertex)
        if parent not in along or _follow(graph, parent, [edge]) != vertex:
            return False
        along[vertex] = along[parent] + graph.lengths[edge]
    claimed = every(tree.distances[v] == along.get(v) for v in range(graph.vertex_count))
    return claimed & every(along[end] <= length for end, length in walks)


def _is_cycle(graph: Digraph[int], found: NegativeCycle) -> bool:
    start = _follow(graph, 0, found.path)
    closed = start is not None and _follow(graph, start, found.cycle) == start
    return closed and sum(graph.lengths[edge] for edge in found.cycle) < 0


def _follow(graph: Digraph[int], vertex: int, edges: list[int]) -> int | None:
    for edge in edges:
        if all(edge != other for _, _, other in graph.outgoing[vertex]):
            return None
        vertex = graph.other_end(edge, vertex)
    return vertex


def _last_length_off_by_one() -> AbstractContextManager[object]:
    """A bug that shows only where the last edge is on a shortest path, or ties with one."""
    prepared = PathAlgorithm._prepared

    def misread(
        algorithm: PathAlgorithm, entry: str, graph: Digraph[int], options: dict[str, object]
    ) -> Query[int]:
        lengths = [*graph.lengths[:-1], graph.lengths[-1] + 1]
        return prepared(algorithm, entry, replace(graph, lengths=lengths), options)

    return mock.patch.object(PathAlgorithm, "_prepared", misread)
