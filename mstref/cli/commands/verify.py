"""mstref verify"""

from typing import Annotated

import typer

from mstref.cli.inputs import Given, check_paths, number
from mstref.cli.options import (
    AllPairs,
    AsJson,
    CertificateKind,
    CertificateOutput,
    Engine,
    ForestFormat,
    GraphPath,
    IgnoreWeights,
    Kind,
    Maximum,
    Memory,
    Metric,
    Scheduler,
)
from mstref.cli.output.printing import report_verdict
from mstref.cli.output.solutions import save_certificate
from mstref.formats.options import ReadOptions
from mstref.oracle.verify import verify


def command(
    path: GraphPath,
    forest: Annotated[str, typer.Argument(metavar="FOREST", help="The claimed forest's file.")],
    reading: ReadOptions,
    maximum: Maximum = False,
    ignore_weights: IgnoreWeights = False,
    tolerance: Annotated[
        str | None,
        typer.Option(metavar="T", help="Accept a forest at most T from the optimum, saying so."),
    ] = None,
    forest_format: ForestFormat = None,
    certificate: CertificateOutput = None,
    certificate_kind: CertificateKind = Kind.CUT,
    report: Annotated[
        str | None, typer.Option(metavar="FILE.html", help="Write a page that shows the verdict.")
    ] = None,
    engine: Engine = None,
    memory: Memory = None,
    scheduler: Scheduler = None,
    metric: Metric = None,
    all_pairs: AllPairs = False,
    as_json: AsJson = False,
) -> int:
    """Judge another program's forest: confirm it, or show why it is not minimum."""
    check_paths([path, forest], [certificate, report])
    allowed = None if tolerance is None else number(tolerance, "--tolerance")
    given = Given(path, reading, maximum, metric, all_pairs, engine, memory, scheduler)
    with given.problem("--report" if report else None) as problem:
        verdict = verify(problem, given.claim(forest, forest_format), ignore_weights, allowed)
    if certificate and (evidence := verdict.certificate):
        save_certificate(evidence, certificate, given.is_points, certificate_kind)
    if report:
        from mstref.render import write_report

        write_report(verdict, report, {"Graph": path, "Forest": forest})
    return report_verdict(verdict, as_json, [certificate, report])
