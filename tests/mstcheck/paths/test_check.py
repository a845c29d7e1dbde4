"""A certificate of paths is accepted exactly when it is true, by a brute force."""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from mstcheck.cli import main
from mstcheck.model import BadInput, Invalid
from mstcheck.paths import check
from mstcheck.paths.check import check_paths, describe
from mstcheck.paths.model import (
    DistanceCertificate,
    NegativeCycleCertificate,
    TableCertificate,
    TreeCertificate,
)
from mstcheck.paths.text import certificate_lines, read_any_certificate
from mstcheck.wrappers.paths import BAD_TREE, Arcs, tree_status
from mstcheck.wrappers.runner import Fault

HALF = Fraction(1, 2)


def graphs(count):
    rng = random.Random(0)
    for _ in range(count):
        n, lengths = rng.randint(1, 4), rng.choice([[0, 1], [0, HALF, 1, 2], [-1, 0, 1, 2]])
        edges = [(rng.randrange(n), rng.randrange(n), rng.choice(lengths)) for _ in range(2 * n)]
        directed = rng.random() < 0.7
        yield rng, n, edges, directed, edges + [(v, u, w) for u, v, w in edges if not directed]


def distances(n, arcs, root):
    """None means a negative cycle."""
    best = {root: 0}
    for _ in range(n):
        before = dict(best)
        for u, v, w in arcs:
            if u in best and best[u] + w < best.get(v, math.inf):
                best[v] = best[u] + w
        if best == before:
            return best
    return None


def verdict(n, edges, certificate, directed=True):
    """The certificate goes through its text."""
    try:
        return check_paths(n, edges, read_any_certificate(certificate_lines(certificate)), directed)
    except Invalid as error:
        return error.reason


def test_a_tree_is_accepted_exactly_when_its_paths_are_the_shortest():
    seen = set()
    for rng, n, edges, directed, arcs in graphs(1500):
        root = rng.randrange(n)
        reached, listed, real = {root: 0}, [], True
        for u, v, w in rng.choices(arcs, k=3 * n):
            if (u in reached and v not in reached) or rng.random() < 0.01:
                w += rng.random() < 0.03
                real &= u in reached and v not in reached and (u, v, w) in arcs
                reached[v] = reached.get(u, 0) + w
                listed.append((u, v, w))
        found = verdict(n, edges, TreeCertificate(n, directed, root, listed), directed)
        assert (found == "shortest") == (real and reached == distances(n, arcs, root))
        seen.add(found)
    assert seen == {"shortest", "unknown-edge", "vertex-order", "unreached", "shorter-path"}


def test_distances_are_accepted_exactly_when_they_are_right():
    seen = set()
    for rng, n, edges, directed, arcs in graphs(1500):
        root = rng.randrange(n)
        row = dict((true := distances(n, arcs, root)) or {root: 0})
        shift = rng.choice([-1, 1, Fraction(1, 3), None])
        for vertex in rng.sample(range(n), rng.randint(0, min(n, 2))):
            row[vertex] = None if shift is None else row.get(vertex, 0) + shift
        row = {vertex: it for vertex, it in row.items() if it is not None}
        found = verdict(n, edges, DistanceCertificate(n, directed, root, row), directed)
        assert (found == "shortest") == (row == true)
        seen.add(found)
    assert seen == {"shortest", "no-such-path", "unreached", "shorter-path"}


def test_a_cycle_of_zeros_supports_no_distances_that_are_too_low():
    edges, low = [(0, 1, 5), (1, 2, 0), (2, 1, 0)], {0: 0, 1: 1, 2: 1}
    assert verdict(3, edges, DistanceCertificate(3, True, 0, low)) == "no-such-path"


