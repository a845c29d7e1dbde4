"""The cut and cycle checks against brute force (the shipped functions, not copies)."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from unittest import mock

from mstcheck.advice.path_maxima import path_maxima
from mstcheck.model import ROOT, CutCertificate, Invalid, Refutation
from mstcheck.wrappers.cut import check_cut
from mstcheck.wrappers.cycle import Confirmed, judge
from mstcheck.wrappers.range_max import RangeMax
from mstcheck.wrappers.refutation import check_refutation
from proofs.symbolic.algorithms import Ends, Shape, shape
from proofs.symbolic.harness import Harness, Unknowns, every
from tests.properties.certificates import orders
from tests.support import K4

_K3 = shape(3, [(0, 1), (0, 2), (1, 2)])
_K4 = shape(4, K4)


def harnesses() -> Iterator[Harness]:
    for tree in _K4[2]:
        name = ",".join(f"{K4[edge][0]}{K4[edge][1]}" for edge in tree)
        lines = list(orders(4, K4, tree))
        yield Harness(f"cut-check/K4/{name}", partial(_cut_agrees, tree, lines), _range_is_its_end)
        yield Harness(f"cycle-check/K4/{name}", partial(_cycle_agrees, tree), _maxima_are_minima)
    yield Harness("cut-check/K3/any-certificate", _cut_is_sound, _range_is_its_end)


def _cut_agrees(
    tree: tuple[int, ...], lines: list[tuple[list[int], list[int], list[int]]], unknown: Unknowns
) -> bool:
    """If the tree is minimum, some order of its lines is accepted. If not, no order is."""
    weights = [unknown.integer() for _ in K4]
    edges = [(u, v, w) for (u, v), w in zip(K4, weights, strict=True)]
    least = bool(_is_least(_K4, weights, tree))
    return least == any(
        _accepts(CutCertificate(4, False, vertices, parents, [weights[e] for e in ids]), edges)
        for vertices, parents, ids in (lines if least else [unknown.pick(lines)])
    )


def _cycle_agrees(tree: tuple[int, ...], unknown: Unknowns) -> bool:
    """The tree is confirmed if it is minimum, and otherwise gets a refutation that holds."""
    weights = [unknown.integer() for _ in K4]
    edges = [(u, v, w) for (u, v), w in zip(K4, weights, strict=True)]
    outcome = judge(4, edges, [edges[edge] for edge in tree], False)
    confirmed = isinstance(outcome, Confirmed)
    if not isinstance(outcome, Confirmed) and not _accepts(outcome, edges):
        return False
    return confirmed == _is_least(_K4, weights, tree)


def _cut_is_sound(unknown: Unknowns) -> bool:
    """Whatever three lines are accepted, they are a best tree's edges with their true weights."""
    _, ends, trees = _K3
    weights = [unknown.integer() for _ in ends]
    vertices = _Lazy(lambda: 3, lambda: unknown.pick(range(-1, 4)))
    parents = _Lazy(lambda: 3, lambda: unknown.pick(range(-2, 4)))
    claimed = _Lazy(lambda: unknown.pick(range(4)), unknown.integer)
    certificate = CutCertificate(3, unknown.integer() > 0, vertices, parents, claimed)
    if not _accepts(certificate, [(u, v, w) for (u, v), w in zip(ends, weights, strict=True)]):
        return True
    named = [(min(v, p), max(v, p)) for v, p in zip(vertices, parents, strict=True) if p != ROOT]
    ids = [ends.index(pair) for pair in named]
    costs = [-w for w in weights] if certificate.maximum else weights
    return (
        tuple(sorted(ids)) in trees
        and every(weights[edge] == w for edge, w in zip(ids, claimed, strict=True))
        and _is_least(_K3, costs, ids)
    )


class _Lazy(Sequence[int]):
    """A list that is drawn as it is read, so that a bad first line is explored only once."""

    def __init__(self, length: Callable[[], int], item: Callable[[], int]) -> None:
        self._length, self._item = length, item
        self._size: int | None = None
        self._items: list[int] = []

    def __len__(self) -> int:
        if self._size is None:
            self._size = self._length()
        return self._size

    def __getitem__(self, index: int) -> int:  # type: ignore[override]  # Nothing slices it.
        while len(self._items) <= index < len(self):
            self._items.append(self._item())
        return self._items[index]


def _accepts(certificate: CutCertificate | Refutation, edges: list[tuple[int, int, int]]) -> bool:
    try:
        if isinstance(certificate, Refutation):
            check_refutation(certificate, edges)
        else:
            check_cut(certificate, edges)
    except Invalid:
        return False
    return True


def _is_least(graph: Shape, weights: list[int], tree: Sequence[int]) -> bool:
    total = sum(weights[edge] for edge in tree)
    return every(total <= sum(weights[edge] for edge in other) for other in graph[2])


def _range_is_its_end() -> AbstractContextManager[object]:
    query = RangeMax.query
    return mock.patch.object(RangeMax, "query", lambda self, first, last: query(self, last, last))


def _maxima_are_minima() -> AbstractContextManager[object]:
    def reversed_order(
        n: int, forest: Ends, queries: Ends, lighter: Callable[[int, int], bool]
    ) -> list[int]:
        return path_maxima(n, forest, queries, lambda e, f: lighter(f, e))

    return mock.patch("mstcheck.wrappers.cycle.path_maxima", reversed_order)
