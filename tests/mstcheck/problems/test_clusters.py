import itertools

import pytest

from mstcheck.problems.clusters import check_clusters
from tests.mstcheck.problems.by_hand import fault
from tests.support import labels


def single_linkages(n, forest):
    """Yield the labels and witness of every way to drop some of the heaviest edges."""
    ids = range(len(forest))
    for dropped in (c for k in range(len(forest) + 1) for c in itertools.combinations(ids, k)):
        kept = [forest[i] for i in ids if i not in dropped]
        spacing = min((forest[i][2] for i in dropped), default=None)
        if dropped and any(w > spacing for _, _, w in kept):
            continue
        piece = labels(n, kept)
        for names in itertools.permutations(set(piece)):
            for witness in [i for i in dropped if forest[i][2] == spacing] or [None]:
                yield tuple(map(names.index, piece)), witness


@pytest.mark.parametrize(
    ("n", "forest"),
    [
        (0, []),
        (3, [(2, 0, 4)]),
        (4, [(0, 1, 1), (1, 2, 5), (2, 3, 2)]),
        (4, [(3, 1, 7), (1, 2, 7), (0, 1, -2)]),
    ],
)
def test_of_all_labels_and_witnesses_just_those_of_single_linkage_are_accepted(n, forest):
    every = itertools.product(range(n + 1), repeat=n)
    cases = itertools.product(every, [None, *range(-1, len(forest) + 1)])
    accepted = {case for case in cases if fault(check_clusters, forest, *case) is None}
    assert accepted == set(single_linkages(n, forest))


@pytest.mark.parametrize(
    ("groups", "witness", "reason"),
    [
        ([0, 0, 1, 0], 1, "cycle"),
        ([0, 0, 1, 1], None, "wrong-weight"),
        ([0, 0, 1, 1], 0, "wrong-weight"),
        ([0, 1, 1, 1], 0, "lighter-edge"),
        ([0, 0, 1, 2], 1, "lighter-edge"),
    ],
)
def test_each_fault_has_its_reason(groups, witness, reason):
    assert fault(check_clusters, [(0, 1, 1), (1, 2, 5), (2, 3, 2)], groups, witness) == reason
