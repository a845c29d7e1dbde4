"""Run algorithms side by side: the checker's verdict, comparisons, time and their own counters."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from mstref.algorithms.coins import Coins
from mstref.algorithms.log import SILENT, Counters
from mstref.algorithms.ordered import OrderedGraph, ordered
from mstref.algorithms.registry import ALGORITHMS, Algorithm, find_algorithm
from mstref.formats.adapters import as_graph
from mstref.model.graph import Graph, weights_of
from mstref.model.weights.values import Weight
from mstref.research._running import Failed, judge, run
from mstref.research.families import generate
from mstref.support.errors import MissingExtraError
from mstref.support.progress import stage
from mstref.support.time_limit import OutOfTime, require_time_limit, within

# Counting slows an algorithm down, and one that has finished in time once is worth waiting for.
_COUNTING_ALLOWANCE = 20


@dataclass(frozen=True)
class Measurement:
    """One algorithm on one graph.

    `outcome` is the checker's verdict ("minimum", "maximum" or "refuted"), or else "skipped", past
    the time limit or for want of a package, or "failed", for a crash. `message` explains the last
    three. `comparisons` counts `<` between weights, and is None for an algorithm not based on it.
    """

    algorithm: str
    vertices: int
    edges: int
    outcome: str
    message: str = ""
    seconds: float | None = None
    comparisons: int | None = None
    counters: Mapping[str, int] = field(default_factory=dict)

    @property
    def comparisons_an_edge(self) -> float | None:
        return None if self.comparisons is None or not self.edges else self.comparisons / self.edges


def compare(
    graph: object,
    algorithms: Iterable[str] | None = None,
    *,
    maximum: bool = False,
    seed: int = 0,
    time_limit: float | None = 10,
    strict: bool = False,
) -> tuple[Measurement, ...]:
    """Measure all the algorithms, or these, each a registered name or `module:function`.

    Each runs twice with the same coins: once for the time, and once for the counts. One that takes
    more than `time_limit` seconds the first time is stopped.

    >>> (row,) = compare([("a", "b", 7), ("a", "c", 6), ("b", "c", 3)], ["prim-dense"])
    >>> row.outcome, row.comparisons, dict(row.counters)
    ('minimum', 2, {'keys decreased': 1})
    """
    chosen, own = _choose(algorithms, time_limit), as_graph(graph, strict=strict)
    return tuple(_measure(algorithm, own, bool(maximum), seed, time_limit) for algorithm in chosen)


def compare_sizes(
    family: str,
    sizes: Iterable[int],
    algorithms: Iterable[str] | None = None,
    *,
    maximum: bool = False,
    seed: int = 0,
    time_limit: float | None = 10,
) -> tuple[Measurement, ...]:
    """Measure algorithms on a family's graphs with these numbers of vertices, smallest first.

    An algorithm that is skipped is not tried on larger graphs.
    """
    chosen = _choose(algorithms, time_limit)
    graphs = [generate(family, size, seed=seed) for size in sorted(set(sizes))]
    skipped: dict[str, Measurement] = {}
    rows = []
    for graph in graphs:
        for algorithm in chosen:
            if (row := skipped.get(algorithm.name)) is None:
                row = _measure(algorithm, graph, bool(maximum), seed, time_limit)
            if row.outcome == "skipped":
                skipped[algorithm.name] = replace(row, message="as on a smaller graph.")
            rows.append(replace(row, vertices=graph.vertex_count, edges=graph.edge_count))
    return tuple(rows)


def _choose(names: Iterable[str] | None, time_limit: float | None) -> list[Algorithm]:
    require_time_limit(time_limit)
    listed = ALGORITHMS if names is None else [names] if isinstance(names, str) else names
    return [find_algorithm(name) for name in dict.fromkeys(listed)]


def _measure(
    algorithm: Algorithm, graph: Graph, maximum: bool, seed: int, time_limit: float | None
) -> Measurement:
    row = partial(Measurement, algorithm.name, graph.vertex_count, graph.edge_count)
    limit = time_limit
    try:
        with stage(f"Running {algorithm.name}"):
            if algorithm.name in ALGORITHMS:  # Imports and compiling are not part of the time.
                run(algorithm, ordered([(0, 1, 1), (1, 2, 0)]), Coins.seeded(seed), SILENT)
            plain = OrderedGraph.of(graph, maximum)
            started = time.perf_counter()
            answer = within(limit, partial(run, algorithm, plain, Coins.seeded(seed), SILENT))
            seconds = time.perf_counter() - started
        outcome, message = judge(graph, answer, maximum)
        with stage(f"Counting {algorithm.name}"):
            limit = time_limit and _COUNTING_ALLOWANCE * time_limit
            counts = within(limit, partial(_count, algorithm, graph, maximum, seed))
    except OutOfTime:
        return row("skipped", f"stopped after {limit:g} s.")
    except MissingExtraError as error:
        return row("skipped", str(error))
    except Failed as error:
        return row("failed", str(error))
    return row(outcome, message, seconds, *counts)


def _count(
    algorithm: Algorithm, graph: Graph, maximum: bool, seed: int
) -> tuple[int | None, dict[str, int]]:
    comparisons = 0

    class Counted:
        __slots__ = ("weight",)

        def __init__(self, weight: Weight) -> None:
            self.weight = weight

        def __lt__(self, other: "Counted") -> bool:
            nonlocal comparisons
            comparisons += 1
            return self.weight < other.weight

    view = OrderedGraph.of(graph, maximum)
    if algorithm.comparison_based:
        weights = [Counted(weight) for weight in weights_of(graph)]
        view = OrderedGraph(view.vertex_count, view.tails, view.heads, weights, maximum)
    log, coins = Counters(), Coins.seeded(seed)
    run(algorithm, view, coins, log)
    counters = {str(name): int(value) for name, value in log.values.items()}
    if algorithm.randomized:
        counters["random bits"] = coins.used
    return comparisons if algorithm.comparison_based else None, counters
