"""The runner lets through only what the kernels' theorems assume."""

from __future__ import annotations

from array import array

import numpy as np
import pytest

from mstcheck.kernel_types import Ints, Scratch8, Scratch32, Weight, Weights, WeightScratch
from mstcheck.wrappers.runner import INTERPRETED, fits

FROZEN = np.frombuffer(bytes(8), np.int64)
KINDS = {
    "int": (
        [0, -(2**63), 2**63 - 1, 1 - 2**63],
        [True, 1.0, np.int64(1), 2**63, -(2**63) - 1, 2**64],
    ),
    "bool": ([False, True], [0, np.True_]),
    "Weight": ([1, "a", 0.5], [float("nan")]),
    "Ints": (
        [[], [2**70], array("b"), array("q"), np.int8([1]), FROZEN],
        [[True], [1.0], [np.int32(1)], (1,), b"a", array("B"), array("d"), np.uint64([1])],
    ),
    "Scratch8": ([[0], array("b"), np.int8([1]), np.int64([1])], [bytearray(1), FROZEN]),
    "Scratch32": ([array("i"), array("q"), np.int32([1])], [array("h"), np.int16([1])]),
    "Scratch64": (
        [array("q"), np.int64([1])],
        [array("i"), np.int32([1]), np.int64([[1]]), np.array(1), np.arange(4)[::2]],
    ),
    "Weights": (
        [["a"], array("d"), FROZEN, np.float64([1])],
        [array("f"), np.float32([1]), np.int32([1]), np.uint64([1]), np.array([1], ">i8")],
    ),
    "WeightScratch": ([[None], array("q"), np.float64([1])], [FROZEN, array("i")]),
}


def double(items: Ints, at: int) -> int:
    return items[at] + items[at]


def copy(source: Ints, again: Ints, target: Scratch32, other: Scratch8) -> None:
    target[0] = source[0]


def count(weights: Weights) -> int:
    return len(weights)


def compare(one: Weight, first: Weights, second: WeightScratch) -> bool:
    return first[0] < second[0]


@pytest.mark.parametrize("kind", KINDS)
def test_each_annotation_admits_only_its_own_values(kind):
    good, bad = KINDS[kind]
    assert [fits(kind, value) for value in good + bad] == [True] * len(good) + [False] * len(bad)


def test_an_unfit_argument_never_reaches_the_kernel():
    with pytest.raises(TypeError, match="no int"):
        INTERPRETED.run(double, [1, 2], True)
    with pytest.raises(ValueError, match="shorter"):
        INTERPRETED.run(double, [1, 2])


def test_a_kernel_sees_pythons_integers_and_not_numpys():
    assert INTERPRETED.run(double, np.int8([100]), 0) == 200


def test_weights_must_be_of_one_machine_type():
    assert INTERPRETED.run(count, np.int64([2])) == 1
    assert INTERPRETED.run(compare, 0, array("q", [1]), np.int64([2]))
    assert INTERPRETED.run(compare, 0, [1], [2])
    with pytest.raises(TypeError, match="two machine types"):
        INTERPRETED.run(compare, 0, np.float64([2**53]), np.int64([2**53 + 1]))


def test_scratch_is_refused_exactly_when_it_shares_an_item_with_another_argument():
    memory = np.zeros(4, np.int32)
    spans = [(0, 1), (0, 4), (1, 3), (2, 3), (3, 4)]
    for chosen in np.ndindex(*[len(spans)] * 4):
        cells = [set(range(*spans[i])) for i in chosen]
        shared = cells[2] & cells[3] or (cells[0] | cells[1]) & (cells[2] | cells[3])
        try:
            INTERPRETED.run(copy, *(memory[slice(*spans[i])] for i in chosen))
        except TypeError:
            assert shared
        else:
            assert not shared


def test_an_empty_array_overlaps_nothing():
    memory = np.zeros(4, np.int32)
    INTERPRETED.run(copy, [1], [1], memory, np.frombuffer(memory, np.int32, 0, 4))


def test_a_list_or_an_array_overlaps_itself_and_any_view_of_it():
    listed, packed = [0], array("i", [0, 0, 0])
    for source, target in ((listed, listed), (packed, packed), (np.asarray(packed)[2:], packed)):
        with pytest.raises(TypeError, match="overlaps"):
            INTERPRETED.run(copy, source, [], target, [])
