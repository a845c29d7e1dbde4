import sys

import pytest

from mstref.algorithms.registry import _load

OWN = """
import sys

from mstref.support.errors import require
from mstref.algorithms.kruskal import kruskal


def silent(graph):
    return kruskal(graph)


def heaviest(graph, log):
    for edge in (1, 0):
        log.take(edge)
    return [1, 0]


def later_tie(graph, log):
    for edge in (2, 1):
        log.take(edge)
    return [2, 1]


def crashes(graph, log):
    log.take(2)
    return 1 / 0


def exits(graph):
    sys.exit(0)


def spins(graph):
    while True:
        try:
            sum(range(100))
        except Exception:
            pass


def takes_nonsense(graph, log):
    log.take(-1)


def three_comparisons(graph, coins):
    coins.bits(5)
    for _ in range(3):
        graph.lighter(0, 1)
    return [1, 2]


def needs_a_package(graph):
    require("nonesuch", "all", "This")


def answers(graph):
    return ANSWER
"""


@pytest.fixture
def own(tmp_path, monkeypatch):
    """A user's module, `own`, in the current directory and not on the path."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [entry for entry in sys.path if entry not in ("", ".")])
    (tmp_path / "own.py").write_text(OWN)
    yield
    sys.modules.pop("own", None)
    _load.cache_clear()
