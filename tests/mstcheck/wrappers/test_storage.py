"""Lists, `array.array`s and NumPy arrays, as the kernels need them."""

from array import array
from decimal import Decimal

import numpy as np
import pytest

from mstcheck.wrappers import storage
from mstcheck.wrappers.storage import address_range, blank_weights, has_nan, item_type, piece, zeros


@pytest.mark.parametrize("make", [list, np.array, lambda items: array("d", items)])
def test_a_nan_is_found_wherever_it_is(make):
    for items in ([], [1.0], [np.inf, -np.inf], [np.nan], [np.nan, 1.0], [1.0, np.nan]):
        assert has_nan(make(items)) == (np.nan in items)


def test_a_nan_is_found_among_other_objects():
    assert has_nan([1, 0.5, Decimal("sNaN")])
    assert not has_nan([Decimal(1), None])
    assert not has_nan(np.arange(3))


def test_blank_weights_can_be_compared_with_the_given_ones():
    assert blank_weights(2, ["a", "b"], zeros) == ["a", "a"]
    assert blank_weights(2, [], zeros) == [0, 0]
    assert blank_weights(2, np.float64([1]), zeros).typecode == "d"
    assert blank_weights(2, np.int64([1]), zeros) == array("q", [0, 0])


def test_a_piece_is_copied_only_if_its_items_are_scattered_or_misaligned():
    whole, misaligned = np.arange(6), np.frombuffer(bytes(17), np.int64, 2, 1)
    assert piece(whole, slice(1, 3)).base is whole
    assert piece(whole[::2]).flags.c_contiguous
    assert piece(misaligned).flags.aligned
    assert piece([1, 2, 3], slice(1, 2)) == [2]


def test_an_arrays_addresses_are_those_that_numpy_sees():
    for items in [array("i", [1]) * size for size in range(1, 200)]:
        start, shared = np.asarray(items).ctypes.data, np.asarray(items)
        assert address_range(items) == address_range(shared) == (start, start + 4 * len(items))
    assert address_range(listed := [1]) == (id(listed), id(listed) + 1)


def test_nothing_of_numpys_is_imported():
    assert not {"generic", "NDArray"} & vars(storage).keys()


def test_only_float64_counts_as_floating():
    assert [item_type(array(code)) for code in "bdq"] == ["q", "d", "q"]
