"""Tables of edges from any library. Each column is read by itself, so none rounds another."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import cache
from numbers import Number

import numpy as np

from mstcheck.weights import is_nan
from mstref.formats.adapters.request import (
    NO_WEIGHT,
    Request,
    exact_below,
    weight_column,
    whole_numbers,
)
from mstref.formats.context import Context
from mstref.formats.numbers import is_number
from mstref.formats.parsed import Origin, Parsed, Table, Values
from mstref.formats.tables import headings
from mstref.model.vertices import Indices, number_integers, number_vertices
from mstref.model.weights.columns import Column
from mstref.support.errors import InputError


def from_table(table: Table, library: str, request: Request) -> Parsed:
    """Take a table with a row for each edge."""
    header = list(table.columns)
    source, target, weight = _choose(table, request)
    names, tails, heads = number_ends(*(_ends(table, index) for index in (source, target)))
    note = f"the ends are in columns {header[source]!r} and {header[target]!r}"
    weights: Column | None = None
    name: Hashable = "weight"
    if weight is not None:
        name = header[weight]
        note += f", and the weights in {name!r}"
        weights = weight_column(table.values(weight), lambda row: f"row {row}, column {name!r}")
    origin = Origin(library, name, table=table, end_columns=(source, target))
    request.note(f"{note}.")
    return Parsed(names, tails, heads, weights, origin=origin)


def number_ends(tails: Values, heads: Values) -> tuple[Sequence[Hashable], Indices, Indices]:
    """Return the vertices' names and the two columns' numbers. A float such as 1.0 is 1."""
    one, other = (whole_numbers(c) if isinstance(c, np.ndarray) else None for c in (tails, heads))
    if one is not None and other is not None:
        names, ends = number_integers(np.concatenate([one, other]))
        return names, ends[: len(one)], ends[len(one) :]
    columns = as_list(tails if one is None else one), as_list(heads if other is None else other)
    names, ends = number_vertices([end for row in zip(*columns, strict=True) for end in row])
    return names, ends[0::2], ends[1::2]


def as_list(values: Values) -> list[object]:
    """Return a column as Python objects. A time stays NumPy's, which keeps its unit."""
    if isinstance(values, np.ndarray) and values.dtype.kind not in "mM":
        return list(values.tolist())
    return list(values)


def _ends(table: Table, index: int) -> Values:
    values = table.values(index)
    if isinstance(values, np.ndarray) and whole_numbers(values) is not None:
        return values
    floats = isinstance(values, np.ndarray) and values.dtype.kind == "f"
    exact = exact_below(values) if isinstance(values, np.ndarray) and floats else 2**53
    for row, value in enumerate(as_list(values)):
        if value is None or (isinstance(value, float) and not abs(value) < exact):
            cause = f"the vertex {value} is a float so large that it may have been rounded"
            cause = "the vertex is missing" if value is None or is_nan(value) else cause
            raise InputError(f"row {row}, column {table.columns[index]!r}: {cause}.")
    return values


def _is_hollow(table: Table) -> bool:
    """Say whether a table is square, with a zero diagonal and no headings that name ends."""
    size, texts = len(table.columns), list(map(str, table.columns))
    if headings.end_pairs(texts, sure=True) or len(table.values(0)) != size:
        return False
    diagonal = (as_list(table.values(k))[k] for k in range(size))
    return all(isinstance(cell, Number) and not cell for cell in diagonal)


def _choose(table: Table, request: Request) -> tuple[int, int, int | None]:
    """Return the columns of the two ends and of the weights."""
    header = list(table.columns)
    named = request.named_weight(header, "column")
    if named is not None and header.count(named) > 1:
        raise InputError(f"{header.count(named)} columns are named {named!r}.")
    if len(header) < 2:
        raise InputError(f"a table of edges needs two columns of ends, but it has {len(header)}.")
    unweighted = named is None and request.weight == NO_WEIGHT
    if header in ([0, 1], [0, 1, 2]) and named in (None, 2):
        return 0, 1, None if unweighted or len(header) == 2 else 2
    if header == list(range(len(header))):
        raise InputError(
            'the table\'s columns are only numbered. Name them "source", "target" and "weight".'
        )

    @cache
    def numeric(index: int) -> bool:
        """Numbers as text count, so that they are refused and not passed over."""
        values = table.values(index)
        if isinstance(values, np.ndarray):
            return values.dtype.kind in "iufm"
        return any(
            is_number(value) if isinstance(value, str) else isinstance(value, Number | timedelta)
            for value in values
            if not isinstance(value, bool)
        )

    if len(header) == 3 and named is None and _is_hollow(table):
        raise InputError(
            "a 3 × 3 table with zeros on its diagonal could be a matrix or three edges. For a "
            'matrix, give a NumPy array. For edges, name the ends "source" and "target".'
        )
    flag = NO_WEIGHT if unweighted else None if named is None else str(named)
    context = Context("", replace(request.options, weight=flag), request.claim_of)
    texts, context.choices = list(map(str, header)), request.choices
    ends = headings.choose_ends(context, texts, numeric)
    return *ends, headings.choose_weight(context, texts, numeric, ends)
