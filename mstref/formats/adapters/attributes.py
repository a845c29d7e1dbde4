"""Weights and coordinates that are kept as attributes of edges and vertices."""

from collections.abc import Hashable, Sequence
from numbers import Number

import numpy as np
from numpy.typing import NDArray

from mstref.formats.adapters.request import NO_WEIGHT, Request, listed, weight_column
from mstref.formats.numbers import is_number
from mstref.formats.parsed import Attributes
from mstref.formats.tables.headings import is_weight_name
from mstref.formats.text.attributes import place_of
from mstref.model.edges import edge_text
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column
from mstref.support.errors import InputError


def attribute_weights(
    data: Sequence[Attributes], request: Request, names: Sequence[Hashable], ends: Indices
) -> tuple[Hashable, Column | None]:
    """Return the weights' attribute and the weights, which all the edges must have, or none.

    `ends` has two positions in `names` for each edge.
    """
    if not data:
        return "weight" if request.weight in (None, NO_WEIGHT) else request.weight, None
    available = list(dict.fromkeys(name for attributes in data for name in attributes))
    name = request.named_weight(available, "edge attribute")
    if name is None and request.weight == NO_WEIGHT:
        return "weight", None
    name = "weight" if name is None else name
    if name not in available:
        numeric = [key for key in available if any(_is_number(key, it.get(key)) for it in data)]
        if numeric:
            raise InputError(
                f"no edge has the attribute 'weight', but there are numbers in {listed(numeric)}. "
                f"Choose one, as in weight={numeric[0]!r}, or for 1 throughout weight='none'."
            )
        return name, None

    def place(edge: int) -> str:
        u, v = ends[2 * edge : 2 * edge + 2].tolist()
        return f"edge {edge_text((names[u], names[v], None))}, attribute {name!r}"

    return name, weight_column([attributes.get(name) for attributes in data], place)


def coordinates_of(vertices: Sequence[Attributes]) -> NDArray[np.float64] | None:
    """Return every vertex's `pos`, or `x` and `y`, or longitude and latitude, if all have them."""
    if not vertices or ("pos" not in vertices[0] and place_of(vertices[0])[0] is None):
        return None
    try:
        places = [it["pos"] if "pos" in it else place_of(it) for it in vertices]
        points = np.array(places, dtype=np.float64)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    return points if points.shape == (len(vertices), 2) and np.isfinite(points).all() else None


def _is_number(key: Hashable, value: object) -> bool:
    """Text counts under a name such as "cost", so that it is refused and not passed over."""
    if isinstance(value, str):
        return is_weight_name(str(key)) and is_number(value)
    return isinstance(value, Number) and not isinstance(value, bool)
