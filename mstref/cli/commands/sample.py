"""mstref sample"""

from mstref.analysis import sample_forests
from mstref.cli import options
from mstref.cli.inputs import GraphFile
from mstref.cli.output.answers import report_forest


def command(
    given: GraphFile,
    minimum: options.OnlyMinimum = False,
    maximum: options.OnlyMaximum = False,
    seed: options.Seed = 0,
    output: options.Output = None,
    output_format: options.OutputFormat = None,
    as_json: options.AsJson = False,
) -> None:
    """Draw a spanning forest uniformly at random, or a minimum one, by Wilson's algorithm."""
    forest = next(sample_forests(given.read(), seed, minimum=minimum, maximum=maximum))
    kind = "minimum" if minimum else "maximum" if maximum else "spanning"
    rows = [("drawn", f"uniformly from the {kind} forests, with seed {seed}")]
    report_forest(forest, {"seed": seed}, rows, output, output_format, as_json)
