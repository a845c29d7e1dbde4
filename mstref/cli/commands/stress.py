"""mstref stress"""

import shlex
from decimal import Decimal
from fractions import Fraction
from typing import Annotated

import typer
from typer.models import OptionInfo

from mstcheck.weights import quote
from mstref.cli.inputs import check_paths, number
from mstref.cli.options import AsJson, Maximum, Seed
from mstref.cli.output.printing import report
from mstref.formats.registry import FORMATS, canonical
from mstref.support.errors import InputError
from mstref.testing._domain import Domain, Options
from mstref.testing._junit import write_junit
from mstref.testing._programs import Program
from mstref.testing._scale import Kind
from mstref.testing._stress import stress

_KINDS: dict[str, Kind] = {"int": int, "float": float, "decimal": Decimal, "fraction": Fraction}


def _graphs(text: str, *names: str, metavar: str | None = None) -> OptionInfo:
    flag: OptionInfo = typer.Option(*names, help=text, metavar=metavar, rich_help_panel="Graphs")
    return flag


def command(
    program: Annotated[
        list[str],
        typer.Argument(
            metavar="-- COMMAND...",
            help="The program. It gets the graph on standard input, or as a file in place of {}.",
        ),
    ],
    format: Annotated[str, typer.Option(metavar="NAME", help="The graph's format.")] = "dimacs",
    forest_format: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The answer's: a graph format, parents or edge-ids."),
    ] = None,
    total_only: Annotated[
        bool, typer.Option("--total-only", help="The program prints only the total weight.")
    ] = False,
    ignore_weights: Annotated[
        bool, typer.Option("--ignore-weights", help="Do not look at the printed weights.")
    ] = False,
    maximum: Maximum = False,
    seed: Seed = 0,
    runs: Annotated[int, typer.Option(metavar="N", help="The number of graphs.")] = 300,
    timeout: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For one run. Default: 10, and 1 a 1,000 vertices."),
    ] = None,
    save: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The failing graph. Default: stress-failure.gr"
        ),
    ] = None,
    junit: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write a JUnit XML report.")
    ] = None,
    as_json: AsJson = False,
    min_vertices: Annotated[int, _graphs("At least this many.", metavar="N")] = 0,
    max_vertices: Annotated[int | None, _graphs("Default: just past 2^16.", metavar="N")] = None,
    max_edges: Annotated[int | None, _graphs("At most this many.", metavar="N")] = None,
    weights: Annotated[
        str, _graphs("Some of int, float, decimal and fraction.", metavar="TYPES")
    ] = "int,float",
    min_weight: Annotated[str | None, _graphs("The least finite weight.", metavar="W")] = None,
    max_weight: Annotated[str | None, _graphs("The greatest finite weight.", metavar="W")] = None,
    no_loops: Annotated[bool, _graphs("No loops.", "--no-loops")] = False,
    no_parallel: Annotated[bool, _graphs("No parallel edges.", "--no-parallel")] = False,
    no_zero: Annotated[bool, _graphs("No zero weights.", "--no-zero")] = False,
    no_negative: Annotated[bool, _graphs("No negative weights.", "--no-negative")] = False,
    connected: Annotated[bool, _graphs("Only connected graphs.", "--connected")] = False,
    distinct: Annotated[bool, _graphs("No equal weights.", "--distinct")] = False,
    infinite: Annotated[bool, _graphs("Infinite weights too.", "--infinite")] = False,
) -> int:
    """Find a small graph that breaks a program in any language.

    By default the program reads DIMACS and prints one `u v` or `u v w` line for each forest edge,
    with vertices counted from 1.
    """
    check_paths([], [save, junit])
    if total_only and (forest_format or ignore_weights):
        raise InputError("with --total-only there is no forest to give a format or weights.")
    if not FORMATS[format := canonical(format, "--format")].writer:
        raise InputError(f"--format: mstref reads {format}, but does not write it.")
    if forest_format is not None:
        forest_format = canonical(forest_format, "--forest-format", also=("parents", "edge-ids"))
    options = Options(
        min_vertices=min_vertices,
        max_vertices=max_vertices,
        max_edges=max_edges,
        weights=[_kind(name) for name in weights.split(",")],
        min_weight=None if min_weight is None else number(min_weight, "--min-weight"),
        max_weight=None if max_weight is None else number(max_weight, "--max-weight"),
        loops=not no_loops,
        parallel=not no_parallel,
        connected=connected,
        zero=not no_zero,
        negative=not no_negative,
        infinite=infinite,
        distinct=distinct,
    )
    tested = Program(program, format, forest_format, total_only, ignore_weights, maximum)
    result = stress(tested, Domain.of(options), runs, seed, timeout, save)
    if junit:
        write_junit(junit, shlex.join(program), result.outcome, result.text)
    failure = result.outcome.failure
    facts = {
        "result": "failed" if failure else "passed",
        "runs": result.outcome.runs,
        "seed": seed,
        "reason": failure and failure.fault.reason,
        "family": failure and failure.family,
        "vertices": failure and failure.case.n,
        "edges": failure and len(failure.case.edges),
        "graph": result.saved,
        "message": result.text,
    }
    report(facts, result.text, as_json, [save, junit])
    return 1 if failure else 0


def _kind(name: str) -> Kind:
    if name.strip() not in _KINDS:
        raise InputError(f"--weights: {quote(name)} is not one of {', '.join(_KINDS)}.")
    return _KINDS[name.strip()]
