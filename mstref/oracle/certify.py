"""Derive a cut certificate from a forest. The checker decides whether it holds."""

import heapq
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from mstcheck.model import ROOT, CutCertificate
from mstref.algorithms.ordered import OrderedGraph
from mstref.fast import policy
from mstref.model.graph import Graph, edges_of, ends_of, subgraph, weights_of
from mstref.model.vertices import Indices, Numbers
from mstref.model.weights.columns import PackedColumn
from mstref.model.weights.values import comparing
from mstref.support.progress import stage

if TYPE_CHECKING:
    from mstref.fast.merges import Merges


def certify(graph: Graph, ids: Indices, maximum: bool, compiled: bool = False) -> CutCertificate:
    """Run Prim's algorithm on the forest alone; the order of its steps is the certificate."""
    with stage("Certifying"), comparing():
        compiled = compiled or policy.compiled(graph.edge_count)
        if compiled and (own := weights_of(graph).packed) is not None:
            certificate = certify_on_arrays(graph, own, ids, maximum)
            if certificate is not None:
                return certificate
        forest = subgraph(graph, ids)
        return certificate_of_steps(forest, _steps(forest, maximum), maximum)


def _steps(forest: Graph, maximum: bool) -> Iterator[int]:
    """Yield what `prim` returns, but quickly: its heap holds the edges' ranks, as integers."""
    order = OrderedGraph.of(forest, maximum).edges_by_weight()
    tails, heads = edges_of(forest).tails[order].tolist(), edges_of(forest).heads[order].tolist()
    incident: list[list[int]] = [[] for _ in range(forest.vertex_count)]
    for rank, (u, v) in enumerate(zip(tails, heads, strict=True)):
        incident[u].append(rank)
        incident[v].append(rank)
    reached = bytearray(forest.vertex_count)
    for root in range(forest.vertex_count):
        frontier = [] if reached[root] else incident[root]  # Ascending, and so a heap.
        reached[root] = True
        while frontier:
            rank = heapq.heappop(frontier)
            vertex = heads[rank] if reached[tails[rank]] else tails[rank]
            if not reached[vertex]:
                reached[vertex] = True
                yield order[rank]
                for other in incident[vertex]:
                    if other != rank:
                        heapq.heappush(frontier, other)


def certify_on_arrays(
    graph: Graph, own: PackedColumn, ids: Indices, maximum: bool
) -> CutCertificate | None:
    """Return the same certificate from the compiled kernels, or None if the edges have a cycle."""
    from mstref.fast.certify import certify_arrays

    n = graph.vertex_count
    found = certify_arrays(n, *ends_of(graph), own.keys, ids, maximum)
    if found is None:
        return None
    vertices, parents, edges = found
    return CutCertificate(
        n, maximum, Numbers(vertices), Numbers(parents), weights_of(graph).take(edges)
    )


def certificate_of_merges(graph: Graph, merges: "Merges", maximum: bool) -> CutCertificate:
    """Return the same certificate from the compiled solver's own record, which it uses up."""
    from mstref.fast.certify import certify_merges, edge_lines

    with stage("Certifying"):
        vertices, parents, lines = certify_merges(merges)
        weights = weights_of(graph).take(edge_lines(parents, lines, merges.count))
    return CutCertificate(graph.vertex_count, maximum, Numbers(vertices), Numbers(parents), weights)


def certificate_of_steps(graph: Graph, steps: Iterable[int], maximum: bool) -> CutCertificate:
    """Write down Prim's steps, given that each tree starts at the least vertex not yet reached."""
    n = graph.vertex_count
    taken = subgraph(graph, np.fromiter(steps, np.int64))
    listed = bytearray(n)
    vertices: list[int] = []
    parents: list[int] = []
    root = 0

    def add(vertex: int, parent: int) -> None:
        listed[vertex] = True
        vertices.append(vertex)
        parents.append(parent)

    for u, v in zip(edges_of(taken).tails.tolist(), edges_of(taken).heads.tolist(), strict=True):
        while not (listed[u] or listed[v]):
            add(root := listed.index(False, root), ROOT)
        add(*((v, u) if listed[u] else (u, v)))
    for vertex in range(root, n):
        if not listed[vertex]:
            add(vertex, ROOT)
    return CutCertificate(n, maximum, vertices, parents, weights_of(taken))
