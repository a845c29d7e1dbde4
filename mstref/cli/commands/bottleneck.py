"""mstref bottleneck"""

from mstref.analysis import bottleneck_forest
from mstref.cli import options
from mstref.cli.inputs import GraphFile
from mstref.cli.output.answers import report_forest
from mstref.cli.output.printing import edge_json, weight_json
from mstref.model.edges import edge_text


def command(
    given: GraphFile,
    maximum: options.Maximum = False,
    output: options.Output = None,
    output_format: options.OutputFormat = None,
    as_json: options.AsJson = False,
) -> None:
    """Find a spanning forest whose heaviest edge is least. Its total need not be."""
    graph = given.read()
    forest = bottleneck_forest(graph, maximum)
    edge = None if forest.bottleneck is None else graph.edge(forest.bottleneck)
    facts = {
        "bottleneck": edge and weight_json(edge[2]),
        "edge": edge and edge_json(edge),
        "edge_id": forest.bottleneck,
    }
    rows = [("bottleneck", edge_text(edge) if edge else "none")]
    report_forest(forest, facts, rows, output, output_format, as_json)
