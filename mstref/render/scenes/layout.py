"""Positions for a graph that has none, by stress majorization.

It seeks distances on the page in proportion to those along the graph's edges. It takes O(n³) time,
so it is for a few hundred vertices. The same input always gives the same positions.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from mstref.model.vertices import Indices
from mstref.render.scenes.scene import Points
from mstref.structures.union_find import UnionFind

_ROUNDS, _TRIES = 120, 12
_OVAL = 1.7  # Width over height.


def spread(count: int, ends: Indices, lengths: Points, pinned: Points | None = None) -> Points:
    """Return positions for edges of about these lengths. `pinned`, from `ring`, fixes the first."""
    if count < 2:
        return np.zeros((count, 2))
    if pinned is not None:
        lengths, held = lengths.copy(), (ends < len(pinned)).all(axis=1)
        lengths[held] = np.hypot(*(pinned[ends[held, 0]] - pinned[ends[held, 1]]).T)
        return _hang(pinned, np.minimum(_distances(count, ends, lengths), count), ends)
    distances = _distances(count, ends, lengths)
    component = np.isfinite(distances).argmax(axis=1)
    parts = [np.flatnonzero(component == first) for first in np.unique(component)]
    parts.sort(key=len, reverse=True)
    drawn = []
    for part in parts:
        own = np.searchsorted(part, ends[component[ends[:, 0]] == part[0]])
        drawn.append(_connected(distances[np.ix_(part, part)], own))
    points = np.zeros((count, 2))
    points[np.concatenate(parts)] = _shelve(drawn)
    return points


def ring(lengths: Sequence[float], left: int) -> Points:
    """Return points round an oval, step k being about `lengths[k]`, with step `left` leftmost."""
    starts = np.cumsum([0, *lengths[:-1]]) - sum(lengths[:left]) - lengths[left] / 2
    angles = np.linspace(0, 2 * np.pi, 720)
    oval = np.column_stack([-_OVAL * np.cos(angles), np.sin(angles)])
    way = np.cumsum([0, *np.hypot(*np.diff(oval, axis=0).T)])
    scale = sum(lengths) / way[-1]
    points: Points = scale * oval[np.searchsorted(way, starts / scale % way[-1])]
    return points


def _hang(pinned: Points, distances: Points, ends: Indices) -> Points:
    """Place the other vertices, each connected group wholly outside the ring or wholly inside."""
    held, count = len(pinned), len(distances)
    joined = UnionFind(count)
    for u, v in ends[(ends >= held).all(axis=1)].tolist():
        joined.union(u, v)
    group = [joined.find(vertex) for vertex in range(held, count)]
    nearest = pinned[distances[held:, :held].argmin(axis=1)]
    radius = float(np.hypot(*(pinned[0] / [_OVAL, 1])))
    noise, tries = np.random.default_rng(0), []
    for attempt in range(_TRIES):
        inside = (noise.random(count) < attempt / _TRIES / 2)[group]
        low = np.where(inside, 0, radius + 0.6)
        high = np.where(inside, max(0.85 * radius - 0.4, 0.1), np.inf)
        start = np.concatenate([pinned, nearest + noise.normal(0, 0.3, nearest.shape)])
        tries.append(_relax(start, distances, held, partial(_between_ovals, low, high)))
    return min(tries, key=lambda points: _untidiness(points, ends))


def _between_ovals(low: Points, high: Points, points: Points) -> Points:
    radii = np.hypot(*(points / [_OVAL, 1]).T) + 1e-12
    moved: Points = points * (np.clip(radii, low, high) / radii)[:, None]
    return moved


def _shelve(parts: Sequence[Points]) -> Points:
    """Set components side by side, in rows that fill a wide picture."""
    sizes = np.array([np.ptp(part, axis=0) + 0.7 for part in parts])
    width = max(sizes[:, 0].max(), 1.8 * sizes.prod(axis=1).sum() ** 0.5)
    placed, left, top, tallest = [], 0.0, 0.0, 0.0
    for part, (wide, tall) in zip(parts, sizes, strict=True):
        if left + wide > width:
            left, top, tallest = 0.0, top - tallest, 0.0
        placed.append(part + np.array([left - part[:, 0].min(), top - part[:, 1].max()]))
        left, tallest = left + wide, max(tallest, tall)
    return np.concatenate(placed)


def _connected(distances: Points, ends: Indices) -> Points:
    """Place one component. A small one gets several tries, and keeps the tidiest."""
    count, noise = len(distances), np.random.default_rng(0)
    if count <= 2:
        return np.column_stack([distances[0], np.zeros(count)])
    starts = [_classical_scaling(distances) + noise.normal(0, 0.05, (count, 2))]
    if count <= 40 and len(ends) <= 100:
        starts += [noise.normal(0, 1, (count, 2)) for _ in range(_TRIES - 1)]
    tries = [_relax(start, distances, 1) for start in starts]
    best = min(tries, key=lambda p: _untidiness(p, ends)) if len(tries) > 1 else tries[0]
    best = best - best.mean(axis=0)
    longest_way_across: Points = best @ np.linalg.eigh(best.T @ best)[1][:, ::-1]
    return longest_way_across * np.where(longest_way_across[0] > 0, -1, 1)


def _distances(count: int, ends: Indices, lengths: Points) -> Points:
    """Return all shortest paths' lengths."""
    distances = np.full((count, count), np.inf, dtype=np.float32)
    np.minimum.at(distances, (ends[:, 0], ends[:, 1]), lengths)
    distances = np.minimum(distances, distances.T)
    np.fill_diagonal(distances, 0)
    for via in range(count):
        np.minimum(distances, distances[:, via, None] + distances[via], out=distances)
    return distances.astype(np.float64)


def _classical_scaling(distances: Points) -> Points:
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    points: Points = vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))
    return points


def _relax(
    start: Points, distances: Points, fixed: int, confine: Callable[[Points], Points] = np.asarray
) -> Points:
    """Move all but the first `fixed` points, passing them through `confine` after each round."""
    inverse = np.divide(1, distances, out=np.zeros_like(distances), where=distances > 0)
    laplacian = np.diag((inverse**2).sum(axis=1)) - inverse**2
    solver = np.linalg.inv(laplacian[fixed:, fixed:])
    anchor = laplacian[fixed:, :fixed] @ start[:fixed]
    points = start.copy()
    for _ in range(_ROUNDS):
        x, y = points.T
        pull = inverse / np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + 1e-12)
        target = pull.sum(axis=1)[:, None] * points - pull @ points
        points[fixed:] = confine(solver @ (target[fixed:] - anchor))
    return points


def _untidiness(points: Points, ends: Indices) -> int:
    """Count the pairs of edges that cross, and twice the vertices that lie on another's edge."""
    tails, heads = points[ends[:, 0]], points[ends[:, 1]]
    (dx, dy), offset = (heads - tails).T[:, :, None], points[None] - tails[:, None]
    squared = dx**2 + dy**2 + 1e-12
    side = (dx * offset[..., 1] - dy * offset[..., 0]) / np.sqrt(squared)
    way = (dx * offset[..., 0] + dy * offset[..., 1]) / squared
    straddles = side[:, ends[:, 0]] * side[:, ends[:, 1]] < -1e-9
    touching = (np.abs(side) < 0.12) & (way > 0.05) & (way < 0.95)
    return int((straddles & straddles.T).sum()) // 2 + 2 * int(touching.sum())
