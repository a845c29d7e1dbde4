"""What the checks of the applications accept, and their files."""

import itertools
import json
import math
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import mstref
from mstref import InputError
from mstref.applications import (
    check_evidence,
    doubled_tree_tour,
    minimum_arborescence,
    steiner_tree,
    write_evidence,
)
from tests.mstref.applications.brute_force import (
    arborescences,
    best_steiner,
    best_tour,
    graph_of,
    leg_table,
    round_trip,
    total,
)
from tests.support import labels

CORPUS = Path(__file__).parents[4] / "shared" / "corpus"


@pytest.mark.parametrize(
    ("solve", "edges", "words"),
    [
        (lambda g: steiner_tree(g), [(0, 1, 1)], "no terminals"),
        (lambda g: steiner_tree(g, [5]), [(0, 1, 1)], 'terminal "5" is not a vertex'),
        (lambda g: steiner_tree(g, [0]), [(0, 1, -1)], "edge 0.*0 or more"),
        (doubled_tree_tour, [(0, 1, 1), (2, 3, 1)], "no path joins 0 and 2"),
        (doubled_tree_tour, [(0, 1, 1), (1, 2, -1)], "edge 1.*0 or more"),
        (doubled_tree_tour, [(0, 1, math.inf)], "finite"),
        (doubled_tree_tour, [(v, v + 1, 1) for v in range(1000)], "at most 1,000"),
        (lambda g: minimum_arborescence(g, 1), [(0, 1, 1)], "root 1 to the vertex 0"),
        (lambda g: minimum_arborescence(g, 0), [(0, 1, (1, 2))], "finite"),
    ],
)
def test_what_has_no_answer_is_refused(solve, edges, words):
    with pytest.raises(InputError, match=words):
        solve(edges)


SOLVERS = {
    "steiner": lambda graph: steiner_tree(graph, [0, 2, 4]),
    "tour": lambda graph: doubled_tree_tour(graph, 30),
    "arborescence": lambda graph: minimum_arborescence(graph, 0),
}


def tampered(evidence):
    """Yield the evidence with one number changed, or one list shortened, in every way."""
    for name, value in vars(evidence).items():
        if isinstance(value, int):
            changed = (
                [value - 1, value + 1, value + evidence.scale] if name != "maximum" else [True]
            )
        else:
            steps = itertools.product(range(len(value)), (-1, 1, 99_000))
            changed = [[x + d * (k == at) for k, x in enumerate(value)] for at, d in steps]
            changed += [[], list(value)[1:]]
        yield from (replace(evidence, **{name: other}) for other in changed)


@pytest.mark.parametrize("kind", SOLVERS)
def test_whatever_a_checker_accepts_is_true(kind):
    rejected = 0
    for seed in range(0, 24, 4):
        graph = graph_of(seed, 5, 5, least=1)
        honest = SOLVERS[kind](graph).certificate
        assert check_evidence(graph, honest)
        for evidence in tampered(honest):
            if not check_evidence(graph, evidence):
                rejected += 1
                continue
            weight = Fraction(evidence.weight, evidence.scale)
            if kind == "arborescence":
                arcs = sorted(map(graph.edge, evidence.edge_ids), key=lambda arc: arc[1])
                assert tuple(arcs) in arborescences(graph)
                assert weight == total(arcs) == min(map(total, arborescences(graph)))
                continue
            if kind == "tour":
                assert weight == round_trip(leg_table(graph), evidence.tour)
            else:
                edges = list(map(graph.edge, evidence.edge_ids))
                assert weight == total(edges)
                assert len({labels(5, edges)[t] for t in evidence.terminals}) == 1
            assert evidence.lower_bound <= honest.lower_bound
    assert rejected > 250


@pytest.mark.parametrize("kind", SOLVERS)
def test_evidence_fails_for_a_graph_with_a_better_answer(kind):
    verdicts = set()
    for seed in range(0, 48, 4):
        graph = graph_of(seed, 5, 5, least=3, complete=kind == "tour")
        result = SOLVERS[kind](graph)
        for (u, v), w in itertools.product(itertools.permutations(range(5), 2), (0, 6)):
            other = mstref.Graph.from_edges([*graph.edges, (u, v, w)])
            verdicts.add(holds := bool(check_evidence(other, result.certificate)))
            if holds:
                if kind == "arborescence":
                    assert min(map(total, arborescences(other))) == result.weight
                elif kind == "tour":
                    assert best_tour(other) >= result.lower_bound
                else:
                    assert best_steiner(other, [0, 2, 4]) >= result.lower_bound
    assert verdicts == {False, True}


