"""The great-circle distance in kilometres. The search takes chords through the sphere."""

from collections.abc import Sequence

import numpy as np

from mstcheck.points.coordinates import Coordinates
from mstref.formats.context import Context
from mstref.formats.tables.headings import listed, place_columns
from mstref.model.weights.integers import number_of
from mstref.model.weights.values import short_text
from mstref.points.metrics import Metric
from mstref.points.search.layout import Layout, Reals, as_floats


class Haversine(Metric):
    name = "haversine"
    remark = "These weights are kilometres, rounded to 12 places."
    rounds = True
    least_dimension = 2

    def layout(self, points: Coordinates) -> Layout:
        north, east = np.deg2rad(as_floats(points)).T
        towards = np.cos(north) * np.exp(1j * east)
        return Layout(np.column_stack([towards.real, towards.imag, np.sin(north)]), 2)

    def columns(self, context: Context, headings: Sequence[str]) -> list[int]:
        """Return the latitude's column, and then the longitude's."""
        if found := place_columns(headings) or place_columns(headings, ("y",), ("x",)):
            return list(found)
        if len(headings) != 2:
            there = (
                f"the columns {listed(headings)}" if any(headings) else f"{len(headings)} columns"
            )
            remedy = "--columns LATITUDE,LONGITUDE" if context.name else "just those two"
            raise context.error(f"which of {there} are the latitude and longitude? Give {remedy}")
        context.note("the latitude is taken to come before the longitude.")
        return [0, 1]

    def fault(self, points: Coordinates) -> tuple[int, str] | None:
        for column, name, limit in ((0, "latitude", 90), (1, "longitude", 360)):
            values, edge = points.values[:, column], limit * points.scale
            for row in np.flatnonzero((values > edge) | (values < -edge))[:1].tolist():
                value = values.tolist()[row]
                degrees = short_text(value if points.binary else number_of(value, points.scale))
                return row, f"the {name} {degrees} is not from -{limit} to {limit} degrees"
        return None

    def plane(self, points: Coordinates) -> Reals:
        """North is up, and the map is cut in the widest stretch of longitudes with no point."""
        north, east = as_floats(points).T
        if not len(north):
            return np.zeros((0, 2))
        around = np.sort(east % 360)
        west = around[np.diff(around, prepend=around[-1] - 360).argmax()]
        return np.column_stack(
            [(east % 360 - west) % 360 * np.cos(np.deg2rad(north.mean())), north]
        )


METRIC = Haversine()
