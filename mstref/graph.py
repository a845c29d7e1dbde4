"""The graph: an undirected multigraph with exact weights."""

from mstref.model.graph import Graph

__all__ = ["Graph"]