def test_a_table_needs_every_row_to_be_right():
    edges, rows = [(0, 1, 2), (1, 0, math.inf)], [{0: 0, 1: 2}, {1: 0}]
    assert verdict(2, edges, TableCertificate(2, True, rows)) == "shortest"
    assert verdict(2, edges, TableCertificate(2, True, rows[:1])) == "malformed"
    assert verdict(2, edges, TableCertificate(2, True, [rows[0], {0: 2, 1: 0}])) == "no-such-path"
    assert verdict(0, [], TableCertificate(0, True, [])) == "shortest"


def test_a_negative_cycle_is_accepted_exactly_when_it_is_walked_closed_and_negative():
    arcs, accepted = [(0, 1, 1), (1, 2, -1), (2, 1, 0), (2, 1, 1), (2, 0, -1)], 0
    for size in range(4):
        for walk, turn in itertools.product(itertools.product(arcs, repeat=size), range(size + 1)):
            stops = [0, *(v for _, v, _ in walk)]
            true = [u for u, _, _ in walk] == stops[:-1] and stops[turn] == stops[-1]
            true &= sum(w for _, _, w in walk[turn:]) < 0
            found = verdict(3, arcs, NegativeCycleCertificate(3, True, 0, walk[:turn], walk[turn:]))
            assert found == ("negative-cycle" if true else "bad-witness")
            accepted += true
    assert accepted == 2


@pytest.mark.parametrize("sizes", [(1, 2, 2), (2, 1, 1), (1, 1, 2), (2, 2, 1)])
def test_uneven_columns_are_bad_input(sizes):
    with pytest.raises(BadInput):
        Arcs(1, *([0] * size for size in sizes), True)


@pytest.mark.parametrize("n", [1, 3])
def test_a_tree_must_speak_of_every_vertex_and_no_other(n):
    assert tree_status(Arcs(n, [], [], [], True), 0, [0, -1], [-1, -1], [0, 0]) == BAD_TREE


@pytest.mark.parametrize(
    ("certificate", "reason", "words"),
    [
        (TreeCertificate(8, True, 3, [(5, 7, 1)]), "vertex-order", "the arc 6-8 does not lead"),
        (TreeCertificate(8, True, 3, [(3, 5, 2)]), "unreached", "arc 6-8 .weight 1. reaches"),
        (TreeCertificate(8, True, 5, [(5, 7, 4)]), "shorter-path", "6-8 .weight 1. is a short"),
        (TreeCertificate(8, False, 7, []), "unreached", "arc 6-8"),
        (DistanceCertificate(8, True, 5, {5: 1}), "no-such-path", "the root 6 is not"),
        (DistanceCertificate(8, True, 5, {5: 0, 3: 1}), "no-such-path", "from 6 to 4 bears"),
        (TableCertificate(8, True, [{}] * 9), "malformed", "a row for each"),
        (TreeCertificate(9, True, 0, []), "other-graph", "for 9 vertices"),
        *((TreeCertificate(8, True, root, []), "malformed", "outside") for root in (-1, 8, 9)),
    ],
)
def test_a_rejection_says_what_is_wrong_and_where(certificate, reason, words):
    with pytest.raises(Invalid, match=words) as caught:
        check_paths(8, [(3, 5, 2), (5, 7, 1), (5, 7, 4)], certificate, certificate.directed)
    assert caught.value.reason == reason


def test_a_directed_certificate_says_nothing_of_the_undirected_graph():
    with pytest.raises(Invalid, match="about a directed graph"):
        check_paths(2, [(1, 0, 1)], TreeCertificate(2, True, 0, []), directed=False)


@pytest.mark.parametrize("cycle", [[(0, 1, -1), (0, 1, -1)], [(1, 0, -1), (1, 0, -1)]])
def test_each_arc_of_a_walk_starts_where_the_last_one_ended(cycle):
    certificate = NegativeCycleCertificate(2, False, cycle[0][0], [], cycle)
    assert verdict(2, [(0, 1, -1), (0, 0, 1)], certificate, directed=False) == "bad-witness"


