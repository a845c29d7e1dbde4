import copy
import math
import pickle
from datetime import UTC, datetime
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mstref
from mstref.dynamic import Change, DynamicForest
from mstref.dynamic.forest import METHODS
from mstref.structures.link_cut import LinkCutForest
from mstref.support.errors import InternalError
from tests.support import TIED, multigraphs, the_forest

TRIANGLE = [("a", "b", 7), ("a", "c", 6), ("b", "c", 3)]


@pytest.fixture(params=METHODS)
def method(request):
    return request.param


def facts(forest):
    graph = forest.graph
    return graph.vertices, graph.edges, forest.graph_edge_ids, forest.edge_ids, forest.last_change


@pytest.mark.parametrize("name", METHODS)
@given(graph=multigraphs(), weights=st.lists(TIED, min_size=9, max_size=9), maximum=st.booleans())
def test_it_keeps_the_forest_that_brute_force_finds(name, graph, weights, maximum):
    n, edges = graph
    forest = DynamicForest(mstref.Graph.from_edges([], range(n)), name, maximum)
    assert [forest.insert(*edge) for edge in edges] == list(range(len(edges)))
    assert list(forest.edge_ids) == the_forest(n, edges, maximum)
    for k in range(len(edges)):
        forest.set_weight(k, weights[k])
    edges = [(u, v, w) for (u, v, _), w in zip(edges, weights, strict=False)]
    assert list(forest.edge_ids) == the_forest(n, edges, maximum)


def test_a_new_weight_keeps_the_edges_place_among_ties(method):
    forest = DynamicForest([(0, 1, 5), (0, 1, 5), (0, 1, 5)], method)
    assert forest.set_weight(0, 5) == Change()
    assert forest.set_weight(0, 6) == Change(entered=(1,), left=(0,))
    assert forest.set_weight(0, 5) == Change(entered=(0,), left=(1,))


