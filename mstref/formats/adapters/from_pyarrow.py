"""Arrow tables and record batches with a row for each edge."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import cast

import pyarrow
from pyarrow import types

from mstref.formats.adapters.request import Request
from mstref.formats.adapters.tables import from_table
from mstref.formats.parsed import Parsed, Values

_AS_IN_NUMPY = (types.is_integer, types.is_floating, types.is_timestamp, types.is_duration)


@dataclass(frozen=True, eq=False)
class ArrowTable:
    table: pyarrow.Table | pyarrow.RecordBatch

    @property
    def columns(self) -> Sequence[Hashable]:
        return list(self.table.column_names)

    def values(self, index: int) -> Values:
        column = self.table.column(index)
        if any(test(column.type) for test in _AS_IN_NUMPY) and not column.null_count:
            return cast(Values, column.to_numpy(zero_copy_only=False))
        return list(column.to_pylist())


def adapt(table: pyarrow.Table | pyarrow.RecordBatch, request: Request) -> Parsed:
    return from_table(ArrowTable(table), "pyarrow", request)
