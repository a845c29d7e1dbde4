"""What the commands that ask about a graph share: summaries and tables."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from mstref.cli.output.printing import report, table, total_text, weight_json
from mstref.formats import write_forest
from mstref.formats.files.source import ending
from mstref.formats.tables.separated import csv_cell
from mstref.model.edge_set import EdgeSet, ids_of
from mstref.model.graph import Graph, edges_of, weights_of
from mstref.model.weights.values import exact_text, short_text
from mstref.support.output import write_lines
from mstref.support.wording import counted, name_text, size_of

SHOWN = 40  # The most rows that a table on the terminal has.


class EdgeTable:
    """A table file whose rows tell of edges. No name in it can run as a formula."""

    COLUMNS = ("edge", "source", "target", "weight")

    def __init__(self, graph: Graph, path: str) -> None:
        self._path = path
        self.names = [csv_cell(it if type(it) is int else str(it)) for it in graph.vertices]
        self._tails, self._heads = edges_of(graph).tails.tolist(), edges_of(graph).heads.tolist()
        self._weights = weights_of(graph).tolist()

    def cells(self, edge: int | None) -> tuple[str, ...]:
        """Return the cells under COLUMNS."""
        if edge is None:
            return ("",) * len(self.COLUMNS)
        u, v = self.names[self._tails[edge]], self.names[self._heads[edge]]
        return str(edge), u, v, exact_text(self._weights[edge])

    def write(self, heading: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        gap = "\t" if ending(self._path) == ".tsv" else ","
        # Without this mark, Excel takes the file to be in the local code page.
        mark = "" if self._path == "-" or all(map(str.isascii, self.names)) else "\ufeff"
        lines = (gap.join(row) + "\n" for row in chain([heading], rows))
        write_lines(self._path, chain([mark], lines))


def graph_facts(graph: Graph) -> dict[str, object]:
    return {"vertices": graph.vertex_count, "edges": graph.edge_count}


def graph_row(graph: Graph) -> tuple[str, str]:
    return "graph", size_of(graph.vertex_count, graph.edge_count, ", ")


def forest_facts(forest: EdgeSet) -> dict[str, object]:
    """Return the keys that `solve` also has."""
    return graph_facts(forest.graph) | {
        "components": forest.components,
        "forest_edges": len(ids_of(forest)),
        "weight": weight_json(forest.weight),
    }


def forest_rows(forest: EdgeSet) -> list[tuple[str, str]]:
    size = f"{counted(len(ids_of(forest)), 'edge')} in {counted(forest.components, 'tree')}"
    return [graph_row(forest.graph), ("forest", size), ("weight", total_text(forest.weight))]


def ends_text(graph: Graph, edge: int) -> str:
    u, v, _ = graph.edge(edge)
    return f"{name_text(u)} - {name_text(v)}"


def edge_cells(graph: Graph, edge: int) -> tuple[str, str, str]:
    """Return an edge's id, ends and weight, for a table on the terminal."""
    return str(edge), ends_text(graph, edge), short_text(graph.edge(edge)[2])


def report_forest(
    forest: EdgeSet,
    facts: Mapping[str, object],
    rows: Sequence[tuple[str, str]],
    output: str | None,
    output_format: str | None,
    as_json: bool,
    shown: Sequence[int] | None = None,
) -> None:
    """Write a spanning forest and print its summary. `shown` puts its edges in another order."""
    text, ids = table([*forest_rows(forest), *rows]), ids_of(forest).tolist()
    if output:
        write_forest(forest, output, output_format)
    elif len(ids) > SHOWN:
        text += "\n\nFor the forest's edges, use --output FILE."
    elif ids:
        cells = [edge_cells(forest.graph, edge) for edge in shown or ids]
        text += "\n\n" + table([("edge", "ends", "weight"), *cells], right=(0, 2))
    report({**forest_facts(forest), **facts, "edge_ids": ids}, text, as_json, [output])
