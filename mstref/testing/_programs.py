"""Give a graph to a program in any language, and judge what it prints."""

import math
import re
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import cast

from mstcheck.model import Outcome
from mstcheck.weights import Number, parse_weight, quote
from mstref.formats import read_claim, write_graph
from mstref.formats.options import ReadOptions
from mstref.formats.registry import FORMATS
from mstref.model.claim import Claim
from mstref.model.graph import Graph, GraphInfo, edges_of, graph_on
from mstref.model.weights.values import Weight, short_text
from mstref.oracle.memory import minimum_forest
from mstref.oracle.normalize import match_each
from mstref.support.errors import InputError
from mstref.support.output import FilePath
from mstref.support.progress import Listener, listening
from mstref.testing._domain import Case
from mstref.testing._process import run_program
from mstref.testing._search import Fault, judge

# Only `{}` and `--flag={}` stand for the graph's file. Braces in a program's text are its own.
_PLACEHOLDER = re.compile(r"(-[-\w.]+=)?\{\}")
ROOT = re.compile(r"(-[-\w.]+=)?\{root\}")
_MOST_BYTES = 1 << 24
_MORE_BYTES_A_VERTEX = 1100  # The exact decimal of a float can be this long.


@dataclass(frozen=True)
class Program:
    """A command, and how graphs and answers are exchanged with it. Vertices count from 1."""

    command: Sequence[str]
    format: str = "dimacs"
    forest_format: str | None = None  # None is `u v` or `u v w` lines and nothing else.
    total_only: bool = False
    ignore_weights: bool = False
    maximum: bool = False

    @property
    def ending(self) -> str:
        return next(iter(FORMATS[self.format].endings), "")

    @property
    def reads_stdin(self) -> bool:
        return not any(map(_PLACEHOLDER.fullmatch, self.command[1:]))

    def arguments(self, path: FilePath, root: int | None = None) -> list[str]:
        program, *rest = self.command
        if root is not None:
            rest = [f"{a.removesuffix('{root}')}{root}" if ROOT.fullmatch(a) else a for a in rest]
        return [program, *(f"{a[:-2]}{path}" if _PLACEHOLDER.fullmatch(a) else a for a in rest)]

    def write(self, case: Case, path: FilePath) -> Graph:
        """Write a case as the program gets it, and return the graph that is in the file."""
        graph = case.graph(first_vertex=1)
        if self.format == "dimacs":
            # This spares the file a comment on mirrored arcs, which simple readers would trip on.
            graph = graph_on(graph.vertices, edges_of(graph), GraphInfo(mirrored=True))
        with quietly():
            try:
                write_graph(graph, path, self.format)
            except InputError:  # A list of edges cannot hold isolated vertices. No forest has them.
                write_graph(graph := Graph.from_edges(graph.edges), path, self.format)
        return graph

    def trial(self, folder: Path, case: Case, seconds: float) -> Fault | None:
        """Run the program on a case, with its files in `folder`, and return its fault if any."""
        path, answer = folder / f"graph{self.ending}", folder / "output"
        try:
            graph = self.write(case, path)
        except InputError as error:
            cause = str(error).removeprefix(f"cannot write {path}: ")
            raise InputError(
                f"--format {self.format} cannot hold one of the graphs: {cause}\n"
                "Narrow the graphs with flags such as --no-loops, --no-parallel and --weights."
            ) from None
        return self._fault(case, graph, path, answer, seconds)

    def _run(
        self, case: Case, path: Path, answer: Path, seconds: float, root: int | None = None
    ) -> Fault | None:
        stdin = path if self.reads_stdin else None
        most = _MOST_BYTES + _MORE_BYTES_A_VERTEX * case.n
        return run_program(self.arguments(path, root), stdin, answer, seconds, most)

    def _fault(
        self, case: Case, graph: Graph, path: Path, answer: Path, seconds: float
    ) -> Fault | None:
        if fault := self._run(case, path, answer, seconds):
            return fault
        with quietly():
            try:
                if self.total_only:
                    return self._judge_total(graph, answer, case.kind is float)
                return judge(graph, self._claim(graph, answer), self.maximum)
            except InputError as error:
                return Fault("bad-answer", str(error).replace(str(answer), "the output"))

    def _claim(self, graph: Graph, answer: Path) -> Claim:
        if self.forest_format is None:
            claim = Claim.of_entries(graph, _edges_in(answer))
        else:
            claim = read_claim(answer, graph, self.forest_format, ReadOptions())
        if self.ignore_weights or claim.positions is not None:
            return claim.without_weights()
        return match_each(graph, claim, partial(_as_printed, self.maximum))

    def _judge_total(self, graph: Graph, answer: Path, floats: bool) -> Fault | None:
        text = _text_in(answer).strip()
        try:
            printed = parse_weight(text)
        except ValueError:
            raise InputError(f"the output, {quote(text)}, is not one number.") from None
        total = minimum_forest(graph, self.maximum).weight
        if (_nearest_float(printed) if floats else printed) == total:
            return None
        best = f"a {Outcome.optimal(self.maximum)} forest weighs {short_text(total)}"
        return Fault("wrong-total", f"the program printed {text}, but {best}.")


def quietly() -> AbstractContextManager[None]:
    """Keep the notes and stages of a single run off the terminal."""
    return listening(Listener(lambda _: None))


def _text_in(answer: Path) -> str:
    return answer.read_bytes().decode("utf-8-sig", errors="replace")


def _edges_in(answer: Path) -> list[tuple[Number, ...]]:
    """Read `u v` or `u v w` lines strictly: a stray line is a fault, not a header."""
    edges: list[tuple[Number, ...]] = []
    for number, line in enumerate(_text_in(answer).split("\n"), 1):
        if not (words := line.split()):
            continue
        try:
            edge = tuple(map(parse_weight, words[:4]))
        except ValueError:
            edge = ()
        widths = [len(edges[0])] if edges else [2, 3]
        if len(edge) not in widths or any(type(end) is not int for end in edge[:2]):
            wanted = " or ".join("`u v`" if width == 2 else "`u v w`" for width in widths)
            raise InputError(f"the output, line {number}: {quote(line.strip())} is not {wanted}.")
        edges.append(edge)
    return edges


def _as_printed(maximum: bool, printed: Weight, there: list[Weight]) -> Weight:
    """Return the weight that a printed one stands for: the best that is the same as a float."""
    if type(printed) is int and printed in there:
        return printed
    alike = [weight for weight in there if _nearest_float(weight) == _nearest_float(printed)]
    return (max if maximum else min)(alike) if alike else printed


def _nearest_float(weight: Weight) -> float:
    number = cast(Number, weight)
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf
