"""Sort edges by weight, with ties to the earlier, by packing each into one machine word.

A word holds the weight above the edge's position. Integers of a narrow range go by radix. Other
weights keep their leading bits and go through NumPy's vectorised sort; the rare runs that agree
in those bits are then put right.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mstref.fast.jit import in_parallel, kernel, thread_count
from mstref.model.weights.codes import Keys

Words: TypeAlias = NDArray[np.int64]
# Whether the bits are a float's, and what to XOR them with: -1 reverses the order.
Sense: TypeAlias = tuple[bool, int]

_DIGIT = 11
_RADIX_UP_TO = 2 * _DIGIT  # Past two passes, the vectorised sort is the quicker.
_HALVES_FROM = 1 << 17


def bits_and_sense(keys: Keys, maximum: bool) -> tuple[Words, Sense]:
    """Return the keys' bits, uncopied, and how `ordinal` is to read them."""
    return np.ascontiguousarray(keys).view(np.int64), (keys.dtype.kind == "f", -int(maximum))


@kernel
def ordinal(bits: int, sense: Sense) -> int:
    """Return an integer that is ordered as the weight is. Both zeros give the same."""
    if sense[0] and bits < 0:
        bits = -(bits & 0x7FFF_FFFF_FFFF_FFFF)
    return bits ^ sense[1]


def stable_order(ordinals: Words) -> Words:
    """Return `np.argsort(ordinals, kind="stable")`."""
    size = len(ordinals)
    if size == 0 or is_sorted(ordinals, (False, 0)):
        return np.arange(size)
    least = int(ordinals.min())
    key_bits, position_bits = (int(ordinals.max()) - least).bit_length(), size.bit_length()
    dropped = max(key_bits + position_bits - 63, 0)
    words = np.empty(size, np.int64)
    _pack(ordinals, least, dropped, position_bits, words)
    if key_bits <= _RADIX_UP_TO:
        spare = np.empty(size, np.int64)
        for shift in range(position_bits, position_bits + key_bits, _DIGIT):
            _radix_pass(words, shift, spare)
            words, spare = spare, words
    else:
        _sort(words)
    runs = _unpack(words, ordinals, position_bits, dropped > 0)
    for start, stop in runs.reshape(-1, 2).tolist():
        run = words[start:stop]
        run[:] = run[np.argsort(ordinals[run], kind="stable")]
    return words


def _sort(words: Words) -> None:
    """Sort in place: a long array in two halves, one on each of two threads."""
    parts = [words]
    if len(words) >= _HALVES_FROM and thread_count() > 1:
        words.partition(len(words) // 2)
        parts = np.split(words, [len(words) // 2])
    in_parallel(lambda part, _: parts[part].sort(), len(parts), 1)


@kernel
def is_sorted(bits: Words, sense: Sense) -> bool:
    """Say whether the weights never fall, as when all are equal."""
    for position in range(1, len(bits)):
        if ordinal(bits[position], sense) < ordinal(bits[position - 1], sense):
            return False
    return True


@kernel
def _pack(ordinals: Words, least: int, dropped: int, position_bits: int, words: Words) -> None:
    for position in range(len(ordinals)):
        # The difference may need all 64 bits, so it is shifted unsigned.
        leading = np.int64(np.uint64(ordinals[position] - least) >> np.uint64(dropped))
        words[position] = (leading << position_bits) | position


@kernel
def _radix_pass(words: Words, shift: int, out: Words) -> None:
    mask = (1 << _DIGIT) - 1
    starts = np.zeros(mask + 2, np.int64)
    for word in words:
        starts[((word >> shift) & mask) + 1] += 1
    for digit in range(mask):
        starts[digit + 1] += starts[digit]
    for word in words:
        digit = (word >> shift) & mask
        out[starts[digit]] = word
        starts[digit] += 1


@kernel
def _unpack(words: Words, ordinals: Words, position_bits: int, inexact: bool) -> Words:
    """Reduce the words to positions. Mend short runs; return the bounds of long, unsorted ones."""
    mask = (1 << position_bits) - 1
    if not inexact:
        for index in range(len(words)):
            words[index] &= mask
        return np.empty(0, np.int64)
    long_runs = np.empty(len(words) // 16 + 2, np.int64)
    count = start = 0
    while start < len(words):
        leading, stop, in_order = words[start] >> position_bits, start + 1, True
        words[start] &= mask
        while stop < len(words) and words[stop] >> position_bits == leading:
            position = words[stop] & mask
            index = stop
            if stop - start < 32:
                while index > start and ordinals[position] < ordinals[words[index - 1]]:
                    words[index] = words[index - 1]
                    index -= 1
            elif ordinals[position] < ordinals[words[stop - 1]]:
                in_order = False
            words[index] = position
            stop += 1
        if not in_order:
            long_runs[count], long_runs[count + 1] = start, stop
            count += 2
        start = stop
    return long_runs[:count]
