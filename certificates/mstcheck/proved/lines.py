"""The first step of the cut check: check rule 1, and fill the tables that cut.py works from.

Line i of the certificate lists `vertices[i]` under `parents[i]`, or as a ROOT. `weights` has one
entry for each `e` line. The tables are these, with those of range_max.py over `line`:

- `position[v]` is the line that lists v, and `root[i]` is the last `r` line up to line i.
- `line[i]` is the weight of line i, if that is an `e` line.
- `parent_of[v]` and `weight_of[v]` repeat v's line. If that line's own edge would break rule 3,
  the parent is BROKEN instead, so that no edge of the graph can be taken for it.
- `grade[v]` says roughly how far along a stretch of `e` lines v is listed, or is OUTSIDE. No line
  of the stretch, up to the last vertex of grade g, is heavier than `ceiling[g]`. These two tables
  are small enough to stay in the processor's cache, and most edges of most graphs need no other.

The busiest loops spell out `lighter`, since under CPython the call would double their time.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch8, Scratch32, Weights, WeightScratch
from mstcheck.proved.range_max import MOST_VALUES, build

# A kernel returns one of these, or the index of the first line or edge that it objects to.
ACCEPTED = -1
WRONG_SIZE = -2
WRONG_WEIGHT_COUNT = -3

ROOT = -1
BROKEN = -2
UNLISTED = -1
OUTSIDE = 127  # Above every grade. Also their number.


def place_vertices(vertices: Ints, parents: Ints, position: Scratch32) -> int:
    """Check rule 1. The n lines list n different vertices, so none is left out."""
    n = len(vertices)
    for v in range(n):
        position[v] = UNLISTED
    for i in range(n):
        v = vertices[i]
        parent = parents[i]
        if v < 0 or v >= n or position[v] != UNLISTED:
            return i
        if parent != ROOT and (parent < 0 or parent >= n or position[parent] == UNLISTED):
            return i
        position[v] = i
    return ACCEPTED


def place_weights(parents: Ints, weights: Weights, root: Scratch32, line: WeightScratch) -> bool:
    """Give each `e` line its weight, and say whether there is exactly one for each."""
    count = len(weights)
    used = 0
    last_root = 0
    for i in range(len(parents)):
        if parents[i] == ROOT:
            last_root = i
        elif used < count:
            line[i] = weights[used]
            used += 1
        else:
            return False
        root[i] = last_root
    return used == count


def find_reaches(root: Ints, line: Weights, maximum: bool, reach: Scratch32) -> None:
    """The lines after `reach[i]`, up to i, are `e` lines, and none is heavier than line i.

    Linear in all: a line that one step leaps over is never visited again.
    """
    for i in range(len(root)):
        w = line[i]
        floor = root[i]
        j = i - 1 if floor < i else i
        for _ in range(i):
            if j <= floor or (line[j] < w if maximum else w < line[j]):
                break
            j = reach[j]
        reach[i] = j


def copy_lines(
    vertices: Ints,
    parents: Ints,
    position: Ints,
    line: Weights,
    reach: Ints,
    parent_of: Scratch32,
    weight_of: WeightScratch,
) -> None:
    """File each line under its vertex."""
    for i in range(len(vertices)):
        v = vertices[i]
        parent = parents[i]
        parent_of[v] = parent if parent == ROOT or reach[i] <= position[parent] else BROKEN
        weight_of[v] = line[i]


def grade_vertices(
    first: int,
    vertices: Ints,
    parents: Ints,
    line: Weights,
    maximum: bool,
    grade: Scratch8,
    ceiling: WeightScratch,
) -> None:
    """Grade the stretch from the line `first` to the next `r` line.

    Each grade takes a twelfth of the lines that are left, since weights rise fastest at the end.
    """
    n = len(vertices)
    for v in range(n):
        grade[v] = OUTSIDE
    i = first
    best = line[first]
    for g in range(OUTSIDE):
        for _ in range((n - i) // 12 + 1):
            if i == n or parents[i] == ROOT:
                break
            w = line[i]
            if w < best if maximum else best < w:
                best = w
            grade[vertices[i]] = g
            i += 1
        ceiling[g] = best
        if i == n:
            break


def prepare(
    vertices: Ints,
    parents: Ints,
    weights: Weights,
    maximum: bool,
    position: Scratch32,
    root: Scratch32,
    line: WeightScratch,
    parent_of: Scratch32,
    weight_of: WeightScratch,
    grade: Scratch8,
    ceiling: WeightScratch,
    table: WeightScratch,
    level: Scratch8,
    reach: Scratch32,
) -> int:
    """Check rule 1, and fill the tables. `reach` is not needed afterwards."""
    n = len(vertices)
    if n > MOST_VALUES or len(parents) != n or len(position) != n or len(root) != n:
        return WRONG_SIZE
    if len(line) != n or len(parent_of) != n or len(weight_of) != n or len(reach) != n:
        return WRONG_SIZE
    if len(grade) != n or len(ceiling) != OUTSIDE:
        return WRONG_SIZE
    status = place_vertices(vertices, parents, position)
    if status != ACCEPTED:
        return status
    counted = place_weights(parents, weights, root, line)
    if not counted:
        return WRONG_WEIGHT_COUNT
    built = build(line, maximum, table, level)
    if not built:
        return WRONG_SIZE
    find_reaches(root, line, maximum, reach)
    copy_lines(vertices, parents, position, line, reach, parent_of, weight_of)
    if n > 0:
        # Any stretch is sound. A tree with most of the vertices has the middle line, and its first
        # lines are left out because they are often heavy: Prim's algorithm has little choice there.
        first = min(root[n // 2] + 1 + n // 512, n - 1)
        grade_vertices(first, vertices, parents, line, maximum, grade, ceiling)
    return ACCEPTED
