"""What every shortest-path algorithm must do."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref import InputError
from mstref.paths.classical.dijkstra import HEAPS
from mstref.paths.digraph import NegativeCycle, digraph
from mstref.paths.registry import ALGORITHMS, find_algorithm
from tests.mstref.paths.digraphs import assert_right, opaque, small_graphs, true_distances

VARIANTS = [
    *((algorithm, {}) for algorithm in ALGORITHMS.values()),
    *((ALGORITHMS["dijkstra"], {"heap": heap}) for heap in HEAPS[1:]),
    (ALGORITHMS["johnson"], {"heap": "fibonacci"}),
    (ALGORITHMS["pettie-ramachandran"], {"variant": "practical"}),
]
TIED = st.integers(0, 3) | st.sampled_from([0, 5, 8, 17, 100, 1000, 54321])


def check_all(graph):
    for algorithm, options in VARIANTS:
        if graph.directed and not algorithm.directed:
            continue
        if min(graph.lengths, default=0) < 0 and not algorithm.negative:
            with pytest.raises(InputError, match="takes no negative length"):
                algorithm.prepare(graph, **options)
            continue
        seen = opaque(graph) if algorithm.comparison_addition else graph
        query, roots = algorithm.prepare(seen, **options), range(graph.vertex_count)
        for root in roots:
            assert_right(graph, root, query(root))
        table = algorithm.all_pairs(graph, **options)
        if isinstance(table, NegativeCycle):
            assert_right(graph, table.root, table)
        else:
            for root, tree in zip(roots, table, strict=True):
                assert_right(graph, root, tree)


@pytest.mark.parametrize("directed", [True, False])
@given(data=st.data())
def test_all_agree_with_brute_force_on_zeros_ties_loops_and_parallel_arcs(directed, data):
    check_all(data.draw(small_graphs(TIED, directed)))


@pytest.mark.parametrize("directed", [True, False])
@given(data=st.data())
def test_negative_lengths_give_a_tree_a_negative_cycle_or_a_refusal(directed, data):
    check_all(data.draw(small_graphs(st.integers(-2, 6), directed)))


@given(small_graphs(st.integers(0, 2), True), st.lists(st.integers(-9, 9), min_size=7, max_size=7))
def test_zero_cycles_with_negative_arcs_are_not_negative_cycles(graph, height):
    arcs = zip(graph.tails, graph.heads, graph.lengths, strict=True)
    tilted = digraph([(u, v, w + height[u] - height[v]) for u, v, w in arcs], graph.vertex_count)
    assert true_distances(tilted, 0) is not None
    check_all(tilted)


@pytest.mark.parametrize(
    "graph",
    [
        digraph([]),
        digraph([(0, 1, 5), (0, 2, 4), (1, 0, 4), (1, 2, 0), (2, 1, 0)]),
        digraph([(0, 1, 1), (2, 2, -1), (2, 0, 1)]),
    ],
    ids=["empty", "a zero cycle", "a negative loop that one root reaches"],
)
def test_all_are_right_on_known_hard_cases(graph):
    check_all(graph)


@pytest.mark.parametrize(
    ("name", "graph", "options", "message"),
    [
        ("a-star", digraph([]), {}, "no shortest-path algorithm 'a-star'"),
        ("dijkstra", digraph([]), {"heap": "soft"}, "no heap 'soft'"),
        ("johnson", digraph([]), {"heap": []}, "no heap"),
        ("dijkstra", digraph([]), {"pile": 1}, "no parameter 'pile'. It has: heap"),
        ("pettie-ramachandran", digraph([]), {}, "for undirected graphs"),
        ("pettie-ramachandran", digraph([], 0, False), {"variant": "x"}, "no variant 'x'"),
        ("floyd-warshall", digraph([], 1001), {}, "at most 1,000 vertices"),
        ("pettie-nonuniform", digraph([], 501), {}, "at most 500 vertices"),
        ("dial", digraph([(0, 1, 1), (1, 0, 10**7)]), {}, "10,000,000 buckets"),
        ("dial", opaque(digraph([(0, 1, 1)])), {}, "lengths that are numbers"),
    ],
)
def test_what_an_algorithm_cannot_take_is_refused_with_the_cause(name, graph, options, message):
    with pytest.raises(InputError, match=message):
        find_algorithm(name).prepare(graph, **options)
