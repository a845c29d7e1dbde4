"""A whole run of `mstref stress`: search, save the failing graph, and say what happened."""

import shlex
import tempfile
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path

from mstref.model.edges import edge_text
from mstref.support.wording import counted
from mstref.testing._domain import Case, Domain
from mstref.testing._programs import Program
from mstref.testing._report import fault_text, origin_text, size_text, ways_out
from mstref.testing._search import Outcome, search

_MOST_SHOWN = 12


@dataclass(frozen=True)
class Stressed:
    outcome: Outcome
    text: str
    saved: str | None = None


def stress(
    program: Program, domain: Domain, runs: int, seed: int, timeout: float | None, save: str | None
) -> Stressed:
    """Without `save`, a failing graph gets a name in the current folder that no file has."""
    domain = replace(domain, summable=program.total_only)
    with tempfile.TemporaryDirectory(prefix="mstref-", ignore_cleanup_errors=True) as folder:
        outcome = search(partial(program.trial, Path(folder)), domain, runs, seed, timeout)
    if (failure := outcome.failure) is None:
        largest = counted(outcome.most_vertices, "vertex", "vertices")
        tried = f"{counted(outcome.runs, 'graph')} of up to {largest}"
        return Stressed(outcome, f"passed: right on {tried} (seed {seed}).")
    case = failure.case
    program.write(case, saved := save or _unused_name(program.ending))
    again = shlex.join(program.arguments(saved, failure.fault.root))
    lines = [
        f"failed: on a graph with {size_text(case)}.",
        *_edge_lines(case),
        fault_text(failure.fault),
        origin_text(failure, seed),
    ]
    if flags := [_flag(name, value) for name, value in ways_out(case, domain).items()]:
        lines.append(f"If the program is not meant for such graphs, pass {' or '.join(flags)}.")
    if saved != "-":
        redirect = f" < {shlex.quote(saved)}" if program.reads_stdin else ""
        lines.append(f"Saved as {saved}. To run it again: {again}{redirect}")
    return Stressed(outcome, "\n".join(lines), saved)


def _unused_name(ending: str) -> str:
    names = (f"stress-failure{f'-{k}' if k > 1 else ''}{ending}" for k in count(1))
    return next(name for name in names if not Path(name).exists())


def _edge_lines(case: Case) -> list[str]:
    shown = case.edges if len(case.edges) <= _MOST_SHOWN else []
    return [f"  {edge_text((u + 1, v + 1, weight))}" for u, v, weight in shown]


def _flag(option: str, value: object) -> str:
    name = option.replace("_", "-")
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    return f"--{name} {value.__name__ if isinstance(value, type) else value}"
