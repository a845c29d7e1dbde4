"""What dense and sparse matrices share: each entry (i, j) is an edge from i to j."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from mstref.formats.adapters.adapted import Adapted, weight_column
from mstref.formats.dense import is_symmetric
from mstref.formats.parsed import Parsed
from mstref.model.vertices import Indices
from mstref.support.limits import require_room
from mstref.support.wording import name_text


def from_entries(
    names: Sequence[Hashable],
    rows: Indices,
    columns: Indices,
    values: NDArray[np.generic],
    advice: str = "",
) -> Adapted:
    """Take a square matrix's entries. Those of a Boolean matrix are edges without weights."""
    require_room(len(names))
    if values.dtype.kind == "b":
        present = values.astype(bool)
        rows, columns = rows[present], columns[present]

    def place(entry: int) -> str:
        return f"row {name_text(names[rows[entry]])}, column {name_text(names[columns[entry]])}"

    weights = None if values.dtype.kind == "b" else weight_column(values, place, advice)
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)  # Copies.
    notes: tuple[str, ...] = ()
    triangular = (rows <= columns).all() or (rows >= columns).all()
    if not triangular and not is_symmetric(Parsed(names, rows, columns, weights)):
        notes = ("the matrix is not symmetric. Each entry is an edge of its own.",)
    positional = names == range(len(names))
    return Adapted(names, rows, columns, weights, None, notes, True, positional)
