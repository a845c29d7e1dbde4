"""The pure-Python path beside NetworkX, and how the two checks grow with the graph."""

import sys
from collections.abc import Callable
from functools import partial

import mstref
from benchmarks.common import (
    Arrays,
    grid,
    in_new_process,
    in_turns,
    print_table,
    random_graph,
    resident,
    timed,
)
from mstcheck.check import check
from mstcheck.model import Certificate
from mstref.fast import policy
from mstref.model.graph import edges_of


def contender(name: str) -> None:
    """Print one library's seconds, peak bytes with its graph, and total, on a million edges."""
    u, v, w, n = random_graph(250_000, 1_000_000)
    triples = zip(u.tolist(), v.tolist(), w.tolist(), strict=True)
    if name == "networkx":
        import networkx

        theirs = networkx.Graph()
        theirs.add_weighted_edges_from(triples)
        time, tree = timed(networkx.minimum_spanning_tree, theirs)
        total = tree.size("weight")
    else:
        ours = mstref.Graph.from_edges(triples, range(n))
        time, forest = timed(mstref.minimum_spanning_forest, ours)
        total = float(forest.weight)
    print(time, resident("VmHWM"), total)


def checks(arrays: Arrays) -> list[Callable[[], object]]:
    graph = mstref.Graph.from_arrays(*arrays)
    forest, edges = mstref.minimum_spanning_forest(graph), list(edges_of(graph))
    certificates: list[Certificate] = [forest.certificate, forest.cycle_certificate]
    return [partial(check, graph.vertex_count, edges, c) for c in certificates]


def main() -> None:
    runs = [in_new_process("benchmarks.reference", name) for name in 3 * ["mstref", "networkx"]]
    ours, theirs = min(runs[0::2]), min(runs[1::2])
    assert abs(ours[2] - theirs[2]) < 1e-9 * ours[2], "the totals differ"
    print_table(
        ["", "mstref: solve, certify and check", "NetworkX: solve", "ratio"],
        [
            ["time", f"{ours[0]:.1f} s", f"{theirs[0]:.1f} s", f"{ours[0] / theirs[0]:.2f}"],
            [
                "peak memory",
                *(f"{x[1] / 1e6:.0f} MB" for x in (ours, theirs)),
                f"{ours[1] / theirs[1]:.2f}",
            ],
        ],
    )
    # On a grid the edges' ends are close in memory, which tells the work from the cache misses.
    families = {
        "random": (random_graph(25_000, 100_000), random_graph(250_000, 1_000_000)),
        "grid": (grid(224, 1000), grid(708, 1000)),
    }
    rows = []
    for family, (small, large) in families.items():
        times = in_turns([*checks(small), *checks(large)], 5)
        for kind, a, b in zip(("cut", "cycle"), times[:2], times[2:], strict=True):
            rows.append([family, kind, f"{a:.3f} s", f"{b:.2f} s", f"{b / a:.1f}"])
    print_table(["graph", "check", "100,000 edges", "1,000,000 edges", "ratio"], rows)


if __name__ == "__main__":
    with policy.forced(compiled=False):
        if len(sys.argv) > 1:
            contender(sys.argv[1])
        else:
            main()
