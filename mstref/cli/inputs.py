"""From a command's arguments to the problem, the claim and the vertices that they mean."""

import os
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from mstcheck.weights import Number, parse_weight
from mstref.cli.options import EngineName
from mstref.cli.output.printing import warn
from mstref.formats.claims import read_claim
from mstref.formats.files.source import ending
from mstref.formats.names import name_of
from mstref.formats.options import ReadOptions
from mstref.formats.reading import read_graph
from mstref.model.claim import Claim
from mstref.model.graph import Graph, number_of_vertex, vertex_number
from mstref.oracle.memory import GraphProblem
from mstref.oracle.problem import AnyProblem
from mstref.scale.api import opened
from mstref.scale.input.choice import why_not_in_memory
from mstref.support.errors import InputError
from mstref.support.progress import note

if TYPE_CHECKING:
    from mstref.points.problem import PointProblem


@dataclass(frozen=True)
class Given:
    """A graph or a set of points, as the flags describe it."""

    path: str
    reading: ReadOptions
    maximum: bool = False
    metric: str | None = None
    all_pairs: bool = False
    engine: EngineName | None = None
    memory: str | None = None
    scheduler: str | None = None
    algorithm: str = "auto"
    seed: int = 0

    @property
    def is_points(self) -> bool:
        return (self.reading.format or "").lower() == "points"

    @contextmanager
    def problem(self, needs_whole: str | None = None) -> Iterator[AnyProblem]:
        """Yield the problem, on the engine that is asked for or needed.

        `needs_whole` names something that was given and works only in memory.
        """
        self._refuse_stray_flags()
        if self.is_points or (engine := self._engine(needs_whole)) is None:
            yield self.in_memory()
            return
        flags = self.maximum, self.memory, self.scheduler, self.reading
        try:
            with opened(self.path, engine.value, *flags) as problem:
                yield problem
        except KeyboardInterrupt:
            warn("interrupted: there is no result, and the scratch files have been removed.")
            raise

    def in_memory(self) -> "GraphProblem | PointProblem":
        self._refuse_stray_flags()
        if not self.is_points:
            graph = read_graph(self.path, self.reading)
            return GraphProblem(graph, self.maximum, self.algorithm, self.seed)
        from mstref.points.files import read_points
        from mstref.points.problem import PointProblem

        return PointProblem(read_points(self.path, self.metric), self.all_pairs)

    def claim(self, path: str, format: str | None) -> Callable[[Graph], Claim]:
        """Return the reader of a claimed forest's file."""
        if self.is_points and format and format.lower() == "edge-ids":
            raise InputError("pairs of points have no edge ids. List each edge by its two ends.")
        return partial(read_claim, path, format=format, options=self.reading)

    def _refuse_stray_flags(self) -> None:
        """Refuse the flags for points on a graph, and those for graphs on points."""
        if not self.is_points:
            if self.metric or self.all_pairs:
                flag = "--metric" if self.metric else "--all-pairs"
                raise InputError(f"{flag} needs --format points.")
            return
        others = {
            name: getattr(self, name) for name in ("maximum", "engine", "memory", "scheduler")
        }
        for name, given in (vars(self.reading) | others | {"algorithm": self._named}).items():
            if given and name != "format":
                raise InputError(f"--{name} is for graphs, not for --format points.")

    @property
    def _named(self) -> bool:
        """Whether an algorithm is named that the engines do not run."""
        return self.algorithm not in ("auto", "fast")

    def _engine(self, needs_whole: str | None) -> EngineName | None:
        """Return the engine that is asked for or needed, or None to work in memory."""
        engine, memory, scheduler = self.engine, self.memory, self.scheduler
        if engine == EngineName.MEMORY:
            if memory is not None or scheduler is not None:
                raise InputError("--engine memory takes neither --memory nor --scheduler.")
            return None
        if whole := "--algorithm" if self._named else needs_whole:
            if (engine, memory, scheduler) != (None, None, None):
                raise InputError(f"{whole} needs the whole graph in memory, so it takes no engine.")
            return None
        if engine is None and scheduler is None:
            if (reason := why_not_in_memory(self.path, self.reading, memory)) is None:
                return None
            note(f"{reason}, so it goes to --engine stream.")
        return engine or (EngineName.STREAM if scheduler is None else EngineName.DASK)


class Names:
    """Finds the vertex that a typed word means."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def __call__(self, word: str) -> Hashable:
        if number_of_vertex(self._graph, name := name_of(word)) is not None:
            return name
        with suppress(ValueError):  # As in 007.
            if word not in self._printed and number_of_vertex(self._graph, int(word)) is not None:
                return int(word)
        return self._graph.vertices[vertex_number(self._graph, self._printed.get(word, word))]

    @cached_property
    def _printed(self) -> dict[str, Hashable]:
        return {str(name): name for name in self._graph.vertices}


def check_paths(inputs: Iterable[str | None], outputs: Iterable[str | None] = ()) -> None:
    """Refuse, before any work, paths that would lose a file or that cannot be written."""
    read, written = [p for p in inputs if p is not None], [p for p in outputs if p is not None]
    if read.count("-") > 1 or written.count("-") > 1:
        raise InputError("only one file can be standard input, and only one standard output.")
    taken = {os.path.realpath(path): "an input" for path in read if path != "-"}
    for name in written:
        path = Path(os.path.realpath(name))
        if name == "-" or (Path(name).exists() and not (path.is_file() or path.is_dir())):
            continue
        if str(path) in taken:
            raise InputError(f"{name} is also {taken[str(path)]}. Choose another name.")
        if path.is_dir():
            raise InputError(f"cannot write {name}: it is a folder.")
        if not path.parent.is_dir():
            raise InputError(f"cannot write {name}: there is no folder {Path(name).parent}.")
        taken[str(path)] = "another output"


def number(text: str, flag: str) -> Number:
    """Return a flag's value as exactly the number that is written."""
    try:
        return parse_weight(text)
    except ValueError as error:
        raise InputError(f"{flag}: {str(error).removeprefix('the weight ')}.") from None


def check_table_path(path: str | None) -> None:
    """Refuse an ending that promises something other than a table of text."""
    if path and (kind := ending(path)) in (".json", ".parquet", ".xlsx", ".xls", ".html"):
        raise InputError(f"cannot write {path}: the table is .csv or .tsv, not {kind}.")
