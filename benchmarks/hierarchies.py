"""The tables of docs/path-algorithms.md: operations on lengths, and Pettie's Table 6.1.

python -m benchmarks.hierarchies [operations | sources] [LOG_N]

The second repeats chapter 6: the practical variant against Dijkstra's algorithm with the same
pairing heap. Our graphs have 2^14 vertices by default, where the text's have 2^20. It does not
fully define its hierarchical and bullseye graphs, so ours only have the shapes that it describes.
"""

import gc
import math
import random
import sys
import time
from functools import partial

from scipy.spatial import KDTree

from benchmarks.common import print_table
from mstref.paths.digraph import digraph
from mstref.paths.registry import ALGORITHMS
from mstref.paths.study import families
from mstref.paths.study.counting import counted
from mstref.paths.walks import breadth_first

ONE = 2**30  # Lengths are whole numbers of this fraction of 1, so that sums are exact.
SOURCES = 5

dijkstra = partial(ALGORITHMS["dijkstra"].prepare, heap="pairing")
refined = ALGORITHMS["pettie-ramachandran"].prepare
practical = partial(refined, variant="practical")


def uniform(rng):
    return 1 + rng.randrange(ONE)


def in_level(rng, level):
    return (ONE + rng.randrange(ONE)) << level


def random_edges(n, m, rng, length=uniform):
    return [(*rng.sample(range(n), 2), length(rng)) for _ in range(m)]


def log_uniform(n, rng):
    return random_edges(n, 3 * n // 2, rng, lambda rng: int(ONE * 2 ** rng.uniform(0, 100)))


def very_sparse(n, rng):
    tree = [(v, rng.randrange(v), uniform(rng)) for v in range(1, n)]
    return tree + random_edges(n, n // 10, rng)


def geometric(n, rng):
    points = [(rng.random(), rng.random()) for _ in range(n)]
    pairs = sorted(KDTree(points).query_pairs(1.5 / math.sqrt(n)))
    return [(u, v, 1 + int(ONE * math.dist(points[u], points[v]))) for u, v in pairs]


def grid(n, rng):
    side = math.isqrt(n)
    across = [(v, v + 1, uniform(rng)) for v in range(side * side) if (v + 1) % side]
    return across + [(v, v + side, uniform(rng)) for v in range(side * side - side)]


def hierarchical(b, n, rng):
    """Level i has n / 2 edges, each within a block of b^(i + 1) vertices."""
    edges = []
    for level in range(math.ceil(math.log(n, b))):
        block = b ** (level + 1)
        for _ in range(n // 2):
            start = (u := rng.randrange(n)) - u % block
            edges.append((u, rng.randrange(start, min(start + block, n)), in_level(rng, level)))
    return edges


def bullseye(orbits, n, rng):
    """Each vertex of orbit i has on average 1.5 edges of level i, to vertices before it."""
    ends = [*range(1, n), *(rng.randrange(1, n) for _ in range(n // 2))]
    return [(v, rng.randrange(v), in_level(rng, v * orbits // n)) for v in ends]


# Each class, and the text's s₀, preparation / query, and query / breadth-first search.
CLASSES = {
    "Random, uniform": (lambda n, rng: random_edges(n, 3 * n // 2, rng), 3, 5.05, 2.14),
    "Random, log-uniform": (log_uniform, 21, 11.75, 2.11),
    "Very sparse": (very_sparse, 3, 4.38, 1.99),
    "Geometric": (geometric, 17, 8.48, 2.77),
    "Hierarchical, b = 6": (partial(hierarchical, 6), 4, 10.1, 1.87),
    "Hierarchical, b = 10": (partial(hierarchical, 10), 4, 9.6, 1.92),
    "Bullseye, 25 orbits": (partial(bullseye, 25), 4, 5.33, 2.15),
    "Bullseye, 100 orbits": (partial(bullseye, 100), 7, 6.11, 2.01),
    "Square grid": (grid, 10, 7.85, 2.77),
}


def operations(prepare, graph, roots):
    """Return the operations of preparation, and those of the mean query."""
    graph, tally = counted(graph)
    query = prepare(graph)
    before = tally.take().total
    for root in roots:
        query(root)
    return before, tally.take().total / len(roots)


def seconds(preparations, graph, roots):
    """Return the same in processor time for each. The queries take turns."""

    def clocked(work, argument):
        gc.collect()
        start = time.process_time()
        result = work(argument)
        return time.process_time() - start, result

    prepared = [clocked(prepare, graph) for prepare in preparations]
    spent = [[clocked(query, root)[0] for _, query in prepared] for root in roots]
    means = [sum(column) / len(roots) for column in zip(*spent, strict=True)]
    return [(before, mean) for (before, _), mean in zip(prepared, means, strict=True)]


def break_even(ours, theirs):
    """Return the least number of sources for which our total is the smaller."""
    saved = theirs[1] - ours[1]
    return str(math.floor((ours[0] - theirs[0]) / saved) + 1) if saved > 0 else "never"


def sources(power=14):
    rows = []
    for name, (edges, *paper) in CLASSES.items():
        n, rng = 2**power, random.Random(0)
        graph = digraph(edges(n, rng), n, directed=False)
        # A source outside the giant component would measure nothing.
        reached = max((breadth_first(graph, rng.randrange(n)) for _ in range(5)), key=len)
        roots = rng.sample(list(reached), SOURCES)
        counts = [operations(prepare, graph, roots) for prepare in (practical, dijkstra)]
        searches = practical, dijkstra, lambda graph: partial(breadth_first, graph)
        ours, theirs, floor = seconds(searches, graph, roots)
        rows.append(
            [
                name,
                *(str(paper[0]), break_even(*counts), break_even(ours, theirs)),
                f"{counts[0][1] / counts[1][1]:.2f}",
                f"{ours[1] / theirs[1]:.2f}",
                f"{ours[0] / ours[1]:.1f} ({paper[1]:.1f})",
                f"{ours[1] / floor[1]:.1f} ({paper[2]:.1f})",
            ]
        )
    heading = ["graphs", "s₀, Pettie's", "s₀, operations", "s₀, time"]
    heading += ["query / Dijkstra, operations", "query / Dijkstra, time"]
    print_table([*heading, "preparation / query", "query / BFS"], rows)


def growth(power=14):
    def table(family, directed, powers, columns, roots):
        rows = []
        for n in (2**it for it in powers):
            edges = [(u, v, int(length * ONE)) for u, v, length in family(n).edges]
            found = (
                operations(it, digraph(edges, n, directed), roots(n)) for it in columns.values()
            )
            rows.append([f"{n:,}", *(f"{query / n:.1f} ({own / n:.0f})" for own, query in found)])
        print_table(["vertices", *columns], rows)

    pettie = ALGORITHMS["pettie"]
    columns = {"dijkstra": dijkstra, "pettie": pettie.prepare}
    undirected = {"pettie-ramachandran": refined, "practical": practical}
    table(families.star, False, range(power - 4, power + 1, 2), columns | undirected, lambda n: [0])
    columns["pettie, all pairs"] = pettie.prepare_all_pairs
    columns["pettie-nonuniform"] = ALGORITHMS["pettie-nonuniform"].prepare
    table(families.broom, True, (4, 6, 8), columns, range)


if __name__ == "__main__":
    parts = {"operations": growth, "sources": sources}
    for part in sys.argv[1:2] or parts:
        parts[part](*map(int, sys.argv[2:]))