@pytest.mark.parametrize(
    ("row", "advice"), [({0: 0}, ([0, 1], [-1, 0])), ({0: 0, 1: 5}, ([0, 1], [-1, 0]))]
)
def test_a_faulty_search_gets_no_false_distances_accepted(monkeypatch, row, advice):
    monkeypatch.setattr(check, "tight_tree", lambda *_: advice)
    with pytest.raises(Fault):
        check_paths(2, [(0, 1, 0)], DistanceCertificate(2, True, 0, row))


def test_a_confirmed_certificate_is_described_with_its_root():
    assert "its paths from vertex 6," in describe(TreeCertificate(8, True, 5, []))
    assert "its distances from vertex 6," in describe(DistanceCertificate(8, True, 5, {}))
    assert describe(NegativeCycleCertificate(8, True, 5, [], [])).startswith("vertex 6 reaches")
    assert "all 8 vertices" in describe(TableCertificate(8, True, []))


def test_a_negative_undirected_edge_is_a_negative_cycle():
    certificate = NegativeCycleCertificate(2, False, 1, [], [(1, 0, -1), (0, 1, -1)])
    assert verdict(2, [(0, 1, -1)], certificate, directed=False) == "negative-cycle"
    assert verdict(2, [(0, 1, -1)], certificate) == "other-direction"
    assert verdict(3, [(0, 1, -1)], certificate, directed=False) == "other-graph"


@pytest.mark.parametrize(
    "text",
    [
        *("p tree 1 2", "p tree 2 2\nr 1", "p tree 1 2 max\nr 1", "p tree 1", "p tree 1 2\nr 3"),
        *("p tree 1 2\na 1 2 1\nr 1", "p tree 1 2\nr 1\nr 2", "p tree 1 2\nr 1\nd 1 0"),
        *("p tree 1 2\nr 1\na 1 2 inf", "p tree 1 2\nr 1\nn 1 2 1", "p table 1 2\nr 2\nr 1"),
        *("p distances 1 2\nr 1\nd 1 0\nd 1 0", "p negative 1 2\nr 1\nn 1 1 -1\na 1 2 1"),
    ],
)
def test_a_record_out_of_place_is_malformed(text):
    with pytest.raises(Invalid) as caught:
        read_any_certificate(text.split("\n"))
    assert caught.value.reason == "malformed"


@pytest.mark.parametrize(
    "edge",
    [
        (0, 1, -math.inf),
        (0, 1, math.nan),
        (0, 2, 1),
        (0, 3, 1),
        (0, -1, 1),
        (-1, 0, 1),
        (2, 0, 1),
        (3, 0, 1),
    ],
)
def test_a_graph_with_a_bad_edge_gets_no_verdict(edge):
    with pytest.raises(BadInput):
        check_paths(2, [edge], TreeCertificate(2, True, 0, []))


@pytest.mark.parametrize(
    "lengths", [[0.5], [Decimal(1)], [np.int64(1)], np.array([2**62]), np.array([1.0])]
)
def test_the_kernel_is_never_given_lengths_whose_sums_could_round_or_wrap(lengths):
    with pytest.raises(TypeError, match="no Lengths"):
        tree_status(Arcs(1, [0], [0], lengths, True), 0, [0], [-1], [0])


@pytest.mark.parametrize(
    ("header", "flags", "code"),
    [("", [], 4), (" undirected", ["--undirected"], 0), (" undirected", [], 4)],
)
def test_the_command_reads_arcs_both_ways_only_if_told(tmp_path, header, flags, code):
    (graph := tmp_path / "g").write_text("p sp 2 1\na 2 1 0.5\n")
    (tree := tmp_path / "t").write_text(f"c a remark\np tree 1 2{header}\nr 1\na 1 2 1/2\n")
    assert main([str(graph), str(tree), *flags]) == code
    assert main([str(graph), str(tree), *flags, "--maximum"]) == 4
