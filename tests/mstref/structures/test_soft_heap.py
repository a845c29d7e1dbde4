"""The soft heap against a plain model, and its bounds by counting."""

import math
import random

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from mstref.structures.soft_heap import SoftHeap
from mstref.support.errors import InputError
from tests.support import OnlyLess

SIDES = st.integers(0, 1)


class TwoHeaps(RuleBasedStateMachine):
    """The model of a heap is a dict from its entries to the last current key seen."""

    corruptions = 0

    @initialize(epsilon=st.sampled_from([1, 1 / 2, 1 / 4, 1e-9]))
    def start(self, epsilon):
        self.epsilon = epsilon
        self.reported = []
        self.heaps = [SoftHeap(epsilon, on_corrupt=self.reported.append) for _ in range(2)]
        self.models = [{}, {}]
        self.inserts = [0, 0]

    @rule(side=SIDES, count=st.sampled_from([1, 7, 70]), seed=st.integers(0, 99))
    def insert(self, side, count, seed):
        rng = random.Random(seed)
        for _ in range(count):
            item = [rng.randrange(50)]  # Equal items are distinct objects.
            self.models[side][self.heaps[side].insert(item)] = item
        self.inserts[side] += count

    @rule(side=SIDES, count=st.sampled_from([1, 5, 30]))
    def delete_min(self, side, count):
        heap, model = self.heaps[side], self.models[side]
        for _ in range(min(count, len(model))):
            entry = heap.find_min()
            assert entry.current_key == min(other.current_key for other in model)
            assert heap.delete_min() is entry and entry.deleted
            del model[entry]
        assert bool(heap) == bool(model)

    @rule(side=SIDES, stride=st.integers(1, 9))
    def delete(self, side, stride):
        for entry in list(self.models[side])[::stride]:
            entry.delete()
            del self.models[side][entry]

    @rule(side=SIDES)
    def meld(self, side):
        self.heaps[side].meld(self.heaps[1 - side])
        self.models[side] |= self.models[1 - side]
        self.inserts[side] += self.inserts[1 - side]
        self.models[1 - side], self.inserts[1 - side] = {}, 0

    @invariant()
    def keys_only_rise_and_few_have_risen(self):
        reported = {id(item) for item in self.reported}
        assert len(reported) == len(self.reported)
        for heap, model, inserts in zip(self.heaps, self.models, self.inserts, strict=True):
            heap._check()
            assert sorted(map(id, heap)) == sorted(map(id, model))
            for entry, before in model.items():
                assert entry.current_key >= before
                assert entry.corrupted == (entry.current_key is not entry.item)
                assert entry.corrupted == (id(entry.item) in reported)
                model[entry] = entry.current_key
            assert sum(entry.corrupted for entry in model) <= self.epsilon * inserts

    def teardown(self):
        TwoHeaps.corruptions += len(getattr(self, "reported", ()))


def test_it_behaves_as_its_model_while_items_are_corrupted():
    TwoHeaps.TestCase.settings = settings(max_examples=40, stateful_step_count=25)
    TwoHeaps.TestCase().runTest()
    assert TwoHeaps.corruptions > 0


def shuffled(n, seed=0):
    return random.Random(seed).sample(range(n), n)


def filled(items, epsilon):
    heap = SoftHeap(epsilon)
    for item in items:
        heap.insert(item)
    return heap


@pytest.mark.parametrize("epsilon", [1 / 2, 1 / 3, 1 / 8])
def test_at_most_epsilon_n_items_are_ever_passed_over(epsilon):
    """An item that is still there when a larger one comes out must be corrupted."""
    n = 2048
    heap, left, worst = filled(shuffled(n), epsilon), list(range(n)), 0
    while left:
        entry = heap.delete_min()
        worst = max(worst, left.index(entry.item))
        left.remove(entry.item)
    assert 0 < worst <= epsilon * n


def test_an_error_rate_below_one_over_n_makes_an_exact_heap():
    heap = filled(shuffled(500), 1 / 1000)
    assert [heap.delete_min().item for _ in range(500)] == list(range(500))


def test_comparisons_an_item_stay_flat_as_n_grows_and_an_exact_heaps_do_not():
    def cost(n, epsilon):
        OnlyLess.comparisons = 0
        heap = filled(map(OnlyLess, shuffled(n)), epsilon)
        while heap:
            heap.delete_min()
        return OnlyLess.comparisons / n

    small, large = 2**9 - 1, 2**14 - 1
    assert cost(large, 1 / 2) - cost(small, 1 / 2) < 1
    assert cost(large, 1e-9) - cost(small, 1e-9) > 4


def test_a_deleted_entry_keeps_the_key_that_it_had():
    heap = filled(shuffled(300), 1)
    seen = [(entry := heap.delete_min(), entry.current_key) for _ in range(300)]
    assert all(entry.current_key == key for entry, key in seen)
    assert any(entry.item < key for entry, key in seen)


def test_the_invariant_check_notices_a_changed_key():
    heap = SoftHeap(1 / 2)
    entries = [heap.insert(item) for item in range(8)]
    entries[5].item = -1
    with pytest.raises(AssertionError):
        heap._check()


@pytest.mark.parametrize("epsilon", [0, -1, 1.5, math.nan])
def test_an_impossible_error_rate_is_refused(epsilon):
    with pytest.raises(InputError, match="above 0 and at most 1"):
        SoftHeap(epsilon)


def test_an_empty_heap_has_no_minimum():
    with pytest.raises(IndexError, match="empty"):
        SoftHeap(1 / 2).find_min()


def test_unlike_heaps_do_not_meld():
    heap = SoftHeap(1 / 2)
    for other in (heap, SoftHeap(1 / 4), SoftHeap(1 / 2, lambda a, b: b < a)):
        with pytest.raises(ValueError, match="can meld"):
            heap.meld(other)
