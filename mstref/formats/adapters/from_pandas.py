"""pandas frames: a table of edges, or a matrix whose index and columns name the vertices."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas

from mstref.formats.adapters.from_numpy import from_matrix, is_matrix
from mstref.formats.adapters.request import Request
from mstref.formats.adapters.tables import from_table
from mstref.formats.parsed import Parsed, Values
from mstref.formats.tables.headings import end_pairs
from mstref.model.vertices import number_vertices


@dataclass(frozen=True, eq=False)
class PandasTable:
    frame: pandas.DataFrame

    @property
    def columns(self) -> Sequence[Hashable]:
        return self.frame.columns.tolist()

    def values(self, index: int) -> Values:
        series = self.frame.iloc[:, index]
        missing = series.isna()
        if isinstance(series.dtype, np.dtype) and series.dtype != object and not missing.any():
            return series.to_numpy()
        # Through objects, since a categorical or nullable column would go through floats.
        items = series.array if missing.any() else series.tolist()
        return [None if gone else item for item, gone in zip(items, missing, strict=True)]


def adapt(frame: pandas.DataFrame, request: Request) -> Parsed:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if rows and len(rows) == len(columns) == len(set(rows)) and set(rows) == set(columns):
        square = frame.loc[:, rows]
        kinds = set(square.dtypes)
        plain = len(kinds) == 1 and isinstance(kinds.pop(), np.dtype)
        array = square.to_numpy() if plain else square.astype(object).to_numpy(na_value=np.nan)
        unlabelled = isinstance(frame.columns, pandas.RangeIndex)
        if not unlabelled or is_matrix(array, request):
            parsed = from_matrix(array, number_vertices([], rows)[0], request)
            return replace(parsed, positional=unlabelled and parsed.positional)
    own = frame.reset_index(allow_duplicates=True) if _has_ends_in_index(frame) else frame.copy()
    return from_table(PandasTable(own), "pandas", request)


def _has_ends_in_index(frame: pandas.DataFrame) -> bool:
    """Say whether the index holds an end, as it does after `groupby` or `set_index`."""
    levels, columns = list(map(str, frame.index.names)), list(map(str, frame.columns))
    if end_pairs(columns):
        return False
    return len(levels) == 2 or bool(end_pairs([*levels, *columns], sure=True))
