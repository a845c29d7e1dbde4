"""The applications against peers in the same run, and against published optima.

    python -m benchmarks.applications graphs
    python -m benchmarks.applications optima CASES.json

CASES.json lists files beside it, each with a "graph" and its "published" optimum.
"""

import json
import sys
from pathlib import Path

import networkx as nx
import numpy as np

import mstref
from benchmarks.common import timed
from mstref import applications


def weighted(graph, rng):
    for _, _, data in graph.edges(data=True):
        data["weight"] = int(rng.integers(1, 1000))
    return graph, mstref.Graph.from_edges(graph.edges(data="weight"))


def graphs():
    rng = np.random.default_rng(0)
    print("| task | mstref, s | NetworkX, s | ratio | ratio of weights |")
    print("|---|--:|--:|--:|--:|")
    shapes = {
        "random, 10,000 vertices, 50,000 edges": lambda k: nx.gnm_random_graph(10_000, 50_000, k),
        "100 × 100 grid": lambda _: nx.convert_node_labels_to_integers(nx.grid_2d_graph(100, 100)),
    }
    for name, make in shapes.items():
        for count in (10, 1000):
            totals = np.zeros(3)
            for seed in range(5):
                shape = make(seed)
                shape = shape.subgraph(max(nx.connected_components(shape), key=len)).copy()
                theirs, ours = weighted(shape, rng)
                terminals = rng.choice(list(theirs), count, replace=False).tolist()
                a, tree = timed(applications.steiner_tree, ours, terminals)
                b, other = timed(
                    nx.approximation.steiner_tree, theirs, terminals, "weight", "mehlhorn"
                )
                totals += a, b, tree.weight / other.size("weight")
            row(f"Steiner tree, {count:,} terminals, {name}", *totals / 5)
    shape = nx.gnm_random_graph(500, 5000, 0, directed=True)
    shape.remove_edges_from(list(shape.in_edges(0)))
    theirs, ours = weighted(shape, rng)
    a, tree = timed(applications.minimum_arborescence, ours, 0)
    b, other = timed(nx.minimum_spanning_arborescence, theirs)
    row("arborescence, random, 500 vertices, 5,000 arcs", a, b, tree.weight / other.size("weight"))


def row(name, ours, theirs, weights):
    print(f"| {name} | {ours:.3f} | {theirs:.3f} | {ours / theirs:.2g} | {weights:.3f} |")


def optima(cases):
    solvers = {
        "optimal tour length": applications.doubled_tree_tour,
        "optimal Steiner tree weight": applications.steiner_tree,
    }
    print("| file | optimum | weight | of optimum | lower bound | of optimum | seconds |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for case in json.loads(Path(cases).read_text()):
        for key in solvers.keys() & case.get("published", {}).keys():
            best, path = int(case["published"][key]), Path(cases).parent / case["graph"]
            seconds, result = timed(solvers[key], mstref.read(path))
            assert result.lower_bound <= best <= result.weight
            cells = (f"{x:,} | {x / best:.1%}" for x in (result.weight, result.lower_bound))
            print(f"| {path.name} | {best:,} | {' | '.join(cells)} | {seconds:.1f} |")


if __name__ == "__main__":
    tables = {"graphs": graphs, "optima": optima}
    if sys.argv[1:2] and sys.argv[1] in tables:
        tables[sys.argv[1]](*sys.argv[2:])
    else:
        sys.exit(__doc__)
