"""The check over all pairs, against rule 3 applied to every pair by brute force."""

import itertools

import numpy as np
import pytest

from mstcheck.model import ROOT, Invalid
from mstcheck.points import pairs
from mstcheck.points.boxes import Boxes
from mstcheck.points.pairs import PairCheck
from tests.mstcheck.points.brute import SETS, table
from tests.mstcheck.points.graphs import ROUTES, graph_on
from tests.mstcheck.points.trees import broken_pairs, prim, ranked


def damaged(seed, route):
    """Return a graph whose floats are far off, its weights, and a tree with one line moved."""
    rng, n, samples = np.random.default_rng(seed), 9 + seed, 1 + seed % 3
    rows = np.column_stack([rng.permutation(2 * n)[:n], rng.integers(9, size=n)])
    weights = abs(rows[:, None] - rows).max(axis=2)
    cores = np.sort(weights)[:, samples - 1]
    weights = np.maximum(weights, np.maximum.outer(cores, cores)).tolist()
    vertices, parents = prim(weights)
    if seed % 6 > 3:  # In any order, a core distance can be above the lines that follow it.
        vertices = rng.permutation(n)
        parents[1:] = [min(vertices[:k], key=weights[vertices[k]].__getitem__) for k in range(1, n)]
    at = rng.integers(2, n)
    parents[at] = vertices[rng.integers(at)]
    graph = graph_on(rows, "chebyshev", route, samples, [0] * n, 1 + seed % 2, seed % 4 / 2)
    return graph, weights, vertices, parents


def listed(batches):
    return sorted(sorted(pair) for u, v in batches for pair in zip(u, v, strict=True))


@pytest.mark.parametrize("route", ["rows", "boxes"])
def test_a_pair_is_in_doubt_unless_a_core_distance_or_its_lower_bound_clears_it(route, monkeypatch):
    monkeypatch.setattr(pairs, "_CROWD", 99)
    monkeypatch.setattr(pairs, "_ROWS", 3)
    monkeypatch.setattr(pairs, "_TASKS", 2)
    for seed in range(12):
        graph, _, vertices, parents = damaged(seed, route)
        levels, ranks, floor = graph.ranked(vertices[1:], parents[1:])
        a, b = np.triu_indices(len(graph), 1)
        u, v = vertices[a], vertices[b]
        need = np.array([ranks[first:stop].max() for first, stop in zip(a, b, strict=True)])
        cleared = (floor[u] >= need) | (floor[v] >= need) | (parents[b] == u)
        cleared |= graph.metric.sketch.bounds(u, v)[0] >= levels.high[need]
        found = PairCheck(graph, vertices, parents)._doubtful()
        assert listed(found) == listed([(u[~cleared], v[~cleared])])


@pytest.mark.parametrize("route", ["boxes", "rows"])
def test_no_pair_is_missed_when_floats_are_as_far_off_as_they_may_be(route, monkeypatch):
    monkeypatch.setattr(pairs, "_CROWD", 1)
    for seed in range(12):
        graph, weights, vertices, parents = damaged(seed, route)
        check, broken = (
            PairCheck(graph, vertices, parents),
            broken_pairs(weights, vertices, parents),
        )
        tree = set(map(frozenset, zip(vertices, parents, strict=True)))
        assert listed(check.lighter()) == sorted(map(sorted, broken - tree))
        if not broken:
            check.run()
            continue
        with pytest.raises(Invalid) as raised:
            check.run()
        a, b, _ = raised.value.edge
        assert {a, b} in broken and f"the pair {a + 1}-{b + 1} is shorter" in raised.value.message


