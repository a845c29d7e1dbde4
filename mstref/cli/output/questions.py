"""The answers of `mstref query`, as text and as JSON."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeAlias

from mstref.analysis import ForestQueries, Route
from mstref.cli.inputs import Names
from mstref.cli.output.printing import edge_json, name_json
from mstref.formats.text.questions import Question
from mstref.model.edges import edge_text
from mstref.model.graph import weights_of
from mstref.model.weights.columns import typed_like
from mstref.model.weights.values import Weight
from mstref.support.errors import InputError
from mstref.support.wording import cycle_text, name_text

Answer: TypeAlias = tuple[dict[str, object], str]

_LISTED = 12


class Answerer:
    def __init__(self, queries: ForestQueries) -> None:
        self._queries = queries
        self._graph = queries.forest.graph
        self._names = Names(self._graph)
        self._worst = "lightest" if queries.forest.maximum else "heaviest"

    def answer(self, asked: Question) -> Answer:
        """Return the answer's JSON object and its line of text."""
        by_ends: dict[str, Callable[[Hashable, Hashable], Answer]] = {
            "heaviest": self._heaviest,
            "path": self._path,
            "cycle": self._cycle,
            "cut": self._cut,
        }
        try:
            u, v = self._names(asked.u), self._names(asked.v)
            if asked.weight is None:
                facts, text = by_ends[asked.kind](u, v)
            else:
                facts, text = self._improves(
                    u, v, typed_like(weights_of(self._graph), asked.weight)
                )
        except InputError as error:
            raise InputError(f"{asked.place}: {error}") from None
        return {"query": asked.kind, "ends": [name_json(u), name_json(v)], **facts}, text

    def _heaviest(self, u: Hashable, v: Hashable) -> Answer:
        edge = self._queries.heaviest_edge(u, v)
        found = self._text(edge) if edge is not None else "none" if u == v else "no path"
        text = f"{self._worst} edge from {name_text(u)} to {name_text(v)}: {found}"
        return {"edge": self._json(edge), "edge_id": edge}, text

    def _path(self, u: Hashable, v: Hashable) -> Answer:
        path, edge = self._queries.path(u, v), self._queries.heaviest_edge(u, v)
        found = "no path" if path is None else " - ".join(map(name_text, path.vertices))
        if path and len(path.vertices) > _LISTED:
            ends = [*path.vertices[: _LISTED // 2], "...", *path.vertices[-_LISTED // 2 :]]
            found = f"{' - '.join(map(name_text, ends))} ({len(path.edge_ids):,} edges)"
        if edge is not None:
            found += f", whose {self._worst} edge is {self._text(edge)}"
        facts = {**_route_json("path", path), "edge": self._json(edge), "edge_id": edge}
        return facts, f"path from {name_text(u)} to {name_text(v)}: {found}"

    def _improves(self, u: Hashable, v: Hashable, weight: Weight) -> Answer:
        result = self._queries.would_improve(u, v, weight)
        effect = "improves the forest" if result else "does not improve the forest"
        if result:
            how = (
                "joins two trees" if result.drop is None else f"replaces {self._text(result.drop)}"
            )
            effect += f": it {how}"
        facts: dict[str, object] = {
            "improves": result.improves,
            "drop": self._json(result.drop),
            "drop_id": result.drop,
        }
        return facts, f"{edge_text((u, v, weight))} {effect}"

    def _cycle(self, u: Hashable, v: Hashable) -> Answer:
        cycle = self._queries.fundamental_cycle((u, v))
        text = f"cycle of {self._text(cycle.edge_ids[-1])}: {cycle_text(cycle.vertices)}"
        return _route_json("cycle", cycle), text

    def _cut(self, u: Hashable, v: Hashable) -> Answer:
        cut = self._queries.fundamental_cut((u, v))
        side = _some(map(name_text, cut.side[:_LISTED]), len(cut.side), "vertices")
        edges = _some(map(self._text, cut.edge_ids[:_LISTED]), len(cut.edge_ids), "edges")
        facts: dict[str, object] = {
            "side": list(map(name_json, cut.side)),
            "cut": list(map(self._json, cut.edge_ids)),
            "edge_ids": cut.edge_ids,
        }
        return facts, f"cut of {edge_text((u, v, None))}: the edges that leave {side} are {edges}"

    def _text(self, edge: int) -> str:
        return edge_text(self._graph.edge(edge))

    def _json(self, edge: int | None) -> list[object] | None:
        return None if edge is None else edge_json(self._graph.edge(edge))


def _route_json(key: str, route: Route | None) -> dict[str, object]:
    return {
        key: route and list(map(name_json, route.vertices)),
        "edge_ids": route and route.edge_ids,
    }


def _some(first: Iterable[str], count: int, noun: str) -> str:
    more = f", ... ({count:,} {noun})" if count > _LISTED else ""
    return "{" + ", ".join(first) + more + "}"
