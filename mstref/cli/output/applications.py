"""What `steiner`, `tour` and `arborescence` write and print alike."""

import math
from fractions import Fraction

import numpy as np

from mstref.applications import draw
from mstref.applications.arborescence import Arborescence
from mstref.applications.steiner import SteinerTree
from mstref.applications.tour.doubled_tree import Tour
from mstref.cli.output.answers import SHOWN, edge_cells
from mstref.cli.output.printing import table, total_text
from mstref.formats.files.evidence import write_evidence
from mstref.formats.writing import write_edges
from mstref.model.graph import subgraph
from mstref.support.wording import name_text


def write_files(
    result: SteinerTree | Tour | Arborescence, certificate: str | None, picture: str | None
) -> None:
    if certificate:
        write_evidence(result.certificate, certificate)
    if picture:
        draw(result, picture)


def edges_text(
    result: SteinerTree | Arborescence, output: str | None, output_format: str | None
) -> str:
    """Write the answer's edges. With no file for them, return what the terminal shows instead."""
    if output:
        ids = np.array(result.edge_ids, np.int64)
        write_edges(subgraph(result.graph, ids), output, output_format)
    elif len(result.edge_ids) > SHOWN:
        return "\n\nFor the edges, use --output FILE."
    elif result.edge_ids:
        cells = [edge_cells(result.graph, edge) for edge in result.edge_ids]
        if isinstance(result, Arborescence):
            arcs = (result.graph.edge(edge)[:2] for edge in result.edge_ids)
            ends = (" -> ".join(map(name_text, arc)) for arc in arcs)
            cells = [(edge, arc, w) for (edge, _, w), arc in zip(cells, ends, strict=True)]
        return "\n\n" + table([("edge", "ends", "weight"), *cells], right=(0, 2))
    return ""


def bound_row(result: SteinerTree | Tour, noun: str) -> tuple[str, str]:
    """Return the lower bound, and how far from the best it shows the answer to be."""
    weight, bound = Fraction(result.weight), Fraction(result.lower_bound)
    text = total_text(result.lower_bound)
    if weight == bound:
        text += f", so no {noun} is lighter"
    elif bound > 0:
        whole, part = divmod(math.ceil(1000 * weight / bound), 1000)
        text += f", so the {noun} weighs at most {whole}.{part:03} times the least possible"
    return "lower bound", text
