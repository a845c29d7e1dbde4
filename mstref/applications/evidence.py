"""The evidence for a Steiner tree, a tour or an arborescence, put before the checker."""

from mstcheck.problems.arborescence import ArborescenceEvidence
from mstcheck.problems.evidence import Evidence
from mstref.formats.adapters import as_graph
from mstref.formats.files.evidence import as_evidence
from mstref.oracle.check import check
from mstref.oracle.memory import GraphProblem
from mstref.support.errors import InputError
from mstref.support.output import FilePath
from mstref.verdict import Verdict


def require_arcs(graph: object) -> None:
    """Refuse another library's undirected graph, since the order of its edges' ends is chance."""
    directed = getattr(graph, "is_directed", None)
    if (callable(directed) and not directed()) or type(graph).__name__ == "PyGraph":
        raise InputError(
            "an arborescence needs a directed graph, and this one is undirected. "
            "For an arc each way, use its to_directed method."
        )


def check_evidence(
    graph: object,
    evidence: Evidence | FilePath,
    maximum: bool = False,
    *,
    weight: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Check a result's `certificate`, or the file that holds one.

    The verdict is "minimum" or "maximum" for an arborescence, and "bounded" for a Steiner tree or
    a tour: the answer and the lower bound hold. Otherwise it is "invalid-certificate".
    """

    def read(given: object) -> Evidence:
        if (
            isinstance(found := as_evidence(given), ArborescenceEvidence)
            and found.maximum == maximum
        ):
            require_arcs(graph)
        return found

    return check(
        GraphProblem(as_graph(graph, weight, None, absent, strict), bool(maximum)), evidence, read
    )
