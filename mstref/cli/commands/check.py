"""mstref check"""

from typing import Annotated

from mstref.cli import options
from mstref.cli.inputs import AnyInput
from mstref.cli.options import argument
from mstref.cli.output.printing import report_verdict
from mstref.cli.paths import READ
from mstref.formats.files.evidence import as_evidence, is_evidence
from mstref.oracle.check import check


def command(
    given: AnyInput,
    certificate: Annotated[str, argument("CERTIFICATE", "A certificate or a refutation."), READ],
    maximum: options.Maximum = False,
    as_json: options.AsJson = False,
) -> int:
    """Check a certificate against its graph."""
    evidence = not given.is_points and is_evidence(certificate)
    with given.problem(maximum, "this evidence" if evidence else None) as problem:
        verdict = check(problem, certificate, as_evidence if evidence else None)
    return report_verdict(verdict, as_json)
