"""The only source of randomness, so that a test can count the flips or dictate them."""

import operator
import random
from collections.abc import Callable
from typing import SupportsIndex

from mstref.support.errors import InputError


class Coins:
    """Fair bits from `source(count)`, which returns a number below 2**count.

    `used` counts them. An algorithm must end with the right forest whatever the bits are.
    """

    def __init__(self, source: Callable[[int], int]) -> None:
        self._source = source
        self.used = 0

    @classmethod
    def seeded(cls, seed: object) -> "Coins":
        if not isinstance(seed, SupportsIndex):
            raise InputError(f"the seed must be an integer, not {type(seed).__name__}.")
        return cls(random.Random(operator.index(seed)).getrandbits)

    def bits(self, count: int) -> int:
        """Return a uniform number below 2**count."""
        self.used += count
        return self._source(count)

    def flip(self) -> bool:
        return self.bits(1) == 1

    def below(self, bound: int) -> int:
        """Return a number below `bound`, within 2**-16 of uniform. It never draws twice."""
        width = (bound - 1).bit_length()
        return self.bits(width) if bound == 1 << width else self.bits(width + 16) % bound
