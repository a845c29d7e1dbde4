"""mstref check"""

from typing import Annotated

import typer

from mstref.cli.inputs import Given, check_paths
from mstref.cli.options import (
    AllPairs,
    AsJson,
    Engine,
    GraphPath,
    Maximum,
    Memory,
    Metric,
    Scheduler,
)
from mstref.cli.output.printing import report_verdict
from mstref.formats.evidence import as_evidence, is_evidence
from mstref.formats.options import ReadOptions
from mstref.oracle.check import check


def command(
    path: GraphPath,
    certificate: Annotated[
        str, typer.Argument(metavar="CERTIFICATE", help="A certificate or a refutation.")
    ],
    reading: ReadOptions,
    maximum: Maximum = False,
    engine: Engine = None,
    memory: Memory = None,
    scheduler: Scheduler = None,
    metric: Metric = None,
    all_pairs: AllPairs = False,
    as_json: AsJson = False,
) -> int:
    """Check a certificate against its graph."""
    check_paths([path, certificate])
    given = Given(path, reading, maximum, metric, all_pairs, engine, memory, scheduler)
    evidence = not given.is_points and is_evidence(certificate)
    with given.problem("this evidence" if evidence else None) as problem:
        verdict = check(problem, certificate, as_evidence if evidence else None)
    return report_verdict(verdict, as_json)
