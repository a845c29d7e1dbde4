"""The cut check against FORMAT.md's three rules, read literally."""

import random

from mstcheck.model import CutCertificate, Invalid
from mstcheck.wrappers.cut import check_cut
from tests.properties.certificates import broken_rules
from tests.properties.cut_cases import small_case


def test_it_accepts_if_no_rule_is_broken_and_otherwise_reports_one_that_is():
    rng, seen = random.Random(0), set()
    for _ in range(1200):
        case = small_case(rng)
        vertices, parents = [v for v, _, _ in case.lines], [p for _, p, _ in case.lines]
        weights = [w for _, p, w in case.lines if p != -1]
        try:
            check_cut(CutCertificate(case.n, case.maximum, vertices, parents, weights), case.edges)
            report = None
        except Invalid as error:
            report = error.reason, error.edge
        assert report in (broken_rules(case) or {None}), case
        seen.add(report and report[0])
    assert seen == {None, "vertex-order", "unknown-edge", "not-spanning", "lighter-edge"}
