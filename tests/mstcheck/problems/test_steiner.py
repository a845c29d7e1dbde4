import itertools
import math
from dataclasses import replace
from fractions import Fraction

import pytest

from mstcheck.model import Invalid
from mstcheck.problems.steiner import SteinerEvidence, check_steiner
from tests.mstcheck.problems.by_hand import (
    connected_graph,
    fault,
    lightest_edges,
    prim,
    shortest_paths,
    tampered,
)
from tests.support import labels


def trees(n, edges, terminals):
    """Return the weight of every tree through the terminals, by its edge ids."""
    found = {}
    for ids in (c for k in range(n) for c in itertools.combinations(range(len(edges)), k)):
        label = labels(n, [edges[i] for i in ids])
        groups = {label[t] for t in terminals}
        if len(groups) == 1 and label.count(*groups) == len(ids) + 1:
            found[ids] = sum(edges[i][2] for i in ids)
    return found


def honest(n, edges, terminals):
    """The best tree, with the bound that the terminals' own distances give."""
    far, k = shortest_paths(n, edges), len(terminals)
    nearest = [min((far[t][v], t != v, at) for at, t in enumerate(terminals)) for v in range(n)]
    distances, _, regions = map(list, zip(*nearest, strict=True))
    links = [(regions[u], regions[v], distances[u] + w + distances[v]) for u, v, w in edges]
    cost = lightest_edges(k, links)
    lines = prim(k, lambda a, b: cost[a][b])
    total = sum(prim(k, lambda a, b: far[terminals[a]][terminals[b]])[2])
    step = math.gcd(*(w for _, _, w in edges))
    bound = total and math.ceil(total / (2 - Fraction(2, k)) / step) * step
    ids, weight = min(trees(n, edges, terminals).items(), key=lambda item: item[1])
    return SteinerEvidence(1, weight, bound, terminals, list(ids), regions, distances, *lines)


# A star round vertex 3 with one edge of its rim, and apart from it the edge 4-5.
EDGES = [(0, 3, 2), (3, 1, 3), (2, 3, 4), (0, 1, 7), (4, 5, 1)]
STAR = SteinerEvidence(
    scale=1,
    weight=9,
    lower_bound=9,
    terminals=[0, 1, 2],
    edge_ids=[0, 1, 2],
    regions=[0, 1, 2, 0, -1, -1],
    distances=[0, 0, 0, 2, 0, 0],
    tree_order=[0, 1, 2],
    tree_parents=[-1, 0, 0],
    tree_weights=[5, 6],
)


def test_the_bound_is_exactly_what_the_distances_of_the_terminals_give():
    for seed in range(36):
        unit = (1, 3, 10)[seed % 3]
        edges = connected_graph(seed, 6, 1, range(0, 12 * unit, unit))
        evidence = honest(6, edges, [4, 0, 5, 2, 1, 3][: 6 - seed // 6])
        assert evidence.lower_bound <= evidence.weight
        assert fault(check_steiner, 6, edges, evidence) is None
        assert fault(check_steiner, 6, edges, replace(evidence, lower_bound=-1)) is None
        greedy = replace(evidence, lower_bound=evidence.lower_bound + 1)
        assert fault(check_steiner, 6, edges, greedy) == "bad-bound"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({}, None),
        ({"regions": STAR.regions[:5]}, "other-graph"),
        ({"regions": [*STAR.regions, -1]}, "other-graph"),
        ({"regions": STAR.regions[:5], "distances": STAR.distances[:5]}, "other-graph"),
        ({"regions": [*STAR.regions, -1], "distances": [*STAR.distances, 0]}, "other-graph"),
        ({"terminals": []}, "malformed"),
        ({"terminals": [0, 1, -1]}, "malformed"),
        ({"terminals": [0, 1, 6]}, "malformed"),
        ({"terminals": [0, 1, 7]}, "malformed"),
        ({"edge_ids": [0, 1, 5]}, "unknown-edge"),
        ({"edge_ids": [0, 1], "weight": 5}, "not-spanning"),
        ({"edge_ids": [0, 1, 2, 3], "weight": 16}, "cycle"),
        ({"edge_ids": [0, 1, 2, 2], "weight": 13}, "cycle"),
        ({"edge_ids": [0, 1, 2, 4], "weight": 10}, "cycle"),
        ({"weight": 8}, "wrong-weight"),
        ({"weight": 10}, "wrong-weight"),
        ({"regions": [0, 1, 2, 0, 2, 2]}, None),
        ({"regions": [0, 1, 2, 0, -2, -2]}, "bad-bound"),
        ({"regions": [0, 1, 2, 0, 3, 3]}, "bad-bound"),
        ({"regions": [0, 1, 2, 0, 4, 4]}, "bad-bound"),
        ({"regions": [0, 1, 2, 0, 0, -1]}, "bad-bound"),
        ({"regions": [1, 0, 2, 1, -1, -1]}, "bad-bound"),
        ({"regions": [0, 0, 2, 0, -1, -1]}, "bad-bound"),
        ({"distances": [0, 0, 0, 2, -1, 0]}, "bad-bound"),
        ({"distances": [0, 0, 1, 2, 0, 0], "tree_weights": [5, 7]}, "bad-bound"),
        ({"distances": [0, 0, 0, 3, 0, 0], "tree_weights": [6, 7]}, "bad-bound"),
        ({"distances": [0, 0, 0, 2, 5, 4]}, None),
        ({"distances": [0, 0, 0, 2, 5, 3]}, "bad-bound"),
        ({"tree_weights": [6, 6]}, "lighter-edge"),
        ({"lower_bound": 10}, "bad-bound"),
    ],
)
def test_each_fault_has_its_reason(changes, reason):
    assert fault(check_steiner, 6, EDGES, replace(STAR, **changes)) == reason


@pytest.mark.parametrize("ends", [(4, 5), (5, 4)])
def test_a_short_cut_cannot_be_hidden_outside_the_regions(ends):
    edges = [*EDGES[:4], (*ends, 0)]
    for regions in ([0, -1], [-1, 1]):
        evidence = replace(STAR, regions=[0, 1, 2, 0, *regions])
        with pytest.raises(Invalid, match="leaves the regions"):
            check_steiner(6, edges, evidence)


def test_a_graph_whose_weights_are_all_zero_has_the_bound_zero():
    evidence = honest(2, [(0, 1, 0)], [0, 1])
    assert fault(check_steiner, 2, [(0, 1, 0)], evidence) is None
    assert fault(check_steiner, 2, [(0, 1, 0)], replace(evidence, lower_bound=1)) == "bad-bound"


def test_the_bound_is_not_rounded_through_floats():
    edges = [(0, 1, 2**70 + 1), (1, 2, 2)]
    evidence = honest(3, edges, [0, 2])
    assert evidence.lower_bound == 2**70 + 3
    assert fault(check_steiner, 3, edges, evidence) is None


def test_whatever_is_accepted_is_true():
    edges = connected_graph(1, 5, 2, range(1, 9))
    evidence = honest(5, edges, [0, 2, 4])
    cases = [(edges, other) for other in tampered(evidence)]
    cases += [([*edges, (u, v, w)], evidence) for u in range(5) for v in range(u) for w in (0, 7)]
    accepted = [case for case in cases if fault(check_steiner, 5, *case) is None]
    assert 0 < len(accepted) < len(cases) / 4
    for graph, other in accepted:
        weights = trees(5, graph, other.terminals)
        assert other.weight == weights[tuple(sorted(other.edge_ids))]
        assert other.lower_bound <= min(weights.values())
