"""Borůvka's algorithm without Numba: SciPy's k-d trees find each component's nearest outsider."""

import numpy as np

from mstref.model.vertices import Indices
from mstref.points.search.layout import Reals

_RUNS = 1_500
_NEIGHBOURS = 5  # And two more for each dimension.
_LISTED = 8
_HAIR = 1e-14  # A search passes over a box that is no nearer than this, relatively, so ties end it.


def spanning_pairs(points: Reals, power: float) -> tuple[Indices, Indices]:
    """Return O(n) pairs that hold a minimum tree under this Minkowski distance."""
    repeats = (np.diff(np.sort(points[:, 0])) == 0).any()
    order = np.lexsort(points.T) if repeats else np.arange(len(points))
    repeat = np.flatnonzero((points[order[1:]] == points[order[:-1]]).all(axis=1))
    distinct = np.delete(order, repeat + 1)
    tails, heads = _boruvka(points[distinct], power)
    return (
        np.concatenate([order[repeat], distinct[tails]]),
        np.concatenate([order[repeat + 1], distinct[heads]]),
    )


def lists(points: Reals, power: float, samples: int) -> Indices:
    """Return a row for each point: its few nearest, and last the one at its core distance."""
    from scipy.spatial import KDTree

    ranks = [*range(2, min(samples, _LISTED)), samples]
    return np.asarray(KDTree(points).query(points, ranks, _HAIR, power, workers=-1)[1])


