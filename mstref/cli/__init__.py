"""The `mstref` command: arguments and printing, no logic."""

from mstref.cli.start import main

__all__ = ["main"]
