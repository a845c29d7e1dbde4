"""mstref query"""

from typing import Annotated

import typer

from mstref.analysis import ForestQueries
from mstref.cli.inputs import check_paths
from mstref.cli.options import AsJson, GraphPath, Maximum
from mstref.cli.output.printing import report
from mstref.cli.output.questions import Answerer
from mstref.formats import read_graph
from mstref.formats.options import ReadOptions
from mstref.formats.questions import question, read_questions
from mstref.support.errors import InputError

Ends = tuple[str, str] | None


def command(
    path: GraphPath,
    reading: ReadOptions,
    heaviest: Annotated[
        Ends, typer.Option(metavar="U V", help="The heaviest edge on the forest's path.")
    ] = None,
    route: Annotated[
        Ends,
        typer.Option("--path", metavar="U V", help="A bottleneck path; with --maximum, a widest."),
    ] = None,
    improves: Annotated[
        tuple[str, str, str] | None,
        typer.Option(metavar="U V W", help="Whether this new edge would improve the forest."),
    ] = None,
    cycle: Annotated[
        Ends, typer.Option(metavar="U V", help="The cycle that this edge closes in the forest.")
    ] = None,
    cut: Annotated[
        Ends, typer.Option(metavar="U V", help="The cut that this edge of the forest crosses.")
    ] = None,
    file: Annotated[
        str | None,
        typer.Option("--file", metavar="FILE", help="Questions, one a line, such as `path U V`."),
    ] = None,
    maximum: Maximum = False,
    as_json: AsJson = False,
) -> None:
    """Ask about the minimum forest: bottleneck paths, new edges, cycles and cuts."""
    check_paths([path, file])
    flags = {"heaviest": heaviest, "path": route, "improves": improves, "cycle": cycle, "cut": cut}
    asked = [question(f"--{kind}", [kind, *words]) for kind, words in flags.items() if words]
    if file is not None:
        asked += read_questions(file)
    elif not asked:
        raise InputError("ask with --heaviest, --path, --improves, --cycle, --cut or --file.")
    answerer = Answerer(ForestQueries(read_graph(path, reading), maximum))
    answers = list(map(answerer.answer, asked))
    text = "\n".join(line for _, line in answers) or "no questions"
    report({"answers": [facts for facts, _ in answers]}, text, as_json)
