"""The three calls together."""

import json
import pickle
import traceback

import pytest

import mstref
from mstcheck.model import Outcome, Reason
from mstref import Graph, InputError, check, minimum_spanning_forest, verify
from tests.mstref.oracle.samples import ROADS
from tests.support import OnlyLess


def test_weights_with_only_less_than_are_solved_and_judged_but_have_no_total():
    graph = Graph.from_edges([(u, v, OnlyLess(w)) for u, v, w in ROADS])
    forest = minimum_spanning_forest(graph)
    assert forest.edge_ids == (1, 2, 3)
    assert verify(graph, forest)
    assert verify(graph, [0, 2, 3]).reason == "lighter-edge"
    with pytest.raises(InputError, match="no total"):
        _ = forest.weight


def test_results_survive_pickling():
    forest = pickle.loads(pickle.dumps(minimum_spanning_forest(ROADS, check=False)))
    assert check(ROADS, forest.certificate)
    assert pickle.loads(pickle.dumps(verify(ROADS, [1, 2]))).certificate.reason == "not-spanning"


@pytest.mark.parametrize("name", ["InputError", "InternalError", "MissingExtraError"])
def test_an_error_prints_and_pickles_under_its_public_name(name):
    error = pickle.loads(pickle.dumps(getattr(mstref, name)("why")))
    assert traceback.format_exception_only(error) == [f"mstref.{name}: why\n"]


def test_a_verdict_and_its_reason_equal_and_print_as_their_strings():
    verdict = verify(ROADS, [1, 2])
    words = [verdict.verdict, verdict.reason]
    assert list(map(type, words)) == [Outcome, Reason]
    assert words == ["refuted", "not-spanning"] == [f"{word}" for word in words]
    assert (repr(words), json.dumps(words)) == (
        "['refuted', 'not-spanning']",
        '["refuted", "not-spanning"]',
    )


def test_a_forest_is_no_certificate_and_text_is_no_tolerance(tmp_path):
    with pytest.raises(InputError, match=r"not Forest\. Pass its `certificate`"):
        mstref.write_certificate(minimum_spanning_forest(ROADS), tmp_path / "c")
    with pytest.raises(InputError, match=r'the text "0\.1"\. Pass a number'):
        verify(ROADS, [1, 2, 3], tolerance="0.1")


def test_every_public_name_and_subpackage_is_an_attribute():
    assert set(mstref.__all__) <= set(dir(mstref))
    assert all(getattr(mstref, name) for name in [*mstref.__all__, "structures", "analysis"])
    assert not hasattr(mstref, "nothing")
