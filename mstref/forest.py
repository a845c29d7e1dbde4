"""A spanning forest of a graph, with its evidence."""

from typing import TYPE_CHECKING

from mstref.formats.adapters import back
from mstref.model.edge_set import OptimalForest
from mstref.model.graph import holds_edges

if TYPE_CHECKING:
    import networkx
    import pandas
    import scipy.sparse

__all__ = ["Forest"]


class Forest(OptimalForest):
    """What `minimum_spanning_forest` returns. It is not for building directly."""

    def to_networkx(self) -> "networkx.Graph[object]":
        """Return a NetworkX graph, with the keys and attributes of the one that it came from."""
        return back.to_networkx(self)

    def to_scipy(self) -> "scipy.sparse.csr_array":
        """Return an n × n sparse array over vertex numbers. A zero weight is an explicit zero."""
        return back.to_scipy(self)

    def to_pandas(self) -> "pandas.DataFrame":
        """Return a table of the edges, with the columns of the one that it came from."""
        return back.to_pandas(self)

    def _repr_svg_(self) -> str | None:
        from mstref.render import notebook_svg

        return notebook_svg(self) if holds_edges(self.graph) else None
