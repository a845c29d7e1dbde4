"""How the text readers turn words into edges: in batches, with a line for each error."""

from collections.abc import Sequence

import numpy as np

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.names import NamedEnds, without_floats
from mstref.formats.numbers import BadWord, is_count, join_columns, parse_column, plain_integers
from mstref.formats.parsed import Parsed
from mstref.formats.tables.number_styles import NumberStyle
from mstref.model.vertices import Indices, index_type, number_vertices
from mstref.model.weights.columns import Column

BATCH = 1 << 14


class Collector:
    """Gathers edges given as words, and parses them a batch at a time.

    With `declared`, each end must be one of those numbers. Otherwise ends are names.
    """

    def __init__(
        self,
        context: Context,
        declared: range | None = None,
        style: NumberStyle | None = None,
        advice: str = "",
    ) -> None:
        self._context = context
        self._declared = declared
        self._style = style
        self._advice = advice  # What to add when a weight is no number.
        self._named = NamedEnds()
        self._tails: list[Indices] = [np.zeros(0, np.int32)]
        self._heads: list[Indices] = [np.zeros(0, np.int32)]
        self._weights: list[Column] = []
        self._waiting: list[tuple[int, str, str, str | None]] = []
        self._first: tuple[int, bool] | None = None  # The first edge's line; has it a weight?
        self.count = 0

    def add(self, line: int, tail: str, head: str, weight: str | None) -> None:
        """Take one edge."""
        if self._first is None or self._first[1] == (weight is None):
            self._check_kind(line, weight is not None)
        self._waiting.append((line, tail, head, weight))
        self.count += 1
        if len(self._waiting) >= BATCH:
            self._flush()

    def extend(
        self,
        lines: Sequence[int],
        tails: Sequence[str],
        heads: Sequence[str],
        weights: Sequence[str] | None,
    ) -> None:
        """Take many edges."""
        if lines:
            self._flush()
            self._check_kind(lines[0], weights is not None)
            self._parse(lines, tails, heads, weights)
            self.count += len(lines)

    def finish(self, mirrored: bool = False) -> Parsed:
        self._flush()
        if self._style:
            self._style.finish()
        weights = join_columns(self._weights) if self._weights else None
        self._weights.clear()
        if self._declared is not None:
            tails, heads = np.concatenate(self._tails), np.concatenate(self._heads)
            return Parsed(self._declared, tails, heads, weights, mirrored)
        names, ends = self._named.finish()
        if (whole := without_floats(self._context, names)) is not names:
            names, numbers = number_vertices(whole)
            ends = numbers[ends]
        return Parsed(names, ends[0::2], ends[1::2], weights, mirrored)

    def _check_kind(self, line: int, weighted: bool) -> None:
        self._first = self._first or (line, weighted)
        first, expected = self._first
        if weighted != expected:
            lacking, having = (first, line) if weighted else (line, first)
            raise self._context.error(
                f"this edge has no weight, but the one on line {having} has", lacking
            )

    def _flush(self) -> None:
        if self._waiting:
            lines, tails, heads, weights = zip(*self._waiting, strict=True)
            self._waiting.clear()
            self._parse(lines, tails, heads, None if weights[0] is None else weights)

    def _column(self, words: Sequence[str]) -> Column:
        return parse_column(self._style.plain(words) if self._style else words)

    def _parse(
        self,
        lines: Sequence[int],
        tails: Sequence[str],
        heads: Sequence[str],
        weights: Sequence[str] | None,
    ) -> None:
        try:
            if self._declared is None:
                self._named.extend(tails, heads)
            else:
                self._tails.append(vertex_numbers(tails, self._declared))
                self._heads.append(vertex_numbers(heads, self._declared))
            if weights is not None:
                self._weights.append(self._column(weights))
        except BadWord as error:
            advice = self._advice if str(error).endswith("is not a number") else ""
            raise self._context.error(f"{error}. {advice}".strip(), lines[error.position]) from None


class Weights:
    """Gathers weights whose ends follow from their order, as in a matrix."""

    def __init__(
        self, context: Context, style: NumberStyle | None = None, advice: str = ""
    ) -> None:
        self._context, self._style, self._advice = context, style, advice
        self._parts: list[Column] = []
        self._words: list[str] = []
        self._lines: list[int] = []
        self.count = 0

    def extend(self, line: int, words: Sequence[str]) -> None:
        """Take the weights on one line."""
        self._words += words
        self._lines += [line] * len(words)
        self.count += len(words)
        if len(self._words) >= BATCH:
            self._flush()

    def finish(self) -> Column:
        self._flush()
        if self._style:
            self._style.finish()
        return join_columns(self._parts)

    def _flush(self) -> None:
        try:
            words = self._style.plain(self._words) if self._style else self._words
            self._parts.append(parse_column(words))
        except BadWord as error:
            cause = f"{error}. {self._advice}".strip()
            raise self._context.error(cause, self._lines[error.position]) from None
        self._words, self._lines = [], []


def vertex_numbers(words: Sequence[str], declared: range) -> Indices:
    """Return the words' positions in `declared`, or raise BadWord."""
    numbers = plain_integers(words)
    if numbers is None:
        for position, word in enumerate(words):
            if not is_count(word):
                raise BadWord(position, f"the vertex {quote(word)} is not a whole number")
        numbers = np.array(list(map(int, words)), np.int64)
    outside = (numbers < declared.start) | (numbers >= declared.stop)
    if outside.any():
        at = int(outside.argmax())
        span = f"{declared.start}..{declared.stop - 1}"
        raise BadWord(at, f"vertex {numbers[at]} is outside the declared {span}")
    return (numbers - declared.start).astype(index_type(len(declared)))


def count_of(context: Context, word: str, what: str, line: int | None) -> int:
    """Return a declared count, or raise InputError."""
    if not is_count(word):
        raise context.error(
            f"{what} must be a whole number of at most 18 digits, not {quote(word)}", line
        )
    return int(word)


def check_count(context: Context, declared: int, found: int, what: str, line: int | None) -> None:
    """Raise InputError unless the file has as many of something as its line `line` declares."""
    if declared != found:
        hint = " Is it cut off?" if found < declared else ""
        raise context.error(f"it declares {declared} {what}, but the file has {found}.{hint}", line)


def columns_of(text: str, width: int, separator: str | None = None) -> list[list[str]] | None:
    """Return whole lines as columns, or None unless every line has just `width` fields."""
    gap, count = separator or " ", text.count("\n")
    # No text holds a NUL, so it can mark the line ends.
    words = text.replace("\n", f"{gap}\0{gap}").split(separator)
    if separator:
        words.pop()
    if len(words) != count * (width + 1) or words[width :: width + 1].count("\0") != count:
        return None
    return [words[column :: width + 1] for column in range(width)]
