import random
from fractions import Fraction

import networkx as nx
import pytest

from mstref import InputError
from mstref.applications import steiner_tree
from tests.mstref.applications.brute_force import best_steiner, graph_of, total


def test_a_steiner_tree_and_its_bound_hold_the_optimum_within_the_factor():
    for seed in range(120):
        n = 1 + seed % 6
        graph, rng = graph_of(seed, n, 4), random.Random(seed)
        terminals = rng.sample(range(n), k := rng.randint(1, n))
        tree = steiner_tree(graph, terminals)
        weight, bound = Fraction(tree.weight), Fraction(tree.lower_bound)
        assert bound <= best_steiner(graph, terminals) <= weight == total(tree.edges)
        assert weight * k <= (2 * k - 2) * bound
        shape = nx.MultiGraph([edge[:2] for edge in tree.edges])
        shape.add_nodes_from(terminals)
        assert nx.is_tree(shape)
        assert all(v in terminals for v, degree in shape.degree if degree == 1)


def test_steiner_trees_are_as_light_as_networkxs_on_average():
    ours = theirs = 0
    for seed in range(0, 60, 4):
        shape = nx.Graph()
        shape.add_weighted_edges_from(graph_of(seed, 80, 200, least=1).edges)
        terminals = list(range(0, 80, 6))
        ours += steiner_tree(shape, terminals).weight
        theirs += nx.approximation.steiner_tree(shape, terminals, method="mehlhorn").size("weight")
    assert ours <= theirs


@pytest.mark.parametrize("edges", [100, 1000])
def test_two_terminals_get_a_shortest_path_from_either_heap(edges):
    for seed in range(0, 40, 4):
        graph, shape = graph_of(seed, 40, edges, least=1), nx.MultiGraph()
        shape.add_weighted_edges_from(graph.edges)
        tree = steiner_tree(graph, [3, 39])
        assert tree.weight == tree.lower_bound == nx.dijkstra_path_length(shape, 3, 39)


def test_only_the_terminals_component_matters():
    edges = [("a", "b", 1), ("x", "y", 1), ("y", "z", 1)]
    assert steiner_tree(edges, ["z", "x", "z"]).weight == 2
    with pytest.raises(InputError, match="terminals a and z are in different components"):
        steiner_tree(edges, "abz")
