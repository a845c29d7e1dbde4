"""Another program's shortest paths, as a Python object, put into a graph's vertex numbers."""

import math
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias, cast

import numpy as np

from mstcheck.model import Outcome
from mstcheck.weights import Number, quote
from mstref.model.graph import Graph, number_of_vertex
from mstref.model.weights.values import admit
from mstref.paths.results import NegativeCycle, ShortestPaths
from mstref.support.errors import InputError

Items: TypeAlias = list[tuple[int, object]]  # A vertex's number, and what is said of it.

_NO_PARENT = (-1, -9999)  # SciPy's is the second.
_PARTS = {"distance": "distances", "parent": "parents", "path": "paths"}
_FORMS = (
    "a claim is a mapping or an array of distances, a pair of distances and parents or paths, "
    'a dictionary with "distances" or "parents", a table\'s file, or "negative-cycle"'
)


@dataclass(eq=False)
class Claimed:
    """A claim as it is being read. Names that the graph lacks are numbered on from n."""

    graph: Graph
    root: int
    distances: dict[int, Number] | None = None
    parents: dict[int, list[int]] | None = None
    paths: dict[int, list[int]] | None = None
    negative_cycle: bool = False
    bits: int | None = None  # The precision of its floats, if it is seen to have any.
    written: bool = False  # It is text, so a whole number may have been a float.
    unknown: dict[Hashable, int] = field(default_factory=dict)

    def number(self, name: object) -> int:
        name = name.item() if isinstance(name, np.generic) else name
        if not isinstance(name, Hashable):
            raise InputError(f"in the claim, {quote(repr(name))} is no vertex's name.")
        if (known := number_of_vertex(self.graph, name)) is not None:
            return known
        return self.unknown.setdefault(name, self.graph.vertex_count + len(self.unknown))

    def name(self, vertex: int) -> Hashable:
        n = self.graph.vertex_count
        return self.graph.vertices[vertex] if vertex < n else list(self.unknown)[vertex - n]

    def add_distance(self, vertex: int, distance: Number) -> None:
        """Minus infinity is how some programs mark the vertices behind a negative cycle."""
        self.distances = {} if self.distances is None else self.distances
        self.distances[vertex] = distance
        self.negative_cycle |= distance == -math.inf

    def add_parent(self, vertex: int, parent: int | None) -> None:
        """A vertex that is its own parent has none, as in Boost."""
        self.parents = {} if self.parents is None else self.parents
        if parent is not None and parent != vertex:
            self.parents[vertex] = [parent]


def says_negative_cycle(claim: object) -> bool:
    """Say whether this is the word, or a library's exception, for a negative cycle."""
    if isinstance(claim, BaseException):
        words = f"{type(claim).__name__} {claim}".lower()
        return "unbounded" in words or ("negative" in words and "cycle" in words)
    return isinstance(claim, NegativeCycle) or (
        isinstance(claim, str) and claim == Outcome.NEGATIVE_CYCLE
    )


def claim_of_object(graph: Graph, root: int, given: object) -> Claimed:
    """Return the claim that an object makes, or raise InputError."""
    claim = Claimed(graph, root, negative_cycle=says_negative_cycle(given))
    if claim.negative_cycle:
        return claim
    if isinstance(given, ShortestPaths):
        given = {"distances": given.distances, "parents": given.parents}
    elif hasattr(given, "columns") and hasattr(given, "__getitem__"):
        given = _columns(given)
    for kind, part in _parts(claim, given).items():
        items, by_position = _items(claim, part)
        if kind == "distances":
            _add_distances(claim, items, getattr(part, "dtype", None))
        elif kind == "paths" or _are_paths(claim, items):
            claim.paths = {v: list(map(claim.number, _listed(path))) for v, path in items}
        else:
            _add_parents(claim, items, by_position)
    return claim


def _columns(table: object) -> dict[str, object]:
    """Return a data frame's columns, each as a mapping from its column of vertices."""
    frame = cast(Mapping[object, Iterable[object]], table)
    heads = {str(it).lower(): it for it in table.columns}  # type: ignore[attr-defined]  # Any frame.
    if "vertex" not in heads or not heads.keys() & _PARTS.keys():
        raise InputError('a table of paths has the column "vertex", and "distance" or "parent".')
    vertices = list(frame[heads["vertex"]])
    if len(set(vertices)) < len(vertices):
        raise InputError("the table has two rows for one vertex.")
    wanted = heads.keys() & _PARTS.keys()
    return {it: dict(zip(vertices, frame[heads[it]], strict=True)) for it in wanted}


