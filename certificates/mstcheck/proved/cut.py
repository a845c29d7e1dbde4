"""The cut check: `lines.prepare` once, `feed` the graph's edges in any chunks, and `finish`.

The certificate's lines put the vertices in an order, and each prefix of the order is a cut.

1. Every vertex is listed once, and each parent is listed earlier.
2. Each `e` line is an edge of the graph.
3. For each graph edge, with ends at positions a < b: no position in a+1..b is an `r` line, and
   none has a weight above the edge's.

It takes O(1) time for each edge, and O(n) memory. lines.py explains the tables and the statuses.
`found[v]` marks that the line of v has been seen in the graph.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch8, Scratch64, Weight, Weights
from mstcheck.proved.lines import ACCEPTED, OUTSIDE, ROOT, WRONG_SIZE
from mstcheck.proved.order import lighter
from mstcheck.proved.range_max import heaviest, scan

OUT_OF_RANGE = -4  # One more status: an edge's end is no vertex.
BATCH = 4096
DENSE = 16  # With this many edges for each vertex, most are heavier than the whole forest.


def sieve(
    start: int,
    stop: int,
    tails: Ints,
    heads: Ints,
    weights: Weights,
    maximum: bool,
    try_top: bool,
    top: Weight,
    grade: Ints,
    ceiling: Weights,
    batch: Scratch64,
) -> int:
    """List the edges of start..stop - 1 that need a closer look, and return how many there are.

    Any other edge lies within one tree, and is heavier than each line that it crosses.
    With `try_top` there must be only one tree, and no line heavier than `top`.
    """
    n = len(grade)
    count = 0
    for e in range(start, stop):
        u = tails[e]
        v = heads[e]
        if u < 0 or u >= n or v < 0 or v >= n:
            return OUT_OF_RANGE
        w = weights[e]
        if try_top and (w < top if maximum else top < w):
            continue
        g = grade[u]
        other = grade[v]
        g = other if g < other else g
        batch[count] = e  # Kept only if it is counted. A branch here would often be mispredicted.
        count += 0 if g != OUTSIDE and (w < ceiling[g] if maximum else ceiling[g] < w) else 1
    return count


def mark_lines(
    count: int,
    tails: Ints,
    heads: Ints,
    weights: Weights,
    parent_of: Ints,
    weight_of: Weights,
    found: Scratch8,
    batch: Scratch64,
) -> int:
    """Mark the listed edges that are lines, keep only the others, and return how many those are."""
    kept = 0
    for k in range(count):
        e = batch[k]
        u = tails[e]
        v = heads[e]
        w = weights[e]
        child = u if parent_of[u] == v else v
        own = weight_of[child]
        if parent_of[child] == u + v - child and not (w < own or own < w):
            found[child] = 1
        else:
            batch[kept] = e
            kept += 1
    return kept


def check_crossings(
    count: int,
    batch: Ints,
    tails: Ints,
    heads: Ints,
    weights: Weights,
    maximum: bool,
    position: Ints,
    root: Ints,
    line: Weights,
    table: Weights,
    level: Ints,
) -> int:
    """Check rule 3 for the listed edges."""
    for k in range(count):
        e = batch[k]
        at_tail = position[tails[e]]
        at_head = position[heads[e]]
        a = at_tail if at_tail < at_head else at_head
        b = at_head if at_tail < at_head else at_tail
        if a < root[b]:
            return e
        if a < b:  # A loop crosses no cut.
            crossed = heaviest(a + 1, b + 1, line, maximum, table, level)
            if lighter(weights[e], crossed, maximum):
                return e
    return ACCEPTED


def feed(
    tails: Ints,
    heads: Ints,
    weights: Weights,
    maximum: bool,
    position: Ints,
    root: Ints,
    line: Weights,
    parent_of: Ints,
    weight_of: Weights,
    grade: Ints,
    ceiling: Weights,
    table: Weights,
    level: Ints,
    found: Scratch8,
    batch: Scratch64,
) -> int:
    """Check rule 3 for a chunk of the graph's edges, and mark in `found` the lines among them.

    Each batch goes through a few short loops, in which the processor can overlap many loads.
    """
    n = len(position)
    m = len(tails)
    if len(heads) != m or len(weights) != m or len(found) != n or len(batch) < min(m, BATCH):
        return WRONG_SIZE
    if n == 0:
        return ACCEPTED if m == 0 else OUT_OF_RANGE
    try_top = root[n - 1] == 0 and n > 1 and m > DENSE * n
    top = scan(1 if try_top else n - 1, n, line, maximum)
    for part in range((m + BATCH - 1) // BATCH):
        start = part * BATCH
        stop = min(start + BATCH, m)
        count = sieve(
            start, stop, tails, heads, weights, maximum, try_top, top, grade, ceiling, batch
        )
        if count == OUT_OF_RANGE:
            return OUT_OF_RANGE
        count = mark_lines(count, tails, heads, weights, parent_of, weight_of, found, batch)
        status = check_crossings(
            count, batch, tails, heads, weights, maximum, position, root, line, table, level
        )
        if status != ACCEPTED:
            return status
    return ACCEPTED


def merge(other: Ints, found: Scratch8) -> int:
    """Add the marks that `feed` made in another copy."""
    if len(other) != len(found):
        return WRONG_SIZE
    for v in range(len(found)):
        found[v] = int((found[v] != 0) | (other[v] != 0))
    return ACCEPTED


def finish(parent_of: Ints, found: Ints) -> int:
    """Check rule 2, or return a vertex whose `e` line is not marked."""
    if len(found) != len(parent_of):
        return WRONG_SIZE
    for v in range(len(found)):
        if found[v] == 0 and parent_of[v] != ROOT:
            return v
    return ACCEPTED
