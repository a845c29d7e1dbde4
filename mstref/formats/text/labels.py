"""Names kept in the comments of a format that only numbers its vertices."""

import json
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from mstref.formats.context import Context
from mstref.formats.numbers import is_count
from mstref.formats.parsed import Aliases, Parsed
from mstref.model.vertices import number_vertices

_NAME = "mstref name "


def label_lines(comment: str, names: Sequence[int | str]) -> Iterator[str]:
    """Yield a comment line for each name, unless the names are 1..n.

    >>> list(label_lines("c", [0, "Bern"]))
    ['c mstref name 1 0\\n', 'c mstref name 2 "Bern"\\n']
    """
    if any(name != number for number, name in enumerate(names, 1)):
        for number, name in enumerate(names, 1):
            text = json.dumps(name, ensure_ascii=not str(name).isprintable())
            yield f"{comment} {_NAME}{number} {text}\n"


class Labels:
    """The names in a file's comments, as they are met."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._names: dict[int, Hashable] = {}

    def see(self, comment: str, line: int) -> None:
        """Take a comment, without its first character."""
        if (text := comment.strip()).startswith(_NAME):
            number, _, written = text.removeprefix(_NAME).strip().partition(" ")
            try:
                name = None if written.lstrip().startswith(("[", "{")) else json.loads(written)
            except ValueError:
                name = None
            if not is_count(number) or type(name) not in (int, str):
                raise self._context.error('expected a number and a "name" in this comment', line)
            self._names[int(number)] = name

    def apply(self, parsed: Parsed, dimacs: bool = False) -> Parsed:
        """Return the edges with the names that were seen.

        Integer names could be mistaken for the numbers that every other program sees in this
        file, so they become the vertices' aliases instead.
        """
        if not self._names:
            return parsed
        numbers = range(1, len(parsed.names) + 1)
        if sorted(self._names) != list(numbers) or len(set(self._names.values())) < len(numbers):
            self._context.note("the names in its comments do not match its vertices: ignored.")
            return parsed
        names, _ = number_vertices([], map(self._names.__getitem__, numbers))
        if any(type(name) is int for name in names):
            return replace(parsed, aliases=Aliases(names, True, dimacs), positional=False)
        return replace(
            parsed, names=names, aliases=Aliases(numbers, False, dimacs), positional=False
        )
