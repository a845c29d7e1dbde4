"""rustworkx graphs and edge lists. A vertex is its node index, and removed indices stay unused."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

import rustworkx

from mstref.formats.adapters.attributes import attribute_weights, coordinates_of
from mstref.formats.adapters.request import Request, origin_of
from mstref.formats.parsed import Attributes, Origin, Parsed
from mstref.model.claim import Claim
from mstref.model.vertices import number_vertices
from mstref.support.errors import InputError


def adapt(
    thing: "rustworkx.PyGraph[object, object] | rustworkx.PyDiGraph[object, object] "
    "| rustworkx.WeightedEdgeList[object] | rustworkx.EdgeIndices",
    request: Request,
) -> Parsed | Claim:
    if isinstance(thing, rustworkx.EdgeIndices):
        return _by_index(list(thing), request)
    foreign = origin_of(request.claim_of).library != "rustworkx"
    if isinstance(thing, rustworkx.WeightedEdgeList):
        return replace(_edges(list(thing), None, request), indices=foreign)
    parsed = _edges(list(thing.weighted_edge_list()), thing.node_indices(), request)
    vertices = [_attributes(payload, "payload") for payload in thing.nodes()]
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


def _by_index(indices: Sequence[int], request: Request) -> Claim:
    graph, origin = request.claim_of, origin_of(request.claim_of)
    if graph is None or origin.library != "rustworkx" or origin.keys is None:
        raise InputError("rustworkx's edge indices stand only for a forest of a rustworkx graph.")
    positions = {index: position for position, index in enumerate(origin.keys)}
    try:
        return Claim.of_positions(graph, [positions[index] for index in indices])
    except KeyError as error:
        raise InputError(f"the graph has no edge with the index {error.args[0]}.") from None
