from decimal import Decimal

import pytest

from mstref import InputError, paths


def test_limits_are_exact_and_in_the_users_numbers():
    a, b, c = map(Decimal, ("0.1", "0.2", "0.7"))
    found = paths.sensitivity([("s", "a", a), ("b", "a", b), ("s", "b", c)], "s", directed=False)
    assert found.tree.verdict == "shortest" and found.tree.path("b") == ("s", "a", "b")
    assert [(row.in_tree, row.low, row.high) for row in found.edges] == [
        (True, 0, Decimal("0.5")),
        (True, 0, Decimal("0.6")),
        (False, Decimal("0.3"), None),
    ]


def test_a_negative_cycle_leaves_no_tree_to_analyze():
    with pytest.raises(InputError, match="negative cycle"):
        paths.sensitivity([("s", "a", 1), ("a", "a", -1)], "s")
