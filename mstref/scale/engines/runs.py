"""External merge sort: sorted runs on disk, merged many at a time."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from mstref.scale.passes.edges import EdgesWithIds, regrouped
from mstref.scale.resources.scratch import Scratch, Spill

FAN_IN = 32


def sorted_edges(
    pieces: Iterable[EdgesWithIds], maximum: bool, room: int, scratch: Scratch
) -> Iterator[EdgesWithIds]:
    """Yield the edges from the best to the worst, with ties to the lesser id, in `room` bytes."""

    def run_of(ordered: Iterable[EdgesWithIds]) -> Spill:
        # A merge holds up to two pieces of each run.
        return scratch.spill(regrouped(ordered, room // (2 * FAN_IN)))

    runs = [run_of([edges.take(edges.order(maximum))]) for edges in regrouped(pieces, room)]
    while len(runs) > FAN_IN:
        runs = [*runs[FAN_IN:], run_of(_merged(runs[:FAN_IN], maximum))]
    return _merged(runs, maximum)


def _merged(runs: Sequence[Spill], maximum: bool) -> Iterator[EdgesWithIds]:
    """Sort the fronts of the runs together, and yield what no unread edge can come before."""
    unread = [run.drain() for run in runs]
    fronts = [EdgesWithIds.join([]) for _ in runs]
    # A front is topped up when it is shorter than the last piece. 0 marks a run that has ended.
    wanted = [1] * len(runs)
    while True:
        for index, front in enumerate(fronts):
            if len(front) < wanted[index]:
                piece = next(unread[index], None)
                wanted[index] = 0 if piece is None else len(piece)
                fronts[index] = front if piece is None else EdgesWithIds.join([front, piece])
        held = EdgesWithIds.join(fronts)
        order = held.order(maximum)
        if not any(wanted):
            yield held.take(order)
            return
        stops = np.cumsum(list(map(len, fronts)))
        is_last = np.zeros(len(held), np.bool_)
        is_last[stops[np.array(wanted) > 0] - 1] = True
        safe = order[: int(is_last.take(order).argmax()) + 1]
        yield held.take(safe)
        gone = np.bincount(np.searchsorted(stops, safe, side="right"), minlength=len(runs))
        fronts = [
            front.between(count, len(front))
            for front, count in zip(fronts, gone.tolist(), strict=True)
        ]
