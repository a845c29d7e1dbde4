"""igraph graphs. An edge's id is igraph's, and a vertex is its `name`, or else its index."""

from collections.abc import Hashable, Sequence

import igraph
import numpy as np

from mstref.formats.adapters.attributes import attribute_weights, coordinates_of
from mstref.formats.adapters.lists import refuse_renumbered
from mstref.formats.adapters.request import Request
from mstref.formats.parsed import Attributes, Origin, Parsed
from mstref.model.vertices import number_vertices
from mstref.support.errors import InputError


def adapt(graph: igraph.Graph, request: Request) -> Parsed:
    vertices, data = _attributes(graph.vs), _attributes(graph.es)
    named = _names(vertices)
    if named is None and "name" in graph.vs.attributes() and vertices:
        request.note("some vertices have no name of their own, so all go by their indices.")
    if named is None:
        advice = "Keep them all, as with subgraph_edges(..., delete_vertices=False)"
        refuse_renumbered(graph.vcount(), request.claim_of, advice)
    names = range(graph.vcount()) if named is None else named
    ends = np.array(graph.get_edgelist(), dtype=np.int64).ravel()
    attribute, weights = attribute_weights(data, request, names, ends)
    own = {name: graph[name] for name in graph.attributes()}
    return Parsed(
        names,
        ends[0::2],
        ends[1::2],
        weights,
        origin=Origin("igraph", attribute, None, data, vertices, own),
        mirrored=graph.is_directed(),
        directions="arcs" if graph.is_directed() else "undirected",
        positional=named is None,
        coordinates=coordinates_of(vertices),
    )


def _attributes(items: igraph.VertexSeq | igraph.EdgeSeq) -> list[Attributes]:
    """igraph stores None for an attribute that an item lacks."""
    columns = {name: items[name] for name in items.attributes()}
    return [
        {name: values[k] for name, values in columns.items() if values[k] is not None}
        for k in range(len(items))
    ]


def _names(vertices: Sequence[Attributes]) -> Sequence[Hashable] | None:
    """Return the names if they tell all the vertices apart, which igraph does not demand."""
    try:
        return number_vertices([], [vertex["name"] for vertex in vertices])[0]
    except (KeyError, InputError):
        return None
