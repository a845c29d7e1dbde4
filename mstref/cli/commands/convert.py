"""mstref convert"""

from typing import Annotated

import typer

from mstref.cli.inputs import check_paths
from mstref.cli.options import AsJson, GraphPath, OutputFormat
from mstref.cli.output.printing import report
from mstref.formats import read_graph, write_graph, writing
from mstref.formats.options import ReadOptions
from mstref.support.wording import counted


def command(
    path: GraphPath,
    output: Annotated[
        str, typer.Argument(metavar="OUT", help="The file to write, or - for standard output.")
    ],
    reading: ReadOptions,
    output_format: OutputFormat = None,
    as_json: AsJson = False,
) -> None:
    """Write a graph in another format, keeping its names and exact weights.

    The ending chooses: .gr (DIMACS, which mstcheck reads), .txt, .csv, .tsv, .mtx, .graphml, .json
    or .parquet. An unknown ending gives DIMACS. Add .gz, .bz2 or .xz to compress.
    """
    check_paths([path], [output])
    format = writing.output_format(output, output_format) or "dimacs"
    graph = read_graph(path, reading)
    write_graph(graph, output, format)
    facts = {"vertices": graph.vertex_count, "edges": graph.edge_count, "format": format}
    vertices = counted(graph.vertex_count, "vertex", "vertices")
    place = "standard output" if output == "-" else output
    text = f"wrote {vertices} and {counted(graph.edge_count, 'edge')} to {place} ({format})"
    report(facts, text, as_json, [output])
