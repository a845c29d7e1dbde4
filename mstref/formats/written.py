"""A graph as every writer needs it: names that a file can tell apart, and weights as exact text."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mstcheck.weights import format_weight, quote
from mstref.formats.names import whole_numbers
from mstref.model.graph import Graph, edges_of, info_of
from mstref.model.vertices import Numbers, number_vertices
from mstref.support.errors import InputError
from mstref.support.progress import note

_CONTROL = re.compile("[\\x00-\\x1f\\ud800-\\udfff\\ufeff]")


@dataclass(frozen=True, eq=False)
class Written:
    """A graph or a forest on its way to the file `path`."""

    graph: Graph
    path: str
    is_forest: bool
    labels: Sequence[Hashable]  # The names to write.

    @cached_property
    def names(self) -> Sequence[int | str]:
        """Each name as an integer, or else as the text that it prints as."""
        if isinstance(self.labels, range | Numbers):
            return self.labels
        names = [name if type(name) is int else str(name) for name in self.labels]
        seen: set[str] = set()
        for text in map(str, names):
            if text in seen:
                raise self.refusal(f"two vertices are both written {quote(text)}")
            seen.add(text)
        return names

    def spelt(self, spell: Callable[[int | str], str]) -> Sequence[int | str]:
        """Return the names as a format spells them. Integers need no spelling, nor any memory."""
        names = self.names
        return names if isinstance(names, range | Numbers) else list(map(spell, names))

    @property
    def edge_count(self) -> int:
        return self.graph.edge_count

    @property
    def mirrored(self) -> bool:
        return info_of(self.graph).mirrored

    @cached_property
    def has_mirrors(self) -> bool:
        """Whether some pair of vertices is listed in both directions."""
        u, v, n = (
            edges_of(self.graph).tails.astype(np.int64),
            edges_of(self.graph).heads,
            len(self.labels),
        )
        forward, backward = (u * n + v)[u < v], (v * np.int64(n) + u)[u > v]
        return bool(np.isin(forward, backward).any())

    def edges(self) -> Iterator[tuple[int, int, str]]:
        """Yield each edge's ends as numbers from 0, with its weight's exact text."""
        try:
            for u, v, weight in edges_of(self.graph):
                yield (
                    u,
                    v,
                    str(weight) if type(weight) is int else _without_zeros(format_weight(weight)),
                )
        except ValueError as error:
            raise self.refusal(str(error)) from None

    def refusal(self, cause: str) -> InputError:
        return InputError(f"cannot write {self.path}: {cause}.")

    def check_as_text_table(self) -> None:
        """Refuse, besides, a name that would not come back from a cell of text."""
        for name in () if isinstance(self.names, range | Numbers) else self.names:
            if isinstance(name, str) and (
                not name or name != name.strip() or _CONTROL.search(name)
            ):
                raise self.refusal(f"a table cannot keep the name {quote(name)}. JSON can")
        self.check_as_table()

    def check_as_table(self) -> None:
        """Refuse what a bare list of edges would lose, and tell of what it would change."""
        if self.is_forest:
            return
        ends = np.column_stack([edges_of(self.graph).tails, edges_of(self.graph).heads]).ravel()
        used, first = np.unique(ends, return_index=True)
        if len(used) < len(self.names):
            alone = self.names[int(np.setdiff1d(np.arange(len(self.names)), used)[0])]
            raise self.refusal(
                f"a list of edges cannot hold the vertex {quote(str(alone))}, which has none. "
                "DIMACS (.gr), GraphML and JSON can"
            )
        if whole_numbers(self.names):
            raise self.refusal("its names would read back as integers. GraphML and JSON keep them")
        order, _ = number_vertices([self.names[k] for k in np.argsort(first).tolist()])
        if list(order) != list(self.names):
            note(f"{self.path}: its vertices come in another order, so certificates will differ.")
        self.tell_of_mirrors()

    def tell_of_mirrors(self) -> None:
        if self.mirrored and self.has_mirrors:
            note(f"{self.path}: an arc and its mirror are two parallel edges in this format.")


def _without_zeros(text: str) -> str:
    """Drop the zeros that a column of fixed-point numbers pads its shorter ones with."""
    digits, mark, exponent = text.partition("E")
    if "." in digits:
        digits = digits.rstrip("0").removesuffix(".")
    return "0" if digits == "0" else digits + mark + exponent
