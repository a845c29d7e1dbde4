"""NetworkX graphs and multigraphs. Edges are in the order of `G.edges`, and an arc is an edge."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import networkx

from mstref.formats.adapters.attributes import coordinates_of
from mstref.formats.adapters.lists import from_rows
from mstref.formats.adapters.request import Request
from mstref.formats.parsed import Attributes, Origin, Parsed


def adapt(graph: "networkx.Graph[Hashable]", request: Request) -> Parsed:
    rows: Sequence[Sequence[object]]
    if isinstance(graph, networkx.MultiGraph):
        rows = list(graph.edges(keys=True, data=True))
    else:
        rows = list(graph.edges(data=True))
    parsed = from_rows(rows, graph.nodes, graph.is_multigraph(), request)
    vertices: list[Attributes] = [dict(data.items()) for _, data in graph.nodes(data=True)]
    origin = replace(
        parsed.origin or Origin("networkx"),
        vertex_attributes=vertices,
        graph_attributes=dict(graph.graph.items()),
    )
    return replace(
        parsed,
        origin=origin,
        mirrored=graph.is_directed(),
        directions="arcs" if graph.is_directed() else "undirected",
        coordinates=coordinates_of(vertices),
    )
