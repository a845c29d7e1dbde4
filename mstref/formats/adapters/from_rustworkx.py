"""rustworkx graphs and edge lists. A vertex is its node index, and removed indices stay unused."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

import rustworkx

from mstref.formats.adapters.attributes import attribute_weights, coordinates_of
from mstref.formats.adapters.lists import refuse_renumbered
from mstref.formats.adapters.request import Request, origin_of
from mstref.formats.parsed import Attributes, Origin, Parsed
from mstref.model.graph import Graph
from mstref.model.vertices import number_vertices
from mstref.support.errors import InputError


def adapt(
    thing: "rustworkx.PyGraph[object, object] | rustworkx.PyDiGraph[object, object] "
    "| rustworkx.WeightedEdgeList[object] | rustworkx.EdgeIndices",
    request: Request,
) -> Parsed:
    if isinstance(thing, rustworkx.EdgeIndices):
        raise InputError(
            "rustworkx's edge indices do not say which graph they belong to, and a tree's are its "
            "own, not the graph's. Give the tree itself, or its weighted_edge_list()."
        )
    foreign = origin_of(request.claim_of).library != "rustworkx"
    if isinstance(thing, rustworkx.WeightedEdgeList):
        return replace(_edges(list(thing), None, request), indices=foreign)
    parsed = _edges(list(thing.weighted_edge_list()), thing.node_indices(), request)
    vertices = [_attributes(payload, "payload") for payload in thing.nodes()]
    if request.claim_of is not None:
        _check_numbering(list(thing.node_indices()), vertices, request.claim_of)
    origin = replace(
        parsed.origin or Origin("rustworkx"),
        keys=list(thing.edge_indices()),
        vertex_attributes=vertices,
        graph_attributes=_attributes(thing.attrs, "attrs"),
    )
    return replace(
        parsed,
        origin=origin,
        mirrored=isinstance(thing, rustworkx.PyDiGraph),
        directions="arcs" if isinstance(thing, rustworkx.PyDiGraph) else "undirected",
        positional=foreign and parsed.names == range(len(vertices)),
        coordinates=coordinates_of(vertices),
    )


def _edges(
    rows: Sequence[tuple[int, int, object]], nodes: Iterable[int] | None, request: Request
) -> Parsed:
    names, ends = number_vertices([end for row in rows for end in row[:2]], nodes)
    data = [_edge_attributes(payload, request.weight) for _, _, payload in rows]
    attribute, weights = attribute_weights(data, request, names, ends)
    origin = Origin("rustworkx", attribute, None, data)
    return Parsed(names, ends[0::2], ends[1::2], weights, origin=origin)


def _edge_attributes(payload: object, weight: Hashable | None) -> Attributes:
    """A payload is a mapping, an object with the weight as a field, or the weight itself."""
    name = "weight" if weight is None else weight
    if not isinstance(payload, Mapping) and isinstance(name, str) and hasattr(payload, name):
        return {name: getattr(payload, name), "payload": payload}
    return _attributes(payload, "weight")


def _attributes(payload: object, name: str) -> Attributes:
    if isinstance(payload, Mapping):
        return dict(payload)
    return {} if payload is None else {name: payload}


def _check_numbering(indices: list[int], vertices: list[Attributes], graph: Graph) -> None:
    """Refuse a claim whose nodes may have other indices than in the graph, as after `subgraph`."""
    origin = origin_of(graph)
    theirs = origin.vertex_attributes if origin.library == "rustworkx" else None
    known = dict(zip(map(_payload, theirs or ()), graph.vertices, strict=False))
    payloads = list(map(_payload, vertices))
    if len(known) == graph.vertex_count > 1 and all(payload in known for payload in payloads):
        if [known[payload] for payload in payloads] != indices:
            raise InputError(
                "the nodes are the graph's, but have been numbered anew. Keep their indices, "
                "as edge_subgraph does, or give (u, v, weight) triples."
            )
    elif indices == list(range(len(indices))):
        refuse_renumbered(len(indices), graph, "Keep all the graph's nodes")


def _payload(attributes: Attributes) -> Hashable:
    """Return what tells one node's payload from another's."""
    return tuple(
        (name, value if isinstance(value, str | int | float) else id(value))
        for name, value in attributes.items()
    )
