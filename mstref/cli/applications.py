"""From the applications' flags to their answers, for their commands and for `draw --show`."""

import csv

from mstcheck.model import Outcome
from mstref.applications import (
    Arborescence,
    Clusters,
    SteinerTree,
    doubled_tree_tour,
    draw,
    minimum_arborescence,
    single_linkage,
    steiner_tree,
)
from mstref.cli.inputs import Names, number
from mstref.cli.options import Show
from mstref.model.graph import Graph, weights_of
from mstref.model.weights.columns import typed_like
from mstref.model.weights.values import Weight
from mstref.oracle.memory import GraphProblem
from mstref.oracle.solve import solve
from mstref.points.problem import PointProblem
from mstref.support.errors import InputError
from mstref.support.wording import counted


def clusters_of(
    given: GraphProblem | PointProblem, k: int | None, threshold: str | None
) -> Clusters:
    limit: Weight | None = None if threshold is None else number(threshold, "--threshold")
    if isinstance(given, PointProblem):
        return single_linkage(solve(given), k, limit)
    limit = None if limit is None else typed_like(weights_of(given.graph), limit)
    return single_linkage(given.graph if given.links is None else solve(given), k, limit)


def steiner_tree_of(graph: Graph, terminals: str | None) -> SteinerTree:
    if terminals is None:
        return steiner_tree(graph)
    try:
        words = next(csv.reader([terminals], skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise InputError(f"--terminals: {error}.") from None
    return steiner_tree(graph, list(map(Names(graph), filter(None, map(str.strip, words)))))


def arborescence_of(graph: Graph, root: str | None, maximum: bool) -> Arborescence:
    if root is None:
        raise InputError("an arborescence needs --root V.")
    return minimum_arborescence(graph, Names(graph)(root), maximum)


def check_shown(show: Show | None, **flags: object) -> None:
    """Refuse the flags of `draw` that were given, by name, and mean nothing for what it shows."""
    allowed = {
        None: ("FOREST", "maximum"),
        Show.CLUSTER: ("clusters", "threshold"),
        Show.STEINER: ("terminals",),
        Show.TOUR: (),
        Show.ARBORESCENCE: ("root", "maximum"),
    }
    for name, value in flags.items():
        if value is not None and value is not False and name not in allowed[show]:
            flag = name if name.isupper() else f"--{name}"
            if show:
                raise InputError(f"{flag} does not go with --show {show}.")
            owner = next(key for key, names in allowed.items() if name in names)
            raise InputError(f"{flag} needs --show {owner}.")


def draw_shown(
    show: Show,
    given: GraphProblem | PointProblem,
    path: str,
    k: int | None,
    threshold: str | None,
    terminals: str | None,
    root: str | None,
    maximum: bool,
) -> tuple[str | None, str]:
    """Draw the answer that `draw --show` asks for. Return its verdict, if any, and what it is."""
    if show is Show.CLUSTER:
        draw(clusters := clusters_of(given, k, threshold), path)
        return None, counted(clusters.count, "cluster")
    if isinstance(given, PointProblem):
        raise InputError(f"--show {show} is for graphs, not for --format points.")
    if given.links is not None:
        raise InputError(f"--require and --forbid do not go with --show {show}.")
    if show is Show.STEINER:
        draw(steiner_tree_of(given.graph, terminals), path)
        return Outcome.BOUNDED, "a Steiner tree"
    if show is Show.TOUR:
        draw(doubled_tree_tour(given.graph), path)
        return Outcome.BOUNDED, "a tour"
    draw(arborescence_of(given.graph, root, maximum), path)
    verdict = Outcome.optimal(maximum)
    return verdict, f"a {verdict} arborescence"
