"""What an adapter is asked, and how it admits an object's numbers."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from mstref.formats.context import Context
from mstref.formats.options import ReadOptions, as_written
from mstref.formats.parsed import Origin, Values
from mstref.model.graph import Graph, info_of
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column, column
from mstref.model.weights.values import admit
from mstref.support.errors import InputError

NO_WEIGHT = "none"  # As a `weight`, unless something has that name: every edge weighs 1.


def origin_of(graph: Graph | None) -> Origin:
    """Return a graph's origin, or a blank one if it is not from another library."""
    origin = None if graph is None else info_of(graph).origin
    return origin if isinstance(origin, Origin) else Origin("")


class Request(Context):
    """The context of an object, whose weights may be named by more than text."""

    def __init__(
        self,
        weight: Hashable | None,
        zero: str | None,
        absent: object,
        strict: bool,
        claim_of: Graph | None = None,
    ) -> None:
        super().__init__(
            "", ReadOptions(zero=zero, absent=as_written(absent), strict=strict), claim_of
        )
        self.weight, self.zero = weight, zero

    def named_weight(self, available: Sequence[Hashable], what: str) -> Hashable | None:
        """Return the name that the user chose. A claim need not have it, but a graph must."""
        if self.claim_of is not None:
            name = origin_of(self.claim_of).weight if self.weight is None else self.weight
            return name if name in available else None
        if self.weight not in available:
            if self.weight in (None, NO_WEIGHT):
                return None
            there = f"There are {listed(available)}." if available else "There are none."
            raise InputError(f"there is no {what} {self.weight!r}. {there}")
        return self.weight


def weight_column(values: Values, place: Callable[[int], str], advice: str = "") -> Column:
    """Admit weights. An error names the bad one's place as the user's library would."""
    try:
        return column(values)
    except InputError:
        for position, value in enumerate(values):
            try:
                admit(value)
            except ValueError as error:
                cause = "the weight is missing" if value is None else error
                raise InputError(f"{place(position)}: {cause}. {advice}".strip()) from None
        raise


def whole_numbers(values: NDArray[np.generic]) -> Indices | None:
    """Return an array as int64, or None unless each entry is surely the integer that was meant."""
    if values.dtype.kind == "f":
        floats = values.astype(np.float64)
        fits = bool(((np.abs(floats) < exact_below(values)) & (floats == np.round(floats))).all())
    else:
        fits = values.dtype.kind == "i" or (values.dtype.kind == "u" and _below_int64(values))
    return values.astype(np.int64) if fits else None


def exact_below(floats: NDArray[np.generic]) -> int:
    """Return the size from which one of these floats may be a rounded integer."""
    return 1 << {2: 11, 4: 24}.get(floats.dtype.itemsize, 53)


def _below_int64(values: NDArray[np.generic]) -> bool:
    return int(values.astype(np.uint64).max(initial=0)) < 2**63


def listed(names: Sequence[Hashable]) -> str:
    """Return some names for a message."""
    return ", ".join(map(repr, names[:12])) + (", ..." if len(names) > 12 else "")
