import itertools
import random

import pytest

from mstcheck.model import Invalid
from mstcheck.problems.matroid import check_matroid
from tests.mstcheck.problems.bit_vectors import best_bases, binary
from tests.mstcheck.problems.by_hand import fault


@pytest.mark.parametrize(
    ("basis", "prefixes", "reason"),
    [
        ([1, 2], {3: 2}, None),
        ([1, 2], {}, "malformed"),
        ([1, 1], {3: 2}, "malformed"),
        ([1, 2], {3: 2, 2: 2}, "malformed"),
        ([1, 2], {4: 2}, "malformed"),
        ([1, 2], {3: -1}, "malformed"),
        ([1, 2], {3: 3}, "malformed"),
        ([1, 2], {3: 2.0}, "malformed"),
        ([1, 2, 3], {}, "dependent"),
        ([2, 1], {3: 2}, "unsorted"),
        ([1, 3], {2: 2}, "better-element"),
        ([1], {2: 1, 3: 1}, "not-spanned"),
    ],
)
def test_each_fault_has_its_reason(basis, prefixes, reason):
    assert fault(check_matroid, {1: 10, 2: 20, 3: 30}, binary, basis, prefixes, False) == reason


def test_an_element_is_held_to_the_last_of_its_prefix():
    weights = {1: 10, 2: 20, 4: 30, 8: 40, 7: 25}
    with pytest.raises(Invalid, match='"7" is better than "4"'):
        check_matroid(weights, binary, [1, 2, 4, 8], {7: 3}, False)


@pytest.mark.parametrize("maximum", [False, True])
def test_of_all_certificates_just_those_of_the_best_bases_are_accepted(maximum):
    for seed in range(18):
        rng = random.Random(seed)
        weights = {element: rng.randrange(3) for element in rng.sample(range(8), seed % 6)}
        accepted = set()
        for basis in (b for size in range(5) for b in itertools.permutations(weights, size)):
            others = [e for e in weights if e not in basis]
            for lengths in itertools.product(range(len(basis) + 1), repeat=len(others)):
                prefixes = dict(zip(others, lengths, strict=True))
                if fault(check_matroid, weights, binary, list(basis), prefixes, maximum) is None:
                    accepted.add(frozenset(basis))
        assert accepted == best_bases(weights, maximum)
