"""The cut check against FORMAT.md's three rules, read literally, on lists and on arrays."""

import random
import threading
from array import array
from decimal import Decimal

import numpy as np
import pytest

from mstcheck.model import BadInput, CutCertificate, Invalid
from mstcheck.proved import cut as kernels
from mstcheck.proved import range_max
from mstcheck.wrappers import cut
from mstcheck.wrappers.cut import CutCheck, check_cut
from mstcheck.wrappers.runner import Fault, Runner
from tests.properties.certificates import broken_rules
from tests.properties.cut_cases import long_case, small_case

PATH = [(0, -1, 0), (1, 0, 5), (2, 1, 6)]


def columns(triples):
    return list(np.array(triples, np.int64).reshape(-1, 3).T)


def begin(n, lines, *others, **options):
    vertices, parents, weights = columns(lines)
    return CutCheck(n, vertices, parents, weights[parents != -1], *others, **options)


def on_lists(case, forest=None):
    vertices, parents = [v for v, _, _ in case.lines], [p for _, p, _ in case.lines]
    weights = [w for _, p, w in case.lines if p != -1]
    check_cut(CutCertificate(case.n, case.maximum, vertices, parents, weights), case.edges, forest)


def on_arrays(case):
    check = begin(case.n, case.lines, case.maximum)
    check.feed(*columns(case.edges))
    check.finish()


def in_two_copies(case):
    first, second = (begin(case.n, case.lines, case.maximum) for _ in "ab")
    first.feed(*columns(case.edges[::2]))
    second.feed(*columns(case.edges[1::2]))
    first.merge(second.marks())
    first.finish()


def report(check, *arguments):
    try:
        check(*arguments)
    except Invalid as error:
        return error.reason, error.edge
    return None


@pytest.mark.parametrize(
    ("vertices", "parents", "weights", "message"),
    [
        ([0], [-1, 0], [1], "it lists 1 vertices, not 2"),
        ([0, 1, 0], [-1, 0], [1], "it lists 3 vertices, not 2"),
        ([0, 1], [-1], [1], "it lists 2 vertices, not 2"),
        ([0, 1], [-1, 0, 0], [1], "it lists 2 vertices, not 2"),
        ([0.0, 1.0], [-1, 0], [1], "its vertices are not integers"),
        ([0, 1], [-1.0, 0.0], [1], "its vertices are not integers"),
        ([0, 1], np.uint8([255, 0]), [1], "its vertices are not integers"),
        ([0, 1], [-1, 0], [], "it does not have one weight for each edge"),
        ([0, 1], [-1, 0], [1, 1], "it does not have one weight for each edge"),
        ([0, 1], [-1, 0], np.float32([1]), "it does not have one machine weight for each edge"),
        ([0, 1], [-1, 0], [np.nan], "a weight is NaN"),
        ([0, -1], [-1, 0], [1], "vertex 0 is outside 1..2"),
        ([0, 2], [-1, 0], [1], "vertex 3 is outside 1..2"),
        ([0, 5], [-1, 0], [1], "vertex 6 is outside 1..2"),
        ([1, 0], [-1, -2], [1], "the parent -1 of vertex 1 is not listed before it"),
        ([0, 1], [-1, 1], [1], "the parent 2 of vertex 2 is not listed before it"),
        ([1, 1], [-1, -1], [], "vertex 2 is listed twice"),
    ],
)
def test_an_ill_formed_certificate_is_refused_with_the_cause(vertices, parents, weights, message):
    with pytest.raises(Invalid) as caught:
        CutCheck(2, np.array(vertices), np.array(parents), np.array(weights))
    assert caught.value.message == message


def test_more_vertices_than_the_tables_can_number_are_bad_input(monkeypatch):
    monkeypatch.setattr(range_max, "MOST_VALUES", 2)
    begin(1, PATH[:1]), begin(2, PATH[:2])
    with pytest.raises(BadInput, match="at most 2 vertices"):
        begin(3, PATH)


