"""The verdict on the evidence for a Steiner tree, a tour or an arborescence."""

from collections.abc import Iterable
from typing import TypeAlias

from mstcheck.model import Invalid, Reason
from mstcheck.problems.arborescence import ArborescenceEvidence, check_arborescence
from mstcheck.problems.steiner import SteinerEvidence, check_steiner
from mstcheck.problems.tour import TourEvidence, check_tour
from mstcheck.weights import Edge

Evidence: TypeAlias = SteinerEvidence | TourEvidence | ArborescenceEvidence


def check_evidence(n: int, edges: Iterable[Edge], evidence: Evidence, maximum: bool) -> None:
    """Raise Invalid unless the evidence holds for this graph, and for this direction."""
    if (isinstance(evidence, ArborescenceEvidence) and evidence.maximum) != maximum:
        raise Invalid(Reason.OTHER_DIRECTION, "it and --maximum do not agree")
    if isinstance(evidence, SteinerEvidence):
        check_steiner(n, edges, evidence)
    elif isinstance(evidence, TourEvidence):
        check_tour(n, edges, evidence)
    else:
        check_arborescence(n, edges, evidence)
