"""The heaviest value in a range: O(1) a query, after O(n) work on fewer than 2**31 values.

The values are cut into blocks. Row r of `table` holds the heaviest of the 2**r blocks from each
block on, so two of its entries cover a range's whole blocks. What is left at the ends is scanned.

The busiest loops spell out `heavier_of`, since under CPython the call would double their time.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch8, Weight, Weights, WeightScratch
from mstcheck.proved.order import heavier_of

BLOCK = 16
MOST_VALUES = 2_147_483_647


def scan(start: int, stop: int, values: Weights, maximum: bool) -> Weight:
    """Return the heaviest of `values[start:stop]`, which must not be empty, by looking at each."""
    best = values[start]
    for i in range(start + 1, stop):
        value = values[i]
        if value < best if maximum else best < value:
            best = value
    return best


def build(values: Weights, maximum: bool, table: WeightScratch, level: Scratch8) -> bool:
    """Fill the tables for `heaviest`, or return False if one has the wrong size.

    `level[count]` is the row whose windows are the longest that fit in so many blocks.
    """
    blocks = len(values) // BLOCK
    if len(values) > MOST_VALUES or len(level) != blocks + 1:
        return False
    for count in range(blocks + 1):
        level[count] = 0 if count < 2 else level[count // 2] + 1
    if len(table) < (level[blocks] + 1) * blocks:
        return False
    for block in range(blocks):
        best = scan(block * BLOCK, (block + 1) * BLOCK, values, maximum)
        table[block] = best
    for row in range(level[blocks]):
        half = 1 << row
        for at in range(row * blocks, row * blocks + blocks - 2 * half + 1):
            a = table[at]
            b = table[at + half]
            table[at + blocks] = b if (b < a if maximum else a < b) else a
    return True


def heaviest(
    start: int, stop: int, values: Weights, maximum: bool, table: Weights, level: Ints
) -> Weight:
    """Return what `scan` would, from the tables and at most two blocks of values."""
    left = start // BLOCK + 1  # The blocks left..right - 1 lie between the two ends' own.
    right = (stop - 1) // BLOCK
    if right <= left:
        return scan(start, stop, values, maximum)
    before = scan(start, left * BLOCK, values, maximum)
    after = scan(right * BLOCK, stop, values, maximum)
    row = level[right - left]
    at = row * (len(values) // BLOCK)
    between = heavier_of(table[at + left], table[at + right - (1 << row)], maximum)
    return heavier_of(heavier_of(before, between, maximum), after, maximum)