def limit_by_brute_force(graph, check, ones, others, least):
    """Return the limit of two boxes, which are given by their members."""
    sketch, levels, at = graph.metric.sketch, check._levels, check._position[[*ones, *others]]
    need = check._ranks[at.min() : at.max()].max()
    slack = sketch.slack[ones].max() + sketch.slack[others].max()
    most = sketch.high(sketch.high(least, slack), 2 * slack)
    tie = least < levels.high[need] and most >= levels.low[need]
    if need <= max(check._floor[ones].min(), check._floor[others].min()):
        return -np.inf
    a, b = graph.metric.rows[ones], graph.metric.rows[others]
    gap = max(0, *(a.min(0) - b.max(0)), *(b.min(0) - a.max(0)))
    apart = sketch.relative and tie and gap >= levels.weights(np.array([need]))[0]
    return -np.inf if apart else levels.high[need]


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 5, 10])
def test_two_boxes_need_the_highest_line_between_their_points(seed, monkeypatch):
    graph, _, vertices, parents = damaged(seed, "boxes")
    check, given = PairCheck(graph, vertices, parents), []
    monkeypatch.setattr(pairs, "_CROWD", 1)
    monkeypatch.setattr(Boxes, "close", lambda _, limits, *rest: given.append(limits) or ())
    list(check.lighter())
    for level in (0, 1):
        count = -(-len(graph) // (graph.boxes.leaf << level))
        members, (p, q) = graph.boxes.members(level, np.arange(count)), np.triu_indices(count, 1)
        least = np.random.default_rng(seed).uniform(-6, 6, len(p))
        expected = [
            limit_by_brute_force(graph, check, members[one], members[other], low)
            for one, other, low in zip(p, q, least, strict=True)
        ]
        assert given[0](level, p, q, least).tolist() == expected


def test_the_gap_between_two_boxes_is_exact():
    rows = np.random.default_rng(0).integers(-40, 40, (14, 2))
    graph, (p, q) = graph_on(rows, "euclidean", "boxes", leaf=1), np.indices((7, 7)).reshape(2, -1)
    corners = rows[graph.boxes.points].reshape(7, 2, 2)
    spans = [[range(min(axis), max(axis) + 1) for axis in box.T] for box in corners]
    expected = [
        sum(abs(np.subtract.outer(a, b)).min() ** 2 for a, b in zip(one, other, strict=True))
        for one, other in itertools.product(spans, spans)
    ]
    assert pairs._exactly_apart(graph.metric, graph.boxes, 1, p, q).tolist() == expected


def test_a_box_is_crowded_once_it_is_listed_sixteen_times():
    boxes = np.repeat([4, 0, 2], [15, 17, 16])
    assert pairs._crowded(boxes).tolist() == [False] * 15 + [True] * 33


@pytest.mark.parametrize("flipped", [False, True])
def test_one_point_that_ties_with_a_crowd_is_cleared_of_it_by_boxes(flipped):
    rows = np.array([(0.1 if flipped else -0.1, 0), *((0, k / 1024) for k in range(20))])
    graph = graph_on(rows, "chebyshev", "boxes", leaf=1)
    graph.advice.arranged = lambda points: points[::-1] if flipped else points
    assert listed(PairCheck(graph, np.arange(21), np.arange(-1, 20))._doubtful()) == []


@pytest.mark.parametrize(("cells", "sizes"), [(0, [1] * 9), (35, [4, 4, 1]), (999, [5, 4])])
def test_a_table_of_lengths_has_a_bounded_size(cells, sizes, monkeypatch):
    graph, asked = graph_on(np.arange(10)[:, None], "euclidean", "rows"), []
    whole = graph.metric.sketch.table
    graph.metric.sketch.table = lambda rows, *rest: asked.append(len(rows)) or whole(rows, *rest)
    monkeypatch.setattr(pairs, "_ROWS", 5)
    monkeypatch.setattr(pairs, "_CELLS", cells)
    PairCheck(graph, np.arange(10), np.arange(-1, 9)).run()
    assert asked == sizes


@pytest.mark.parametrize(
    ("name", "axes", "arranged"),
    [
        ("euclidean", 7, 1),
        ("euclidean", 8, 1),
        ("euclidean", 9, 0),
        ("cosine", 2, 1),
        ("hamming", 2, 0),
    ],
)
def test_advice_arranges_only_places_with_few_axes(name, axes, arranged, monkeypatch):
    monkeypatch.setattr(pairs, "_CROWD", 1)
    rows, asked = np.array([[1] * axes, [9] * (axes - 1) + [2], [1] * (axes - 1) + [2]]), []
    graph = graph_on(rows, name, "boxes", leaf=1)
    graph.advice.arranged = lambda points: asked.append(points) or points
    with pytest.raises(Invalid, match="the pair 1-3 "):
        PairCheck(graph, np.arange(3), np.arange(-1, 2)).run()
    assert len(asked) == arranged


@pytest.mark.parametrize(("count", "kind"), [(2**30 - 1, np.int32), (2**30, np.int64)])
def test_ranks_are_narrowed_only_while_they_must_fit(count, kind, monkeypatch):
    class Posing(int):
        """A number of points that is compared as if it were far greater."""

        def __lt__(self, limit):
            return count < limit

    graph, kinds = graph_on([(0,), (1,)], "euclidean", "rows"), []
    monkeypatch.setattr(pairs, "len", lambda it: Posing(2) if it is graph else len(it), False)
    monkeypatch.setattr(pairs, "ArrayRangeMax", lambda ranks, _: kinds.append(ranks.dtype))
    PairCheck(graph, np.arange(2), np.arange(-1, 1))
    assert kinds == [kind]


@pytest.mark.parametrize("route", ["rows", "boxes"])
@pytest.mark.parametrize("n", [0, 1, 2, 3])
def test_any_tree_on_copies_of_one_point_is_minimum(n, route):
    check = PairCheck(
        graph_on(np.zeros((n, 1)), "euclidean", route), np.arange(n), np.arange(n) - 1
    )
    check.run()
    assert listed(check.lighter()) == []


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("rows", [[(0,), (0,), (1,)], [(0,), (2,), (0,), (2,)], [(0,), (3,)]])
def test_every_certificate_of_a_few_points_with_copies_gets_the_right_answer(rows, route):
    n, weights, graph = len(rows), table(rows, "euclidean"), graph_on(rows, "euclidean", route)
    for order in list(itertools.permutations(range(n)))[::2]:
        for above in itertools.product(*map(range, range(1, n))):
            vertices, parents = np.array(order), np.array([ROOT, *(order[k] for k in above)])
            try:
                PairCheck(graph, vertices, parents).run()
            except Invalid:
                assert broken_pairs(weights, vertices, parents)
            else:
                assert not broken_pairs(weights, vertices, parents)


@pytest.mark.parametrize("route", ["rows", "boxes"])
@pytest.mark.parametrize("samples", [1, 4])
@pytest.mark.parametrize("name", ["uniform", "integer grid"])
def test_no_pair_is_in_doubt_where_floats_suffice(name, samples, route):
    rows = SETS[name][:20]
    graph = graph_on(rows, "euclidean", route, samples, [0] * 20)
    check = PairCheck(graph, *prim(ranked(table(rows, "euclidean", samples))))
    assert not any(len(u) for u, _ in check._doubtful())


def test_two_lines_whose_pairs_all_tie_are_cleared_by_their_boxes():
    rows = np.array([(0.1 * side, k / 1024) for side in (0, 1) for k in range(64)])
    graph = graph_on(rows, "chebyshev", "boxes", leaf=2)
    check = PairCheck(graph, np.arange(128), np.arange(-1, 127))
    assert sum(len(u) for u, _ in check._doubtful()) == 0


@pytest.mark.parametrize(
    ("vertices", "parents", "reason"),
    [
        ([0, 1, 2], [ROOT, 0, ROOT], "not-spanning"),
        ([0, 1, 2], [ROOT, ROOT, ROOT], "not-spanning"),
        ([0, 1, 3], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2], [ROOT, 0, 3], "vertex-order"),
        ([0, 1, -9], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 1], [ROOT, 0, 0], "vertex-order"),
        ([0, 1, 2], [1, 0, 1], "vertex-order"),
        ([0, 1], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2, 0], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2], [ROOT, 0], "vertex-order"),
        ([0, 1, 4], [ROOT, 0, 1], "vertex-order"),
        ([0, 1, 2], [ROOT, 0, -9], "vertex-order"),
        ([0, 1, 2], [ROOT, 0, -2], "vertex-order"),
        ([0, 1, 2], [-2, 0, 1], "vertex-order"),
        ([0, 1], [ROOT, 0], "vertex-order"),
        ([0, 1], [1, 0], "vertex-order"),
        ([0, 1, 2, 0], [ROOT, 0, 1, 2], "vertex-order"),
    ],
)
def test_a_certificate_must_list_one_tree_in_order(vertices, parents, reason):
    graph = graph_on([(0,), (1,), (3,)], "euclidean", "rows")
    with pytest.raises(Invalid) as raised:
        PairCheck(graph, np.array(vertices), np.array(parents))
    assert raised.value.reason == reason


def test_a_certificate_must_have_a_vertex_for_each_parent():
    graph = graph_on([(0,), (1,), (3,), (7,)], "euclidean", "rows")
    with pytest.raises(Invalid, match="lists 3 vertices"):
        PairCheck(graph, np.arange(3), np.arange(-1, 3))


def test_a_copy_is_paired_only_with_its_twin():
    graph = graph_on(np.array([[0.1], [0.1], [0.1], [0.7]]), "euclidean", "rows")
    check = PairCheck(graph, np.arange(4), np.array([ROOT, 0, 0, 0]))
    assert listed(check._doubtful()) == [[0, 1], [0, 2]]
