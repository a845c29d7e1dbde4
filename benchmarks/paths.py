"""A certified shortest-path query on the New York roads, beside SciPy's unchecked `dijkstra`.

python -m benchmarks.paths [FILE.gr]
"""

import sys
from collections.abc import Callable

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import dijkstra

import mstref
from benchmarks.common import NEW_YORK, in_turns, print_table
from mstref.model.graph import edges_of

ROOTS, ROUNDS = 5, 5


def main(path: str) -> None:
    graph = mstref.read(path)
    n, edges = graph.vertex_count, edges_of(graph)
    lengths = np.array(edges.weights.tolist(), np.float64)
    # SciPy would add up parallel arcs, so it gets only the shortest of each.
    order = np.argsort(lengths)
    keep = order[
        np.unique((edges.tails.astype(np.int64) * n + edges.heads)[order], return_index=True)[1]
    ]
    matrix = scipy.sparse.csr_array((lengths[keep], (edges.tails[keep], edges.heads[keep])), (n, n))
    roots = np.random.default_rng(0).integers(n, size=ROOTS).tolist()
    prepared = mstref.paths.prepare(graph)
    queries: dict[str, Callable[[int], object]] = {
        "SciPy's `dijkstra`, unchecked": lambda root: dijkstra(
            matrix, indices=root, return_predecessors=True
        ),
        "`prepared.query`, certified": lambda root: prepared.query(graph.vertices[root]),
        "`shortest_paths`, certified": lambda root: mstref.paths.shortest_paths(
            graph, graph.vertices[root]
        ),
    }
    theirs = dijkstra(matrix, indices=roots[0], return_predecessors=True)
    if not (verdict := mstref.paths.verify(graph, graph.vertices[roots[0]], theirs)):
        sys.exit(f"SciPy's answer is {verdict}")
    tasks = [lambda query=query: list(map(query, roots)) for query in queries.values()]
    seconds = in_turns(tasks, ROUNDS)
    rows = [
        [name, f"{1000 * took / ROOTS:.0f}", f"{took / seconds[0]:.2f}"]
        for name, took in zip(queries, seconds, strict=True)
    ]
    print_table(["query", "ms", "times SciPy's"], rows)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else str(NEW_YORK))
