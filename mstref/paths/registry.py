"""The table of shortest-path algorithms. One entry here gives an algorithm its name and tests."""

import importlib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import cast

from mstref.paths.digraph import Digraph, L, NegativeCycle, Query, Tree
from mstref.support.errors import InputError


@dataclass(frozen=True)
class PathAlgorithm:
    """A registered algorithm. Its module, imported on first use, has a function `prepare`."""

    name: str
    module: str
    source: str
    bound: str
    negative: bool = False  # It takes negative lengths, and finds negative cycles.
    directed: bool = True  # It takes directed graphs. All take undirected ones.
    comparison_addition: bool = True  # It takes any Length. Otherwise, only Python's integers.
    most_vertices: int | None = None  # Beyond this, it would take too long.

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the options that `prepare` takes."""
        return tuple(inspect.signature(self._function("prepare")).parameters)[1:]

    def prepare(self, graph: Digraph[L], **options: object) -> Query[L]:
        """Do the work that all roots share, and return the function that answers for one."""
        return self._prepared("prepare", graph, options)

    def prepare_all_pairs(self, graph: Digraph[L], **options: object) -> Query[L]:
        """The same, with any further work that pays only if every vertex will be a root."""
        return self._prepared("prepare_all_pairs", graph, options)

    def all_pairs(self, graph: Digraph[L], **options: object) -> list[Tree[L]] | NegativeCycle:
        """Return a tree for each root, or else some negative cycle."""
        query, trees = self.prepare_all_pairs(graph, **options), []
        for root in range(graph.vertex_count):
            if isinstance(found := query(root), NegativeCycle):
                return found
            trees.append(found)
        return trees

    def _prepared(self, entry: str, graph: Digraph[L], options: Mapping[str, object]) -> Query[L]:
        if unknown := sorted(options.keys() - self.parameters):
            known = f" It has: {', '.join(self.parameters)}." if self.parameters else ""
            raise InputError(f"{self.name} has no parameter {unknown[0]!r}.{known}")
        if graph.directed and not self.directed:
            raise InputError(
                f"{self.name} is for undirected graphs. Use pettie, "
                "or read the edges both ways with --undirected (directed=False)."
            )
        if self.most_vertices is not None and graph.vertex_count > self.most_vertices:
            raise InputError(
                f"{self.name} takes at most {self.most_vertices:,} vertices, "
                f"and this graph has {graph.vertex_count:,}. Use another algorithm."
            )
        if not self.comparison_addition and not all(type(it) is int for it in graph.lengths):
            raise InputError(f"{self.name} needs lengths that are numbers.")
        if not self.negative and (edge := graph.negative_edge()) is not None:
            raise NegativeLengthError(self.name, edge)
        return cast("Query[L]", self._function(entry)(graph, **options))

    def _function(self, entry: str) -> Callable[..., object]:
        module = importlib.import_module(f"mstref.paths.{self.module}")
        return cast("Callable[..., object]", getattr(module, entry, module.prepare))


class NegativeLengthError(InputError):
    """An algorithm met a negative length, at `edge`, and takes none."""

    def __init__(self, algorithm: str, edge: int) -> None:
        self.edge = edge
        self.cause = f"{algorithm} takes no negative length. Use bellman-ford or johnson."
        super().__init__(f"edge {edge}: {self.cause}")


_ENTRIES = (
    PathAlgorithm("dijkstra", "classical.dijkstra", "Dijkstra 1959", "O(m log n)"),
    PathAlgorithm(
        "bellman-ford", "classical.bellman_ford", "Ford 1956; Bellman 1958", "O(mn)", negative=True
    ),
    PathAlgorithm(
        "dial",
        "classical.dial",
        "Dial 1969",
        "O(m + longest length + farthest distance)",
        comparison_addition=False,
    ),
    PathAlgorithm(
        "floyd-warshall",
        "classical.floyd_warshall",
        "Floyd 1962; Warshall 1962",
        "O(n³) for all pairs",
        negative=True,
        most_vertices=1_000,
    ),
    PathAlgorithm(
        "johnson", "classical.johnson", "Johnson 1977", "O(mn log n) for all pairs", negative=True
    ),
    PathAlgorithm(
        "pettie", "hierarchy.pettie", "Pettie 2002", "O(mn + n² log log n) for all pairs"
    ),
    PathAlgorithm(
        "pettie-nonuniform",
        "hierarchy.nonuniform",
        "Pettie 2002",
        "O(mn log α(m, n)) operations for all pairs",
        most_vertices=500,
    ),
    PathAlgorithm(
        "pettie-ramachandran",
        "hierarchy.pettie_ramachandran",
        "Pettie and Ramachandran 2002",
        "O(m log α(m, n)) operations once prepared, if refined",
        directed=False,
    ),
)

ALGORITHMS: Mapping[str, PathAlgorithm] = MappingProxyType({it.name: it for it in _ENTRIES})


def find_algorithm(name: str) -> PathAlgorithm:
    """Return a registered algorithm."""
    if isinstance(name, str) and name in ALGORITHMS:
        return ALGORITHMS[name]
    raise InputError(
        f"there is no shortest-path algorithm {name!r}. Choose from: {', '.join(ALGORITHMS)}."
    )
