"""Solve, verify and check, on a graph that is read in parts."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, cast

from mstcheck.model import Certificate
from mstcheck.weights import Number, quote
from mstref.fast import policy
from mstref.forest import Forest
from mstref.formats.adapters import as_claim
from mstref.formats.claims import read_claim
from mstref.formats.options import ReadOptions, as_written
from mstref.oracle import check as checking
from mstref.oracle import solve as solving
from mstref.oracle import verify as verifying
from mstref.oracle.problem import Problem
from mstref.scale.input.files import listed
from mstref.scale.resources.budget import Budget
from mstref.support.errors import InputError
from mstref.support.output import FilePath
from mstref.verdict import Verdict

if TYPE_CHECKING:
    import dask.dataframe

ENGINES = ("stream", "external", "dask")
_PARTS = 64  # A local pass reports its progress by parts.


def solve(
    graph: object,
    engine: str | None = None,
    maximum: bool = False,
    *,
    memory: int | str | None = None,
    scheduler: object = None,
    format: str | None = None,
    source: str | None = None,
    target: str | None = None,
    weight: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Forest:
    """Return the minimum spanning forest, which the checker has confirmed on every edge.

    `graph` is a file, a folder, a pattern, a list of those, or a Dask data frame. `engine` is
    "stream", "external" or "dask"; by default "dask" for a frame or a `scheduler`, which is an
    address or a client, and otherwise "stream". `memory` is in bytes or like "2G". The last six
    are as in `mstref.read`. The forest's `graph` has the vertices and the edge count only.
    """
    options = ReadOptions(format, source, target, weight, None, as_written(absent), strict)
    with opened(graph, engine, maximum, memory, scheduler, options) as problem:
        return solving.solve(problem)


def verify(
    graph: object,
    claimed: object,
    engine: str | None = None,
    maximum: bool = False,
    *,
    ignore_weights: bool = False,
    tolerance: Number | None = None,
    relative_tolerance: Number | None = None,
    forest_format: str | None = None,
    memory: int | str | None = None,
    scheduler: object = None,
    format: str | None = None,
    source: str | None = None,
    target: str | None = None,
    weight: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Judge a claimed forest as `mstref.verify` does. `claimed` may also be a file's path."""
    options = ReadOptions(format, source, target, weight, None, as_written(absent), strict)
    read = partial(as_claim, claimed, weight=weight, absent=absent, strict=strict)
    if isinstance(claimed, str | os.PathLike):
        read = partial(read_claim, claimed, format=forest_format, options=options)
    with opened(graph, engine, maximum, memory, scheduler, options) as problem:
        return verifying.verify(problem, read, ignore_weights, tolerance, relative_tolerance)


def check(
    graph: object,
    certificate: Certificate | FilePath,
    engine: str | None = None,
    maximum: bool = False,
    *,
    memory: int | str | None = None,
    scheduler: object = None,
    format: str | None = None,
    source: str | None = None,
    target: str | None = None,
    weight: str | None = None,
    absent: object = None,
    strict: bool = False,
) -> Verdict:
    """Check a certificate or refutation, or the file that holds one, as `mstref.check` does."""
    options = ReadOptions(format, source, target, weight, None, as_written(absent), strict)
    with opened(graph, engine, maximum, memory, scheduler, options) as problem:
        return checking.check(problem, certificate)


@contextmanager
def opened(
    graph: object,
    name: str | None,
    maximum: bool,
    memory: int | str | None,
    scheduler: object,
    options: ReadOptions,
) -> Iterator[Problem[Forest]]:
    """Yield the graph as a problem. What is wrong with the request is refused before any work."""
    frames = sys.modules.get("dask.dataframe")
    is_frame = frames is not None and isinstance(graph, frames.DataFrame)
    needs_dask = is_frame or scheduler is not None
    name = name or ("dask" if needs_dask else "stream")
    if name not in ENGINES:
        raise InputError(
            f"there is no engine {quote(str(name))}. Choose from {', '.join(ENGINES)}."
        )
    if needs_dask and name != "dask":
        raise InputError(f"{'a data frame' if is_frame else '--scheduler'} needs the dask engine.")
    budget = Budget.of(memory)
    budget.require()
    files = None if is_frame else listed(graph)
    policy.require_compiled("dask" if name == "dask" else "fast", f"The {name} engine")

    from mstref.scale.engines.external import ExternalEngine
    from mstref.scale.engines.stream import Engine
    from mstref.scale.input.inputs import of_files
    from mstref.scale.problem import StreamProblem
    from mstref.scale.resources.scratch import scratch_folder

    with scratch_folder() as scratch, policy.job(policy.TO_LOAD):
        if name == "dask":
            from mstref.scale.engines.cluster import dask_engine

            frame = cast("dask.dataframe.DataFrame", graph)
            with dask_engine(files or frame, memory, scheduler, options, scratch) as engine:
                yield StreamProblem(engine, bool(maximum))
        else:
            kind = ExternalEngine if name == "external" else Engine
            parts = of_files(files or [], options, scratch, _PARTS)
            yield StreamProblem(kind(parts, budget, scratch), bool(maximum))
