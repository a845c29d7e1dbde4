"""Confirm that a claim lists exactly the edges of a certificate, each once, in O(n) time.

Entry f of the claim joins `ones[f]` and `others[f]`. It states the weight `claimed[f]`, unless
`stated[f]` is 0. Each entry ticks off its edge in `seen`, and no edge may be left over.

A kernel returns ACCEPTED, WRONG_SIZE, LEFT_OVER, or the first entry that has no edge to tick off.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch8, Weights
from mstcheck.proved.cut import finish
from mstcheck.proved.ends import same_ends
from mstcheck.proved.lines import ACCEPTED, WRONG_SIZE
from mstcheck.proved.order import tied

LEFT_OVER = -5


def clear(seen: Scratch8) -> None:
    for i in range(len(seen)):
        seen[i] = 0


def match_lines(
    ones: Ints,
    others: Ints,
    stated: Ints,
    claimed: Weights,
    parent_of: Ints,
    weight_of: Weights,
    seen: Scratch8,
) -> int:
    """For a cut certificate, given the tables of `lines.prepare`. A line is known by its vertex."""
    n = len(parent_of)
    count = len(ones)
    if len(others) != count or len(stated) != count or len(claimed) != count or len(seen) != n:
        return WRONG_SIZE
    clear(seen)
    for f in range(count):
        u = ones[f]
        v = others[f]
        if u < 0 or u >= n or v < 0 or v >= n:
            return f
        child = u if parent_of[u] == v else v
        if parent_of[child] != u + v - child or seen[child] != 0:
            return f
        if stated[f] != 0 and not tied(claimed[f], weight_of[child]):
            return f
        seen[child] = 1
    status = finish(parent_of, seen)
    return ACCEPTED if status == ACCEPTED else LEFT_OVER


def match_edges(
    ones: Ints,
    others: Ints,
    stated: Ints,
    claimed: Weights,
    tails: Ints,
    heads: Ints,
    weights: Weights,
    partner: Ints,
    seen: Scratch8,
) -> int:
    """For a cycle certificate. The advice `partner[f]` is the position of entry f's edge."""
    m = len(tails)
    count = len(ones)
    if len(others) != count or len(stated) != count or len(claimed) != count:
        return WRONG_SIZE
    if len(partner) != count or len(heads) != m or len(weights) != m or len(seen) != m:
        return WRONG_SIZE
    clear(seen)
    for f in range(count):
        e = partner[f]
        if e < 0 or e >= m or seen[e] != 0 or not same_ends(ones[f], others[f], tails[e], heads[e]):
            return f
        if stated[f] != 0 and not tied(claimed[f], weights[e]):
            return f
        seen[e] = 1
    for e in range(m):
        if seen[e] == 0:
            return LEFT_OVER
    return ACCEPTED
