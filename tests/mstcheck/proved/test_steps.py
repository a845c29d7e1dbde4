"""The cut check takes linear time. Coq does not show that, so its steps are counted here."""

import random
import sys

import pytest

from mstcheck.model import CutCertificate
from mstcheck.wrappers.cut import check_cut

SHAPES = {
    "rising": lambda i, n: i,
    "falling": lambda i, n: -i,
    "level": lambda i, n: 0,
    "valley": lambda i, n: abs(2 * i - n),
    "comb": lambda i, n: i if i % 2 else -i,
    "ruler": lambda i, n: i & -i,
}


def steps(shape, n):
    """Count the lines of the kernels that run, on a path with edges that only just allow it."""
    rng, count = random.Random(n), 0
    weights = [shape(i, n) for i in range(1, n)]
    path = [(v + 1, v, weight) for v, weight in enumerate(weights)]
    spans = (sorted(rng.sample(range(n), 2)) for _ in range(n))
    edges = path + [(a, b, max(weights[a:b])) for a, b in spans]

    def trace(frame, event, _):
        nonlocal count
        count += 1
        return trace if frame.f_globals["__name__"].startswith("mstcheck.proved") else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        check_cut(CutCertificate(n, False, range(n), range(-1, n - 1), weights), edges, path)
    finally:
        sys.settrace(before)
    return count / n


@pytest.mark.parametrize("shape", SHAPES)
def test_the_steps_for_each_vertex_do_not_grow_with_the_graph(shape):
    assert steps(SHAPES[shape], 2048) < 1.1 * steps(SHAPES[shape], 256) < 300
