"""The edges of a graph that a forest must have, and those that it must not."""

from dataclasses import dataclass

from mstref.model.vertices import Indices


@dataclass(frozen=True, eq=False)
class Constraints:
    """Edge ids, ascending. No edge is in both."""

    required: Indices
    forbidden: Indices
