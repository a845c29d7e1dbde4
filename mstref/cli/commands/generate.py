"""mstref generate"""

from typing import Annotated

import typer

from mstref.cli.inputs import check_paths
from mstref.cli.options import AsJson, Output, OutputFormat, Seed
from mstref.cli.output.printing import report, table
from mstref.formats import write_graph
from mstref.formats.writing import output_format as chosen_format
from mstref.model.graph import Graph, ends_of, weights_of
from mstref.research.families import FAMILIES, generate
from mstref.support.errors import InputError
from mstref.support.wording import counted


def command(
    family: Annotated[
        str | None, typer.Argument(metavar="[FAMILY]", help="Leave it out to list the families.")
    ] = None,
    vertices: Annotated[
        int, typer.Option("--vertices", "-n", metavar="N", help="The number of vertices.")
    ] = 100,
    edges: Annotated[
        int | None,
        typer.Option("--edges", "-m", metavar="M", help="Where the shape allows. Default: 4 N."),
    ] = None,
    floats: Annotated[bool, typer.Option("--floats", help="Float weights, not integers.")] = False,
    seed: Seed = 0,
    output: Output = None,
    output_format: OutputFormat = None,
    as_json: AsJson = False,
) -> None:
    """Write a graph of a named family, by default as DIMACS to standard output."""
    if family is None:
        if output:
            raise InputError(f"name a family to write. Choose from: {', '.join(FAMILIES)}.")
        listed = {name: each.description for name, each in FAMILIES.items()}
        report({"families": listed}, table(list(listed.items())), as_json)
        return
    check_paths([], [path := output or "-"])
    chosen_format(path, output_format)
    made = generate(family, vertices, edges, seed=seed, floats=floats)
    # Counted from 1, the vertices need no table of names in a DIMACS file.
    graph = Graph(range(1, vertices + 1), *ends_of(made), weights_of(made))
    write_graph(graph, path, output_format)
    if output or as_json:
        facts = {"family": family, "vertices": vertices, "edges": graph.edge_count, "seed": seed}
        size = f"{counted(vertices, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"
        report(facts, f"{path}: {family}, {size}, seed {seed}", as_json, [path])
