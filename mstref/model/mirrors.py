"""Pair off the arcs of a format that lists each edge from both of its ends."""

import numpy as np

from mstref.model.graph import Graph, edges_of, ends_of, info_of, weights_of
from mstref.model.vertices import Indices
from mstref.model.weights.ranks import order_keys


def originals(graph: Graph) -> Indices:
    """Return for each edge the earlier one that it mirrors, or else its own position.

    The k-th arc from u to v pairs with the k-th of equal weight from v to u. A loop has no
    mirror, and nothing is paired unless the graph's format is a mirrored one.
    """
    original = np.arange(graph.edge_count)
    if not info_of(graph).mirrored or not graph.edge_count:
        return original
    low, high = np.minimum(*ends_of(graph)), np.maximum(*ends_of(graph))
    keys, backward = order_keys(weights_of(graph)), edges_of(graph).tails > edges_of(graph).heads
    # Each run of equal edges has its forward arcs first, and either kind in the file's order.
    order = np.lexsort((backward, keys, high, low))
    opens = np.zeros(len(order), bool)
    opens[0] = True
    for values in (low[order], high[order], keys[order]):
        opens[1:] |= values[1:] != values[:-1]
    run, starts, backward = np.cumsum(opens) - 1, np.flatnonzero(opens), backward[order]
    forwards = np.bincount(run[~backward], minlength=len(starts))[run]
    place = np.arange(len(order)) - starts[run]
    paired = np.flatnonzero(backward & (place < 2 * forwards))
    one, other = order[paired], order[paired - forwards[paired]]
    original[np.maximum(one, other)] = np.minimum(one, other)
    return original


def unmirrored(graph: Graph) -> Indices:
    """Return the positions, ascending, of the edges that mirror no earlier one."""
    return np.flatnonzero(originals(graph) == np.arange(graph.edge_count))
