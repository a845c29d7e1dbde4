"""The five ways to show that a claim is false.

Entry f of the claim joins `ones[f]` to `others[f]`. It states the weight `claimed[f]`, unless
`stated[f]` is 0. The entry at fault is the one at position `at`. Nothing is assumed of the claim:
it need not be a forest, and its vertices need not be the graph's.

A refutation depends on the graph only through the edges between one or two pairs of vertices.
`select_between` picks those out of each chunk of the graph. The other kernels get their weights.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch64, Weights
from mstcheck.proved.ends import same_ends
from mstcheck.proved.order import lighter, tied


def select_between(tails: Ints, heads: Ints, u: int, v: int, found: Scratch64) -> int:
    """Return how many edges join u and v, and leave their positions at the start of `found`."""
    count = 0
    for edge in range(len(tails)):
        if same_ends(tails[edge], heads[edge], u, v):
            found[count] = edge
            count += 1
    return count


def entry_joins(ones: Ints, others: Ints, at: int, u: int, v: int) -> bool:
    """Say whether there is an entry at this position, and it joins u and v."""
    return 0 <= at < len(ones) and same_ends(ones[at], others[at], u, v)


def follow(ones: Ints, others: Ints, at: int, start: int, steps: Ints) -> int:
    """Return the vertex that these entries lead to. The walk may not use the entry at fault."""
    here = start
    for step in range(len(steps)):
        entry = steps[step]
        if entry == at or not 0 <= entry < len(ones):
            break
        if ones[entry] == here:
            here = others[entry]
        elif others[entry] == here:
            here = ones[entry]
    return here


def unknown_edge(ones: Ints, others: Ints, at: int, u: int, v: int, there: Weights) -> bool:
    """The entry joins u and v, where the graph has the weights `there`: none."""
    if len(there) > 0:
        return False
    return entry_joins(ones, others, at, u, v)


def wrong_weight(
    ones: Ints,
    others: Ints,
    stated: Ints,
    claimed: Weights,
    at: int,
    u: int,
    v: int,
    there: Weights,
) -> bool:
    """The entry joins u and v, and states a weight that is not among the graph's `there`."""
    if not entry_joins(ones, others, at, u, v) or stated[at] == 0:
        return False
    for edge in range(len(there)):  # noqa: SIM110
        if tied(there[edge], claimed[at]):
            return False
    return True


def cycle(ones: Ints, others: Ints, at: int, start: int, steps: Ints) -> bool:
    """Other entries lead from `start`, which is one end of the entry, to its other end."""
    end = follow(ones, others, at, start, steps)
    return entry_joins(ones, others, at, start, end)


def not_spanning(ones: Ints, others: Ints, u: int, v: int, offered: Weights, side: Ints) -> bool:
    """The graph has an edge between u and v. It changes sides, and no entry does."""
    n = len(side)
    for entry in range(len(ones)):
        a = ones[entry]
        b = others[entry]
        if not (0 <= a < n and 0 <= b < n and side[a] == side[b]):
            return False
    return len(offered) > 0 and 0 <= u < n and 0 <= v < n and side[u] != side[v]


def lighter_edge(
    ones: Ints,
    others: Ints,
    stated: Ints,
    claimed: Weights,
    maximum: bool,
    at: int,
    x: int,
    y: int,
    there: Weights,
    u: int,
    v: int,
    offered: Weights,
    pick: int,
    from_u: Ints,
    from_v: Ints,
) -> bool:
    """An edge between u and v closes a cycle through the entry, and is lighter than it.

    The entry joins x and y, where the graph has the weights `there`. The edge's weight is
    `offered[pick]`. Other entries lead from the edge's ends to the entry's.
    """
    a = follow(ones, others, at, u, from_u)
    b = follow(ones, others, at, v, from_v)
    if not (entry_joins(ones, others, at, a, b) and entry_joins(ones, others, at, x, y)):
        return False
    if not 0 <= pick < len(offered):
        return False
    if stated[at] != 0:
        return lighter(offered[pick], claimed[at], maximum)
    for edge in range(len(there)):  # noqa: SIM110
        if not lighter(offered[pick], there[edge], maximum):
            return False
    return True
