"""mstref solve"""

from typing import Annotated

import typer

from mstref.cli.inputs import Given, check_paths
from mstref.cli.options import (
    AllPairs,
    AsJson,
    CertificateKind,
    CertificateOutput,
    Engine,
    GraphPath,
    Kind,
    Maximum,
    Memory,
    Metric,
    Output,
    OutputFormat,
    Scheduler,
    Seed,
)
from mstref.cli.output.printing import report, table
from mstref.cli.output.solutions import forest_summary, save_certificate, tree_summary
from mstref.forest import Forest
from mstref.formats import write_forest, writing
from mstref.formats.certificates import write_certificate
from mstref.formats.options import ReadOptions
from mstref.formats.writing import write_edges
from mstref.oracle.solve import solve


def command(
    path: GraphPath,
    reading: ReadOptions,
    algorithm: Annotated[
        str, typer.Option(metavar="NAME", help="One from `mstref algorithms`, or module:function.")
    ] = "auto",
    maximum: Maximum = False,
    output: Output = None,
    output_format: OutputFormat = None,
    certificate: CertificateOutput = None,
    certificate_kind: CertificateKind = Kind.CUT,
    seed: Seed = 0,
    engine: Engine = None,
    memory: Memory = None,
    scheduler: Scheduler = None,
    metric: Metric = None,
    all_pairs: AllPairs = False,
    as_json: AsJson = False,
) -> None:
    """Find a minimum spanning forest, and have the checker confirm it."""
    check_paths([path], [output, certificate])
    if output:
        writing.output_format(output, output_format)  # Refuse a bad one before the work.
    given = Given(
        path, reading, maximum, metric, all_pairs, engine, memory, scheduler, algorithm, seed
    )
    with given.problem() as problem:
        answer = solve(problem)
    if isinstance(answer, Forest):
        if output:
            write_forest(answer, output, output_format)
        if certificate:
            cut = certificate_kind == Kind.CUT
            write_certificate(answer.certificate if cut else answer.cycle_certificate, certificate)
        facts, rows = forest_summary(answer)
    else:
        from mstref.points.tree import PointTree, for_a_file

        assert isinstance(answer, PointTree)
        if certificate:
            save_certificate(answer.certificate, certificate, True, certificate_kind)
        if output:
            write_edges(for_a_file(answer), output, output_format)
        facts, rows = tree_summary(answer)
    report(facts, table(rows), as_json, [output, certificate])
