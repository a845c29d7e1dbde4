"""Seeded calls of every kernel, for the translator's test."""

import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeAlias
from unittest import mock

from mstcheck.check import check
from mstcheck.model import CutCertificate, CycleCertificate, Invalid
from mstcheck.wrappers.cut import CutCheck
from mstcheck.wrappers.cycle import judge
from mstcheck.wrappers.ranks import confirm_ranks
from mstcheck.wrappers.runner import Runner
from mstref import Graph, paths
from proofs.kernels import samples
from tests.properties.cut_cases import ROOT, Case, long_case, small_case

Value: TypeAlias = int | list[int]  # A bool is an int, and here so is a weight.

_SMALL = (-2, -1, 0, 1, 2, 3, 5, 31, 32, 63, 64, 127)
_INT32 = (*_SMALL, 128, 2**31 - 1, -(2**31))
_INT64 = (*_INT32, 2**31, 2**32 + 1, 2**62, 2**63 - 1, -(2**63), -(2**63) + 1)


@dataclass(frozen=True)
class Call:
    kernel: Callable[..., int | None]
    arguments: list[Value]

    @property
    def kinds(self) -> list[str]:
        return [kind for name, kind in self.kernel.__annotations__.items() if name != "return"]


def calls(rng: random.Random) -> Iterator[Call]:
    """Yield what the checker really asks of its kernels, damaged copies of that, and samples."""
    for call in _recorded(rng):
        yield call
        yield _damaged(call, rng)
    for kernel in (samples.conditions, samples.stores, samples.loops, samples.last_call):
        yield from (_at_random(kernel, rng) for _ in range(150))
    for which in list(range(11)) * 60:
        call = _at_random(samples.arithmetic, rng)
        yield replace(call, arguments=[which, *call.arguments[1:]])


def _recorded(rng: random.Random) -> list[Call]:
    made: list[Call] = []
    execute = Runner.execute

    def record(self: Runner, kernel: Callable[..., int], typed: list[tuple[str, Value]]) -> int:
        # An absent weight is never read.
        given = [a if isinstance(a, int) else [item or 0 for item in a] for _, a in typed]
        made.append(Call(kernel, given))
        return execute(self, kernel, list(typed))

    longer = (case for case in (long_case(rng) for _ in range(40)) if 64 < case.n < 130)
    with mock.patch.object(Runner, "execute", record):
        for case in [*(small_case(rng) for _ in range(45)), next(longer)]:
            _exercise(case, rng)
    return made


def _exercise(case: Case, rng: random.Random) -> None:
    n, edges, maximum = case.n, case.edges, case.maximum
    vertices, parents = [v for v, _, _ in case.lines], [p for _, p, _ in case.lines]
    forest = [line for line in case.lines if line[1] != ROOT]
    weights = [w for _, _, w in forest]
    claim = [(u, v, rng.choice((w, None))) for u, v, w in rng.sample(forest, len(forest))]
    with suppress(Invalid):
        check(n, edges, CutCertificate(n, maximum, vertices, parents, weights), maximum, claim)
        CutCheck(n, vertices, parents, weights).merge([rng.randrange(2) for _ in range(n)])
    with suppress(Invalid):
        check(n, edges, CycleCertificate(n, maximum, forest), maximum, claim)
    for other in (forest, forest[1:], forest + forest[:1]):
        judge(n, edges, other, not maximum)
    if 0 < n < 10:
        _exercise_paths(Graph.from_edges(edges, range(n)), rng)
    levels = sorted(set(weights))
    confirm_ranks(weights, list(map(levels.index, weights)), list(map(weights.index, levels)))


def _exercise_paths(graph: Graph, rng: random.Random) -> None:
    """A graph with negative lengths gives a negative cycle as often as a tree."""
    directed = rng.random() < 0.7
    found = paths.shortest_paths(
        graph, rng.randrange(graph.vertex_count), directed=directed, check=False
    )
    paths.check(graph, found.certificate, directed)


def _damaged(call: Call, rng: random.Random) -> Call:
    """Change one item of one array. The call may now fault, and then it is only put to Coq."""
    arguments = [a if isinstance(a, int) else list(a) for a in call.arguments]
    if arrays := [a for a in arguments if isinstance(a, list) and a]:
        items = rng.choice(arrays)
        items[rng.randrange(len(items))] = rng.choice(_SMALL)
    return Call(call.kernel, arguments)


def _at_random(kernel: Callable[..., int | None], rng: random.Random) -> Call:
    def value(kind: str) -> Value:
        if kind == "bool":
            return rng.random() < 0.5
        wide = _INT64 if kind in ("int", "Scratch64", "Weights") else _INT32
        choices = _SMALL if kind == "Scratch8" or rng.random() < 0.5 else wide
        return rng.choice(choices) if kind == "int" else rng.choices(choices, k=5)

    return Call(kernel, list(map(value, Call(kernel, []).kinds)))