@pytest.mark.parametrize(
    ("tails", "heads", "weights"),
    [
        *(([0], [end], [1.0]) for end in (-1, 2, 1.0)),
        *(([end], [1], [1.0]) for end in (-1, 2, 0.0)),
        *(([0], [1], np.array([1], kind)) for kind in (np.int64, np.float32, np.complex128)),
        ([0, 0], [1, 1], [1.0, np.nan]),
    ],
)
def test_ill_formed_edges_give_no_verdict(tails, heads, weights):
    check = CutCheck(2, np.array([0, 1]), np.array([-1, 0]), np.array([1.0]))
    with pytest.raises(BadInput):
        check.feed(np.array(tails), np.array(heads), np.array(weights))


@pytest.mark.parametrize("sizes", [(0, 1, 1), (2, 1, 1), (1, 2, 2), (0, 0, 1), (2, 2, 1)])
def test_columns_of_different_lengths_give_no_verdict(sizes):
    with pytest.raises(BadInput, match="do not match each other"):
        CutCheck(2, [0, 1], [-1, 0], [1]).feed(*([1] * size for size in sizes))


@pytest.mark.parametrize("nan", [float("nan"), Decimal("sNaN")])
def test_a_nan_among_objects_gives_no_verdict(nan):
    with pytest.raises(Invalid, match="NaN"):
        CutCheck(2, [0, 1], [-1, 0], [nan])
    with pytest.raises(BadInput, match="NaN"):
        CutCheck(2, [0, 1], [-1, 0], [1]).feed([0], [1], [nan])


def test_an_integer_is_not_taken_for_the_nearest_float():
    check = CutCheck(2, [0, 1], [-1, 0], array("d", [2.0**53]))
    with pytest.raises(BadInput, match="types"):
        check.feed([0], [1], array("q", [2**53 + 1]))


@pytest.mark.parametrize("other", [6, 7])
def test_no_edge_of_a_dense_graph_is_missed(other):
    check, size = begin(3, PATH), 16 * 3 + 10
    for at in range(0, size, 19):
        with pytest.raises(Invalid, match="beats"):
            check.feed(*columns([(0, 2, 5 if i == at else other) for i in range(size)]))


@pytest.mark.parametrize("n", [1, 2])
def test_with_no_edge_in_the_certificate_weights_of_any_type_meet_no_stand_in(n):
    check = CutCheck(n, list(range(n)), [-1] * n, [])
    check.feed([0] * 40, [0] * 40, ["loop"] * 40)
    assert report(check.finish) is None


def test_marks_start_at_zero_whatever_the_allocator_returns():
    check = begin(3, PATH, allocate=np.ones)
    check.feed(*columns(PATH[1:2]))
    assert report(check.finish) == ("unknown-edge", (2, 1, 6))


class Overlapping(Runner):
    """Starts every chunk before any has ended, as threads may."""

    def each(self, work, items):
        self.meeting, self.marks = threading.Barrier(len(items)), []
        threads = [threading.Thread(target=work, args=[item]) for item in items]
        for step in (threading.Thread.start, threading.Thread.join):
            list(map(step, threads))

    def execute(self, kernel, typed):
        if kernel is kernels.feed:
            self.marks.append(typed[-2][1])
            self.meeting.wait(5)
        return super().execute(kernel, typed)


@pytest.mark.parametrize(("size", "chunks"), [(4, 2), (12, 4), (25, 5)])
def test_chunks_that_run_at_once_have_marks_of_their_own_which_all_count(size, chunks, monkeypatch):
    monkeypatch.setattr(cut, "CHUNKS", (2, 5))
    runner, path = Overlapping(), [(v + 1, v, 1) for v in range(size)]
    check = begin(size + 1, [(0, -1, 0), *path], runner=runner)
    check.feed(*columns(path))
    assert len(set(map(id, runner.marks))) == chunks
    check.finish()


@pytest.mark.parametrize("size", [2, 4])
def test_marks_for_another_certificate_are_a_fault(size):
    with pytest.raises(Fault):
        begin(3, PATH).merge([1] * size)


