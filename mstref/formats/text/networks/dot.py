"""Graphviz's DOT: chains of edges, subgraphs as ends, default attributes and `strict`.

The parser is our own, since pydot takes milliseconds for each edge and leaves those four undone.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

from mstcheck.weights import parse_weight
from mstref.formats.files.bytes import check_expansion
from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.numbers import is_number
from mstref.formats.parsed import Parsed
from mstref.formats.text.attributes import (
    Attributes,
    coordinates_of,
    declared_graph,
    with_second_names,
)
from mstref.formats.text.networks.dot_tokens import END, NAME, Tokens
from mstref.model.vertices import number_vertices

_DEEPEST = 100
_OF_VERTICES = ("pos", "name", "label")
_BYTES_AN_EDGE = 16  # As a line of text, to hold `{a b} -- {c d}` to the limit on expansion.
# Graphviz's attributes that may be numbers, and that only say how an edge is drawn.
_DRAWING = (
    "arrowsize comment constraint decorate fillcolor fontcolor fontsize headlabel headport "
    "labelangle labeldistance labelfloat labelfontsize layer minlen penwidth samehead sametail "
    "showboxes taillabel tailport tooltip"
)


@dataclass
class _Scope:
    """The graph or a subgraph. One with a name may be opened again."""

    defaults: dict[str, str] = field(default_factory=dict)  # Those set here, for edges.
    vertices: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


def read(source: Source) -> Parsed:
    graph, attributes = _Graph(source), Attributes(source)
    ends: list[Hashable] = []
    for u, v, line, values in graph.edges:
        ends += name_of(u), name_of(v)
        attributes.add(line, {key: text.strip() for key, text in values.items() if text})
    _doubt_labels(source, [values for *_, values in graph.edges])
    own: dict[Hashable, dict[str, str]] = {
        name_of(name): values for name, values in graph.vertices.items()
    }
    names, _ = number_vertices(list(own))
    parsed = declared_graph(source, names, ends, attributes, _DRAWING.split())
    places = [own[name].get("pos", "").rstrip("!").split(",") for name in names]
    parsed = replace(
        parsed,
        mirrored=graph.directed,
        directions="arcs" if graph.directed else "undirected",
        coordinates=coordinates_of(places),
    )
    return with_second_names(parsed, [own[it].get("name", own[it].get("label")) for it in names])


def _doubt_labels(source: Source, edges: list[dict[str, str]]) -> None:
    """Warn where the numbers that a picture shows are not those that are taken as weights."""
    if source.options.weight is None and all(is_number(it.get("label", "")) for it in edges):
        for key in ("weight", "len"):
            if any(key in it and not _same_number(it[key], it["label"]) for it in edges):
                source.warn(
                    f'the edges have numbers as labels, and others as "{key}", which may only '
                    f"guide the layout. Say which, with --weight label or --weight {key}."
                )
                return


def _same_number(one: str, other: str) -> bool:
    try:
        return parse_weight(one.strip()) == parse_weight(other.strip())
    except ValueError:
        return False


class _Graph:
    """The vertices and the edges, each with its attributes, as the statements leave them."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._tokens = tokens = Tokens(source)
        self.vertices: dict[str, dict[str, str]] = {}
        self.edges: list[tuple[str, str, int, dict[str, str]]] = []
        self._known: dict[tuple[str, ...], dict[str, str]] = {}
        self._scopes: list[_Scope] = []
        self._made = 0  # Edges and their attributes so far, merged ones too.
        self._strict = tokens.skip("strict")
        self.directed = tokens.kind == "digraph"
        tokens.expect("graph", "digraph")
        tokens.skip(NAME)
        self._body(_Scope())
        tokens.skip(";")
        if tokens.kind != END:
            raise tokens.unexpected("the end of the file, which may hold only one graph")

    def _body(self, scope: _Scope) -> None:
        tokens = self._tokens
        if len(self._scopes) >= _DEEPEST:
            raise self._source.error(f"its subgraphs are nested over {_DEEPEST} deep", tokens.line)
        self._scopes.append(scope)
        tokens.expect("{")
        while not tokens.skip("}"):
            if tokens.skip("edge"):
                scope.defaults |= self._attributes()
            elif tokens.skip("graph", "node"):
                self._attributes()
            elif not tokens.skip(";"):
                self._statement()
        self._scopes.pop()

    def _statement(self) -> None:
        tokens, line = self._tokens, self._tokens.line
        name = tokens.name() if tokens.kind == NAME else None
        if name is not None and tokens.skip("="):
            tokens.name()
            return
        groups = [self._group(name)]
        while tokens.kind in ("--", "->"):
            tokens.expect("->" if self.directed else "--")
            groups.append(self._group(tokens.name() if tokens.kind == NAME else None))
        values = self._attributes()
        if len(groups) == 1:
            for vertex in groups[0] if name is not None else ():
                self.vertices[vertex] |= {key: values[key] for key in _OF_VERTICES if key in values}
            return
        defaults = {key: it for scope in self._scopes for key, it in scope.defaults.items()}
        for tails, heads in pairwise(groups):
            self._made += max(len(tails) * len(heads), 1) * (1 + len(defaults) + len(values))
            size, remedy = self._made * _BYTES_AN_EDGE, "list its edges one by one"
            check_expansion(self._source.place(line), self._source.chunks.consumed, size, remedy)
            for u, v in product(tails, heads):
                self._edge(u, v, line, defaults, values)

    def _edge(
        self, u: str, v: str, line: int, defaults: dict[str, str], values: dict[str, str]
    ) -> None:
        """Add an edge. In a strict graph, or under one `key`, a repeated edge is the same one."""
        ends = (u, v) if self.directed else (min(u, v), max(u, v))
        identity = ends if self._strict else (*ends, values["key"]) if "key" in values else None
        if identity in self._known:
            self._source.note("a repeated edge is the same edge, as DOT defines for this graph.")
            self._known[identity] |= values
            return
        self.edges.append((u, v, line, own := defaults | values))
        if identity:
            self._known[identity] = own

    def _group(self, name: str | None) -> dict[str, None]:
        """Take the vertices on one side of an edge: those from `name` on, or else a subgraph's."""
        tokens, group = self._tokens, dict[str, None]()
        if name is None:
            if tokens.kind not in ("subgraph", "{"):
                raise tokens.unexpected('a name, a subgraph or "}"')
            scope = _Scope()
            if tokens.skip("subgraph") and tokens.kind == NAME:
                scope = self._scopes[-1].subgraphs.setdefault(tokens.name(), scope)
            self._body(scope)
            return scope.vertices
        while name is not None:
            while tokens.skip(":"):  # A port.
                tokens.name()
            self.vertices.setdefault(name, {})
            group[name] = None
            name = tokens.name() if tokens.skip(",") else None
        for scope in self._scopes[1:]:
            scope.vertices |= group
        return group

    def _attributes(self) -> dict[str, str]:
        tokens, values = self._tokens, dict[str, str]()
        while tokens.skip("["):
            while not tokens.skip("]"):
                key = tokens.name()
                tokens.expect("=")
                values[key] = tokens.name()
                tokens.skip(",", ";")
        return values
