"""Dense and sparse matrices, and arrays of edges."""

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

from mstref import InputError, minimum_spanning_forest, verify
from mstref.model.graph import info_of

ZEROS = np.array([[0, 0, 5, 9], [0, 0, 2, 9], [5, 2, 0, 1], [9, 9, 1, 0]])


def test_a_dense_zero_needs_its_meaning():
    with pytest.raises(InputError, match=r'row 0, column 1: .* zero="edge" or zero="absent"'):
        minimum_spanning_forest(ZEROS)
    assert minimum_spanning_forest(ZEROS, zero="edge").weight == 3
    assert minimum_spanning_forest(ZEROS, zero="absent").weight == 8
    assert minimum_spanning_forest(np.ma.masked_equal(ZEROS, 9)).weight == 3
    assert minimum_spanning_forest(ZEROS > 4).weight == 3
    with pytest.raises(InputError, match="not 'gone'"):
        minimum_spanning_forest(ZEROS, zero="gone")


def test_a_dense_claim_cannot_hold_an_edge_of_weight_zero():
    claim = minimum_spanning_forest(ZEROS, zero="edge").to_scipy()
    assert verify(ZEROS, claim, zero="edge")
    with pytest.raises(InputError, match="edges of weight 0"):
        verify(ZEROS, claim.toarray(), zero="edge")


def test_nan_is_refused_with_its_place():
    matrix = np.ones((4, 4))
    matrix[2, 1] = np.nan
    with pytest.raises(InputError, match=r"row 2, column 1: the weight is NaN.*masked_invalid"):
        minimum_spanning_forest(matrix)


def test_three_by_three_is_refused_where_it_could_be_either():
    array = np.array([[0, 1, 7], [1, 2, 3], [0, 2, 4]])
    with pytest.raises(InputError, match="a matrix or a list of 3 edges"):
        minimum_spanning_forest(array)
    with pytest.raises(InputError, match="a matrix or a list of 3 edges"):
        verify(array.tolist(), array)
    assert minimum_spanning_forest(array.tolist()).weight == 7
    assert minimum_spanning_forest(array, zero="absent").weight == 3
    assert minimum_spanning_forest(np.array([[0, 1, 2], [1, 0, 3], [2, 3, 0]])).weight == 3


def test_rows_of_edges_are_a_graph_and_a_claim():
    rows = np.array([[0, 1, 0.5], [1, 2, 1.5], [2, 3, 2.5], [0, 3, 9]])
    forest = minimum_spanning_forest(rows)
    assert [type(name) for name in forest.graph.vertices] == [int] * 4
    assert forest.weight == 4.5
    assert verify(rows, rows[:3]) and verify(rows, rows[:3, :2]) and verify(rows, np.arange(3))
    assert not verify(rows, rows[1:])


@pytest.mark.parametrize(
    "array",
    [np.full((5, 3), 0.5), np.full((5, 3), 2.0**53), np.full((5, 3), 2**24, np.float32)],
)
def test_ends_that_are_not_surely_integers_are_refused(array):
    with pytest.raises(InputError, match="not whole numbers"):
        minimum_spanning_forest(array)


@pytest.mark.parametrize("thing", [np.ones((4, 5)), np.ones((2, 2, 2)), scipy.sparse.eye(2, 3)])
def test_other_shapes_are_refused(thing):
    with pytest.raises(InputError, match="square"):
        minimum_spanning_forest(thing)


@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "lil", "dok"])
def test_an_explicit_zero_is_an_edge(layout):
    matrix = scipy.sparse.coo_array(([0, 4], ([0, 1], [1, 2])), shape=(3, 3)).asformat(layout)
    assert minimum_spanning_forest(matrix).edges == ((0, 1, 0), (1, 2, 4))
    assert minimum_spanning_forest(matrix, zero="absent").edges == ((1, 2, 4),)


def test_repeated_entries_are_parallel_and_the_matrix_is_left_alone():
    matrix = scipy.sparse.coo_array(([3, 2], ([0, 0], [1, 1])), shape=(2, 2))
    graph = minimum_spanning_forest(matrix).graph
    assert matrix.nnz == 2
    matrix.data[:], matrix.row[:] = 0, 1
    assert graph.edges == ((0, 1, 3), (0, 1, 2))


@pytest.mark.parametrize(
    "matrix",
    [
        scipy.sparse.dia_array(([[9, 0, 4]], [1]), shape=(3, 3)),
        scipy.sparse.bsr_array(np.array([[0, 0, 0], [0, 0, 4], [0, 0, 0]]), blocksize=(3, 3)),
    ],
)
def test_padding_is_not_taken_for_edges(matrix):
    with pytest.raises(InputError, match="pads with zeros"):
        minimum_spanning_forest(matrix)
    assert minimum_spanning_forest(matrix, zero="absent").edges == ((1, 2, 4),)
    assert minimum_spanning_forest(matrix, zero="edge").components == 1


def test_a_matrix_is_mirrored_and_asymmetry_is_noted():
    graph = minimum_spanning_forest(ZEROS, zero="edge").graph
    assert (info_of(graph).mirrored, graph.notes) == (True, ())
    uneven = minimum_spanning_forest(ZEROS + np.triu(ZEROS), zero="edge").graph
    assert "not symmetric" in uneven.notes[0]


def test_a_labelled_frame_is_a_matrix_whatever_the_order_of_its_columns():
    big = 2**53 + 1
    frame = pd.DataFrame({"c": [big, big + 1, 0], "a": [0, 0.5, np.inf], "b": [1, 0, big + 1]})
    frame.index = ["a", "b", "c"]
    assert minimum_spanning_forest(frame).edges == (("a", "c", big), ("b", "a", 0.5))
