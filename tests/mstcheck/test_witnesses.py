"""Refutations, true and forged, and claimed forests, against FORMAT.md read literally."""

import itertools
import random
from collections import Counter
from dataclasses import FrozenInstanceError, replace

import pytest

from mstcheck.check import check
from mstcheck.claims import fold_mirrors
from mstcheck.model import REASONS, Invalid, Refutation
from mstcheck.wrappers.cycle import Confirmed, judge
from mstcheck.wrappers.same_edges import check_same_edges
from tests.support import labels, minimum_forests


def plain(edge):
    return (*sorted(edge[:2]), edge[2])


def holds(refutation, edges):
    n, fault, cycle = refutation.vertex_count, refutation.fault, list(refutation.cycle)
    graph, claim, named = (
        [*map(plain, x)] for x in (edges, refutation.edges, refutation.graph_edges)
    )
    fault = fault and plain(fault)
    there = sorted(edge for edge in graph if fault and edge[:2] == fault[:2])
    steps = [tuple(sorted((v, cycle[(k + 1) % len(cycle)]))) for k, v in enumerate(cycle)]
    best = max if refutation.maximum else min

    def walks(steps):
        claimed = Counter(edge[:2] for edge in claim)
        return len(set(cycle)) == len(cycle) and Counter(steps) <= claimed

    match refutation.reason, bool(fault), len(named), bool(cycle):
        case "unknown-edge", True, 0, False:
            return fault in claim and not there
        case "wrong-weight", True, count, False if count:
            return fault in claim and fault[2] is not None and fault not in there == sorted(named)
        case "cycle", False, 0, True:
            return walks(steps)
        case "not-spanning", False, 1, False if named[0] in graph:
            inside = all(end in range(n) for edge in claim for end in edge[:2])
            return inside and len({labels(n, claim)[end] for end in named[0][:2]}) == 2
        case "lighter-edge", True, 1, True if named[0] in graph and fault in there:
            meant = fault in claim or ((*fault[:2], None) in claim and fault == best(there))
            better = best(fault[2], named[0][2]) != fault[2]
            on_cycle = steps[-1] == named[0][:2] and fault[:2] in steps[:-1]
            return meant and better and on_cycle and walks(steps[:-1])
    return False


def claims(count):
    rng = random.Random(0)
    for _ in range(count):
        n = rng.randint(2, 5)
        edges = [(rng.randrange(n), rng.randrange(n), rng.randrange(3)) for _ in range(8)]
        claim = []
        for edge in edges:
            if labels(n, [*claim, edge]) != labels(n, claim):
                claim.append(edge)
        luck, odd = rng.random(), (rng.randrange(n + 1), rng.randrange(n), rng.randrange(4))
        if luck < 0.5:
            claim = rng.choice([claim[1:], [*claim, rng.choice(edges)], [odd, *claim]])
        claim = [(v, u, None) if rng.random() < 0.4 else (u, v, w) for u, v, w in claim]
        yield n, edges, claim, rng.random() < 0.5


def forged(refutation, edges, rng):
    n, claim = refutation.vertex_count, list(refutation.edges)

    def near(edge):
        edge = list(edge)
        edge[rng.randrange(3)] = rng.randint(-1, n + 1)
        return tuple(edge)

    def changed(items, new):
        at = rng.randint(0, len(items))
        return [*items[:at], *[new] * rng.randrange(2), *items[at + rng.randrange(2) :]]

    named, cycle = list(refutation.graph_edges), list(refutation.cycle)
    fault = refutation.fault or edges[0]
    changes = [
        {"reason": rng.choice(REASONS)},
        {"maximum": not refutation.maximum},
        {"fault": rng.choice([None, near(fault), (*fault[:2], None), *claim[:2], *edges[:2]])},
        {"graph_edges": changed(named, rng.choice([*edges, *map(near, named * 4)]))},
        {"cycle": rng.choice([changed(cycle, rng.randrange(n)), cycle[1:] + cycle[:1]])},
        {"edges": changed(claim, rng.choice([near(fault), near(edges[1]), *edges[:2]]))},
        {"edges": [(u, v, rng.choice([None, w])) for u, v, w in claim]},
    ]
    return replace(refutation, **rng.choice(changes) | rng.choice([{}, rng.choice(changes)]))


def reason_against(action, *arguments):
    try:
        action(*arguments)
    except Invalid as error:
        return error.reason
    return None


def test_a_claim_is_confirmed_if_it_is_minimum_and_otherwise_gets_a_witness_that_holds():
    for n, edges, claim, maximum in claims(300):
        outcome = judge(n, edges, claim, maximum)
        if not isinstance(outcome, Confirmed):
            assert holds(outcome, edges), (edges, outcome.__dict__)
            continue
        assert tuple(sorted(outcome.forest)) in minimum_forests(n, edges, maximum)
        graph = [*map(plain, edges)]
        for (u, v, w), position in zip(map(plain, claim), outcome.forest, strict=True):
            assert position == graph.index((u, v, edges[position][2] if w is None else w))


def test_a_witness_is_accepted_exactly_when_its_condition_holds():
    rng, seen = random.Random(0), set()
    for n, edges, claim, maximum in claims(400):
        outcome = judge(n, edges, claim, maximum)
        for _ in range(12 * isinstance(outcome, Refutation)):
            each = forged(outcome, edges, rng)
            expected = None if holds(each, edges) else "bad-witness"
            found = reason_against(check, n, edges, each, each.maximum)
            assert found == expected, (edges, each.__dict__)
            seen.add((each.reason, found))
    assert len(seen) == 2 * len(REASONS)


