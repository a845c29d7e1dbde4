"""mstref draw"""

from typing import Annotated

import typer

from mstcheck.model import Outcome
from mstref.applications import pictures
from mstref.cli.applications import check_shown, draw_shown
from mstref.cli.inputs import Given, check_paths
from mstref.cli.options import (
    AllPairs,
    AsJson,
    Count,
    ForestFormat,
    GraphPath,
    IgnoreWeights,
    Maximum,
    Metric,
    Root,
    Shown,
    Terminals,
    Threshold,
)
from mstref.cli.output.printing import report
from mstref.formats.options import ReadOptions
from mstref.oracle.memory import GraphProblem
from mstref.oracle.solve import solve
from mstref.oracle.verify import verify
from mstref.render import draw
from mstref.render.paint.files import picture_format


def command(
    path: GraphPath,
    reading: ReadOptions,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="The picture: .svg or .png.")
    ],
    forest: Annotated[
        str | None,
        typer.Argument(metavar="[FOREST]", help="A claimed forest. By default, the minimum one."),
    ] = None,
    maximum: Maximum = False,
    ignore_weights: IgnoreWeights = False,
    forest_format: ForestFormat = None,
    show: Shown = None,
    k: Count = None,
    threshold: Threshold = None,
    terminals: Terminals = None,
    root: Root = None,
    metric: Metric = None,
    all_pairs: AllPairs = False,
    as_json: AsJson = False,
) -> None:
    """Draw a forest over its graph. A wrong one has its fault marked, and the exit is still 0."""
    check_paths([path, forest], [output])
    picture_format(output)
    flags = {"clusters": k, "threshold": threshold, "terminals": terminals, "root": root}
    check_shown(show, FOREST=forest, maximum=maximum, **flags)
    given = Given(path, reading, maximum, metric, all_pairs)
    problem, reason = given.in_memory(), None
    outcome: str | None = Outcome.optimal(maximum)
    text = f"a {outcome} spanning forest"
    if show:
        outcome, text = draw_shown(show, problem, output, k, threshold, terminals, root, maximum)
    elif forest is not None:
        verdict = verify(problem, given.claim(forest, forest_format), ignore_weights)
        if isinstance(problem, GraphProblem):
            draw(verdict, output)
        else:
            pictures.draw_point_verdict(problem.points, verdict, output)
        outcome, reason = verdict.verdict, verdict.reason
        text = f"the claimed forest, which is {outcome}{f' ({reason})' if reason else ''}"
    elif isinstance(problem, GraphProblem):
        draw(solve(problem), output)
    else:
        pictures.draw(solve(problem), output)
    facts = {"output": output, "verdict": outcome, "reason": reason}
    report(facts, f"{output} shows {text}.", as_json, [output])
