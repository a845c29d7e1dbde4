"""What a picture shows, apart from how it is painted.

With positions in hand, as for a set of points, build a Scene and pass it to `files.save`. To show
something on a graph, leave them out and pass it through `view.over` first.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstcheck.weights import Weight
from mstref.model.finding import given
from mstref.model.vertices import Indices

Points: TypeAlias = NDArray[np.float64]  # k × 2


class Role(Enum):
    """What some edges are to the reader. Later roles are painted over earlier ones."""

    BACKGROUND = auto()  # The rest of the graph.
    CROSSING = auto()  # Across a cut.
    GAP = auto()  # Stands for a long path that is left out.
    FOREST = auto()  # The answer: a forest, a tour, an arborescence.
    CYCLE = auto()  # The part of the answer that the argument is about.
    RIVAL = auto()  # Outside the answer, and rightly so.
    CHOSEN = auto()  # In the answer, and rightly so.
    ADD = auto()  # Outside the answer, and wrongly so.
    DROP = auto()  # In the answer, and wrongly so.


@dataclass(frozen=True, eq=False)
class Layer:
    """Edges with one role. `label` is asked only about those that there is room to label."""

    role: Role
    ends: Indices  # k × 2, as vertex numbers.
    legend: str = ""
    label: Callable[[int], str] | None = None  # By row of `ends`. Usually the weight.
    tag: str = ""  # A word, such as "add", that calls each of these edges out. For a few only.
    arrows: bool = False  # From the first end to the second.

    def take(self, rows: Indices) -> "Layer":
        """Return the layer with only these rows."""
        label = self.label
        taken = None if label is None else lambda row: label(int(rows[row]))
        return replace(self, ends=self.ends[rows], label=taken)


@dataclass(frozen=True, eq=False)
class Scene:
    """A picture's content. All its text is plain, and is escaped when it is painted."""

    title: str
    layers: Sequence[Layer] = ()
    positions: Points = field(default_factory=lambda: np.zeros((0, 2)))  # The y axis points up.
    subtitle: str = ""
    footnote: str = ""
    name: Callable[[int], str] | None = None
    groups: Indices | None = None  # A group for each vertex, from 0, or -1. Each has its own mark.
    group_legends: Mapping[int, str] = field(default_factory=dict)
    marked: Sequence[int] = ()  # Vertices that stand out, such as terminals or a root.
    marked_legend: str = ""
    length: Callable[[Weight], Weight] = given  # What to show for a weight of the graph.
    weighed: bool = False  # Give the answer's weights wherever there is room, even if many.
    terse: bool = False  # Label only what is tagged, marked or on the cycle, even with room.


def pair_keys(ends: Indices) -> NDArray[np.int64]:
    """Return a number for each row that is the same for (u, v) and (v, u), and for no other."""
    u, v = ends[:, 0].astype(np.int64), ends[:, 1].astype(np.int64)
    keys: NDArray[np.int64] = np.minimum(u, v) << 32 | np.maximum(u, v)
    return keys
