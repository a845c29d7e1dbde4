import numpy as np
import pytest

from mstcheck.points import boxes
from mstcheck.points.boxes import close_pairs
from tests.mstcheck.points.counting import Counting


def longest_line(lines):
    """Return `needed` for these lines: the largest of `lines[a:b]`."""
    table = np.zeros((len(lines) + 1, len(lines) + 1))
    for a in range(len(lines)):
        table[a, a + 1 :] = np.maximum.accumulate(lines[a:])

    def needed(a, b):
        assert (a < b).all()
        return table[a, b]

    return needed


def found_and_work(axes, positions, needed):
    metric = Counting("rectilinear")
    with np.errstate(all="raise"):
        batches = list(close_pairs(axes, positions, metric, needed))
    found = [pair for a, b in batches for pair in zip(a.tolist(), b.tolist(), strict=True)]
    return found, metric.measured


def short_pairs(axes, positions, needed):
    a, b = (positions[at] for at in np.triu_indices(len(positions), 1))
    short = abs(axes[:, a] - axes[:, b]).sum(axis=0) < needed(a, b)
    return set(zip(a[short].tolist(), b[short].tolist(), strict=True))


@pytest.mark.parametrize("batch", [1 << 13, 5])
def test_it_finds_exactly_the_pairs_that_are_too_short(batch, monkeypatch):
    monkeypatch.setattr(boxes, "_BATCH", batch)
    for n in [64, 37, 100, 0, 1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 50]:
        rng = np.random.default_rng(n)
        axes = rng.integers(-20, 20, (1 + n % 3, n + 3)).astype(float)
        positions = np.sort(rng.permutation(n + 3)[:n])
        for places in (axes, axes[:, np.argsort(axes[0])]):
            needed = longest_line(rng.choice([0, 3, 9, 200], n + 2, p=[0.5, 0.3, 0.15, 0.05]))
            found, _ = found_and_work(places, positions, needed)
            assert set(found) == short_pairs(places, positions, needed)


@pytest.mark.parametrize(("n", "length"), [(2, 9.0), (3, 9.0), (200, 0.2)])
def test_it_finds_every_near_neighbour_of_scattered_points(n, length):
    axes, positions = np.random.default_rng(0).random((3, n)), np.arange(n)
    needed = longest_line(np.full(n - 1, length))
    found, _ = found_and_work(axes, positions, needed)
    assert set(found) == short_pairs(axes, positions, needed) != set()


@pytest.mark.parametrize("step", [1, -1])
def test_one_long_line_is_noticed_wherever_it_is(step):
    axes, positions = np.arange(32.0)[None, ::step], np.arange(32)
    for at in range(31):
        found, _ = found_and_work(axes, positions, longest_line(99 * (np.arange(31) == at)))
        assert sorted(found) == [(a, b) for a in range(at + 1) for b in range(at + 1, 32)]


@pytest.mark.parametrize("n", [2, 6, 7, 8, 9, 15, 16, 33, 100, 255])
def test_a_leaf_has_from_four_to_eight_points_and_few_are_repeated(n):
    leaves = boxes._leaves(np.random.default_rng(n).random((2, n)), np.arange(n))
    size, count = leaves.shape
    assert set(leaves.ravel()) == set(range(n))
    assert min(n, 4) <= size <= 8
    assert leaves.size - n < count


def test_each_box_is_the_least_that_holds_its_points_and_their_positions():
    rng = np.random.default_rng(0)
    places, leaves = rng.random((2, 4, 16)), rng.permutation(64).reshape(4, 16)
    levels = boxes._levels(places, leaves)
    assert len(levels) == 5
    for depth, (low, high, first, last) in enumerate(levels):
        for k, part in enumerate(np.split(np.arange(16), 2**depth)):
            assert (low[:, k] == places[:, :, part].min(axis=(1, 2))).all()
            assert (high[:, k] == places[:, :, part].max(axis=(1, 2))).all()
            assert (first[k], last[k]) == (leaves[:, part].min(), leaves[:, part].max())


@pytest.mark.parametrize("step", [1, -1])
def test_on_a_line_no_leaf_is_opened_with_another(step):
    """Each box is tried with itself and with its sibling. The long line is outside them all."""
    axes, needed = np.arange(66.0)[None, ::step], longest_line(np.array([99, *[1] * 63, 99]))
    _, work = found_and_work(axes, np.arange(1, 65), needed)
    assert work == [1, 3, 6, 12, 24, 16 * 4 * 4]


@pytest.mark.parametrize("sides", [(2048,), (32, 64), (256, 8), (1, 2, 1024), (8, 32, 8)])
def test_a_shuffled_grid_is_cut_into_blocks_and_takes_little_work_for_each_point(sides):
    grid = np.indices(sides).reshape(len(sides), -1)
    axes = np.random.default_rng(0).permutation(grid, axis=1) + 1000.0
    leaves = boxes._leaves(axes, np.arange(2048))
    assert np.ptp(axes[:, leaves], axis=1).sum(axis=0).max() <= 3  # Four in a row, or a square.
    found, work = found_and_work(axes, np.arange(2048), lambda a, b: np.full(len(a), 1.5))
    assert len(found) == sum(2048 - 2048 // side for side in sides)
    assert sum(work) < 20 * 2048


def test_the_widest_axis_is_judged_from_points_all_through_the_box():
    axes = np.array([np.arange(64) / 64, np.arange(64) % 48])
    low, high = np.hsplit(axes[1, boxes._leaves(axes, np.arange(64))], 2)
    assert low.max() <= high.min()


def test_batches_are_large_and_bounded_when_no_box_is_cleared():
    class Apart(Counting):
        """Boxes are never far enough apart, and points always are."""

        def lengths(self, gaps):
            self.measured.append(gaps.shape[-1])
            return np.full(gaps.shape[1:] if gaps.ndim == 2 else (1, 1, 1), gaps.ndim)

    metric, axes = Apart("rectilinear"), np.arange(512.0)[None]
    batches = close_pairs(axes, np.arange(512), metric, lambda a, b: np.full(len(a), 3))
    assert sum(len(a) for a, _ in batches) == 0
    # The 128 leaves make 8,256 pairs, which is just over one batch.
    assert metric.measured[7:] == [8256 // 2] * 4
