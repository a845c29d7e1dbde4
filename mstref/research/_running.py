"""Run an algorithm that may be wrong or crash, and have the checker judge it."""

from collections.abc import Sequence
from contextlib import nullcontext

import numpy as np

from mstcheck.weights import quote
from mstref.algorithms.coins import Coins
from mstref.algorithms.log import Log
from mstref.algorithms.ordered import EdgeId, OrderedGraph
from mstref.algorithms.registry import ALGORITHMS, Algorithm
from mstref.algorithms.toolkit.user_code import crash_text
from mstref.api import verify
from mstref.model.claim import Claim
from mstref.model.graph import Graph
from mstref.model.weights.values import comparing
from mstref.oracle.memory import confirmed_forest
from mstref.support.errors import InputError, InternalError
from mstref.support.signals import STOPS


class Failed(Exception):
    """An algorithm crashed, or returned something other than edges."""


def run(algorithm: Algorithm, graph: OrderedGraph, coins: Coins, log: Log) -> list[EdgeId]:
    """Return an algorithm's answer, or raise Failed."""
    try:
        # In a user's own code, a failure of `<` need not be the weights' fault.
        with comparing() if algorithm.name in ALGORITHMS else nullcontext():
            answer = algorithm(graph, coins=coins, log=log)
    except (Failed, InputError):
        raise
    except (Exception, SystemExit) as error:
        if isinstance(error, SystemExit) and error.code in [128 + it for it in STOPS]:
            raise  # The command itself has been told to stop.
        raise Failed(crash_text(error)) from error
    return [edge_id(edge, graph.edge_count, "it returned") for edge in answer]


def edge_id(edge: object, edge_count: int, how: str) -> EdgeId:
    """Return what an algorithm gave as an edge's position, or raise Failed."""
    if isinstance(edge, bool) or not isinstance(edge, int | np.integer):
        raise Failed(f"{how} {quote(repr(edge))}, which is not an edge's position.")
    if not 0 <= edge < edge_count:
        raise Failed(f"{how} {edge}, but the graph has {edge_count:,} edges, counted from 0.")
    return int(edge)


def judge(graph: Graph, answer: Sequence[EdgeId], maximum: bool) -> tuple[str, str]:
    """Return the checker's verdict, and for a refutation its explanation.

    Only the cut checker can confirm an answer, because some algorithms share the cycle checker's
    code.
    """
    try:
        confirmed_forest(graph, answer, maximum, "the algorithm")
    except InternalError:
        verdict = verify(graph, Claim.of_positions(graph, answer), maximum)
        if verdict:
            raise
        return verdict.verdict, verdict.message
    return "maximum" if maximum else "minimum", ""
