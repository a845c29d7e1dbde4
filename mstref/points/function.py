"""A caller's own function as the metric."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstcheck.points.function import Function
from mstcheck.weights import Number, quote
from mstref.model.weights.values import admit, is_finite
from mstref.points.metrics import Metric
from mstref.points.search.layout import Layout, Reals
from mstref.support.errors import InputError

Distance: TypeAlias = Callable[..., object]


class Supplied(Metric):
    """The function gets two of the items, the earlier first."""

    name = "function"

    def __init__(self, function: Distance, items: Sequence[object]) -> None:
        self.function, self.items = function, items

    def layout(self, points: Coordinates) -> Layout:
        return _Asking(len(self.items), self._weigh)

    def checked(self, points: Coordinates) -> Function:
        return Function(len(self.items), self._weigh)

    def plane(self, points: Coordinates) -> None:
        return None

    def _weigh(self, u: int, v: int) -> Number:
        result = self.function(self.items[u], self.items[v])
        try:
            if is_finite(number := admit(result)):
                return number
        except ValueError:
            pass
        raise InputError(
            f"points {u} and {v}: the metric gave {quote(str(result))}, not a finite number."
        )


class _Asking(Layout):
    """A row holds only its point's number."""

    def __init__(self, count: int, weigh: Callable[[int, int], Number]) -> None:
        super().__init__(np.arange(count, dtype=np.float64)[:, None], None)
        self._weigh = weigh

    def keys(self, rows: Reals, others: Reals) -> Reals:
        pairs = np.sort(np.hstack(np.broadcast_arrays(rows, others))).astype(int).tolist()
        weights = (self._weigh(u, v) if u != v else 0 for u, v in pairs)
        return np.array([max(min(weight, 2**1000), -(2**1000)) for weight in weights], np.float64)
