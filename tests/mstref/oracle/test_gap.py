"""The best swap, the number of swaps and the totals, against every spanning forest."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

import mstref
from tests.mstref.oracle.samples import random_graph, spanning_forests

SQUARE = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("a", "c", 5), ("b", "d", 6)]
LONG = [("a", "c"), ("b", "d"), ("b", "c")]


@pytest.mark.parametrize("maximum", [False, True])
def test_a_refutation_has_the_best_swap_the_fewest_swaps_and_both_totals(maximum):
    pick, sign, most_swaps = random.Random(maximum), -1 if maximum else 1, 0
    for _ in range(150):
        edges, graph = random_graph(pick)
        forests = {it: sum(sign * edges[e][2] for e in it) for it in spanning_forests(edges)}
        least, claim = min(forests.values()), pick.choice(list(forests))
        verdict = mstref.verify(graph, sorted(claim), maximum)
        assert verdict.swaps == min(len(claim - it) for it in forests if forests[it] == least)
        if not verdict:
            gain = max(forests[claim] - forests[it] for it in forests if len(claim - it) == 1)
            assert sign * (verdict.witness.drop[2] - verdict.witness.add[2]) == gain
            assert (verdict.weight, verdict.optimum) == (sign * forests[claim], sign * least)
            assert mstref.check(graph, verdict.certificate, maximum).reason == "lighter-edge"
        most_swaps = max(most_swaps, verdict.swaps)
    assert most_swaps >= 3


def test_the_best_swap_among_points_gains_most_in_distance_and_not_in_its_square():
    points = pytest.importorskip("mstref.applications")
    line = [[0], [1], [6], [1000], [1002]]  # 1002² - 1000² is more than 6² - 1².
    verdict = points.verify_points(line, [(0, 2), (1, 2), (2, 4), (3, 4)])
    assert (verdict.witness.add[:2], verdict.excess, verdict.swaps) == ((0, 1), 7, 2)


def test_a_relative_tolerance_is_a_share_of_the_optimum():
    def verdict(share):
        return mstref.verify(SQUARE, LONG, relative_tolerance=share)

    assert verdict(3).verdict == "within-tolerance" and verdict(3).relative_excess == 3
    assert verdict(3 - Fraction(1, 10**30)).verdict == "refuted"
    assert mstref.verify(SQUARE, LONG, tolerance=9, relative_tolerance=0)
    with pytest.raises(mstref.InputError, match="relative tolerance"):
        verdict(-1)


def test_a_relative_tolerance_also_covers_each_claimed_weight():
    graph = [("a", "b", 1000), ("b", "c", 1)]
    assert mstref.verify(graph, [("a", "b", 1001), ("b", "c", 1)], relative_tolerance=0.01)
    assert not mstref.verify(graph, [("a", "b", 1000), ("b", "c", 2)], relative_tolerance=0.01)


def test_an_optimum_of_zero_or_infinity_allows_no_share():
    for shared in (0, float("inf")):
        graph = [(1, 2, 0), (2, 3, 0), (1, 3, 1), (3, 4, shared)]
        verdict = mstref.verify(graph, [1, 2, 3], relative_tolerance=10**9)
        assert (verdict.verdict, verdict.excess, verdict.relative_excess) == ("refuted", 1, None)


def test_long_weights_are_short_in_the_message_and_exact_in_json(cli, tmp_path):
    long = "0." + "123456789" * 5
    files = {"g.txt": f"a b {long}\nb c 1\na c 2\n", "t.txt": "b c\na c\n"}
    found = cli("verify", "g.txt", "t.txt", "--json", "--report", "r.html", files=files).json
    assert (found["witness"]["add"][2], found["optimum"]) == (long, "1" + long[1:])
    assert "about 0.123456789123457" in found["message"] and long[2:] not in found["message"]
    assert abs(Decimal(found["relative_excess"]) - Decimal("1.67033")) < 1e-5
    page = (tmp_path / "r.html").read_text()
    assert "total</th><td>3<" in page and "<td>about 1.12345678912346<" in page
