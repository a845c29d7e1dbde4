from dataclasses import FrozenInstanceError, replace

import pytest

from mstcheck.problems.arborescence import ArborescenceEvidence
from mstcheck.problems.evidence import check_evidence
from mstcheck.problems.steiner import SteinerEvidence
from mstcheck.problems.tour import TourEvidence
from tests.mstcheck.problems.by_hand import fault

EVERY_KIND = [
    SteinerEvidence(1, 5, 5, [0, 1], [0], [0, 1], [0, 0], [0, 1], [-1, 0], [5]),
    TourEvidence(1, 10, 10, [0, 1], [0, 0], [], [], []),
    ArborescenceEvidence(1, 5, False, 0, [0], [-1, -1], [0, 5]),
    ArborescenceEvidence(1, 5, True, 0, [0], [-1, -1], [0, -5]),
]


@pytest.mark.parametrize("evidence", EVERY_KIND)
def test_each_kind_is_checked_and_holds_for_one_direction(evidence):
    edges, maximum = [(0, 1, 5)], getattr(evidence, "maximum", False)
    assert fault(check_evidence, 2, edges, evidence, maximum) is None
    assert fault(check_evidence, 2, edges, evidence, not maximum) == "other-direction"
    assert fault(check_evidence, 2, edges, replace(evidence, weight=4), maximum) == "wrong-weight"


@pytest.mark.parametrize("evidence", EVERY_KIND)
def test_evidence_is_frozen_and_does_not_print_its_lists(evidence):
    with pytest.raises(FrozenInstanceError):
        evidence.weight = 0
    assert "[" not in repr(evidence)
