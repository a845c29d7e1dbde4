"""Ranks and keys stand in for weights only once the checker has confirmed their order."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

import mstref
from mstref.formats.files import source
from mstref.model.weights import ranks
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import ObjectColumn

RANKS = "not in the weights' order"


@pytest.fixture
def faulty_sort(monkeypatch):
    """Call it to plant a fault: the solver's sort then puts its two halves the wrong way round."""
    pytest.importorskip("numba")
    from mstref.fast import text_decimals

    def swapped(keys, sort=text_decimals.stable_order):
        order = sort(keys)
        return order[[*range(len(order) // 2, len(order)), *range(len(order) // 2)]]

    return lambda: monkeypatch.setattr(text_decimals, "stable_order", swapped)


@pytest.mark.parametrize("engine", [[], ["--engine", "stream"], ["--engine", "external"]])
def test_a_fault_in_the_sort_that_ranks_long_decimals_gives_no_verdict(
    cli, compiled_route, faulty_sort, monkeypatch, engine
):
    from mstref.fast import text_decimals

    monkeypatch.setattr(source, "HEAD", 200)  # Only a longer file goes to the compiled reader.
    rng = random.Random(0)
    ends = [(u, v) for u in range(1, 71) for v in range(1, u)]
    arcs = [f"a {u} {v} {rng.randrange(100)}.{rng.randrange(10**24)}\n" for u, v in ends]
    files = {"g.gr": f"p sp 70 {len(arcs)}\n{''.join(arcs)}"}
    optimum = cli("solve", "g.gr", "--json", files=files).json["weight"]

    faulty_sort()
    with monkeypatch.context() as unchecked:
        unchecked.setattr(text_decimals, "confirm_ranks", lambda *_: None)
        assert cli("solve", "g.gr", "-o", "wrong.txt", "--json").json["weight"] != optimum
        assert cli("verify", "g.gr", "wrong.txt", "--ignore-weights").code == 0
    for command in (["solve", "g.gr"], ["verify", "g.gr", "wrong.txt", "--ignore-weights"]):
        run = cli(*command, *engine)
        assert (run.code, run.out) == (3, "") and RANKS in run.err


def test_ranks_of_fractions_are_confirmed_too(monkeypatch):
    thirds = ObjectColumn([Fraction(k, 3) for k in (2, 1, 2, 4)])
    assert ranks.order_keys(thirds).tolist() == [1, 0, 1, 2]
    monkeypatch.setattr(ranks, "sorted", lambda positions, key: list(positions), raising=False)
    with pytest.raises(mstref.InternalError, match=RANKS):
        ranks.order_keys(thirds)


@pytest.mark.parametrize("fault", [lambda keys: -keys, lambda keys: keys // 10])
def test_keys_that_reverse_or_merge_weights_give_no_verdict(monkeypatch, compiled_route, fault):
    pytest.importorskip("numba")
    encode = FixedPoint.encode
    monkeypatch.setattr(FixedPoint, "encode", lambda *given: fault(encode(*given)))
    with pytest.raises(mstref.InternalError, match=RANKS):
        mstref.minimum_spanning_forest([(0, 1, Decimal("0.2")), (0, 1, Decimal("0.1"))])
