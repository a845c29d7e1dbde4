"""Graphs and forests as Python objects: ours, plain lists, and other libraries'.

Each library has a module here with `adapt(thing, request)`. It is imported only for an object of
that library, which the user has therefore imported already.
"""

import importlib
import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import cast

from mstref.formats.adapters.lists import from_data_tuples, from_named_tuples, refuse_ambiguous
from mstref.formats.adapters.request import Request
from mstref.formats.claims import claim_of
from mstref.formats.context import refuse_warnings
from mstref.formats.numbers import equal_to
from mstref.formats.parsed import Parsed
from mstref.formats.reading import examined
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


def as_graph(
    graph: object,
    weight: str | None = None,
    zero: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Graph:
    """Return a Graph for anything that stands for one."""
    if zero not in (None, "edge", "absent"):
        raise InputError(f'zero is "edge" or "absent", not {zero!r}.')
    if isinstance(graph, Graph):
        if absent is not None and equal_to(weights_of(graph), str(absent)).any():
            raise InputError("a Graph keeps all its edges. Give absent= to mstref.read instead.")
        refuse_warnings(graph.warnings if strict else ())
        return graph
    parsed = _adapt(graph, request := Request(weight, zero, absent, strict))
    if isinstance(parsed, list):
        plain = Graph.from_edges(cast(list[Sequence[object]], parsed))
        if absent is None:
            return plain
        parsed = Parsed(plain.vertices, *ends_of(plain), weights_of(plain))
    if not isinstance(parsed, Parsed):
        advice = " For a file, use mstref.read." if isinstance(graph, str | os.PathLike) else ""
        raise InputError(
            "expected a graph or a list of (u, v, weight) triples, "
            f"not {type(graph).__name__}.{advice}"
        )
    own = examined(request, parsed).graph(request)
    request.tell()
    return own


def as_claim(
    claimed: object,
    graph: Graph,
    weight: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Claim:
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
    request = Request(weight, None, absent, strict, graph)
    try:
        parsed = _adapt(claimed, request)
    except InputError as error:
        raise InputError(f"in the forest, {error}") from None
    if isinstance(parsed, Parsed):
        parsed = claim_of(request, parsed, graph)
    request.tell()
    if isinstance(parsed, Claim):
        return parsed
    claim = Claim.of_entries(graph, cast(Iterable[object], parsed))
    refuse_ambiguous(claim, graph)
    return claim


def _adapt(thing: object, request: Request) -> object:
    """Return a Parsed, a Claim, or what is left to be read as a plain list of entries."""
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
    return from_data_tuples(entries, request) or from_named_tuples(entries, request) or entries
