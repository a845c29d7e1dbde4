"""Single-linkage clusters, given a forest that the cut check has confirmed as minimum.

1. Each label from 0 to k - 1 is used, and k is the number of trees plus the number of forest edges
   whose ends' labels differ.
2. The witness is a lightest of those edges, and no forest edge inside a cluster is heavier.

By rule 1 the clusters are the pieces left when those edges go. In a minimum forest, an edge between
two pieces is no lighter than one of those on its path, so the witness's weight is the spacing. Any
other k clusters split a piece, and by rule 2 are spaced no further apart.
"""

from collections.abc import Sequence

from mstcheck.model import Reason, need
from mstcheck.weights import Edge


def check_clusters(forest: Sequence[Edge], labels: Sequence[int], witness: int | None) -> None:
    """`witness` is a position in `forest`, or None if no edge joins two clusters."""
    n, k = len(labels), len(set(labels))
    between = [at for at, (u, v, _) in enumerate(forest) if labels[u] != labels[v]]
    # The pieces are as many as this, and each has one label. So k labels means one for each.
    pieces = n - len(forest) + len(between)
    need(set(labels) == set(range(pieces)), Reason.CYCLE, f"its {k} clusters are {pieces} pieces")
    if witness is None:
        need(not between, Reason.WRONG_WEIGHT, "it has no witness, but an edge joins two clusters")
        return
    need(witness in between, Reason.WRONG_WEIGHT, "its witness is inside a cluster")
    spacing = forest[witness][2]
    need(
        not any(spacing < w if labels[u] == labels[v] else w < spacing for u, v, w in forest),
        Reason.LIGHTER_EDGE,
        "an edge between clusters is lighter than its witness, or one inside is heavier",
    )
