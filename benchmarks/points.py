"""Certified trees of points, against peers that check nothing, in the same run.

    python -m benchmarks.points [SHARE]

SHARE scales every input, so 0.1 gives a quick look. It needs quitefastmst and scikit-learn.
"""

import sys
import time

import numpy as np
import quitefastmst
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist
from sklearn.cluster import HDBSCAN

from benchmarks.common import print_table, timed
from mstref.applications import point_tree
from mstref.fast import policy

RNG = np.random.default_rng(0)


def blobs(n, d, spread):
    return RNG.normal(size=(n, d)) + spread * RNG.random((50, d))[RNG.integers(50, size=n)]


def profiles(n, loci):
    """Each isolate descends from an earlier one, with new alleles at about 20 loci."""
    rows = np.ones((n, loci), np.int32)
    for row in range(1, n):
        rows[row] = rows[RNG.integers(row)]
        rows[row, RNG.integers(loci, size=20)] = row + 1
    return rows


def length(points, metric=None, samples=1):
    return float(point_tree(points, metric, min_samples=samples).weight)


def quitefast(points, _, samples):
    return quitefastmst.mst_euclid(points, M=samples - 1)[0].sum()


def scikit_learn(points, _, samples):
    return HDBSCAN(min_samples=samples, copy=True).fit(points)._single_linkage_tree_["value"].sum()


def scipy(points, metric, _):
    return linkage(pdist(points, metric))[:, 2].sum() * points.shape[1]


PEERS = {quitefast: "quitefastmst", scikit_learn: "scikit-learn", scipy: "SciPy"}


def clocked(work, *job):
    """Return the seconds on the clock, the seconds of all cores together, and the result."""
    start = time.process_time()
    seconds, result = timed(work, *job)
    return seconds, time.process_time() - start, result


def against(peer, name, rounds, *job):
    """Return a row of the table, from each side's best run. They take turns, and must agree."""
    runs = [(clocked(length, *job), clocked(peer, *job)) for _ in range(rounds)]
    ours, theirs = np.min(runs, axis=0)
    assert np.isclose(ours[2], theirs[2], rtol=1e-9)
    ratios = (f"{ratio:.2g}" for ratio in (ours / theirs)[:2])
    cells = f"{ours[0]:.1f}", PEERS[peer], f"{theirs[0]:.1f}", *ratios
    return [f"{len(job[0]):,} {name}", str(job[2]), *cells]


def outlier(n):
    points = RNG.random((n, 2))
    points[n // 2] = 9.96921e36
    return points, "euclidean"


def anti_diagonals(n):
    along = RNG.random(n)
    return np.column_stack([along, 3.3 * (np.arange(n) % 2) - along]), "rectilinear"


def main(share="1"):
    million = int(1_000_000 * float(share))
    with policy.forced(compiled=True):  # Load the compiled code first.
        length(RNG.random((40_000, 2)), None, 3)
        length(profiles(200, 2000), "hamming")
    plane = {
        "uniform in the plane": RNG.random((million, 2)),
        "in 50 blobs": blobs(million, 2, 300),
    }
    rows = [
        against(quitefast, name, 2, points, None, samples)
        for name, points in plane.items()
        for samples in (1, 10)
    ]
    rows.append(against(scikit_learn, "in 10 dimensions", 1, blobs(million // 10, 10, 10), None, 5))
    rows.append(
        against(scipy, "profiles of 2,000 loci", 1, profiles(million // 100, 2000), "hamming", 1)
    )
    print_table(["points", "samples", "mstref, s", "peer", "peer, s", "ratio", "of CPU time"], rows)
    sizes = million // 20, million // 5
    hard = {"one outlier at 9.96921e36": outlier, "two anti-diagonals, rectilinear": anti_diagonals}
    rows = [
        [name, *(f"{timed(length, *make(n))[0]:.1f}" for n in sizes)] for name, make in hard.items()
    ]
    print_table(["points", *(f"{n:,}, s" for n in sizes)], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
