"""Running an algorithm, and having its answer checked."""

import sys
import types

import numpy as np
import pytest

from mstref import InputError, minimum_spanning_forest
from mstref.support.errors import InternalError
from tests.mstref.oracle.samples import ROADS


@pytest.mark.parametrize("copies", [1, 700])
@pytest.mark.parametrize(
    "answer", [[0, 2, 3], [1, 2], [0, 1, 2, 3], [1, 2, 3, 3], [1, 2, 10**6], [-4, 2, 3], ["a"]]
)
def test_a_faulty_algorithm_never_passes_the_check(answer, copies, monkeypatch):
    monkeypatch.setitem(sys.modules, "faulty", types.SimpleNamespace())
    name = f"f{abs(hash(str(answer)))}"
    setattr(sys.modules["faulty"], name, lambda graph: answer)
    with pytest.raises(InternalError):
        minimum_spanning_forest(ROADS * copies, f"faulty:{name}")


def test_an_unknown_algorithm_lists_the_known_ones():
    with pytest.raises(InputError, match="kruskal, prim"):
        minimum_spanning_forest(ROADS, "dijkstra")


def test_a_seed_is_any_integer():
    assert minimum_spanning_forest(ROADS, "karger-klein-tarjan", seed=np.int64(3)).weight == 10
    with pytest.raises(InputError, match="seed"):
        minimum_spanning_forest(ROADS, "karger-klein-tarjan", seed=None)
