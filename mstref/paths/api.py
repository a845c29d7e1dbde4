"""Find shortest paths, and have the checker confirm them."""

from collections.abc import Callable, Hashable
from typing import cast

from mstcheck.memory import memory_size
from mstcheck.model import Outcome
from mstcheck.wrappers.runner import INTERPRETED
from mstref.fast import policy
from mstref.model.edges import edge_text
from mstref.model.graph import ends_of, vertex_number
from mstref.model.weights.integers import Wholes
from mstref.paths.confirm import Visits, Walk, admitted, confirm_admitted
from mstref.paths.network import Network, network_of
from mstref.paths.registry import NegativeLengthError
from mstref.paths.results import AllPairs, NegativeCycle, ShortestPaths
from mstref.support.errors import InputError
from mstref.support.progress import stage

_BYTES_A_PAIR = 64


class Prepared:
    """A graph that is ready for queries from any root. `prepare` returns one."""

    def __init__(
        self, network: Network, name: str, options: dict[str, object], all_pairs: bool = False, /
    ) -> None:
        """Private."""
        self._network, self._runner, graph = network, INTERPRETED, network.graph
        work = graph.edge_count * (graph.vertex_count // 2 if all_pairs else 1)
        plain = name == "auto" and not options and network.words is not None
        if plain and not network.has_negative and policy.compiled(work):
            self.algorithm, self._runner = "fast", policy.runner(work)
            self._answer = self._compiled()
            return
        algorithm = network.algorithm(name, all_pairs)
        self.algorithm = algorithm.name
        try:
            prepared = algorithm.prepare_all_pairs if all_pairs else algorithm.prepare
            query = prepared(network.digraph, **options)
        except NegativeLengthError as error:
            raise InputError(
                f"the edge {edge_text(graph.edge(error.edge))}: {error.cause}"
            ) from None
        self._answer = lambda root: admitted(network, root, query(root))

    def query(self, root: Hashable, check: bool = True) -> ShortestPaths | NegativeCycle:
        """Return the shortest paths from a root, or a negative cycle that it reaches."""
        return self._from(vertex_number(self._network.graph, root, "root"), check)

    def _from(self, root: int, check: bool) -> ShortestPaths | NegativeCycle:
        found = self._answer(root)
        if check:
            confirm_admitted(self._network, root, found, self._runner)
        if isinstance(found, Walk):
            verdict = Outcome.NEGATIVE_CYCLE if check else None
            return NegativeCycle(self.algorithm, verdict, self._network, found)
        verdict = Outcome.SHORTEST if check else None
        return ShortestPaths(self.algorithm, verdict, self._network, found)

    def _compiled(self) -> Callable[[int], Visits | Walk]:
        from mstref.fast.dijkstra import adjacency, dijkstra

        network = self._network
        n, lengths = network.graph.vertex_count, cast(Wholes, network.words)
        arcs = adjacency(n, *ends_of(network.graph), lengths, network.directed)
        return lambda root: Visits(root, *dijkstra(arcs, root))

    def __repr__(self) -> str:
        return f"<Prepared: {self.algorithm} on {self._network.graph!r}>"


def prepare(
    graph: object,
    algorithm: str = "auto",
    directed: bool = True,
    zero: object = 0,
    *,
    weight: str | None = None,
    **options: object,
) -> Prepared:
    """Do the work that all roots share. The arguments are those of `shortest_paths`.

    >>> prepared = prepare([("s", "a", 2), ("a", "b", 3)], "pettie")
    >>> prepared.query("s").distances["b"], prepared.query("a").distances["b"]
    (5, 3)
    """
    return Prepared(network_of(graph, directed, weight, zero), algorithm, options)


def shortest_paths(
    graph: object,
    root: Hashable,
    algorithm: str = "auto",
    directed: bool = True,
    check: bool = True,
    *,
    weight: str | None = None,
    zero: object = 0,
    **options: object,
) -> ShortestPaths | NegativeCycle:
    """Return the shortest paths from a root, or a negative cycle that it reaches.

    `graph` is anything that `mstref.minimum_spanning_forest` takes. Each edge is an arc from its
    first end to its second, unless `directed` is false or the graph says that it is undirected.
    Lengths are numbers, or of any type with an exact `+` and `<`, and then `zero` is the length of
    an empty path. For a dense matrix, `zero` is "edge" or "absent". Other keywords go to the
    algorithm. With `check`, the checker has confirmed the answer.

    >>> tree = shortest_paths([("s", "a", 5), ("s", "b", 7), ("b", "a", -4), ("z", "s", 1)], "s")
    >>> tree.distances, tree.path("a"), tree.path("z")
    ({'s': 0, 'b': 7, 'a': 3}, ('s', 'b', 'a'), None)
    """
    network = network_of(graph, directed, weight, zero)
    vertex_number(network.graph, root, "root")  # Before any long work.
    with stage("Solving"):
        return Prepared(network, algorithm, options).query(root, check)


def all_pairs(
    graph: object,
    algorithm: str = "auto",
    directed: bool = True,
    check: bool = True,
    *,
    weight: str | None = None,
    zero: object = 0,
    **options: object,
) -> AllPairs | NegativeCycle:
    """Return the shortest paths from every vertex, or a negative cycle if there is any.

    >>> table = all_pairs([("a", "b", 2), ("b", "c", 3)], directed=False)
    >>> table.distances["c"]["a"], table.path("c", "a")
    (5, ('c', 'b', 'a'))
    """
    network = network_of(graph, directed, weight, zero)
    n, trees = network.graph.vertex_count, list[ShortestPaths]()
    if n * n * _BYTES_A_PAIR > memory_size():
        raise InputError(
            f"the paths between all pairs of {n:,} vertices do not fit in this machine's memory. "
            "Ask for one root at a time."
        )
    with stage("Solving", lambda: len(trees) / max(n, 1)):
        prepared = Prepared(network, algorithm, options, True)
        for root in range(n):
            if isinstance(found := prepared._from(root, check), NegativeCycle):
                return found
            trees.append(found)
    return AllPairs(prepared.algorithm, Outcome.SHORTEST if check else None, network, trees)
