"""The exact order of some pairs' weights, with exact arithmetic only where floats cannot tell."""

import numpy as np

from mstcheck.points.coordinates import Points, Wholes
from mstcheck.points.metrics import Metric


class Levels:
    """The distinct weights of the pairs u[k], v[k] are the levels, numbered upward from 0.

    `rank[k]` is pair k's level. A level's true length lies between its `low` and its `high`.
    """

    def __init__(self, metric: Metric, u: Points, v: Points) -> None:
        self._metric = metric
        low, high = metric.sketch.bounds(u, v)
        order = np.argsort(low)
        low, high = low.take(order), np.maximum.accumulate(high.take(order))
        # Where `rises`, a pair is surely heavier than all before it, and so is every later one.
        rises = np.ones(len(order), np.bool_)
        rises[1:] = low[1:] > high[:-1]
        if metric.sketch.relative:
            run = np.cumsum(rises.astype(np.int64))
            tied = _of_several_pairs(u, v, order, rises, run)
            if len(tied):  # The runs are in order, so one sort does them all.
                weights = metric.weights(u[order[tied]], v[order[tied]])
                exact = np.argsort(weights, kind="stable")
                order[tied], weights = order[tied[exact]], weights[exact]
                # Each pair of such a run takes the bounds of the whole run.
                low[tied] = low[np.searchsorted(run, run[tied])]
                high[tied] = high[np.searchsorted(run, run[tied], "right") - 1]
                rises[tied[1:]] = weights[1:] != weights[:-1]
        self.rank = np.empty(len(order), np.int64)
        self.rank[order] = np.cumsum(rises) - 1
        self.low, self.high = low[rises], high[rises]
        self._u, self._v, self._example = u, v, order[rises]

    def weights(self, levels: Points) -> Wholes:
        """Return these levels' exact weights."""
        distinct, back = np.unique(levels, return_inverse=True)
        examples = self._example[distinct]
        return self._metric.weights(self._u[examples], self._v[examples])[back]

    def reached(self, u: Points, v: Points) -> Points:
        """Return for each of these other pairs the last level that is no heavier, or else -1."""
        low, high = self._metric.sketch.bounds(u, v)
        # The levels before `first` are no heavier, and those from `stop` on are heavier.
        first = np.searchsorted(self.high, low, "right")
        stop = np.searchsorted(self.low, high, "right")
        pairs = np.flatnonzero(first < stop)
        weights = self._metric.weights(u[pairs], v[pairs])
        while len(pairs):
            middle = (first[pairs] + stop[pairs]) // 2
            heavier = self.weights(middle) > weights
            stop[pairs[heavier]], first[pairs[~heavier]] = middle[heavier], middle[~heavier] + 1
            unsettled = first[pairs] < stop[pairs]
            pairs, weights = pairs[unsettled], weights[unsettled]
        return first - 1


def _of_several_pairs(
    u: Points, v: Points, order: Points, rises: np.typing.NDArray[np.bool_], run: Points
) -> Points:
    """Return the places in `order` whose run is not just one pair, listed once or more."""
    later = np.flatnonzero(~rises)
    one, other = order.take(later), order.take(later - 1)
    a, b, c, d = u.take(one), v.take(one), u.take(other), v.take(other)
    differs = (np.minimum(a, b) != np.minimum(c, d)) | (np.maximum(a, b) != np.maximum(c, d))
    return np.flatnonzero(np.isin(run, run[later[differs]]))