def test_weights_of_mixed_types_are_exact(method):
    forest = DynamicForest([(0, 1, 2**53 + 1), (1, 2, Fraction(1, 3))], method)
    assert forest.edge_ids[-1] != forest.insert(0, 1, np.float64(2**53)) == forest.edge_ids[-1]
    forest.insert(1, 2, Decimal("0." + "3" * 40))
    assert forest.weight == 2**53 + Fraction(10**40 // 3, 10**40)
    forest.set_weight(0, -math.inf)
    forest.add_vertex("far")
    forest.insert("far", 0, math.inf)
    assert (forest.edge_ids, forest.weight) == ((0, 3, 4), None)
    assert mstref.check(forest.graph, forest.certificate)


def test_the_present_graph_and_its_ids_let_a_user_check(method):
    forest = DynamicForest(TRIANGLE, method)
    earlier = forest.snapshot()
    forest.delete(np.int64(1))
    forest.add_vertex(np.int64(4))
    forest.insert(4, 4, 0)
    assert list(forest.graph.vertices) == ["a", "b", "c", 4]
    assert forest.graph.edges == (("a", "b", 7), ("b", "c", 3), (4, 4, 0))
    assert (forest.graph_edge_ids, forest.edge_ids) == ((0, 2, 3), (0, 2))
    assert (forest.snapshot().edge_ids, forest.snapshot().components) == ((0, 1), 2)
    assert mstref.check(forest.graph, forest.certificate)
    assert not mstref.check(forest.graph, earlier.certificate)
    assert earlier.edges == (("a", "c", 6), ("b", "c", 3))
    assert repr(forest) == f"<DynamicForest: minimum, 2 of 3 edges, by {method}>"


def test_a_wrong_forest_gets_no_certificate(method):
    forest = DynamicForest(TRIANGLE, method)
    forest._state().forest = {0, 1}
    with pytest.raises(InternalError):
        _ = forest.certificate


@pytest.mark.parametrize(
    ("update", "arguments", "cause"),
    [
        ("insert", ("a", "z", 1), 'there is no vertex "z"'),
        ("insert", ("a", [], 1), "must be hashable"),
        ("insert", ("a", "b", math.nan), "NaN"),
        ("insert", ("a", "b", "1"), "is text"),
        ("insert", ("a", "b", None), "no total order"),
        ("insert", ("a", "b", object()), "has no order"),
        ("insert", ("a", "a", (1, 2)), "cannot be compared with"),
        ("insert", ("a", "b", 10**1000), "more than 1,000 digits"),
        ("delete", (4,), r"there is no edge 4\. Ids so far are 0\.\.3"),
        ("delete", (-1,), "there is no edge -1"),
        ("delete", (3,), "edge 3 has been deleted"),
        ("delete", (True,), "a whole number"),
        ("delete", (1.0,), "a whole number"),
        ("set_weight", (3, 1), "edge 3 has been deleted"),
        ("set_weight", (1, Decimal("NaN")), "NaN"),
        ("set_weight", (1, (1, 2)), "cannot be compared with"),
        ("add_vertex", ("a",), 'already a vertex "a"'),
        ("add_vertex", (math.nan,), "NaN"),
        ("add_vertex", ([],), "must be hashable"),
    ],
)
def test_a_bad_update_is_refused_and_changes_nothing(method, update, arguments, cause):
    forest = DynamicForest([*TRIANGLE, ("a", "b", 0)], method)
    forest.delete(3)
    before, state = facts(forest), forest._state()
    with pytest.raises(mstref.InputError, match=cause):
        getattr(forest, update)(*arguments)
    assert facts(forest) == before and forest._state() is state
    state._check()
    assert (forest.insert("a", "b", 1), forest.edge_ids) == (4, (2, 4))


def test_a_weight_that_clashes_with_just_one_other_is_refused(method):
    forest = DynamicForest([(k, k + 1, (k, 0)) for k in range(40)], method)
    for k in range(40):
        with pytest.raises(mstref.InputError, match=f"that of edge {k}:"):
            forest.insert(0, 1, (k, "x"))
    forest.delete(7)
    assert forest.insert(7, 8, (7, "x")) in forest.edge_ids


def test_weights_need_no_total_but_do_need_an_order(method):
    naive, aware = datetime(2020, 1, 1), datetime(2020, 1, 1, tzinfo=UTC)
    forest = DynamicForest([(0, 1, naive), (1, 2, naive)], method)
    with pytest.raises(mstref.InputError, match="no total"):
        _ = forest.weight
    with pytest.raises(mstref.InputError, match="cannot be compared"):
        forest.set_weight(0, aware)
    with pytest.raises(mstref.InputError, match="cannot be compared"):
        DynamicForest([(0, 1, naive), (1, 2, aware)], method)


def test_an_interrupted_update_has_not_happened(method, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    forest = DynamicForest(TRIANGLE, method)
    before = facts(forest)
    with monkeypatch.context() as patch:
        patch.setattr(LinkCutForest, "link", interrupt)
        with pytest.raises(KeyboardInterrupt):
            forest.insert("a", "b", 1)
        with pytest.raises(KeyboardInterrupt):
            forest.delete(2)
    assert facts(forest) == before
    assert forest.delete(2) == Change(entered=(0,), left=(2,))


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda forest: pickle.loads(pickle.dumps(forest))]
)
def test_a_copy_goes_its_own_way(method, duplicate):
    forest = DynamicForest([(k, (k + 1) % 1500, k) for k in range(1500)], method)
    forest.delete(0)
    other = duplicate(forest)
    other.add_vertex("new")
    assert other.insert(0, 1, -1) == 1500 and other.last_change.left == (1499,)
    assert forest.delete(1) == Change(left=(1,))
    assert (forest.graph.vertex_count, len(forest.edge_ids)) == (1500, 1498)


def test_an_arc_and_its_mirror_are_one_edge(method, tmp_path):
    (path := tmp_path / "g.gr").write_text(
        "p sp 3 5\na 1 2 4\na 2 1 4\na 2 3 1\na 3 2 1\na 2 1 9\n"
    )
    forest = DynamicForest(mstref.read(path), method)
    assert forest.graph_edge_ids == (0, 2, 4)
    assert forest.set_weight(1, 10) == Change(entered=(4,), left=(0,))
    assert forest.delete(2) == Change(left=(2,))
    with pytest.raises(mstref.InputError, match="edge 3, the mirror of edge 2, has been deleted"):
        forest.delete(3)
    assert forest.insert(1, 3, 0) == 5


def test_opposite_edges_of_a_plain_list_stay_two(method):
    assert DynamicForest([(1, 2, 4), (2, 1, 4)], method).delete(0) == Change((1,), (0,))


def test_an_empty_graph_can_grow(method):
    forest = DynamicForest([], method)
    assert (forest.edge_ids, forest.weight, forest.certificate.vertex_count) == ((), 0, 0)
    with pytest.raises(mstref.InputError, match="There are none"):
        forest.delete(0)
    forest.add_vertex("x")
    forest.add_vertex(("y", 1))
    assert forest.edge(forest.insert("x", ("y", 1), 2)) == ("x", ("y", 1), 2)


def test_an_unknown_method_is_refused():
    with pytest.raises(mstref.InputError, match="Use holm or frederickson"):
        DynamicForest(TRIANGLE, "kruskal")
