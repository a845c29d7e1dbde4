"""mstref solve"""

from mstref.cli import options
from mstref.cli.inputs import AnyInput
from mstref.cli.output.printing import report, table
from mstref.cli.output.solutions import forest_summary, save_certificate, tree_summary
from mstref.forest import Forest
from mstref.formats import write_forest, writing
from mstref.formats.certificates import write_certificate
from mstref.formats.writing import write_edges
from mstref.oracle.solve import solve


def command(
    given: AnyInput,
    algorithm: options.Algorithm = "auto",
    maximum: options.Maximum = False,
    output: options.Output = None,
    output_format: options.OutputFormat = None,
    certificate: options.CertificateOutput = None,
    certificate_kind: options.CertificateKind = options.Kind.CUT,
    seed: options.Seed = 0,
    as_json: options.AsJson = False,
) -> None:
    """Find a minimum spanning forest, and have the checker confirm it."""
    if output:
        writing.output_format(output, output_format)  # Refuse a bad one before the work.
    with given.problem(maximum, None, algorithm, seed) as problem:
        answer = solve(problem)
    if isinstance(answer, Forest):
        if output:
            write_forest(answer, output, output_format)
        if certificate:
            cut = certificate_kind == options.Kind.CUT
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
