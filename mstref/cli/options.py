"""The arguments that mean the same in every command."""

from enum import StrEnum
from typing import Annotated

import typer

GraphPath = Annotated[
    str, typer.Argument(metavar="GRAPH", help="A graph file, or - for standard input.")
]
Maximum = Annotated[bool, typer.Option("--maximum", help="A maximum forest, not a minimum one.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Seed = Annotated[int, typer.Option("--seed", help="The seed of all random choices.")]
Output = Annotated[
    str | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write the result to this file."),
]
OutputFormat = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The output's format, where its ending does not say."),
]
CertificateOutput = Annotated[
    str | None, typer.Option("--certificate", metavar="FILE", help="Write the evidence here.")
]


class EngineName(StrEnum):
    MEMORY = "memory"
    STREAM = "stream"
    EXTERNAL = "external"
    DASK = "dask"


_LARGE = "Large graphs"
Engine = Annotated[
    EngineName | None,
    typer.Option(
        "--engine",
        metavar="NAME",
        help="memory, stream, external or dask. By default memory, or stream if it would not fit.",
        rich_help_panel=_LARGE,
    ),
]
Memory = Annotated[
    str | None,
    typer.Option(
        "--memory",
        metavar="SIZE",
        help="The most memory to use, such as 2G. On Dask, for each task.",
        rich_help_panel=_LARGE,
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler",
        metavar="ADDRESS",
        help="A Dask scheduler. Without one, the dask engine starts a local cluster.",
        rich_help_panel=_LARGE,
    ),
]
_POINTS = "Points (--format points)"
Metric = Annotated[
    str | None,
    typer.Option(
        "--metric",
        metavar="NAME",
        help="euclidean, the default, or rectilinear.",
        rich_help_panel=_POINTS,
    ),
]
AllPairs = Annotated[
    bool,
    typer.Option(
        "--all-pairs",
        help="Check the pairs one by one, rather than clear most by their bounding boxes.",
        rich_help_panel=_POINTS,
    ),
]


class Kind(StrEnum):
    CUT = "cut"
    CYCLE = "cycle"


CertificateKind = Annotated[Kind, typer.Option(help="The kind of certificate to write.")]


OnlyMinimum = Annotated[bool, typer.Option("--minimum", help="Only the minimum forests.")]
OnlyMaximum = Annotated[bool, typer.Option("--maximum", help="Only the maximum forests.")]
TableOutput = Annotated[
    str | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write a table: CSV, or TSV for .tsv."),
]


class Show(StrEnum):
    CLUSTER = "cluster"
    STEINER = "steiner"
    TOUR = "tour"
    ARBORESCENCE = "arborescence"


Shown = Annotated[
    Show | None,
    typer.Option(
        "--show",
        metavar="COMMAND",
        help="Draw the answer of cluster, steiner, tour or arborescence, not a spanning forest.",
    ),
]
Picture = Annotated[
    str | None, typer.Option("--draw", metavar="FILE", help="Draw the answer: .svg or .png.")
]
Count = Annotated[
    int | None, typer.Option("--clusters", "-k", metavar="K", help="Make K clusters.")
]
Threshold = Annotated[
    str | None, typer.Option("--threshold", metavar="T", help="Join whatever is at most T apart.")
]
Terminals = Annotated[
    str | None,
    typer.Option(
        "--terminals", metavar="A,B,...", help="The vertices to join. By default, the file's."
    ),
]
Root = Annotated[
    str | None, typer.Option("--root", metavar="V", help="The vertex that reaches all others.")
]
IgnoreWeights = Annotated[
    bool, typer.Option("--ignore-weights", help="Judge by the graph's weights alone.")
]
ForestFormat = Annotated[
    str | None, typer.Option(metavar="NAME", help="A graph format, parents or edge-ids.")
]
