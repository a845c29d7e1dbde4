import itertools
import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstcheck.check import check
from mstcheck.model import ROOT, BadInput, CutCertificate, CycleCertificate, Invalid
from mstcheck.text import certificate_lines, read_certificate
from mstcheck.wrappers.cycle import Confirmed, judge
from tests.support import labels, minimum_forests, multigraphs


def verdict(*arguments):
    try:
        return check(*arguments)
    except Invalid:
        return "invalid"


def bag(edges):
    return sorted((min(u, v), max(u, v), w) for u, v, w in edges)


@given(multigraphs(st.integers(0, 1), max_vertices=4, max_edges=5), st.booleans())
def test_cut_certificates_exist_for_exactly_the_minimum_forests(graph, maximum):
    n, edges = graph
    accepted = set()
    for order in itertools.permutations(range(n)):
        choices = [[(ROOT, None), *itertools.product(order[:k], (0, 1))] for k in range(n)]
        for lines in itertools.product(*choices) if order[:2] <= order[:2][::-1] else ():
            weights = [w for parent, w in lines if parent != ROOT]
            certificate = CutCertificate(n, maximum, order, [p for p, _ in lines], weights)
            if verdict(n, edges, certificate, maximum) != "invalid":
                accepted.add(tuple(bag(certificate.edges)))
    expected = {tuple(bag(edges[i] for i in ids)) for ids in minimum_forests(n, edges, maximum)}
    assert accepted == expected


def first_reason(n, edges, claim, maximum):
    there = [[w for a, b, w in edges if {a, b} == {u, v}] for u, v, _ in claim]
    if not all(there):
        return "unknown-edge"
    best = max if maximum else min
    weights = [best(ws) if w is None else w for (_, _, w), ws in zip(claim, there, strict=True)]
    if any(w not in ws for w, ws in zip(weights, there, strict=True)):
        return "wrong-weight"
    if len(claim) != n - len(set(labels(n, claim))):
        return "cycle"
    if labels(n, claim) != labels(n, edges):
        return "not-spanning"
    optimum = sorted(edges[i][2] for i in minimum_forests(n, edges, maximum)[0])
    return None if sorted(weights) == optimum else "lighter-edge"


def random_cases(count):
    rng = random.Random(0)
    for _ in range(count):
        n = rng.randint(1, 4)
        edges = [(rng.randrange(n), rng.randrange(n), rng.randrange(3)) for _ in range(7)]
        proper = [edge for edge in edges if edge[0] != edge[1] or rng.random() < 0.1]
        claim = rng.sample(proper, min(len(proper), n - rng.choice([0, 1, 1, 1, 2][: n + 2])))
        if claim and rng.random() < 0.3:
            claim[0] = (claim[0][0], rng.choice([claim[0][1], n, 0]), rng.randrange(3))
        if rng.random() < 0.4:
            claim = [(v, u, None) for u, v, _ in claim]
        yield n, edges, claim, rng.random() < 0.5


def test_the_cycle_check_gives_the_first_reason_and_its_refutation_is_confirmed():
    seen = set()
    for n, edges, claim, maximum in random_cases(1500):
        outcome = judge(n, edges, claim, maximum)
        reason = None if isinstance(outcome, Confirmed) else outcome.reason
        assert reason == first_reason(n, edges, claim, maximum)
        if reason:
            reread = read_certificate(certificate_lines(outcome))
            assert check(n, edges, reread, maximum, claim) == "refuted"
        seen.add(reason)
    assert len(seen) == 6


def test_no_witness_refutes_a_minimum_forest():
    tried = 0
    for n, edges, claim, maximum in random_cases(1000):
        outcome = judge(n, edges, claim, maximum)
        if isinstance(outcome, Confirmed):
            continue
        for ids in minimum_forests(n, edges, maximum)[:2]:
            for forest in ([edges[i] for i in ids], [(*edges[i][:2], None) for i in ids]):
                for fault in [outcome.fault, *(forest if outcome.fault else ())]:
                    forged = replace(outcome, edges=forest, fault=fault)
                    assert verdict(n, edges, forged, maximum) == "invalid"
                    tried += 1
    assert tried > 2000


@pytest.mark.parametrize(
    "certificate",
    [
        CutCertificate(2, False, [0, 1], [ROOT, 0], [float("nan")]),
        CutCertificate(2, False, [0, -1], [ROOT, 0], [1]),
        CutCertificate(2, False, [0, 1], [ROOT, -2], [1]),
        CutCertificate(2, False, [0, 1], [ROOT, 0], []),
        CutCertificate(2, False, [0, 1], [ROOT], [1]),
        CycleCertificate(2, False, [(0, 1, float("nan"))]),
        CycleCertificate(2, False, [(0, -1, 1)]),
    ],
)
def test_a_certificate_made_in_memory_is_held_to_the_same_rules(certificate):
    assert verdict(2, [(0, 1, 1)], certificate) == "invalid"


@pytest.mark.parametrize("edge", [(0, 1, float("nan")), (0, -1, 1), (2, 0, 1)])
def test_a_bad_graph_edge_gives_no_verdict(edge):
    with pytest.raises(BadInput):
        check(2, [(0, 1, 1), edge], CutCertificate(2, False, [0, 1], [ROOT, 0], [1]))
