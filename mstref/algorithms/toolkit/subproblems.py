"""What the soft-heap algorithms share: they solve many minors whose forests are only candidates."""

from collections.abc import Iterable

from mstref.algorithms.boruvka import boruvka_step
from mstref.algorithms.log import Log
from mstref.algorithms.minor import Minor
from mstref.algorithms.ordered import EdgeId, OrderedGraph


class Aside(Log):
    """Passes on a subproblem's counters, under a prefix, and keeps back its steps."""

    def __init__(self, log: Log, prefix: str = "") -> None:
        self._log = log
        self._prefix = prefix

    def count(self, name: str, amount: int = 1) -> None:
        self._log.count(self._prefix + name, amount)

    def peak(self, name: str, value: int) -> None:
        self._log.peak(self._prefix + name, value)


def boruvka_steps(
    graph: OrderedGraph, minor: Minor, steps: int, log: Log
) -> tuple[list[EdgeId], Minor]:
    """Return the edges that up to `steps` steps take, and what is left, without parallel links."""
    forest: list[EdgeId] = []
    for _ in range(steps):
        if not minor.links:
            break
        taken, minor = boruvka_step(graph, minor, log)
        forest += taken
        minor = minor.simplified(graph)
    return forest, minor


def restricted(minor: Minor, candidates: Iterable[EdgeId], log: Log) -> Minor:
    """Return the minor with only these edges, and report the others as dropped."""
    kept = set(candidates)
    if log.tracing:
        for _, _, edge in minor.links:
            if edge not in kept:
                log.drop(edge)
    return Minor(minor.vertex_count, [link for link in minor.links if link[2] in kept])