def halved(points: Reals, leaf: int) -> Indices:
    """Return an order in which each aligned run of leaf × 2**k is halved across its widest axis."""
    n, depth = len(points), (max(len(points) - 1, 0) // leaf).bit_length()
    order = np.arange(n)
    for size in (leaf << level for level in range(depth, 0, -1)):
        whole = n - n % size
        for runs in (order[:whole].reshape(-1, size), order[None, whole:]):
            if len(runs) and runs.shape[1] > size // 2:
                sample = points[runs[:, :: size // 32 + 1].T]
                values = points[runs, np.ptp(sample, axis=0).argmax(axis=1)[:, None]]
                runs[:] = np.take_along_axis(runs, np.argpartition(values, size // 2), 1)
    return order


def _boruvka(points: Reals, power: float) -> tuple[Indices, Indices]:
    """Each round, components take their nearest outside point. Ties may leave extra pairs."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    count = n = len(points)
    order = np.asarray(KDTree(points, 64, balanced_tree=False).indices)  # For the cache's sake.
    points = points[order]
    tree = KDTree(points, 16, balanced_tree=False)

    def around(rows: Indices, k: int) -> tuple[Reals, Indices]:
        found = tree.query(points[rows], list(range(1, min(k, n) + 1)), p=power, workers=-1)
        return np.asarray(found[0]), np.asarray(found[1])

    distances, neighbours = around(np.arange(n), _NEIGHBOURS + 2 * points.shape[1])
    reach = distances[:, -1].copy()  # Any outside point that is not listed is at least this far.
    label, listed = np.arange(n, dtype=np.int32), np.arange(n)
    taken = [np.zeros((2, 0), np.int64)]
    while count > 1:
        outside = label.take(neighbours[listed]) != label[listed, None]
        first = outside.argmax(axis=1)
        some = outside[np.arange(len(listed)), first]
        listed, first = listed[some], first[some]
        nearest = _Nearest(label, count)
        nearest.offer(listed, neighbours[listed, first], distances[listed, first])
        # A component waits while one of its points may have a nearer neighbour off its list.
        unsure = np.flatnonzero(reach < nearest.distance[label])
        sure = np.bincount(label[unsure], minlength=count) == 0
        if 4 * np.count_nonzero(sure) < count:
            largest = np.bincount(label).argmax()  # It can wait: the others will come to it.
            asking, k = unsure[label[unsure] != largest], 2 * neighbours.shape[1]
            while 0 < k * len(asking) < 8 * n:  # Longer lists, while they are the cheaper way.
                far, others = around(asking, k)
                row, at = np.nonzero(label.take(others) != label[asking, None])
                nearest.offer(asking[row], others[row, at], far[row, at])
                asking, k = asking[far[:, -1] < nearest.distance[label[asking]]], 2 * k
            if len(asking):
                _search(points, power, *_borders(points, power, asking, nearest), nearest)
            sure = np.arange(count) != largest
        taken.append(ends := nearest.ends[:, sure])
        links = coo_array((np.ones(ends.shape[1], bool), tuple(label[ends])), (count, count))
        count, merged = connected_components(links, directed=False)
        label = merged[label]
    tails, heads = order[np.concatenate(taken, axis=1)]
    return tails, heads


class _Nearest:
    """The shortest pair seen so far that leaves each component."""

    def __init__(self, label: Indices, count: int) -> None:
        self.label = label
        self.distance = np.full(count, np.inf)
        self.ends = np.zeros((2, count), np.int64)

    def offer(self, inside: Indices, outside: Indices, distances: Reals) -> None:
        own = self.label[inside]
        np.minimum.at(self.distance, own, distances)
        best = np.flatnonzero(distances == self.distance[own])
        winner = np.full(len(self.distance), -1)
        winner[own[best]] = best
        won = np.flatnonzero(winner >= 0)
        self.ends[:, won] = inside[winner[won]], outside[winner[won]]


def _borders(
    points: Reals, power: float, asking: Indices, nearest: _Nearest
) -> tuple[Indices, Indices]:
    """Return the asking points that may yet find a nearer one outside, and those they may find.

    A component's points that follow each other are close, so this compares boxes round such runs.
    """
    from scipy.spatial.distance import cdist

    n, label = len(points), nearest.label
    if len(nearest.distance) > _RUNS:
        return asking, np.arange(n)
    order = np.argsort(label, kind="stable")
    begins = (np.diff(label[order], prepend=-1) != 0) | (np.arange(n) % -(-n // _RUNS) == 0)
    run, starts = np.empty(n, np.int64), np.flatnonzero(begins)
    run[order], firsts = np.cumsum(begins) - 1, order[starts]
    inside = label[firsts] == label[firsts, None]
    apart = cdist(points[firsts], points[firsts], "minkowski", p=power)
    apart[inside] = np.inf
    nearest.offer(firsts, firsts[apart.argmin(axis=1)], apart.min(axis=1))
    apart = np.where(inside, np.inf, 0)
    for axis in points[order].T:
        gaps = np.minimum.reduceat(axis, starts) - np.maximum.reduceat(axis, starts)[:, None]
        gaps = np.maximum(gaps, gaps.T).clip(0)
        apart = np.maximum(apart, gaps) if power == np.inf else apart + gaps**power
    near = apart < nearest.distance[label[firsts], None] ** (1 if power == np.inf else power)
    asking = asking[np.take(near.any(axis=1), run[asking])]
    return asking, np.flatnonzero(np.take(near[np.unique(run[asking])].any(axis=0), run))


def _search(
    points: Reals, power: float, asking: Indices, among: Indices, nearest: _Nearest
) -> None:
    """Offer these points' nearest outside neighbours among those.

    Two components differ in some bit of their numbers, so two k-d trees a bit cover every pair.
    """
    from scipy.spatial import KDTree

    label = nearest.label
    number = np.zeros(len(nearest.distance), np.int64)  # 0 for all components that do not ask.
    components = np.unique(label[asking])
    number[components] = np.arange(1, len(components) + 1)
    for bit in range(len(components).bit_length()):
        side = (number >> bit) & 1
        for own in (0, 1):
            here, there = asking[side[label[asking]] == own], among[side[label[among]] != own]
            if not (len(here) and len(there)):
                continue
            tree = KDTree(points[there], 32, balanced_tree=False)
            for part in (here[::256], here):  # The sample's distances cut the other searches short.
                bound = float(nearest.distance[label[part]].max())
                answer = tree.query(points[part], 1, _HAIR, power, bound, workers=-1)
                distances, at = np.asarray(answer[0]), np.asarray(answer[1])
                hit = at < len(there)
                nearest.offer(part[hit], there[at[hit]], distances[hit])
