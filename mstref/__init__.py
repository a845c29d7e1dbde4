"""The minimum-spanning-tree oracle: exact solvers whose every answer comes with evidence."""

from typing import TYPE_CHECKING

from mstref.algorithms import ALGORITHMS
from mstref.api import check, minimum_spanning_forest, verify
from mstref.forest import Forest
from mstref.formats import read
from mstref.formats.certificates import write_certificate
from mstref.model.finding import Witness
from mstref.model.graph import Graph
from mstref.support.errors import InputError, InputWarning, InternalError, MissingExtraError
from mstref.verdict import Verdict

if TYPE_CHECKING:
    from mstref.dynamic import DynamicForest

__all__ = [
    "ALGORITHMS",
    "DynamicForest",
    "Forest",
    "Graph",
    "InputError",
    "InputWarning",
    "InternalError",
    "MissingExtraError",
    "Verdict",
    "Witness",
    "check",
    "minimum_spanning_forest",
    "read",
    "verify",
    "write_certificate",
]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import the dynamic structures only when they are asked for."""
        if name == "DynamicForest":
            from mstref.dynamic import DynamicForest

            return DynamicForest
        raise AttributeError(f"module 'mstref' has no attribute {name!r}")
