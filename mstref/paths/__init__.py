"""Shortest paths: exact answers with certificates, and verdicts on other programs' answers."""

from mstref.paths.api import Prepared, all_pairs, prepare, shortest_paths
from mstref.paths.results import AllPairs, NegativeCycle, ShortestPaths
from mstref.paths.study import families
from mstref.paths.study.comparison import Measurement, compare
from mstref.paths.study.counting import Operations
from mstref.paths.study.ranges import EdgeRange, Sensitivity, sensitivity
from mstref.paths.verifying import PathVerdict, PathWitness, check, verify

__all__ = [
    "AllPairs",
    "EdgeRange",
    "Measurement",
    "NegativeCycle",
    "Operations",
    "PathVerdict",
    "PathWitness",
    "Prepared",
    "Sensitivity",
    "ShortestPaths",
    "all_pairs",
    "check",
    "compare",
    "families",
    "prepare",
    "sensitivity",
    "shortest_paths",
    "verify",
]
