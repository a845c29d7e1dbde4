"""mstref search"""

from typing import Annotated

from mstref.analysis import breadth_first_forest, depth_first_forest
from mstref.cli import options
from mstref.cli.inputs import GraphFile, Names
from mstref.cli.options import flag
from mstref.cli.output.answers import report_forest
from mstref.cli.output.printing import name_json
from mstref.support.errors import InputError


def command(
    given: GraphFile,
    depth_first: Annotated[
        bool, flag(None, "The kind of search.", "--depth-first/--breadth-first")
    ] = False,
    root: Annotated[str | None, flag("VERTEX", "Start here, not at the first vertex.")] = None,
    output: options.Output = None,
    output_format: options.OutputFormat = None,
    as_json: options.AsJson = False,
) -> None:
    """Find a breadth-first or depth-first spanning forest. Weights play no part."""
    graph = given.read()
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
