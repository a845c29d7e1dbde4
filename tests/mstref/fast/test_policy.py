import numpy as np

from mstref import Graph, minimum_spanning_forest
from mstref.fast import policy


def algorithm_for(edge_count):
    k = np.arange(edge_count)
    return minimum_spanning_forest(Graph.from_arrays(k % 9, k % 7, k), check=False).algorithm


def test_the_route_does_not_depend_on_what_ran_before():
    sizes = [5_000, policy.TO_LOAD, 5_000]
    assert list(map(algorithm_for, sizes)) == ["kruskal", "fast", "kruskal"]


def test_either_route_can_be_forced():
    with policy.forced(compiled=True):
        assert algorithm_for(3) == "fast"
    with policy.forced(compiled=False), policy.job(10**9):
        assert not policy.compiled(10**9)
    assert algorithm_for(3) == "kruskal"


def test_the_small_steps_of_a_large_job_are_compiled():
    with policy.job(policy.TO_LOAD):
        assert policy.compiled(5_000)
    with policy.job(policy.TO_LOAD - 1):
        assert not policy.compiled(5_000)
