"""How the comparison of a claim with a cycle certificate reports what it finds."""

import pytest

from mstcheck.model import Invalid
from mstcheck.wrappers.runner import Fault, Runner
from mstcheck.wrappers.same_edges import check_same_edges

CERTIFIED = [(0, 1, 5), (2, 1, 6)]


def test_the_order_and_direction_of_entries_do_not_matter_and_weights_may_be_left_out():
    assert check_same_edges(CERTIFIED, [(1, 2, None), (1, 0, 5)]) is None


@pytest.mark.parametrize(
    ("claim", "edge", "words"),
    [
        ([(0, 1, 6), (1, 2, 6)], (0, 1, 6), "is not in"),
        ([(0, 1, 5), (0, 2, None)], (0, 2, None), "is not in"),
        ([(0, 1, 5), (1, 2, 6), (1, 0, 5)], (1, 0, 5), "is repeated"),
        ([(0, 1, 5)], (2, 1, 6), "lacks"),
        ([(1, 2, 6)], (0, 1, 5), "lacks"),
    ],
)
def test_the_entry_or_edge_without_a_partner_is_named(claim, edge, words):
    with pytest.raises(Invalid, match=words) as caught:
        check_same_edges(CERTIFIED, claim)
    assert (caught.value.reason, caught.value.edge) == ("other-forest", edge)


@pytest.mark.parametrize("weights", [(1, float("nan")), (float("nan"), 1)])
def test_a_nan_is_not_taken_to_tie_with_everything(weights):
    with pytest.raises(Invalid, match="NaN"):
        check_same_edges(*([(0, 1, weight)] for weight in weights))


@pytest.mark.parametrize("status", [-2, -9])
def test_any_other_status_is_a_fault(status, monkeypatch):
    monkeypatch.setattr(Runner, "run", lambda *_: status)
    with pytest.raises(Fault):
        check_same_edges([], [])
