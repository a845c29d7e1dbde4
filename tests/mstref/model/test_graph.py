import numpy as np
import pytest

from mstref import Graph, InputError


def test_integer_names_go_in_numeric_order_and_others_as_they_appear():
    assert list(Graph.from_edges([(10, 9, 0), (np.int64(2), 10, 0)]).vertices) == [2, 9, 10]
    assert Graph.from_edges([("b", (1, 2), 0), ("a", "b", 0)]).vertices == ("b", (1, 2), "a")
    assert Graph.from_edges([(1, 2, 0)], vertices=[3, 2, 1]).vertices == (3, 2, 1)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Graph.from_edges([(0, 1)]), "edge 0: .* triple"),
        (lambda: Graph.from_edges([(0, 1, 1), (0, [1], 1)]), "edge 1: .* hashable"),
        (lambda: Graph.from_edges([(0, 1, 1), (0, 7, 1)], [0, 1]), 'edge 1: .*"7"'),
        (lambda: Graph.from_edges([], "aa"), "twice"),
        (lambda: Graph.from_arrays([0, 1], [1, 3], [1, 1], n=3), "edge 1: vertex 3"),
        (lambda: Graph.from_arrays([-1], [1], [1]), "edge 0: vertex -1"),
        (lambda: Graph.from_arrays([0.5], [1], [1]), "integers"),
        (lambda: Graph.from_arrays([0], [1], [1, 2]), "length"),
        (lambda: Graph.from_arrays([0, 0], [1, 1], np.array([1, np.nan])), "edge 1: .*NaN"),
        (lambda: Graph.from_arrays([0], [1], np.ma.array([1], mask=[True])), "edge 0"),
        (lambda: Graph.from_arrays([], [], [], n=10**14), "memory"),
    ],
)
def test_a_bad_graph_is_refused_with_the_place_and_cause(build, words):
    with pytest.raises(InputError, match=words):
        build()


def test_a_graph_does_not_change_with_the_arrays_that_it_came_from():
    u, v, w = np.array([0], np.int32), np.array([1], np.int32), np.array([2.0])
    graph = Graph.from_arrays(u, v, w)
    u[0], w[0] = 1, 9
    assert graph.edges == ((0, 1, 2.0),)


@pytest.mark.parametrize("weights", [{9, 1}, {0: 9, 1: 5}])
def test_weights_without_an_order_of_their_own_are_refused(weights):
    with pytest.raises(InputError, match="one-dimensional"):
        Graph.from_arrays([0, 1], [1, 2], weights)


def test_an_impossible_range_of_vertices_is_refused_at_once():
    with pytest.raises(InputError, match="do not fit"):
        Graph.from_edges([], vertices=range(10**13))
