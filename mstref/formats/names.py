"""Vertex names in files: which words are integers, and how vertices get their numbers."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from decimal import Decimal
from itertools import count

import numpy as np
from numpy.typing import NDArray

from mstref.formats.context import Context
from mstref.formats.numbers import plain_integers
from mstref.model.graph import number_of_vertex
from mstref.model.vertices import Indices, number_integers, number_vertices

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")
_FLOAT = re.compile(r"-?[0-9]{1,18}\.[0-9]{1,30}(?:[eE]\+?[01]?[0-9])?|[1-9]e\+[01][0-9]")


def name_of(word: str) -> int | str:
    """Return an integer for a word that is one in its usual spelling. Any other word stays text.

    >>> name_of("7"), name_of("007"), name_of("NA")
    (7, '007', 'NA')
    """
    return int(word) if _INTEGER.fullmatch(word) else word


def whole_numbers(names: Sequence[Hashable]) -> list[int] | None:
    """Return the names as integers, if all are whole numbers and some are written as floats.

    >>> whole_numbers([1, "2.0", "3.00e+00"]), whole_numbers(["2.0", "2.5"]), whole_numbers([1])
    ([1, 2, 3], None, None)
    >>> whole_numbers([99999, "1e+05"])  # As R writes them.
    [99999, 100000]
    """
    numbers, floats = [], False
    for name in names:
        if isinstance(name, str) and _FLOAT.fullmatch(name) and (x := Decimal(name)) == int(x):
            name, floats = int(x), True
        if type(name) is not int:
            return None
        numbers.append(name)
    return numbers if floats else None


def number_or_name(word: str) -> int | str:
    """Return an integer for a whole number, even one written as a float. Others stay text."""
    numbers = whole_numbers([word]) if "." in word or "e+" in word else None
    return numbers[0] if numbers else name_of(word)


def without_floats(context: Context, names: Sequence[Hashable]) -> Sequence[Hashable]:
    """Return a file's names, as integers where some whole ones are written as floats."""
    numbers, graph = whole_numbers(names), context.claim_of
    if not numbers or (graph and all(number_of_vertex(graph, it) is not None for it in names)):
        return names
    context.note("vertices written as floats, such as 1.0, are read as integers.")
    return numbers


class NamedEnds:
    """The ends of edges as they are read, where no list of vertices is declared."""

    def __init__(self) -> None:
        # The names themselves while all are integers; after that, ranks of first appearance.
        self._parts: list[NDArray[np.int64]] = [np.zeros(0, np.int64)]
        self._ranks: defaultdict[str, int] = defaultdict(count().__next__)

    def extend(self, tails: Sequence[str], heads: Sequence[str]) -> None:
        words = [""] * (2 * len(tails))
        words[0::2], words[1::2] = tails, heads
        if not self._ranks:
            if (integers := plain_integers(words)) is not None:
                self._parts.append(integers)
                return
            self._parts = [self._ranked(list(map(str, part.tolist()))) for part in self._parts]
        self._parts.append(self._ranked(words))

    def finish(self) -> tuple[Sequence[Hashable], Indices]:
        """Return the names in order, and the number of each end, two an edge."""
        ends = np.concatenate(self._parts)
        self._parts.clear()
        if not self._ranks:
            return number_integers(ends)
        names, numbers = number_vertices(list(map(name_of, self._ranks)))
        return names, numbers[ends]

    def _ranked(self, words: list[str]) -> NDArray[np.int64]:
        return np.fromiter(map(self._ranks.__getitem__, words), np.int64, len(words))
