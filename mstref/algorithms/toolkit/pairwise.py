"""Pairwise independent sampling from two random numbers (Joffe 1974), after Pettie §11.1.1.

For a prime q and random a0 and a1, the values (a1·i + a0) mod q are uniform, and any two are
independent. Item i is sampled when its value is below ⌈pq⌉. Solving for i lists the sample in time
proportional to its own size, and not to q.

Departures: q comes from trial division, in O(√q) time a candidate and with no random bits, where
Lemma 73 uses Miller–Rabin. Unless q is 2, a coefficient costs 16 bits more than log q and is within
2**-16 of uniform, since drawing until one fits would never end for some coins.
"""

import math

from mstref.algorithms.coins import Coins


def pairwise_sample(size: int, probability: float, coins: Coins) -> list[int]:
    """Return a sample of range(size), in no order (Figure 11.1). The probability is ⌈pq⌉/q."""
    q = next_prime(size)
    a0, a1 = coins.below(q), coins.below(q)
    wins = math.ceil(probability * q)
    if a1 == 0:
        return list(range(size)) if a0 < wins else []
    inverse = pow(a1, -1, q)
    return [item for value in range(wins) if (item := (value - a0) * inverse % q) < size]


def next_prime(least: int) -> int:
    """Return the first prime that is not below `least`.

    >>> [next_prime(least) for least in (0, 2, 3, 4, 24, 120)]
    [2, 2, 3, 5, 29, 127]
    """
    q = max(least, 2)
    while any(q % divisor == 0 for divisor in range(2, math.isqrt(q) + 1)):
        q += 1
    return q
