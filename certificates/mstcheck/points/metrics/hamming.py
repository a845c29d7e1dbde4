"""The Hamming distance. A pair's weight is the number of positions in which its rows differ.

The cells are integers that stand for values. 0 stands for an absent one, which differs from none.
"""

from functools import cached_property
from typing import cast

import numpy as np

from mstcheck.points.coordinates import Points, Reals, Wholes
from mstcheck.points.machine import Machine
from mstcheck.points.metrics import Metric
from mstcheck.points.sketch import Sketch


class Hamming(Metric):
    def exactly(self, u: Points, v: Points) -> Wholes:
        return _differences(cast(Wholes, self.rows[u]), cast(Wholes, self.rows[v]))

    @cached_property
    def sketch(self) -> Sketch:
        return _Counts(self)


class _Counts(Sketch):
    """The weights themselves, which floats hold exactly."""

    def __init__(self, metric: Hamming) -> None:
        self._metric, self.relative, self.slack = metric, 0.0, np.zeros(len(metric.rows))

    def lengths(self, u: Points, v: Points) -> Reals:
        return self._metric.weights(u, v).astype(np.float64)

    def table(self, rows: Points, columns: Points, machine: Machine) -> Reals:
        cells, table = cast(Wholes, self._metric.rows), np.empty((len(rows), len(columns)))
        if machine.compiler:
            machine.compiler(count_differences)(cells[rows], cells, columns, table)
        else:
            others = cells[columns]
            table[:] = [_differences(others, row) for row in cells[rows]]
        return table


def _differences(a: Wholes, b: Wholes) -> Wholes:
    return cast(Wholes, ((a != b) & (a != 0) & (b != 0)).sum(axis=1, dtype=np.int64))


def count_differences(rows: Wholes, cells: Wholes, columns: Points, table: Reals) -> None:
    """Fill the table with the weights between `rows` and `cells[columns]`."""
    for column in range(len(columns)):
        other = cells[columns[column]]
        for row in range(len(rows)):
            count = np.int32(0)  # A narrow count lets the processor take more cells at once.
            for k in range(len(other)):
                a, b = rows[row, k], other[k]
                count = np.int32(count + ((a != b) & (a != 0) & (b != 0)))
            table[row, column] = count


METRIC = Hamming
