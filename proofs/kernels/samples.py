"""A kernel for each corner of the subset, where the translator's test can drive it to extremes."""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch8, Scratch32, Scratch64, Weights, WeightScratch
from mstcheck.proved.order import heavier_of, tied

MOST_NEGATIVE = -9223372036854775807


def arithmetic(which: int, a: int, b: int, narrow: Ints) -> int:
    """On two items of a narrow array, Numba must widen before it computes."""
    if which == 0:
        return a + b
    if which == 1:
        return a - b
    if which == 2:
        return a * b
    if which == 3:
        return a // b
    if which == 4:
        return a % b
    if which == 5:
        return (a << b) >> 1
    if which == 6:
        return a >> b
    if which == 7:
        return (a & b) | min(a, MOST_NEGATIVE) | max(b, 1)
    x = narrow[0]
    y = narrow[1]
    if which == 8:
        return x * y + (x + y) - (x - y)
    if which == 9:
        return (x << y) + (x >> y)
    return x // y + x % y + (x & y) + (x | y) + max(x, y) * min(x, y)


def is_peak(items: Ints, i: int) -> bool:
    return 0 < i < len(items) - 1 and items[i - 1] <= items[i] > items[i + 1]


def conditions(a: int, b: int, flag: bool, items: Ints) -> int:
    guarded = b == 0 or (a // b >= 1 if flag else items[b] != a)
    return 4 * int(guarded) + 2 * int(is_peak(items, a) | (flag & (not a < b))) + int(True)


def stores(a: int, at: int, small: Scratch8, middle: Scratch32, large: Scratch64) -> None:
    large[at] = a
    if at > 0:
        middle[at] = a
        if at > 1:
            small[at] = a
            return
    large[0] = large[at] + middle[0] * small[0]


def loops(start: int, items: Ints, small: Scratch8, middle: Scratch32, large: Scratch64) -> int:
    total = 0
    for i in range(start % 8 - 1, len(items)):
        if items[i] < 0:
            continue
        i += 1  # The next turn does not see this.
        for j in range(i - 2):
            if j > items[0]:
                break
            stores(i + j, j % 3, small, middle, large)
            total += large[0]
            if total > 40:
                return j
        total -= i
    return total


def weighing(maximum: bool, weights: Weights, heavier: WeightScratch) -> bool:
    any_tied = False
    for i in range(1, len(weights)):
        heavier[i] = heavier_of(heavier[i - 1], weights[i], maximum)
        any_tied = any_tied or tied(heavier[i], weights[0])
    return any_tied


def last_call(maximum: bool, weights: Weights, heavier: WeightScratch) -> bool:
    return weighing(not maximum, weights, heavier)
