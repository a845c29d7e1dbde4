"""Every kind of input, on every engine, rounds a claimed weight alike."""

from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import mstref
from mstref import scale

pytest.importorskip("numba")


def verdicts(folder, weights, claimed):
    """Judge the path with the claimed weights, on each form of the path with these."""
    u, v = np.arange(len(weights)), np.arange(len(weights)) + 1
    frame = pd.DataFrame({"source": u, "target": v, "weight": weights})
    frame.to_parquet(path := folder / "g.parquet", row_group_size=1)
    claim = list(zip(u.tolist(), v.tolist(), claimed, strict=True))
    graphs = [
        mstref.Graph.from_arrays(u, v, weights),
        list(zip(u, v, weights, strict=True)),
        [(a, b, {"weight": w}) for a, b, w in zip(u, v, weights, strict=True)],
        frame,
        pa.table(frame),
        mstref.read(path),
    ]
    found = [mstref.verify(graph, claim) for graph in graphs]
    found += [scale.verify(path, claim, engine) for engine in ("stream", "external")]
    return list(map(bool, found))


@pytest.mark.parametrize(
    ("dtype", "weights", "claimed", "right"),
    [
        (np.float32, [0.1, 2], [Decimal("0.1"), 2], True),
        (np.float32, [0.1, 2], [Decimal("0.1"), 2.0], True),
        (np.float32, [0.1, 2], [0.1, 2], False),
        (np.float32, [np.inf, 2], [10**39, 2], False),
        (np.float32, [np.inf, 0.1], [Decimal("inf"), Decimal("0.1")], True),
        (np.float64, [np.inf, 0.1], [Decimal("1e400"), 0.1], False),
        (np.float64, [-np.inf, 0.1], [-(10**400), 0.1], False),
        (np.float64, [0.1, 2**53], [Decimal("0.1"), 2**53 + 1], True),
        (np.float64, [0.1, 2], [Decimal("0.1000001"), 2], False),
        (np.int64, [1, 2**53], [1, 2**53 + 1], False),
    ],
)
def test_binary_weights_are_matched_alike(tmp_path, dtype, weights, claimed, right):
    assert verdicts(tmp_path, np.array(weights, dtype), claimed) == [right] * 8


@pytest.mark.parametrize("claim", ["a b inf\nb c 0.50000000000000000001\n", "a b 1e400\nb c 0.5\n"])
@pytest.mark.parametrize("engine", ["memory", "stream"])
def test_written_weights_are_never_rounded(cli, claim, engine):
    run = cli("verify", "g", "t", "--engine", engine, files={"g": "a b inf\nb c 0.5\n", "t": claim})
    assert "wrong-weight" in run.out