@pytest.mark.parametrize(
    ("parents", "duals"),
    [
        ([-1, -1, -1, -1], [0, 1, 1, 7]),  # An empty set.
        ([3, 3, 3, -1], [0, 1, 1, 7]),  # A set that holds the root.
        ([-1, -1, -1], [7, 1, 1]),  # A dual for the root.
    ],
)
def test_duals_that_no_arc_pays_do_not_count(parents, duals):
    graph = [(0, 1, 1), (0, 2, 1), (1, 2, 8)]
    honest = minimum_arborescence(graph, 0).certificate
    forged = replace(honest, weight=9, edge_ids=[0, 2], set_parents=parents, duals=duals)
    assert check_evidence(graph, forged).verdict == "invalid-certificate"


@pytest.mark.parametrize("kind", SOLVERS)
def test_a_file_of_evidence_reads_back_and_is_held_to_its_form(kind, tmp_path):
    graph, path = graph_of(3, 5, 5), tmp_path / "evidence.json"
    write_evidence(SOLVERS[kind](graph).certificate, path)
    assert check_evidence(graph, path)
    assert check_evidence(graph, path, maximum=True).reason == "other-direction"
    content = json.loads(path.read_text())
    assert (content["kind"], content["version"]) == (kind, 1)
    for key, value in itertools.product(content, [None, 2.5, "x", [[]], [1.0], {}]):
        path.write_text(json.dumps(content | {key: value}))
        assert check_evidence(graph, path).reason == "malformed"


def test_evidence_in_floats_cannot_round_a_wrong_tree_into_a_minimum():
    graph = [(0, 1, 2**60), (0, 1, 2**60 + 1)]
    honest = minimum_arborescence(graph, 0).certificate
    wrong = replace(honest, edge_ids=[1], weight=2**60 + 1, duals=np.array([0, 2.0**60]))
    assert check_evidence(graph, wrong).reason == "malformed"


@pytest.mark.parametrize("kind", SOLVERS)
def test_evidence_in_memory_is_held_to_integers(kind, tmp_path):
    graph = graph_of(0, 5, 5)
    honest = SOLVERS[kind](graph).certificate
    for name, value in vars(honest).items():
        if name != "maximum":
            assert check_evidence(graph, replace(honest, **{name: np.array(value, np.int32)}))
            for other in (None, "x", np.array(value, float)):
                damaged = replace(honest, **{name: other})
                assert check_evidence(graph, damaged).reason == "malformed"
                with pytest.raises(InputError, match=name):
                    write_evidence(damaged, tmp_path / "e.json")


def test_evidence_too_long_to_read_back_is_not_written(tmp_path):
    graph = [(v, v + 1, Fraction(1, 10**400 + v)) for v in range(14)]
    with pytest.raises(InputError, match="4,000 digits"):
        write_evidence(minimum_arborescence(graph, 0).certificate, tmp_path / "e.json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("factor", [1, 10**3900], ids=["short", "long"])
def test_a_wrong_cut_certificate_is_rejected_however_long_its_numbers(factor):
    graph = [(u, v, 10**999) for u, v in itertools.combinations(range(4), 2)]
    honest = doubled_tree_tour(graph).certificate
    lines = [2 * factor * weight for weight in honest.tree_weights]
    wrong = replace(
        honest, scale=honest.scale * factor, weight=honest.weight * factor, tree_weights=lines
    )
    assert "behind its bound does not hold" in check_evidence(graph, wrong).message


@pytest.mark.skipif(not CORPUS.exists(), reason="the corpus is not part of the project")
def test_published_optima_lie_between_bound_and_weight():
    for name, best in [("berlin52", 7542), ("a280", 2579), ("gr17", 2085), ("bays29", 2020)]:
        result = doubled_tree_tour(mstref.read(CORPUS / "tsplib" / f"{name}.tsp"))
        assert 0.98 * best <= result.lower_bound <= best <= result.weight
    for name, best in [("stp/d18.stp", 223), ("pace/track1-instance001.gr", 503)]:
        tree = steiner_tree(mstref.read(CORPUS / name))
        assert tree.lower_bound <= best <= tree.weight <= 2 * tree.lower_bound
