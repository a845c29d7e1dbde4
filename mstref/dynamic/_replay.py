"""The file of updates that `mstref replay` applies. docs/dynamic.md gives its format."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from mstcheck.weights import Number, parse_weight, quote
from mstref.dynamic.forest import DynamicForest
from mstref.formats.files.source import open_source
from mstref.formats.names import name_of
from mstref.formats.numbers import is_count
from mstref.formats.options import ReadOptions
from mstref.formats.parsed import Aliases
from mstref.formats.tables.rows import rows
from mstref.model.edges import NamedEdge, edge_text
from mstref.model.graph import Graph, info_of
from mstref.support.errors import InputError
from mstref.support.output import FilePath

_FORMS = {
    "insert": ("insert U V W",),
    "delete": ("delete ID", "delete U V"),
    "set": ("set ID W", "set U V W"),
    "vertex": ("vertex NAME",),
}
_SHOWN = 8

_Between: TypeAlias = defaultdict[frozenset[Hashable], dict[int, None]]


@dataclass(frozen=True)
class Identified:
    id: int
    edge: NamedEdge


@dataclass(frozen=True)
class Step:
    """One line's update: its edge or its new vertex, and what it did to the forest."""

    line: int
    action: str
    edge: Identified | None = None
    vertex: Hashable = None
    entered: tuple[Identified, ...] = ()
    left: tuple[Identified, ...] = ()


class Replay:
    """Applies a file's updates to `forest`, which starts as the graph's."""

    def __init__(self, graph: Graph, method: str, maximum: bool) -> None:
        self.forest = DynamicForest(graph, method, maximum)
        self._between: _Between | None = None  # Built when a line first names an edge by its ends.
        self._names = {name: name for name in graph.vertices}
        aliases = info_of(graph).origin
        if isinstance(aliases, Aliases) and not aliases.are_labels:
            # The file has its vertices' numbers, and in comments their names. Either will do.
            self._names = dict(zip(aliases.names, graph.vertices, strict=True)) | self._names

    def steps(
        self, path: FilePath, refused: Callable[[int, InputError], None] | None = None
    ) -> Iterator[Step]:
        """Apply the updates in turn. A bad one goes to `refused` with its line, or is raised."""
        with open_source(path, ReadOptions()) as source:
            for row in rows(source, None, source.lines()):
                if row.comment:
                    continue
                try:
                    step = self._apply(row.line, row.cells)
                except InputError as error:
                    if refused is None:
                        raise source.error(error, row.line) from None
                    refused(row.line, source.error(error, row.line))
                else:
                    yield step

    def _apply(self, line: int, words: Sequence[str]) -> Step:
        forest = self.forest
        match words:
            case ["vertex", word]:
                forest.add_vertex(name := self._name(word))
                self._names[name] = name
                return Step(line, "vertex", vertex=name)
            case ["insert", u, v, w]:
                target = self._identified(forest.insert(self._name(u), self._name(v), _weight(w)))
                if self._between is not None:
                    self._between[frozenset(target.edge[:2])][target.id] = None
            case ["delete", *which] if len(which) in (1, 2):
                forest.delete((target := self._find(which)).id)
                if self._between is not None:
                    del self._between[frozenset(target.edge[:2])][target.id]
            case ["set", *which, w] if len(which) in (1, 2):
                forest.set_weight(edge_id := self._find(which).id, _weight(w))
                target = self._identified(edge_id)
            case [action, *_] if action in _FORMS:
                raise InputError(f"expected {' or '.join(map(quote, _FORMS[action]))}")
            case _:
                raise InputError(f"{quote(words[0])} is not one of: {', '.join(_FORMS)}")
        change = forest.last_change
        entered = tuple(map(self._identified, change.entered))
        left = tuple(target if k == target.id else self._identified(k) for k in change.left)
        return Step(line, words[0], target, entered=entered, left=left)

    def _name(self, word: str) -> Hashable:
        """Return the vertex that a word names, or else the name that a new one would get."""
        name = name_of(word)
        return self._names.get(name, self._names.get(word, name))

    def _identified(self, edge_id: int) -> Identified:
        return Identified(self.forest._edge(edge_id).id, self.forest.edge(edge_id))

    def _find(self, words: Sequence[str]) -> Identified:
        """Return the edge with this id, or the only one with these two ends."""
        if len(words) == 1:
            if not is_count(words[0]):
                raise InputError(f"{quote(words[0])} is not an edge id, a whole number from 0")
            return self._identified(int(words[0]))
        u, v = map(self._name, words)
        ids = list(self._ids_between().get(frozenset((u, v)), ()))
        if not ids:
            raise InputError(f"the graph has no edge {edge_text((u, v, None))}")
        if len(ids) > 1:
            shown = ", ".join([*map(str, ids[:_SHOWN]), *["..."] * (len(ids) > _SHOWN)])
            raise InputError(
                f"the graph has {len(ids):,} edges {edge_text((u, v, None))}. "
                f"Name one by its id: {shown}"
            )
        return self._identified(ids[0])

    def _ids_between(self) -> _Between:
        """Return the ids of the edges between each pair of ends."""
        if self._between is None:
            self._between = defaultdict(dict)
            for edge_id in self.forest.graph_edge_ids:
                self._between[frozenset(self.forest.edge(edge_id)[:2])][edge_id] = None
        return self._between


def _weight(word: str) -> Number:
    try:
        return parse_weight(word)
    except ValueError as error:
        raise InputError(str(error)) from None
