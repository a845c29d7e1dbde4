"""What dense and sparse matrices share: each entry (i, j) is an edge from i to j."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from mstref.formats.adapters.request import Request, weight_column
from mstref.formats.parsed import Parsed
from mstref.formats.tables.dense import tell_of_asymmetry
from mstref.model.vertices import Indices
from mstref.support.limits import require_room
from mstref.support.wording import name_text


def from_entries(
    request: Request,
    names: Sequence[Hashable],
    rows: Indices,
    columns: Indices,
    values: NDArray[np.generic],
    advice: str = "",
) -> Parsed:
    """Take a square matrix's entries. Those of a Boolean matrix are edges without weights."""
    require_room(len(names))
    if values.dtype.kind == "b":
        present = values.astype(bool)
        rows, columns = rows[present], columns[present]

    def place(entry: int) -> str:
        return f"row {name_text(names[rows[entry]])}, column {name_text(names[columns[entry]])}"

    weights = None if values.dtype.kind == "b" else weight_column(values, place, advice)
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)  # Copies.
    parsed = Parsed(names, rows, columns, weights, True, positional=names == range(len(names)))
    triangular = (rows <= columns).all() or (rows >= columns).all()
    return parsed if triangular else tell_of_asymmetry(request, parsed)
