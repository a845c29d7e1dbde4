"""The questions that `mstref query` takes, as words or in a file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mstcheck.weights import Number, parse_weight, quote
from mstref.formats.files.source import open_source
from mstref.formats.options import ReadOptions
from mstref.formats.tables.rows import rows
from mstref.support.errors import InputError

_FORMS = {"heaviest": "U V", "path": "U V", "improves": "U V W", "cycle": "U V", "cut": "U V"}


@dataclass(frozen=True)
class Question:
    place: str  # The flag, or the file and line.
    kind: str
    u: str
    v: str
    weight: Number | None


def question(place: str, words: Sequence[str]) -> Question:
    """Return the question that these words ask, or raise InputError."""
    kind, *rest = words
    if kind not in _FORMS:
        raise InputError(f"{place}: {quote(kind)} is not one of {', '.join(_FORMS)}.")
    if len(rest) != len(_FORMS[kind].split()):
        raise InputError(
            f'{place}: expected "{kind} {_FORMS[kind]}". Put a name with spaces in double quotes.'
        )
    try:
        return Question(place, kind, rest[0], rest[1], parse_weight(rest[2]) if rest[2:] else None)
    except ValueError as error:
        raise InputError(f"{place}: {error}.") from None


def read_questions(path: str) -> Iterator[Question]:
    """Yield a file's questions, one a line. Quotes and comments are as in a file of updates."""
    with open_source(path, ReadOptions()) as source:
        for row in rows(source, None, source.lines()):
            if not row.comment:
                yield question(source.place(row.line), row.cells)
