import random

import pytest

from mstref.paths.hierarchy.bucket_heap import BucketHeap
from mstref.paths.hierarchy.buckets import Labels
from mstref.paths.study.counting import Counted, Tally


@pytest.mark.parametrize("inserted_at", range(9))
def test_a_lone_key_comes_out_of_its_own_bucket(inserted_at):
    for bucket in range(inserted_at, 40):
        heap = BucketHeap(Labels(0, 10))
        closed = [heap.close() for _ in range(inserted_at)]
        heap.offer("item", 10 * bucket)
        closed += [heap.close() for _ in range(inserted_at, 50)]
        assert closed == [["item"] if at == bucket else [] for at in range(50)]


@pytest.mark.parametrize("seed", range(10))
def test_it_behaves_as_a_plain_array_of_buckets(seed):
    rng, heap, keys = random.Random(seed), BucketHeap(Labels(0, 3)), {}
    for bucket in range(200):
        for _ in range(3):
            item, key = rng.randrange(40), 3 * bucket + int(2 ** rng.uniform(0, 9)) - 1
            if rng.random() < 0.1:
                heap.discard(item)
                keys.pop(item, None)
            elif key < keys.get(item, key + 1):
                heap.offer(item, key)
                keys[item] = key
        expected = sorted(item for item, key in keys.items() if key // 3 == bucket)
        assert sorted(heap.close()) == expected
        keys = {item: key for item, key in keys.items() if item not in expected}


@pytest.mark.parametrize("wait", [1, 10, 100, 1000])
def test_an_item_costs_the_logarithm_of_its_wait_however_late_it_comes(wait):
    tally = Tally()
    heap = BucketHeap(Labels(Counted(0, tally), Counted(1, tally)))
    for _ in range(4095):
        heap.close()
    heap.offer("item", Counted(4095 + wait, tally))
    assert [heap.close() for _ in range(wait + 1)][-1] == ["item"]
    assert tally.comparisons <= 4 * wait.bit_length() + 4
