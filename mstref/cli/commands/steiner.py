"""mstref steiner"""

from mstref.cli.applications import check_files, steiner_tree_of
from mstref.cli.options import (
    AsJson,
    CertificateOutput,
    GraphPath,
    Output,
    OutputFormat,
    Picture,
    Terminals,
)
from mstref.cli.output.answers import graph_facts, graph_row
from mstref.cli.output.applications import bound_row, edges_text, write_files
from mstref.cli.output.printing import name_json, report, table, total_text, weight_json
from mstref.formats import read_graph
from mstref.formats.options import ReadOptions
from mstref.support.wording import counted


def command(
    path: GraphPath,
    reading: ReadOptions,
    terminals: Terminals = None,
    output: Output = None,
    output_format: OutputFormat = None,
    certificate: CertificateOutput = None,
    picture: Picture = None,
    as_json: AsJson = False,
) -> None:
    """Join some of the vertices by a tree that is at most twice as heavy as the best."""
    check_files(path, [output, certificate], picture)
    graph = read_graph(path, reading)
    tree = steiner_tree_of(graph, terminals)
    listing = edges_text(tree, output, output_format)
    write_files(tree, certificate, picture)
    facts = graph_facts(graph) | {
        "terminals": list(map(name_json, tree.terminals)),
        "forest_edges": len(tree.edge_ids),
        "weight": weight_json(tree.weight),
        "lower_bound": weight_json(tree.lower_bound),
        "verdict": "bounded",
        "edge_ids": tree.edge_ids,
    }
    through = counted(len(tree.terminals), "terminal")
    rows = [
        graph_row(graph),
        ("tree", f"{counted(len(tree.edge_ids), 'edge')} through {through}"),
        ("weight", total_text(tree.weight)),
        bound_row(tree, "tree"),
        ("verdict", "bounded: the checker confirms the tree and the bound"),
    ]
    report(facts, table(rows) + listing, as_json, [output, certificate, picture])
