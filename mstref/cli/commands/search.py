"""mstref search"""

from typing import Annotated

import typer

from mstref.analysis import breadth_first_forest, depth_first_forest
from mstref.cli.inputs import Names, check_paths
from mstref.cli.options import AsJson, GraphPath, Output, OutputFormat
from mstref.cli.output.answers import report_forest
from mstref.cli.output.printing import name_json
from mstref.formats import read_graph
from mstref.formats.options import ReadOptions
from mstref.support.errors import InputError


def command(
    path: GraphPath,
    reading: ReadOptions,
    depth_first: Annotated[
        bool, typer.Option("--depth-first/--breadth-first", help="The kind of search.")
    ] = False,
    root: Annotated[
        str | None, typer.Option(metavar="VERTEX", help="Start here, not at the first vertex.")
    ] = None,
    output: Output = None,
    output_format: OutputFormat = None,
    as_json: AsJson = False,
) -> None:
    """Find a breadth-first or depth-first spanning forest. Weights play no part."""
    check_paths([path], [output])
    graph = read_graph(path, reading)
    try:
        start = None if root is None else Names(graph)(root)
    except InputError as error:
        raise InputError(f"--root: {error}") from None
    forest = (depth_first_forest if depth_first else breadth_first_forest)(graph, start)
    kind = "depth-first" if depth_first else "breadth-first"
    facts = {
        "search": kind,
        "order": list(map(name_json, forest.order)),
        "parent_edges": forest.parent_edges,
        "depths": forest.depths,
    }
    rows = [("search", f"{kind}, to depth {max(forest.depths, default=0):,}")]
    found = [edge for edge in forest.parent_edges if edge is not None]
    report_forest(forest, facts, rows, output, output_format, as_json, found)
