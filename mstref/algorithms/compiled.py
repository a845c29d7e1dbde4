"""The registry's entry for the compiled solver, whose method `mstref.fast.solver` describes.

It reads the weights' bits, so it is not comparison-based. Weights that no machine word holds are
first replaced by their ranks, which takes an ordinary sort.
"""

from typing import cast

import numpy as np

from mstref.algorithms.log import SILENT, Log
from mstref.algorithms.ordered import EdgeId, OrderedGraph, machine_keys


def fast(graph: OrderedGraph, *, log: Log = SILENT) -> list[EdgeId]:
    """Return the minimum spanning forest's edges, ascending."""
    from mstref.fast.solver import solve_arrays

    tails, heads = np.array(graph.tails, np.int32), np.array(graph.heads, np.int32)
    keys, maximum = machine_keys(graph)
    ids = solve_arrays(graph.vertex_count, tails, heads, keys, maximum, log.count)
    return cast(list[EdgeId], ids.tolist())
