"""mstref analyze"""

from collections import Counter

from mstref.analysis import Analysis, EdgeAnalysis, analyze
from mstref.cli import options
from mstref.cli.inputs import GraphFile
from mstref.cli.output.answers import (
    SHOWN,
    EdgeTable,
    edge_cells,
    ends_text,
    forest_facts,
    forest_rows,
)
from mstref.cli.output.printing import edge_json, report, table, weight_json
from mstref.model.graph import Graph
from mstref.model.weights.values import short_text
from mstref.support.wording import counted


def command(
    given: GraphFile,
    maximum: options.Maximum = False,
    output: options.TableOutput = None,
    as_json: options.AsJson = False,
) -> None:
    """Say whether the minimum forest is unique, and how far each edge's weight can move."""
    graph = given.read()
    analysis = analyze(graph, maximum)
    tally = Counter(row.membership for row in analysis.edges)
    mirrors = graph.edge_count - len(analysis.edges)
    facts = forest_facts(analysis.forest) | {
        "unique": analysis.unique,
        "in_all": tally["all"],
        "in_some": tally["some"],
        "in_none": tally["none"],
        "mirrors": mirrors,
        "rows": [_json(graph, row) for row in analysis.edges] if as_json else None,
    }
    kind = "maximum" if maximum else "minimum"
    rows = [
        *forest_rows(analysis.forest),
        ("unique", "yes" if analysis.unique else f"no: there are other {kind} forests"),
        (
            "edges",
            f"{tally['all']:,} in all {kind} forests, {tally['some']:,} in some, "
            f"{tally['none']:,} in none",
        ),
    ]
    if mirrors:
        rows.append(("mirrors", f"{counted(mirrors, 'arc')} paired off with the reverse arc"))
    text = table(rows)
    if output:
        _write(analysis, output)
    elif len(analysis.edges) > SHOWN:
        text += "\n\nFor each edge's range and replacement, use --output FILE.csv."
    elif analysis.edges:
        heading = ("edge", "ends", "weight", "forest", "in", "holds for", "replacement")
        text += "\n\n" + table([heading, *(_cells(graph, row) for row in analysis.edges)], (0, 2))
    report(facts, text, as_json, [output])


def _cells(graph: Graph, row: EdgeAnalysis) -> tuple[str, ...]:
    limit = "any weight"
    if row.replacement is not None:
        limit = f">= {short_text(row.low)}" if row.high is None else f"<= {short_text(row.high)}"
    other = "" if row.replacement is None else ends_text(graph, row.replacement)
    held = "yes" if row.in_forest else "no"
    return *edge_cells(graph, row.edge_id), held, row.membership, limit, other


def _json(graph: Graph, row: EdgeAnalysis) -> dict[str, object]:
    return {
        "edge_id": row.edge_id,
        "edge": edge_json(graph.edges[row.edge_id]),
        "in_forest": row.in_forest,
        "membership": row.membership,
        "low": weight_json(row.low),
        "high": weight_json(row.high),
        "replacement": row.replacement,
    }


def _write(analysis: Analysis, path: str) -> None:
    file = EdgeTable(analysis.forest.graph, path)
    replacement = ("replacement", "replacement_source", "replacement_target")
    heading = (*file.COLUMNS, "in_forest", "membership", "low", "high", *replacement)
    rows = (
        (
            *file.cells(row.edge_id),
            "true" if row.in_forest else "false",
            row.membership,
            weight_json(row.low) or "",
            weight_json(row.high) or "",
            *file.cells(row.replacement)[:3],
        )
        for row in analysis.edges
    )
    file.write(heading, rows)
