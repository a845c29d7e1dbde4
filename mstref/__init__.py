"""The minimum-spanning-tree oracle: exact solvers whose every answer comes with evidence.

Each name is imported on first use, so that the command can guard the loading of NumPy.
"""

import importlib
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mstref.algorithms import ALGORITHMS
    from mstref.api import check, minimum_spanning_forest, verify
    from mstref.dynamic import DynamicForest
    from mstref.forest import Forest
    from mstref.formats import read
    from mstref.formats.certificates import write_certificate
    from mstref.model.finding import Witness
    from mstref.model.graph import Graph
    from mstref.support.errors import InputError, InputWarning, InternalError, MissingExtraError
    from mstref.verdict import Verdict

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

_HOMES = {
    "ALGORITHMS": "algorithms",
    "check": "api",
    "minimum_spanning_forest": "api",
    "verify": "api",
    "DynamicForest": "dynamic",
    "Forest": "forest",
    "read": "formats",
    "write_certificate": "formats.certificates",
    "Witness": "model.finding",
    "Graph": "model.graph",
    "InputError": "support.errors",
    "InputWarning": "support.errors",
    "InternalError": "support.errors",
    "MissingExtraError": "support.errors",
    "Verdict": "verdict",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            globals()[name] = getattr(importlib.import_module(f"mstref.{_HOMES[name]}"), name)
            return globals()[name]
        if name.isidentifier() and not name.startswith("_") and find_spec(f"mstref.{name}"):
            return importlib.import_module(f"mstref.{name}")
        raise AttributeError(f"module 'mstref' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
