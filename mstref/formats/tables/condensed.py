"""SciPy's condensed distances, as `pdist` gives them: a matrix's upper triangle, row by row."""

import math
import re

import numpy as np

from mstref.formats.context import Context
from mstref.formats.files.numpy_files import load_array
from mstref.formats.files.source import Source
from mstref.formats.numbers import BadWord, join_columns, parse_column
from mstref.formats.parsed import Parsed
from mstref.model.weights.columns import Column, column
from mstref.support.errors import InputError

_COMMENT = re.compile(r"#.*")
_GAPS = str.maketrans(",[]", "   ")


def read(source: Source) -> Parsed:
    if source.head.startswith(b"\x93NUMPY"):
        array = load_array(source)
        if array.ndim != 1:
            raise source.error(f"expected a one-dimensional array, not one of shape {array.shape}")
        try:
            weights = column(array)
        except InputError as error:
            raise source.error(error) from None
        return from_condensed(source, weights)
    parts = []
    for first, block in source.blocks():
        lines = [line.split() for line in _COMMENT.sub("", block).translate(_GAPS).split("\n")]
        if first == 1:
            _refuse_table(source, [len(words) for words in lines if words], "[" in block)
        try:
            parts.append(parse_column([word for words in lines for word in words]))
        except BadWord as error:
            passed = np.cumsum(list(map(len, lines)))
            raise source.error(error, first + int((passed <= error.position).sum())) from None
    return from_condensed(source, join_columns(parts))


def _refuse_table(source: Source, widths: list[int], bracketed: bool) -> None:
    """A matrix or a lower triangle may have as many numbers as some condensed vector."""
    if len(widths) > 1 and not bracketed and widths[-1] > 1 and widths[-1] >= widths[0]:
        raise source.error(
            "this is a table, and a condensed vector is one row or one column. "
            f"For a matrix or a triangle, use {source.flag('matrix')}"
        )


def from_condensed(context: Context, weights: Column) -> Parsed:
    """Return the complete graph on 0..n-1. A zero is an edge."""
    n = (1 + math.isqrt(1 + 8 * len(weights))) // 2
    if (fewer := n * (n - 1) // 2) != len(weights):
        raise context.error(
            f"a condensed vector has n(n-1)/2 numbers, such as {fewer:,} or {fewer + n:,}, "
            f"and this has {len(weights):,}"
        )
    return Parsed(
        range(n), *np.triu_indices(n, 1), weights, positional=True, directions="undirected"
    )
