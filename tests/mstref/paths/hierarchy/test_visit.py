"""The hierarchies and the searches have the properties that the dissertation proves."""

from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest

from mstref.paths.digraph import digraph
from mstref.paths.hierarchy import practical
from mstref.paths.hierarchy.pettie_ramachandran import refined_hierarchy
from mstref.paths.hierarchy.relative import relative_distances
from mstref.paths.hierarchy.stratified import stratified_hierarchy
from mstref.paths.hierarchy.visit import GeneralizedVisit, UndirectedVisit
from mstref.paths.registry import ALGORITHMS
from tests.mstref.paths.digraphs import arcs_of, assert_right, opaque, seeded_graph, true_distances

SEEDS = range(24)


def positive(graph):
    edges = zip(graph.tails, graph.heads, graph.lengths, strict=True)
    return digraph([(u, v, w or 1) for u, v, w in edges], graph.vertex_count, graph.directed)


def both_hierarchies(seed, most):
    yield stratified_hierarchy(positive(seeded_graph(seed, most))), GeneralizedVisit
    yield refined_hierarchy(positive(seeded_graph(seed, most, directed=False))), UndirectedVisit


@pytest.mark.parametrize("seed", SEEDS)
def test_lemma_3_holds(seed):
    for hierarchy, _ in both_hierarchies(seed, 25):
        graph, n = hierarchy.graph, hierarchy.graph.vertex_count
        inner = [x for x in hierarchy.nodes if x.children and not x.auxiliary]
        distances = [true_distances(graph, root) for root in range(n)]
        assert sorted(hierarchy.row) == list(range(n))
        for x in inner:
            children = [y for y in hierarchy.nodes if y.parent is x and not y.auxiliary]
            place = {v: at for at, y in enumerate(children) for v in hierarchy.vertices(y)}
            for u, v, length in arcs_of(graph):
                if u in place and v in place and place[v] < place[u]:
                    assert length >= x.norm
            assert all(distances[u][v] <= x.diam for u in place for v in place)
            assert x.parent is None or x.parent.norm % x.norm == 0 or x.diam < x.parent.norm
            assert x.diam < 2 * n * x.norm
        assert all(len(x.children) != 1 for x in hierarchy.nodes)
        assert sum(Fraction(x.diam, x.norm) for x in inner) < 4 * n


@pytest.mark.parametrize("seed", SEEDS)
def test_a_search_makes_under_5n_calls_and_its_order_has_property_2(seed):
    for hierarchy, visit in both_hierarchies(seed, 16):
        graph, separation = hierarchy.graph, {}
        short = nx.DiGraph()
        for u, v, length in sorted(arcs_of(graph), key=lambda arc: arc[2]):
            short.add_edge(u, v)
            for component in nx.strongly_connected_components(short):
                for pair in permutations(component, 2):
                    separation.setdefault(pair, length)
        tree = (search := visit(hierarchy, 0)).run()
        assert len(tree.order) <= search.calls < 5 * graph.vertex_count
        for (u, v), apart in separation.items():
            if u in tree.order and tree.distances[v] >= tree.distances[u] + apart:
                assert tree.order.index(u) < tree.order.index(v)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_three_directed_bucketings_visit_in_one_order_and_are_right(seed):
    graph = seeded_graph(seed, 40, directed=seed % 4 > 0)
    pettie, nonuniform = ALGORITHMS["pettie"], ALGORITHMS["pettie-nonuniform"]
    ways = pettie.prepare, pettie.prepare_all_pairs, nonuniform.prepare
    queries = [prepare(opaque(graph)) for prepare in ways]
    for root in range(0, graph.vertex_count, 5):
        trees = [query(root) for query in queries]
        for tree in trees:
            assert_right(graph, root, tree)
            assert tree.order == trees[0].order


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("variant", ["refined", "practical"])
def test_the_undirected_searches_are_right_on_larger_graphs(seed, variant, monkeypatch):
    monkeypatch.setattr(practical, "NU", (1, 4, 50)[seed % 3])
    graph = seeded_graph(seed, 120, directed=False)
    query = ALGORITHMS["pettie-ramachandran"].prepare(opaque(graph), variant=variant)
    for root in (0, graph.vertex_count // 2):
        assert_right(graph, root, query(root))


@pytest.mark.parametrize("seed", SEEDS)
def test_each_approximate_relative_distance_is_within_half_a_norm(seed):
    graph = positive(seeded_graph(seed, 15))
    hierarchy = stratified_hierarchy(graph)
    distances = [true_distances(graph, root) for root in range(graph.vertex_count)]
    for x in (x for x in hierarchy.nodes if x.children):
        table = relative_distances(hierarchy, graph.reversed(), x)
        for u, row in enumerate(distances):
            if row[hierarchy.row[x.first]] is None:
                assert all(column[u] is None for column in table)
                continue
            to = [min(row[v] for v in hierarchy.vertices(y)) for y in x.children]
            for column, distance in zip(table, to, strict=True):
                assert abs(x.norm * column[u] - 2 * (distance - min(to))) < x.norm


def test_a_short_forward_arc_moves_a_child_into_the_bucket_being_served():
    # The three vertices are children of one node, of norm 8. Vertex 1 is due at once, by its arc.
    graph = digraph([(0, 1, 1), (1, 2, 1), (0, 2, 5), (2, 0, 8)])
    assert ALGORITHMS["pettie"].prepare(graph)(0).distances == [0, 1, 2]


@pytest.mark.parametrize("name", ["pettie", "pettie-ramachandran"])
def test_a_hierarchy_deeper_than_pythons_stack_is_searched(name):
    graph = digraph([(v, v + 1, 2**v) for v in range(1100)], directed=False)
    assert ALGORITHMS[name].prepare(graph)(0).distances == [2**v - 1 for v in range(1101)]


@pytest.mark.parametrize("early", range(18))
def test_a_child_may_straddle_two_buckets_of_a_parent_in_higher_strata(early):
    # Vertices 2 to 5 are entered just before 2000, where a bucket ends. Their norm is 8.
    edges = [(0, 1, 1000), (0, 2, 1999 - early), (2, 3, 1), (3, 4, 4), (4, 5, 9), (5, 6, 1000)]
    graph = digraph([*edges, (0, 6, 3005)], directed=False)
    for name in ("pettie", "pettie-nonuniform", "pettie-ramachandran"):
        assert_right(graph, 0, ALGORITHMS[name].prepare_all_pairs(opaque(graph))(0))
