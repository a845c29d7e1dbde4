"""The matroid of bit vectors, by brute force."""

import itertools


def binary(vectors):
    """Bit vectors are independent when their subsets all have different sums."""
    sums = {0}
    for vector in vectors:
        sums |= {total ^ vector for total in sums}
    return len(sums) == 2 ** len(vectors)


def best_bases(weights, maximum):
    sets = [s for k in range(4) for s in itertools.combinations(weights, k) if binary(s)]
    bases = [frozenset(s) for s in sets if len(s) == len(sets[-1])]
    totals = {basis: sum(weights[e] for e in basis) for basis in bases}
    return {b for b in bases if totals[b] == (max if maximum else min)(totals.values())}
