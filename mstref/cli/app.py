"""Assemble the commands. Only the one that is asked for is imported."""

import atexit
import gc
import importlib
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from mstref.cli.guard import guarded

_PANELS = {
    "Solve and check": ("solve", "verify", "check"),
    "See why": ("explain", "draw", "analyze", "query"),
    "Test a program": ("stress", "generate"),
    "Other forests": ("replay", "count", "enumerate", "sample", "search", "bottleneck", "tutte"),
    "Applications": ("cluster", "steiner", "tour", "arborescence"),
    "Algorithms and files": ("algorithms", "compare", "trace", "convert", "warm"),
}


def main(argv: Sequence[str] | None = None) -> None:
    """Run the command line, and leave through SystemExit."""
    args = list(sys.argv[1:] if argv is None else argv)
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:  # The caller has closed it.
            setattr(sys, stream, open(os.devnull, "w"))  # noqa: SIM115
    commands = {name: panel for panel, names in _PANELS.items() for name in names}
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode="markdown",
        context_settings={"help_option_names": ["-h", "--help"]},
        epilog="Exit 0: done, or confirmed. 1: refuted. 2: bad input or usage. "
        "3: internal fault or no memory. 4: invalid certificate.",
    )
    app.callback()(_root)
    for name in args[:1] if args and args[0] in commands else commands:
        module = importlib.import_module(f"mstref.cli.commands.{name}")
        app.command(name, rich_help_panel=commands[name])(guarded(module.command))
    if argv is None:
        # In a process of its own, collecting Numba's objects as it loads, and again at the exit,
        # takes longer than solving ten million edges.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    app(args, prog_name="mstref")


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"mstref {version('mstref')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    """Exact minimum spanning forests, with evidence that an independent checker confirms."""
