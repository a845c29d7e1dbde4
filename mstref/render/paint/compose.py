"""Turn a scene into shapes: the heading, the edges and vertices, their labels, and the legend."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from mstref.render.paint.labels import Room, along, around
from mstref.render.paint.shapes import (
    Discs,
    Drawing,
    Lines,
    Shape,
    Text,
    printable,
    shortened,
    text_width,
)
from mstref.render.paint.style import (
    BAND_WIDTH,
    BLUE,
    INK,
    MUTED,
    PAPER,
    STYLES,
    middle,
    pill,
    strokes,
    vertex_marks,
)
from mstref.render.scenes.scene import Layer, Points, Role, Scene, pair_keys

FEW_VERTICES = 60  # Up to here every vertex is named,
FEW_EDGES = 70  # and every edge is labelled.

_MOST_WEIGHED = 500

_WIDTH, _MARGIN, _PADDING, _TALLEST = 880, 24, 48, 520
_Drawn = Sequence[tuple[Layer, list[Points]]]


def compose(scene: Scene) -> Drawing:
    """Return the shapes of a scene's picture."""
    heading, top = _paragraph(scene.title, 14, 20, INK, bold=True)
    subheading, top = _paragraph(scene.subtitle, top + 2, 14, MUTED)
    points, bottom = _fit(scene.positions, top)
    # 1 for a roomy picture, and less as the vertices crowd.
    scale = float(np.clip((40 / max(len(points), 1)) ** 0.3, 0.3, 1))
    layers = sorted((x for x in scene.layers if len(x.ends)), key=lambda x: x.role.value)
    drawn = list(zip(layers, _paths(layers, points), strict=True))
    radius = 6 * scale**1.4

    shapes = [*heading, *subheading, *_edges(drawn, scale, radius)]
    groups = np.full(len(points), -1) if scene.groups is None else scene.groups
    for group in np.unique(groups).tolist():
        if group >= 0 or len(points) <= 3000 or not layers:
            shapes.append(vertex_marks(points[groups == group], radius, group))
    shapes.append(Discs(points[list(scene.marked)], radius + 4, None, INK, 2))
    room = Room(np.array([6.0, top + 2]), np.array([_WIDTH - 6.0, bottom]))
    shapes += _labels(scene, drawn, points, radius, room)
    legend, bottom = _legend(scene, layers, bottom)
    footnote, bottom = _paragraph(scene.footnote, bottom + 2, 12, MUTED)
    description = printable(". ".join(filter(None, [scene.title, scene.subtitle])))
    return Drawing(_WIDTH, round(bottom + 14), description, [*shapes, *legend, *footnote])


def _paragraph(
    text: str, top: float, size: float, colour: str, bold: bool = False
) -> tuple[list[Shape], float]:
    """Return wrapped text, and where it ends."""
    lines: list[str] = []
    for word in printable(text).split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= _WIDTH - 2 * _MARGIN:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, 40))
    step = 1.45 * size
    baselines = (top + size + k * step for k in range(len(lines)))
    shapes: list[Shape] = [
        Text(_MARGIN, y, line, size, colour, bold) for y, line in zip(baselines, lines, strict=True)
    ]
    return shapes, top + step * len(lines)


def _fit(positions: Points, top: float) -> tuple[Points, float]:
    """Return the positions in pixels, in proportion, and where the drawing area ends."""
    if not len(positions):
        return positions, top + _PADDING
    positions = positions / (np.abs(positions).max() or 1)  # So that no difference overflows.
    low, high = positions.min(axis=0), positions.max(axis=0)
    room = np.array([_WIDTH - 4 * _PADDING, min(_TALLEST, 130 * len(positions) ** 0.5)])
    shrink = float(((high - low) / room).max()) or 1
    height = max((high - low)[1] / shrink, 80) + 2 * _PADDING
    centred = (positions - (low + high) / 2) / shrink * [1, -1]
    return centred + np.array([_WIDTH / 2, top + height / 2]), top + height