def test_messages_show_decoded_weights():
    check = begin(3, PATH, decode=lambda keys: [Decimal(int(keys[0])) / 10])
    with pytest.raises(Invalid, match=r"1-3 \(weight 0.4\) beats"):
        check.feed(*columns([(0, 1, 9), (0, 2, 4)]))


def test_a_forest_is_the_certificates_only_if_it_has_exactly_its_edges():
    rng, outcomes = random.Random(1), set()
    for case in (small_case(rng) for _ in range(400)):
        if broken_rules(case):
            continue
        own = [line for line in case.lines if line[1] != -1]
        forest = [[*rng.sample([v, p], 2), w] for v, p, w in rng.sample(own, len(own))]
        if forest and rng.random() < 0.6:
            rng.choice(forest)[rng.randrange(3)] = rng.randint(-1, case.n)
        forest = rng.choice([*[forest] * 5, forest[1:], forest + forest[:1]])
        u, v, w = columns(forest)
        for weights, width in ((w, 3), (None, 2)):
            mine, theirs = (
                sorted((*sorted(e[:2]), e[2])[:width] for e in F) for F in (own, forest)
            )
            found = report(begin(case.n, case.lines, case.maximum).check_same_edges, u, v, weights)
            assert (found and found[0]) == (None if mine == theirs else "other-forest"), case
            listed = [(a, b, c if width == 3 else None) for a, b, c in forest]
            assert report(on_lists, case, listed) == found
            outcomes.add(found is None)
    assert len(outcomes) == 2


@pytest.mark.parametrize(
    ("claim", "edge"),
    [
        (([2, 0], [1, 1], [None, 5]), None),
        (([2, 0], [1, 1], [None, 6]), (0, 1, 6)),
        (([0, 1], [1, 0], [5, None]), (1, 0, None)),
        (([1], [0], [5]), (2, 1, 6)),
    ],
)
def test_the_entry_or_line_without_a_partner_is_named(claim, edge):
    found = report(CutCheck(3, [0, 1, 2], [-1, 0, 1], [5, 6]).check_same_edges, *claim)
    assert found == (edge and ("other-forest", edge))


@pytest.mark.parametrize(
    ("tails", "heads", "weights"),
    [
        *(([0] * a, [1] * b, [5.0] * c) for a, b, c in [(0, 1, 1), (2, 1, 1), (1, 0, 1)]),
        *(([0], [1], weights) for weights in ([5.0, 5.0], [], [5], np.float32([5]), [np.nan])),
    ],
)
def test_a_forest_of_ill_matched_arrays_is_not_the_certificates(tails, heads, weights):
    check = CutCheck(2, [0, 1], [-1, 0], np.array([5.0]))
    with pytest.raises(Invalid, match="not exactly the forest's"):
        check.check_same_edges(np.int64(tails), np.int64(heads), np.array(weights))


@pytest.mark.parametrize("route", [on_lists, on_arrays, in_two_copies])
def test_it_accepts_if_no_rule_is_broken_and_otherwise_reports_one_that_is(route, monkeypatch):
    monkeypatch.setattr(cut, "CHUNKS", (3, 5))
    monkeypatch.setattr(cut, "STREAMED", 7)
    monkeypatch.setattr(kernels, "BATCH", 2)
    rng, seen = random.Random(route.__name__), set()
    for _ in range(250):
        case = small_case(rng)
        found = report(route, case)
        assert found in (broken_rules(case) or {None}), case
        seen.add(found and found[0])
    assert seen == {None, "vertex-order", "unknown-edge", "not-spanning", "lighter-edge"}


def test_long_certificates_whose_edges_only_just_allow_them_are_judged_rightly():
    rng, accepted = random.Random(0), set()
    for case in (case for case in (long_case(rng) for _ in range(25)) if case.n < 300):
        found = report(on_arrays, case)
        assert found in (broken_rules(case) or {None})
        accepted.add(found is None)
    assert accepted == {True, False}
