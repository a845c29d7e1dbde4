"""Required and forbidden links as users name them: by a column's value, in a file or in a list."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from mstcheck.model import pair
from mstcheck.weights import equal, parse_weight, quote
from mstref.formats.adapters import as_claim
from mstref.formats.claims import read_claim
from mstref.formats.context import Context, choices_of
from mstref.formats.options import ReadOptions
from mstref.formats.tables.headings import listed, matching
from mstref.formats.tables.whole_rows import Rows, rows_of
from mstref.model.claim import Claim, Linkage
from mstref.model.constraints import Constraints
from mstref.model.edges import edge_text
from mstref.model.graph import Graph, edges_of, ends_of, weights_of
from mstref.model.mirrors import originals
from mstref.model.vertices import Indices
from mstref.model.weights.columns import typed_like
from mstref.model.weights.values import comparing
from mstref.structures import UnionFind
from mstref.support.output import FilePath


def as_constraints(
    graph: Graph, require: object, forbid: object, strict: bool = False
) -> Constraints | None:
    """Return the edges that are meant, or None if neither is given. Warn of a cycle or a split.

    Each is a list of edges, or one or more texts: `COLUMN=VALUE`, or a file's path.
    """
    if require is None and forbid is None:
        return None
    context = Context("", ReadOptions(strict=strict))
    finder = _Finder(graph, context)
    links = finder.links(require, "required")
    forbidden = {edge for link in finder.links(forbid, "forbidden") for edge in link}
    for link in links:
        if forbidden.issuperset(link):
            text = edge_text(graph.edge(link[0]))
            raise context.error(f"the link {text} is both required and forbidden")
    required = {edge for link in links for edge in link} - forbidden
    constraints = Constraints(*(np.array(sorted(it), np.int64) for it in (required, forbidden)))
    _warn_of_cycles(context, graph, sorted({link[0] for link in links}))
    if forbidden:
        _warn_of_split(context, graph, constraints.forbidden)
    context.tell()
    return constraints


class _Finder:
    """A *link* is the ids of the edges that one row or entry can mean, ascending."""

    def __init__(self, graph: Graph, context: Context) -> None:
        self._graph, self._context = graph, context

    def links(self, given: object, role: str) -> list[list[int]]:
        if given is None:
            return []
        texts = given if isinstance(given, list | tuple) and given else [given]
        if not all(isinstance(text, str | os.PathLike) for text in texts):
            claim = as_claim(given, self._graph, strict=self._context.options.strict)
            return self._of_claim(claim, f"the {role} link")
        return [link for text in texts for link in self._of_text(cast(FilePath, text), role)]

    def _of_text(self, text: FilePath, role: str) -> list[list[int]]:
        if isinstance(text, str) and "=" in text and not os.path.exists(text):
            name, _, value = text.partition("=")
            return self._of_ids(self._where(name, value, role))
        file = choices_of(self._graph).file
        options = replace(file[1] if file else ReadOptions(), strict=self._context.options.strict)
        claim = read_claim(text, self._graph, None, options)
        return self._of_claim(claim, f"{text}: the {role} link")

    def _where(self, name: str, value: str, role: str) -> list[int]:
        headings, numbers = self._rows.headings, map(str, range(1, len(self._rows.headings) + 1))
        found = matching(headings, name) or [k for k, it in enumerate(numbers) if it == name]
        if len(found) != 1:
            cause = f"there is {'more than one' if found else 'no'} column {quote(name)}"
            raise self._context.error(
                f"the {role} links: {cause}. The table has {listed(headings)}"
            )
        cells = [row[found[0]] for row in self._rows.cells]
        alike = {cell for cell in set(cells) if _meaning(cell) == _meaning(value)}
        if not alike:
            self._context.warn(
                f"no link is {role} by {quote(f'{name}={value}')}. "
                f"That column has {listed(list(dict.fromkeys(cells)))}."
            )
        return [edge for edge, cell in enumerate(cells) if cell in alike]

    @cached_property
    def _rows(self) -> Rows:
        return rows_of(self._graph, "COLUMN=VALUE")

    def _of_ids(self, ids: Sequence[int]) -> list[list[int]]:
        """An arc and its mirror are one link."""
        original = originals(self._graph)
        mirrors = np.flatnonzero(original != np.arange(len(original)))
        other = dict(zip(original[mirrors].tolist(), mirrors.tolist(), strict=True))
        firsts: list[int] = original[list(ids)].tolist()
        return [[edge, other[edge]] if edge in other else [edge] for edge in firsts]

    def _of_claim(self, claim: Claim, what: str) -> list[list[int]]:
        if claim.positions is not None:
            return self._of_ids(claim.positions.tolist())
        if isinstance(claim, Linkage):
            raise self._context.error(f"{what}s have two ends and perhaps a weight, not 4 columns")
        entries, own = claim.entries(), weights_of(self._graph)
        there: dict[tuple[int, int], list[int]] = {pair(u, v): [] for u, v, _ in entries}
        for edge, ends in enumerate(map(pair, *(it.tolist() for it in ends_of(self._graph)))):
            if ends in there:
                there[ends].append(edge)
        links = []
        for u, v, weight in entries:
            link = there[pair(u, v)]
            if weight is not None:
                with comparing():
                    link = [edge for edge in link if equal(own[edge], typed_like(own, weight))]
            if not link:
                text = edge_text((claim.name(self._graph, u), claim.name(self._graph, v), weight))
                raise self._context.error(f"{what} {text} is not an edge of the graph")
            links.append(link)
        return links


def _meaning(cell: str) -> object:
    """Letter case, outer spaces and the spelling of a number make no difference."""
    try:
        return parse_weight(cell.strip())
    except ValueError:
        return cell.strip().casefold()


def _warn_of_cycles(context: Context, graph: Graph, required: Sequence[int]) -> None:
    joined, ends = UnionFind(graph.vertex_count), edges_of(graph).take(np.array(required, np.int64))
    closing = [
        edge for edge, (u, v, _) in zip(required, ends, strict=True) if not joined.union(u, v)
    ]
    if closing:
        context.warn(
            f"the required links have a cycle, through {edge_text(graph.edge(closing[0]))}. "
            f"A forest has none, so it leaves out {len(closing):,} of them. "
            "That changes nothing about the links to add."
        )


def _warn_of_split(context: Context, graph: Graph, forbidden: Indices) -> None:
    joined, (tails, heads) = UnionFind(graph.vertex_count), ends_of(graph)
    for u, v in zip(*(np.delete(it, forbidden).tolist() for it in (tails, heads)), strict=True):
        joined.union(u, v)
    pieces = joined.count
    needed = [edge for edge in forbidden.tolist() if joined.union(tails[edge], heads[edge])]
    if needed:
        context.warn(
            f"the forbidden links split the graph: without them it has {pieces:,} components, "
            f"not {joined.count:,}. Nothing else can do for {edge_text(graph.edge(needed[0]))}."
        )