ENTRIES = [
    (0, 1, 1),
    (1, 0, 1),
    (1, 0, 2),
    (0, 1, None),
    (1, 0, None),
    (1, 1, 1),
    (2, 1, 1),
    (1, 2, 1),
]
LISTS = [list(each) for size in range(4) for each in itertools.product(ENTRIES, repeat=size)]


def test_mirrors_are_folded_only_if_every_entry_has_exactly_one():
    for claim in [*LISTS, *map(list, itertools.combinations_with_replacement(ENTRIES, 4))]:
        ends = Counter(edge[:2] for edge in claim)
        folds = all(u != v and ends[v, u] == 1 and (v, u, w) in claim for u, v, w in claim)
        assert fold_mirrors(claim) == [edge for edge in claim if edge[0] < edge[1] or not folds]


@pytest.mark.parametrize("certified", [[], [(0, 1, 2)], [(1, 0, 1), (1, 2, 1)]])
def test_a_forest_is_the_certificates_only_if_it_has_exactly_its_edges(certified):
    weight = {plain(edge)[:2]: edge[2] for edge in certified}
    for claim in LISTS:
        meant = [(u, v, weight.get((u, v)) if w is None else w) for u, v, w in map(plain, claim)]
        same = Counter(meant) == Counter(map(plain, certified))
        found = reason_against(check_same_edges, certified, claim)
        assert found == (None if same else "other-forest")


def test_a_refutation_is_about_a_forest_only_if_it_lists_the_same_edges_in_order():
    refutation = Refutation(3, False, [(0, 1, 1), (2, 1, 1)], "unknown-edge", (2, 1, 1))
    for claim in LISTS:
        same = [*map(plain, claim)] == [(0, 1, 1), (1, 2, 1)]
        found = reason_against(check, 3, [], refutation, False, claim)
        assert found == (None if same else "other-forest")


@pytest.mark.parametrize(
    "refutation",
    [
        Refutation(
            3, False, [(0, 1, 1), (0, 1, 1), (0, 2, 1), (0, 2, 1)], "cycle", cycle=[0, 1, 0, 2]
        ),
        Refutation(3, False, [(0, 1, 7)], "wrong-weight", (0, 1, 7), [(0, 2, 1)]),
        Refutation(3, False, [(0, 2, 7)], "wrong-weight", (0, 2, 7), [(0, 1, 1)]),
    ],
)
def test_a_witness_with_a_repeated_vertex_or_an_edge_from_elsewhere_is_rejected(refutation):
    assert reason_against(check, 3, [(0, 1, 1), (0, 2, 1)], refutation) == "bad-witness"


@pytest.mark.parametrize(
    "more", [[(0, 1, None)], [(1, 0, 9), (2, 1, 1)], [(2, 7, 0)], [(10**17, 10**17, None)]]
)
@pytest.mark.parametrize("entry", [(0, 1, 5), (1, 0, None)])
def test_a_lighter_edge_refutes_a_claim_that_is_no_forest_too(entry, more):
    edges = [(0, 1, 5), (1, 2, 3), (0, 2, 4), (0, 1, 9)]
    for claim in ([entry, (1, 2, 3), *more], [*more, (1, 2, 3), entry]):
        for cycle in ([0, 1, 2], [2, 1, 0]):
            refutation = Refutation(3, False, claim, "lighter-edge", edges[0], [edges[2]], cycle)
            assert check(3, edges, refutation) == "refuted"


def test_a_witness_may_pass_through_vertices_that_the_graph_lacks():
    edges, claim = [(0, 1, 5), (0, 2, 4)], [(0, 1, 5), (1, 8, None), (8, 2, 1), (8, 8, None)]
    swap = Refutation(3, False, claim, "lighter-edge", edges[0], [edges[1]], [0, 1, 8, 2])
    loop = Refutation(3, False, claim, "cycle", cycle=[8])
    assert check(3, edges, swap) == check(3, edges, loop) == "refuted"


@pytest.mark.parametrize(("vertex", "reason"), [(2**63 - 1, None), (2**63, "malformed")])
def test_a_witness_whose_vertex_fits_no_word_is_malformed(vertex, reason):
    loop = (vertex, vertex, None)
    for witness in (("unknown-edge", loop), ("cycle", None, (), [vertex])):
        assert reason_against(check, 1, [], Refutation(1, False, [loop], *witness)) == reason


@pytest.mark.parametrize(
    ("claim", "witness", "words"),
    [
        ([(0, 1, 5)], ("wrong-weight", (0, 1, 7), [(0, 1, 5)]), "not the one claimed"),
        ([(0, 1, None)], ("wrong-weight", (0, 1, None), [(0, 1, 5)]), "not the one claimed"),
        ([(0, -1, 5)], ("not-spanning", None, [(0, 1, 5)]), "out of range"),
        ([(0, 1, 6)], ("lighter-edge", (0, 1, 5), [(0, 1, 4)], [0, 1]), "that is claimed"),
    ],
)
def test_a_bad_witness_is_told_which_condition_it_breaks(claim, witness, words):
    with pytest.raises(Invalid, match=words):
        check(2, [(0, 1, 5), (0, 1, 4)], Refutation(2, False, claim, *witness))


def test_a_claims_wrong_weight_is_the_reason_wherever_it_stands():
    edges = [(0, 1, 1), (1, 2, 1)]
    assert judge(3, edges, [(0, 1, 1), (1, 2, 0)], False).reason == "wrong-weight"


def test_a_confirmation_cannot_be_changed():
    with pytest.raises(FrozenInstanceError):
        judge(0, [], [], False).forest = [0]