def _paths(layers: Sequence[Layer], points: Points) -> Iterator[list[Points]]:
    """Yield each layer's edges as segments, or as curves where they are parallel or loops."""
    keys = [pair_keys(layer.ends).tolist() for layer in layers]
    total = Counter(key for part in keys for key in part)
    seen: Counter[int] = Counter()
    t = np.linspace(0, 1, 25)[:, None]
    for layer, part in zip(layers, keys, strict=True):
        paths = list(points[layer.ends])
        for row, ((u, v), key) in enumerate(zip(layer.ends.tolist(), part, strict=True)):
            if u == v:
                turn, size = 2 * np.pi * t, min(15 + 7 * seen[key], _PADDING / 2)
                paths[row] = points[u] + size * np.hstack([np.sin(turn), np.cos(turn) - 1])
            elif total[key] > 1:
                x, y = points[max(u, v)] - points[min(u, v)]
                step = min(0.3, 44 / (np.hypot(x, y) or 1)) * min(1, 3 / total[key])
                # The last painted, which matter most, take the two outer lanes.
                rank = total[key] - 1 - seen[key]
                bulge = (-1) ** rank * ((total[key] - 1) / 2 - rank // 2) * step * np.array([-y, x])
                paths[row] = (1 - t) * points[u] + t * points[v] + 4 * t * (1 - t) * bulge
            seen[key] += 1
        yield paths


def _edges(drawn: _Drawn, scale: float, radius: float) -> Iterator[Shape]:
    for layer, paths in drawn:
        if band := STYLES[layer.role].band:
            yield Lines(paths, band, BAND_WIDTH * max(scale, 0.6))
    for layer, paths in drawn:
        style = STYLES[layer.role]
        yield from strokes(paths, style, scale)
        if layer.arrows:
            heads = [_arrowhead(path, radius + 2, 13 * scale) for path in paths]
            yield Lines(heads, style.colour, 0.5, fill=style.colour)


def _arrowhead(path: Points, gap: float, length: float) -> Points:
    x, y = unit = (path[-1] - path[-2]) / (np.hypot(*(path[-1] - path[-2])) or 1)
    tip, wing = path[-1] - gap * unit, 0.42 * length * np.array([-y, x])
    return np.array([tip, tip - length * unit + wing, tip - length * unit - wing])


def _labels(scene: Scene, drawn: _Drawn, points: Points, radius: float, room: Room) -> list[Shape]:
    """Return the tags, names and weights that there is room for, in that order of need."""
    for layer, paths in drawn:
        if len(paths) <= 3000:
            cost = {Role.BACKGROUND: 0.3, Role.CROSSING: 1, Role.FOREST: 1.5}.get(layer.role, 6)
            for path in paths:
                steps = int(np.hypot(*(middle(path) - path[0]))) // 2 + 2
                room.occupy(along(path, np.linspace(0, 1, steps)), cost)
        for path in paths if layer.tag else ():
            room.occupy_box(middle(path), np.array([26.0, 26.0]))
    room.occupy(points, 3)
    named = _named(scene, [layer for layer, _ in drawn])
    for vertex in named:
        room.occupy_box(points[vertex], np.full(2, 2 * radius))
    tags = [shape for layer, paths in drawn if layer.tag for shape in _tags(layer, paths, room)]

    shapes: list[Shape] = []
    size = 14 if len(points) <= 25 else 12
    for vertex in named:
        text = shortened(scene.name(vertex), 22) if scene.name else ""
        box = np.array([text_width(text, size) + 4, size + 2])
        at = room.place(around(points[vertex], box, (radius + 4,)), box, len(points) <= 25)
        if at is not None:
            shapes += _caption(at, text, size, INK, PAPER)
    everything = not scene.terse and sum(len(paths) for _, paths in drawn) <= FEW_EDGES
    for layer, paths in reversed(drawn):
        argued = layer.role in (Role.CYCLE, Role.GAP) and len(paths) <= FEW_EDGES / 2
        weighed = scene.weighed and len(paths) <= _MOST_WEIGHED
        if layer.label and not layer.tag and (everything or argued or weighed):
            shapes += _weights(layer, paths, room, weighed)
    return shapes + tags


def _named(scene: Scene, layers: Sequence[Layer]) -> list[int]:
    """Return the vertices worth naming, the most important first."""
    parts = [layer.ends.ravel().tolist() for layer in layers if layer.tag]
    parts.append(list(scene.marked))
    parts += [layer.ends.ravel().tolist() for layer in layers if layer.role is Role.CYCLE]
    if not scene.terse:
        parts += list(range(len(scene.positions))), _hubs(layers, len(scene.positions))
    few = (vertex for part in parts if len(set(part)) <= FEW_VERTICES for vertex in part)
    return list(dict.fromkeys(few)) if scene.name else []


def _hubs(layers: Sequence[Layer], count: int) -> list[int]:
    """Return a few vertices where the answer branches most, to find one's way by."""
    ends = (layer.ends.ravel().tolist() for layer in layers if layer.role is Role.FOREST)
    degrees = Counter(vertex for part in ends for vertex in part) if count <= 500 else Counter()
    return [vertex for vertex, degree in degrees.most_common(15) if degree > 3]


def _caption(at: Points, text: str, size: float, colour: str, behind: str) -> list[Shape]:
    return [
        pill(at, text_width(text, size) + 6, size + 2, behind),
        Text(at[0], at[1] + 0.35 * size, text, size, colour, centred=True),
    ]


def _tags(layer: Layer, paths: Sequence[Points], room: Room) -> Iterator[Shape]:
    colour = STYLES[layer.role].colour
    for row, path in enumerate(paths):
        text = f"{layer.tag} {shortened(layer.label(row), 25)}" if layer.label else layer.tag
        box, spot = np.array([text_width(text, 15, bold=True) + 22, 28]), middle(path)
        at = room.place(around(spot, box, (26, 48, 76)), box, leader=spot)
        if at is None:
            continue
        short = np.hypot(*(spot - path[0])) < 14  # Too short to find without a ring round it.
        if short:
            yield Discs(spot[None], 19, None, colour, 2.5)
        clear = 19 if short else 11 if STYLES[layer.role].crossed else 0
        start = spot + (at - spot) * clear / (np.hypot(*(at - spot)) or 1)
        yield Lines([np.array([start, at])], colour, 1.5)
        yield pill(at, box[0], box[1], colour)
        yield Text(at[0], at[1] + 5.2, text, 15, PAPER, bold=True, centred=True)


def _weights(layer: Layer, paths: Sequence[Points], room: Room, weighed: bool) -> Iterator[Shape]:
    """Yield the weights on their edges. If `weighed`, one that is too long for that goes beside."""
    style, gap = STYLES[layer.role], layer.role is Role.GAP
    for row, path in enumerate(paths):
        text = shortened(layer.label(row), 25 if gap else 11) if layer.label else ""
        box = np.array([text_width(text, 12), 12])
        spots = along(path, np.array([0.5, 0.42, 0.58, 0.34, 0.66]))
        fits = gap or np.hypot(*(middle(path) - path[0])) >= box[0] / 2 + 4
        at = room.place(spots, box, needed=gap) if fits else None
        if at is None and weighed and len(paths) <= FEW_EDGES:
            at = room.place(around(middle(path), box, (3,)), box, needed=False)
        if at is not None:
            colour = MUTED if layer.role is Role.BACKGROUND else BLUE if weighed else INK
            yield from _caption(at, text, 12, colour, style.band or PAPER)


def _legend(scene: Scene, layers: Sequence[Layer], top: float) -> tuple[list[Shape], float]:
    """Return the legend, and where it ends."""
    shapes: list[Shape] = []
    x, y = float(_MARGIN), top + 14

    def entry(text: str, sample: float) -> Points:
        """Write the text, and return the middle of the room for a sample before it."""
        nonlocal x, y
        text = shortened(text, 70)
        width = sample + 10 + text_width(text, 12.5)
        if x + width > _WIDTH - _MARGIN:
            x, y = _MARGIN, y + 26
        shapes.append(Text(x + sample + 10, y + 4.4, text, 12.5, INK))
        x += width + 16
        return np.array([[x - width - 16 + sample / 2, y]])

    for layer in reversed(layers):
        if layer.legend:
            style = STYLES[layer.role]
            sample = [entry(layer.legend, 40) + np.array([[-19, 0], [19, 0]])]
            if style.band:
                shapes.append(Lines(sample, style.band, 12))
            shapes += strokes(sample, style)
    for group, text in scene.group_legends.items():
        shapes.append(vertex_marks(entry(text, 14), 5.5, group))
    if scene.marked_legend:
        shapes.append(Discs(entry(scene.marked_legend, 16), 8, None, INK, 2))
    return shapes, y + 16 if shapes else top
