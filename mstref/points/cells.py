"""Cells that are only compared with each other, such as alleles, as small integers."""

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from typing import cast

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import parse_weight
from mstref.model.weights.integers import Wholes

ABSENT = 0
NOTHING = "nan"  # What None and NaN come to.


def value_of(cell: object) -> Hashable:
    """Return what a cell is compared by: a number by its value, and other text as it is written.

    >>> value_of(" 1.0") == value_of(1), value_of("LNF"), value_of(None) == value_of(float("nan"))
    (True, 'LNF', True)
    """
    cell = cell.item() if isinstance(cell, np.generic) else cell
    if isinstance(cell, str):
        with suppress(ValueError):
            return parse_weight(cell.strip())
        return NOTHING if cell.strip().lower() == NOTHING else cell.strip()
    try:
        return NOTHING if cell is None or cell != cell else cast(Hashable, cell)
    except TypeError:  # pandas.NA has no truth value.
        return NOTHING


class Coder(dict[Hashable, int]):
    """Numbers cells by their values. `absent` is one value, or a list, set or tuple of them."""

    def __init__(self, absent: object) -> None:
        several = isinstance(absent, list | set | frozenset | tuple)
        marks = cast(Iterable[object], absent) if several else () if absent is None else [absent]
        self.values_seen = dict.fromkeys(map(value_of, marks), ABSENT)

    def __missing__(self, cell: Hashable) -> int:
        code = self[cell] = self.values_seen.setdefault(value_of(cell), len(self.values_seen) + 1)
        return code

    def of_cells(self, cells: Sequence[Hashable]) -> NDArray[np.int32]:
        return np.fromiter(map(self.__getitem__, cells), np.int32, len(cells))

    def of_array(self, array: NDArray[np.generic]) -> NDArray[np.int32]:
        if array.dtype == object:
            return self.of_cells(array.ravel().tolist()).reshape(array.shape)
        codes = np.empty(array.shape, np.int32, order="F")
        for k, column in enumerate(array.T):
            distinct, back = np.unique(column, return_inverse=True)
            codes[:, k] = self.of_cells(distinct.tolist())[back]
        return codes


def narrowest(codes: NDArray[np.int32]) -> Wholes:
    """Return the codes in as few bytes as hold them, since comparing rows waits on memory."""
    if codes.max(initial=0) > np.iinfo(np.uint8).max:
        columns = [
            np.unique(np.append(column, ABSENT), return_inverse=True)[1] for column in codes.T
        ]
        codes = np.array(columns, np.int32)[:, :-1].T
    return cast(Wholes, np.ascontiguousarray(codes, np.min_scalar_type(codes.max(initial=0))))
