"""Polars frames with a row for each edge. A lazy one is collected."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import polars

from mstref.formats.adapters.request import Request
from mstref.formats.adapters.tables import from_table
from mstref.formats.parsed import Parsed, Values

_AS_IN_NUMPY = (
    *(polars.Int8, polars.Int16, polars.Int32, polars.Int64),
    *(polars.UInt8, polars.UInt16, polars.UInt32, polars.UInt64),
    *(polars.Float32, polars.Float64, polars.Datetime, polars.Duration),
)


@dataclass(frozen=True, eq=False)
class PolarsTable:
    frame: polars.DataFrame

    @property
    def columns(self) -> Sequence[Hashable]:
        return self.frame.columns

    def values(self, index: int) -> Values:
        series = self.frame.to_series(index)
        if isinstance(series.dtype, _AS_IN_NUMPY) and not series.null_count():
            return series.to_numpy()
        return series.to_list()


def adapt(frame: polars.DataFrame | polars.LazyFrame, request: Request) -> Parsed:
    own = frame.collect() if isinstance(frame, polars.LazyFrame) else frame.clone()
    return from_table(PolarsTable(own), "polars", request)
