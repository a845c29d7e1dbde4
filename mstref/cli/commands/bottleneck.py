"""mstref bottleneck"""

from mstref.analysis import bottleneck_forest
from mstref.cli.inputs import check_paths
from mstref.cli.options import AsJson, GraphPath, Maximum, Output, OutputFormat
from mstref.cli.output.answers import report_forest
from mstref.cli.output.printing import edge_json, weight_json
from mstref.formats import read_graph
from mstref.formats.options import ReadOptions
from mstref.model.edges import edge_text


def command(
    path: GraphPath,
    reading: ReadOptions,
    maximum: Maximum = False,
    output: Output = None,
    output_format: OutputFormat = None,
    as_json: AsJson = False,
) -> None:
    """Find a spanning forest whose heaviest edge is least. Its total need not be."""
    check_paths([path], [output])
    graph = read_graph(path, reading)
    forest = bottleneck_forest(graph, maximum)
    edge = None if forest.bottleneck is None else graph.edge(forest.bottleneck)
    facts = {
        "bottleneck": edge and weight_json(edge[2]),
        "edge": edge and edge_json(edge),
        "edge_id": forest.bottleneck,
    }
    rows = [("bottleneck", edge_text(edge) if edge else "none")]
    report_forest(forest, facts, rows, output, output_format, as_json)
