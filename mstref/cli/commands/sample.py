"""mstref sample"""

from mstref.analysis import sample_forests
from mstref.cli.inputs import check_paths
from mstref.cli.options import (
    AsJson,
    GraphPath,
    OnlyMaximum,
    OnlyMinimum,
    Output,
    OutputFormat,
    Seed,
)
from mstref.cli.output.answers import report_forest
from mstref.formats import read_graph
from mstref.formats.options import ReadOptions


def command(
    path: GraphPath,
    reading: ReadOptions,
    minimum: OnlyMinimum = False,
    maximum: OnlyMaximum = False,
    seed: Seed = 0,
    output: Output = None,
    output_format: OutputFormat = None,
    as_json: AsJson = False,
) -> None:
    """Draw a spanning forest uniformly at random, or a minimum one, by Wilson's algorithm."""
    check_paths([path], [output])
    forest = next(sample_forests(read_graph(path, reading), seed, minimum=minimum, maximum=maximum))
    kind = "minimum" if minimum else "maximum" if maximum else "spanning"
    rows = [("drawn", f"uniformly from the {kind} forests, with seed {seed}")]
    report_forest(forest, {"seed": seed}, rows, output, output_format, as_json)
