"""Find room for labels, greedily: each takes the candidate place that hides the least."""

import numpy as np
from numpy.typing import NDArray

from mstref.render.scenes.scene import Points

_TURNS = np.radians(np.arange(16) * 22.5 - 90)
_DIRECTIONS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_CELL = 3  # Pixels.
_TAKEN = 40.0  # The cost of hiding one cell of another label.


class Room:
    """A grid over the drawing area, with the cost of hiding each cell."""

    def __init__(self, low: Points, high: Points) -> None:
        self._low, self._high = low, high
        self._cost = np.zeros((high / _CELL).astype(int) + 2)

    def occupy(self, points: Points, cost: float) -> None:
        """Record something drawn at these points."""
        np.add.at(self._cost, tuple(self._cell(points).T), cost)

    def occupy_box(self, centre: Points, size: Points) -> None:
        """Record something that must stay in view."""
        self._under(centre, size)[:] += _TAKEN

    def place(
        self, candidates: Points, size: Points, needed: bool = True, leader: Points | None = None
    ) -> Points | None:
        """Take the best centre, earlier ones being preferred. None if only crowded ones remain.

        What a line from `leader` to the centre would cross counts too.
        """
        centres = np.clip(candidates, self._low + size / 2, self._high - size / 2)
        costs = [float(self._under(c, size).sum()) + k / 4 for k, c in enumerate(centres)]
        for k, centre in enumerate(centres) if leader is not None else ():
            line = along(np.array([leader, centre]), np.linspace(0, 1, 40))
            line = line[np.hypot(*(line - line[0]).T) > 21]
            costs[k] += 2 * float(self._cost[tuple(self._cell(line).T)].sum())
        best: Points = centres[int(np.argmin(costs))]
        if not needed and min(costs) > 3 * _TAKEN:
            return None
        self.occupy_box(best, size)
        return best

    def _cell(self, points: Points) -> NDArray[np.int64]:
        cells = np.clip(points / _CELL, 0, np.array(self._cost.shape) - 1)
        return np.asarray(cells, dtype=np.int64)

    def _under(self, centre: Points, size: Points) -> Points:
        (left, top), (right, bottom) = self._cell(np.array([centre - size / 2, centre + size / 2]))
        return self._cost[left : right + 1, top : bottom + 1]


def around(point: Points, size: Points, gaps: tuple[float, ...]) -> Points:
    """Return centres for a box of this size at each gap from a point, nearest first."""
    reach = np.clip(1.6 * _DIRECTIONS, -1, 1) * size / 2
    return np.concatenate([point + reach + gap * _DIRECTIONS for gap in gaps])


def along(path: Points, fractions: Points) -> Points:
    """Return the points at these fractions of the way along an evenly sampled path."""
    steps = np.linspace(0, 1, len(path))
    return np.column_stack([np.interp(fractions, steps, path[:, axis]) for axis in (0, 1)])
