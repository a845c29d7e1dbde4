"""What the applications refuse, and the forms that their evidence takes."""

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
from tests.mstref.applications.brute_force import graph_of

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


@pytest.mark.skipif(not CORPUS.exists(), reason="the corpus is not part of the project")
def test_published_optima_lie_between_bound_and_weight():
    for name, best in [("berlin52", 7542), ("a280", 2579), ("gr17", 2085), ("bays29", 2020)]:
        result = doubled_tree_tour(mstref.read(CORPUS / "tsplib" / f"{name}.tsp"))
        assert 0.98 * best <= result.lower_bound <= best <= result.weight
    for name, best in [("stp/d18.stp", 223), ("pace/track1-instance001.gr", 503)]:
        tree = steiner_tree(mstref.read(CORPUS / name))
        assert tree.lower_bound <= best <= tree.weight <= 2 * tree.lower_bound