def _parts(claim: Claimed, given: object) -> dict[str, object]:
    """Tell a claim's distances from its parents or paths."""
    if isinstance(given, Mapping) and given and all(map(_is_collection, given.values())):
        named = {_PARTS.get(str(key), str(key)): part for key, part in given.items()}
        if named.keys() <= set(_PARTS.values()):
            return named
    if isinstance(given, tuple) and len(given) == 2 and all(map(_is_collection, given)):
        # NetworkX puts its predecessors first. The root's entry there is no number.
        first = dict(_items(claim, given[0])[0]).get(claim.root, 0)
        distances, other = given[::-1] if first is None or _is_collection(first) else given
        return {"distances": distances, "parents": other}
    lists = any(_is_collection(value) for _, value in _items(claim, given)[0])
    return {"parents" if lists else "distances": given}


def _items(claim: Claimed, part: object) -> tuple[Items, bool]:
    """Return a mapping's items or an array's, and whether vertices go by their positions."""
    if not _is_collection(part):
        raise InputError(f"{_FORMS}, not {type(part).__name__}.")
    if hasattr(part, "items"):
        pairs = cast(Mapping[object, object], part).items()
        return [(claim.number(name), value) for name, value in pairs], False
    n = claim.graph.vertex_count
    if isinstance(part, np.ndarray):
        if part.ndim == 2 and len(part) in (1, n):  # SciPy's rows, for one root or for all.
            part = part[claim.root if len(part) == n else 0]
        part = np.asarray(part).reshape(-1).tolist() if part.ndim < 2 or len(part) == 1 else []
    if len(values := list(cast(Iterable[object], part))) != n:
        raise InputError(f"a list in the claim must have an entry for each of the {n:,} vertices.")
    return list(enumerate(values)), True


def _add_distances(claim: Claimed, items: Items, dtype: object) -> None:
    claim.distances = {}
    for vertex, value in items:
        try:
            distance = math.inf if value is None else admit(value)
            if not isinstance(distance, Number):
                raise ValueError(f"{quote(repr(value))} is not a number")
        except ValueError as error:
            cause = str(error).replace("the weight", "it", 1).partition(", which")[0]
            raise InputError(f"the distance of {claim.name(vertex)}: {cause}.") from None
        if isinstance(value, np.float32) or dtype == np.float32:
            claim.bits = 24
        elif isinstance(distance, float) and math.isfinite(distance):
            claim.bits = claim.bits or 53
        claim.add_distance(vertex, distance)


def _add_parents(claim: Claimed, items: Items, by_position: bool) -> None:
    claim.parents, graph = {}, claim.graph
    for vertex, value in items:
        if isinstance(
            value, list
        ):  # NetworkX lists every tie. A cycle of zeros gives the root some.
            if value and vertex != claim.root:
                claim.parents[vertex] = list(map(claim.number, value))
        elif value is None or (isinstance(value, float) and math.isnan(value)):
            continue
        elif by_position and isinstance(value, int | float) and float(value).is_integer():
            inside = 0 <= value < graph.vertex_count
            if value not in _NO_PARENT:
                claim.add_parent(vertex, int(value) if inside else claim.number(f"#{int(value)}"))
        elif value not in _NO_PARENT or number_of_vertex(graph, cast(Hashable, value)) is not None:
            claim.add_parent(vertex, claim.number(value))


def _are_paths(claim: Claimed, items: Items) -> bool:
    """A path ends at its vertex, and a list of predecessors does not."""
    lists = [(vertex, value) for vertex, value in items if _is_collection(value)]
    if not lists or any(isinstance(value, tuple) and _is_name(claim, value) for _, value in lists):
        return False
    ends = sum(len(path := _listed(it)) > 0 and claim.number(path[-1]) == v for v, it in lists)
    own = dict(lists).get(claim.root, [claim.name(claim.root)])
    return len(lists) == len(items) and len(_listed(own)) == 1 and 2 * ends > len(lists)


def _is_name(claim: Claimed, value: tuple[object, ...]) -> bool:
    return number_of_vertex(claim.graph, value) is not None


def _listed(path: object) -> Sequence[object]:
    if not _is_collection(path):
        raise InputError(f"in the claim, {quote(repr(path))} is not a list of vertices.")
    return list(cast(Iterable[object], path))


def _is_collection(value: object) -> bool:
    if isinstance(value, str | bytes | os.PathLike) or getattr(value, "ndim", 1) == 0:
        return False
    return hasattr(value, "__len__") and hasattr(value, "__getitem__")
