"""Shortest paths: exact answers with certificates, and verdicts on other programs' answers."""

from mstref.paths.api import Prepared, all_pairs, prepare, shortest_paths
from mstref.paths.results import AllPairs, NegativeCycle, ShortestPaths
from mstref.paths.verifying import PathVerdict, PathWitness, check, verify

__all__ = [
    "AllPairs",
    "NegativeCycle",
    "PathVerdict",
    "PathWitness",
    "Prepared",
    "ShortestPaths",
    "all_pairs",
    "check",
    "prepare",
    "shortest_paths",
    "verify",
]
