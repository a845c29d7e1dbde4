"""SciPy sparse arrays and matrices. Every stored entry is an edge, and none is summed."""

from typing import cast

import numpy as np
import scipy.sparse

from mstref.formats.adapters.matrices import from_entries
from mstref.formats.adapters.request import Request
from mstref.formats.parsed import Parsed
from mstref.support.errors import InputError


def adapt(matrix: "scipy.sparse.coo_array[np.float64]", request: Request) -> Parsed:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a sparse matrix must be square, but its shape is {matrix.shape}.")
    layout: str = matrix.format
    if layout == "dia":  # Its own conversion drops zeros, so convert their positions instead.
        stored = cast("scipy.sparse.dia_array[np.float64]", matrix)
        places = np.arange(1, stored.data.size + 1).reshape(stored.data.shape)
        found = scipy.sparse.dia_array((places, stored.offsets), shape=stored.shape).tocoo()
        rows, columns, values = found.row, found.col, stored.data.ravel()[found.data - 1]
    else:
        entries = matrix.tocoo()
        rows, columns, values = entries.row, entries.col, entries.data
    zero = values == 0
    if layout in ("bsr", "dia") and request.zero is None and values.dtype.kind != "b":
        if request.claim_of is not None and (zero & (rows != columns)).any():
            raise InputError(f"a {layout.upper()} matrix pads with zeros. Give it as COO or CSR.")
        if (zero & (rows != columns)).any():
            raise InputError(
                f"a {layout.upper()} matrix pads with zeros, so its zeros may not be edges. "
                'Say which they are, with zero="edge" or zero="absent".'
            )
        kept = ~zero
    else:
        kept = ~zero if request.zero == "absent" else np.ones(len(values), bool)
    return from_entries(request, range(matrix.shape[0]), rows[kept], columns[kept], values[kept])
