"""mstref trace"""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from mstref.cli.options import AsJson, GraphPath, Maximum, Seed
from mstref.cli.output.outcomes import exit_code
from mstref.cli.output.printing import edge_json, name_json, say
from mstref.formats import read_graph
from mstref.formats.options import ReadOptions
from mstref.support.errors import InputError

if TYPE_CHECKING:
    from mstref.research import Step


def command(
    path: GraphPath,
    reading: ReadOptions,
    algorithm: Annotated[
        str, typer.Option(metavar="NAME", help="One from `mstref algorithms`, or module:function.")
    ] = "kruskal",
    maximum: Maximum = False,
    seed: Seed = 0,
    as_json: AsJson = False,
    json_lines: Annotated[
        bool, typer.Option("--json-lines", help="Print one JSON object a step, then the outcome.")
    ] = False,
) -> int:
    """Show an algorithm's steps, with a cut for each edge that it takes."""
    from mstref.research import trace

    if as_json and json_lines:
        raise InputError("choose one of --json and --json-lines.")
    result = trace(read_graph(path, reading), algorithm, maximum=maximum, seed=seed)
    end = {"algorithm": result.algorithm, "outcome": result.outcome, "message": result.message}
    if as_json:
        say(json.dumps({**end, "steps": list(map(_step_json, result.steps))}))
    elif json_lines:
        for step in result.steps:
            say(json.dumps(_step_json(step)))
        say(json.dumps({"kind": "end", **end}))
    else:
        for step in result.steps:
            say(str(step))
        say(f"{result.outcome}: {result.message or 'confirmed by the checker.'}")
    return exit_code([result.outcome])


def _step_json(step: "Step") -> dict[str, object]:
    facts: dict[str, object] = {"kind": step.kind}
    if step.edge is None:
        return facts | ({} if step.name is None else {"name": step.name}) | {"facts": step.facts}
    facts |= {"edge_id": step.edge_id, "edge": edge_json(step.edge)}
    if step.kind == "take":
        facts["cut"] = step.cut and list(map(name_json, step.cut))
    return facts
