"""mstref replay"""

from typing import Annotated

import typer

from mstcheck.cli import BAD_INPUT
from mstref.cli.inputs import check_paths
from mstref.cli.options import AsJson, CertificateOutput, GraphPath, Maximum, Output, OutputFormat
from mstref.cli.output.answers import forest_facts, forest_rows
from mstref.cli.output.printing import name_json, report, table, warn
from mstref.dynamic._replay import Identified, Replay, Step
from mstref.dynamic.forest import DEFAULT_METHOD, METHODS, require_method
from mstref.formats import read_graph, write_forest, write_graph, writing
from mstref.formats.certificates import write_certificate
from mstref.formats.options import ReadOptions
from mstref.model.edges import edge_text
from mstref.support.errors import InputError
from mstref.support.wording import name_text


def command(
    path: GraphPath,
    updates: Annotated[
        str, typer.Argument(metavar="UPDATES", help="A file of updates, or - for standard input.")
    ],
    reading: ReadOptions,
    method: Annotated[
        str, typer.Option(metavar="|".join(METHODS), help="The structure that keeps the forest.")
    ] = DEFAULT_METHOD,
    maximum: Maximum = False,
    output: Output = None,
    output_format: OutputFormat = None,
    graph_output: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write the final graph to this file.")
    ] = None,
    certificate: CertificateOutput = None,
    check_each: Annotated[
        bool, typer.Option("--check-each", help="Run the checker after every update. Slow.")
    ] = False,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Skip bad updates, and exit with 2 at the end.")
    ] = False,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print only the result.")] = False,
    as_json: AsJson = False,
) -> int:
    """Keep a minimum spanning forest through a file of updates.

    Each line is `insert U V W`, `delete U V`, `set U V W` or `vertex NAME`. After `delete` and
    `set`, an edge's id may stand for U V. Ids count the graph's edges from 0, then the new ones.
    """
    outputs = [output, graph_output, certificate]
    check_paths([path, updates], outputs)
    require_method(method)
    for name, format in ((output, output_format), (graph_output, None)):
        if name:
            writing.output_format(name, format)
    replay = Replay(read_graph(path, reading), method, maximum)
    applied = 0
    steps: list[dict[str, object]] = []
    refused: list[dict[str, object]] = []

    def refuse(line: int, error: InputError) -> None:
        warn(f"error: {error}")
        refused.append({"line": line, "message": str(error)})

    for step in replay.steps(updates, refuse if keep_going else None):
        applied += 1
        if check_each:
            replay.forest.snapshot()
        if as_json and not quiet:
            steps.append(_step_json(step))
        elif not quiet:
            report({}, _step_text(step), False, outputs)
    forest = replay.forest.snapshot()
    if graph_output:
        write_graph(forest.graph, graph_output)
    if output:
        write_forest(forest, output, output_format)
    if certificate:
        write_certificate(forest.certificate, certificate)
    facts = forest_facts(forest) | {
        "method": method,
        "edge_ids": replay.forest.edge_ids,
        "applied": applied,
        "refused": refused,
        "steps": None if quiet else steps,
    }
    verdict = "maximum" if maximum else "minimum"
    rows = [
        ("updates", f"{applied:,} applied" + (f", {len(refused):,} refused" if refused else "")),
        *forest_rows(forest),
        ("verdict", f"{verdict}: kept by {method}, confirmed by the checker"),
    ]
    report(facts, ("\n" if applied and not quiet else "") + table(rows), as_json, outputs)
    return BAD_INPUT if refused else 0


def _step_text(step: Step) -> str:
    def text(named: Identified) -> str:
        return f"edge {named.id}, {edge_text(named.edge)}"

    what = name_text(step.vertex) if step.edge is None else text(step.edge)
    return "\n".join(
        [
            f"line {step.line}: {step.action} {what}",
            *(f"  in   {text(edge)}" for edge in step.entered),
            *(f"  out  {text(edge)}" for edge in step.left),
        ]
    )


def _step_json(step: Step) -> dict[str, object]:
    what = {"vertex": name_json(step.vertex)} if step.edge is None else {"edge": step.edge.id}
    return {
        "line": step.line,
        "action": step.action,
        **what,
        "entered": [edge.id for edge in step.entered],
        "left": [edge.id for edge in step.left],
    }
