"""Other libraries' lists of edges, which are plain tuples with a meaning of their own."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from mstref.formats.adapters.attributes import attribute_weights
from mstref.formats.adapters.request import Request, listed, origin_of
from mstref.formats.adapters.tables import from_table
from mstref.formats.claims import claim_of
from mstref.formats.parsed import Attributes, Origin, Parsed, Values
from mstref.formats.tables.headings import end_pairs, is_weight_name
from mstref.model.claim import Claim
from mstref.model.graph import Graph, edges_of, ends_of, weights_of
from mstref.model.vertices import number_vertices
from mstref.support.errors import InputError


def from_data_tuples(entries: Sequence[object], request: Request) -> Parsed | None:
    """Take NetworkX's (u, v, data) or (u, v, key, data) tuples. None if these are not such."""
    if not entries or not all(
        isinstance(row, tuple | list) and len(row) in (3, 4) and isinstance(row[-1], Mapping)
        for row in entries
    ):
        return None
    rows = cast(Sequence[Sequence[object]], entries)
    return from_rows(rows, None, all(len(row) == 4 for row in rows), request)


@dataclass(frozen=True)
class _NamedRows:
    columns: Sequence[str]
    rows: Sequence[tuple[object, ...]]

    def values(self, index: int) -> Values:
        return [row[index] for row in self.rows]


def from_named_tuples(entries: Sequence[object], request: Request) -> Parsed | None:
    """Take named tuples or NumPy's records as a table. None if their order is the usual one."""
    names = _field_names(entries[0]) if entries else ()
    pairs = end_pairs(names)
    ends_first = {*pairs[0]} == {0, 1} if pairs else not any(map(is_weight_name, names[:2]))
    if not names or (len(names) <= 3 and ends_first and isinstance(entries[0], tuple)):
        return None
    if any(_field_names(entry) != names for entry in entries):
        raise InputError(f"not all the edges have the fields {listed(names)}.")
    rows = [tuple(cast(Iterable[object], entry)) for entry in entries]
    return from_table(_NamedRows(names, rows), "tuples", request)


def _field_names(entry: object) -> tuple[str, ...]:
    if isinstance(entry, np.void):
        return entry.dtype.names or ()
    return getattr(entry, "_fields", ()) if isinstance(entry, tuple) else ()


def from_rows(
    rows: Sequence[Sequence[object]],
    vertices: Iterable[Hashable] | None,
    keyed: bool,
    request: Request,
) -> Parsed:
    """Take (u, v, data) rows, or if `keyed` (u, v, key, data) rows."""
    names, ends = number_vertices([end for row in rows for end in row[:2]], vertices)
    data = [dict(cast(Attributes, row[-1])) for row in rows]
    keys = [row[2] for row in rows] if keyed else None
    attribute, weights = attribute_weights(data, request, names, ends)
    origin = Origin("networkx", attribute, keys, data)
    parsed = Parsed(names, ends[0::2], ends[1::2], weights, origin=origin)
    if weights is None and keys and (graph := request.claim_of) is not None:
        # A key picks one of several parallel edges, which need not be the best of them.
        ids = _keyed_edges(graph, claim_of(request, parsed, graph), keys)
        if ids is not None:
            return replace(parsed, weights=weights_of(graph).take(np.array(ids)))
    return parsed


def refuse_renumbered(count: int, graph: Graph | None, advice: str) -> None:
    """Raise InputError if a claim on the vertices 0..count-1 may have been numbered anew.

    A library's subgraph closes the gaps that missing vertices leave. That changes nothing only if
    the vertices that have edges are just the first ones.
    """
    if graph is None or not 0 < count < graph.vertex_count:
        return
    used = np.unique(np.concatenate(ends_of(graph))).tolist()
    if [graph.vertices[number] for number in used] != list(range(count)):
        raise InputError(
            f"there are {count:,} vertices, but the graph has {graph.vertex_count:,}, so they may "
            f"have been numbered anew. {advice}, or give (u, v, weight) triples."
        )


def refuse_ambiguous(claim: Claim, graph: Graph) -> None:
    """Raise InputError if a plain list means something else in the library of its graph."""
    origin = origin_of(graph)
    if origin.keys is None or not len(claim):
        return
    if claim.positions is not None:
        ids = claim.positions.tolist()
        if origin.library == "rustworkx" and [origin.keys[edge] for edge in ids] != ids:
            raise InputError(
                "edges were removed from this graph, so their indices are not their positions, "
                "and the forest's numbers could be either. Give (u, v, weight) triples."
            )
    elif claim.weights is not None:
        thirds = claim.weights.tolist()
        keyed = _keyed_edges(graph, claim, thirds)
        if keyed is not None and [weights_of(graph)[edge] for edge in keyed] != thirds:
            raise InputError(
                "the forest's triples could be the multigraph's (u, v, key), not (u, v, weight). "
                "Give the edges with data=True, or as (u, v, {'weight': w})."
            )


def _keyed_edges(graph: Graph, claim: Claim, keys: Sequence[object]) -> list[int] | None:
    """Return the multigraph's edges that have these ends and keys, if it has them all."""
    origin = origin_of(graph)
    if origin.library != "networkx" or origin.keys is None:
        return None
    tails, heads = edges_of(graph).tails.tolist(), edges_of(graph).heads.tolist()
    ids: dict[tuple[object, ...], int] = {}
    for edge, (u, v, key) in enumerate(zip(tails, heads, origin.keys, strict=True)):
        ids[u, v, key] = edge
        ids.setdefault((v, u, key), edge)  # Of two opposite arcs, each keeps its own direction.
    try:
        return [
            ids[it] for it in zip(claim.tails.tolist(), claim.heads.tolist(), keys, strict=True)
        ]
    except (KeyError, TypeError):
        return None
