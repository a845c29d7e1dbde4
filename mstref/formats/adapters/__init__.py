"""Graphs and forests as Python objects: ours, plain lists, and other libraries'.

Each library has a module here with `adapt(thing, request)`. It is imported only for an object of
that library, which the user has therefore imported already.
"""

import importlib
import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import cast

from mstref.formats.adapters.adapted import Adapted, Request
from mstref.formats.adapters.lists import from_data_tuples, refuse_ambiguous
from mstref.model.claim import Claim
from mstref.model.edge_set import OptimalForest, ids_of, part_of
from mstref.model.graph import Graph, ends_of, weights_of
from mstref.support.errors import InputError

_CLASSES = {
    "numpy": ("ndarray",),
    "scipy.sparse": ("sparray", "spmatrix"),
    "networkx": ("Graph",),
    "igraph": ("Graph",),
    "rustworkx": ("PyGraph", "PyDiGraph", "WeightedEdgeList", "EdgeIndices"),
    "pandas": ("DataFrame",),
    "polars": ("DataFrame", "LazyFrame"),
    "pyarrow": ("Table", "RecordBatch"),
}


def as_graph(graph: object, weight: str | None = None, zero: str | None = None) -> Graph:
    """Return a Graph for anything that stands for one."""
    if zero not in (None, "edge", "absent"):
        raise InputError(f'zero is "edge" or "absent", not {zero!r}.')
    if isinstance(graph, Graph):
        return graph
    adapted = _adapt(graph, Request(weight, zero))
    if isinstance(adapted, Adapted):
        return adapted.graph()
    if not isinstance(adapted, list):
        advice = " For a file, use mstref.read." if isinstance(graph, str | os.PathLike) else ""
        raise InputError(
            "expected a graph or a list of (u, v, weight) triples, "
            f"not {type(graph).__name__}.{advice}"
        )
    return Graph.from_edges(cast(list[Sequence[object]], adapted))


def as_claim(claimed: object, graph: Graph, weight: str | None = None) -> Claim:
    """Return a Claim about `graph` for anything that stands for a forest."""
    if isinstance(claimed, Claim):
        return claimed
    if isinstance(claimed, OptimalForest):
        if claimed.graph is graph:
            return Claim.of_positions(graph, ids_of(claimed))
        claimed = part_of(claimed)
    if isinstance(claimed, Graph):
        ends = ends_of(claimed)
        return Claim.of_names(graph, claimed.vertices, *ends, weights_of(claimed))
    try:
        adapted = _adapt(claimed, Request(weight, None, graph))
    except InputError as error:
        raise InputError(f"in the forest, {error}") from None
    if isinstance(adapted, Adapted):
        return adapted.claim(graph)
    if isinstance(adapted, Claim):
        return adapted
    claim = Claim.of_entries(graph, cast(Iterable[object], adapted))
    refuse_ambiguous(claim, graph)
    return claim


def _adapt(thing: object, request: Request) -> object:
    """Return an Adapted, a Claim, or what is left to be read as a plain list of entries."""
    for library, classes in _CLASSES.items():
        loaded = sys.modules.get(library)
        if isinstance(thing, tuple(getattr(loaded, name, ()) for name in classes)):
            module = importlib.import_module(f"{__name__}.from_{library.partition('.')[0]}")
            return cast(Callable[[object, Request], object], module.adapt)(thing, request)
    is_sequence = hasattr(thing, "__getitem__") and hasattr(thing, "__len__")
    if isinstance(thing, str | bytes) or not (isinstance(thing, Iterable) or is_sequence):
        return thing
    if isinstance(thing, Mapping) and not type(thing).__name__.endswith("EdgeView"):
        return thing  # A NetworkX edge view is a Mapping too, but iterates as its edges.
    entries = list(cast(Iterable[object], thing))
    return from_data_tuples(entries, request) or entries
