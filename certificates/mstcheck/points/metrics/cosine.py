"""The cosine distance, 1 - c, where c is the cosine of the angle between two vectors.

c is seldom rational, but its square is. So a pair's weight is the fraction 1 - c × |c|.
The true length is the chord between the two unit vectors, √(2 - 2c).
"""

from fractions import Fraction
from functools import cached_property
from typing import cast

import numpy as np

from mstcheck.model import BadInput
from mstcheck.points.coordinates import Coordinates, Points, Reals, Wholes
from mstcheck.points.metrics import Metric
from mstcheck.points.sketch import Places


class Cosine(Metric):
    def __init__(self, coordinates: Coordinates) -> None:
        if not (coordinates.values != 0).any(axis=1).all():
            raise BadInput("a point has no direction")
        if not coordinates.binary:  # In lowest terms, vectors of one direction have equal rows.
            whole = coordinates.whole(np.arange(len(coordinates.values)))
            coordinates = Coordinates(whole // abs(np.gcd.reduce(whole, axis=1, keepdims=True)))
        super().__init__(coordinates)

    def exactly(self, u: Points, v: Points) -> Wholes:
        a, b = self.coordinates.whole(u), self.coordinates.whole(v)
        dots, squares = (a * b).sum(axis=1), (a * a).sum(axis=1) * (b * b).sum(axis=1)
        return np.array(list(map(Fraction, squares - dots * abs(dots), squares)), object)

    @cached_property
    def sketch(self) -> Places:
        """Each row is first scaled so that its largest entry is about 1.

        That is off by one rounding error of 2⁻⁵³ an entry, which turns the vector by two at most.
        Its norm and the division add under d / 2 + 3. We allow d + 8, which also covers underflow.
        """
        n, d = self.rows.shape
        scaled = cast(Reals, self.rows / abs(self.rows).max(axis=1, keepdims=True)).astype(float)
        places = scaled / np.sqrt((scaled * scaled).sum(axis=1, keepdims=True))
        return Places(places, 2, np.full(n, (d + 8) * 2.0**-53))


METRIC = Cosine
