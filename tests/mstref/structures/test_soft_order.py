"""Selection and near-sorting against `sorted`."""

import itertools
import operator
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mstref.structures.soft_heap import SoftHeap
from mstref.structures.soft_order import near_sorted, soft_select
from mstref.support.errors import InputError
from tests.support import OnlyLess


@given(st.lists(st.integers(-5, 5), min_size=1, max_size=20))
def test_selection_agrees_with_sorting_at_every_rank(items):
    ranks = range(len(items))
    assert [soft_select(items, rank) for rank in ranks] == sorted(items)
    assert soft_select(items, 0, operator.gt) == max(items)


@pytest.mark.parametrize("values", [1, 10, 10**9])
def test_selection_is_exact_and_linear_where_the_heap_corrupts(values):
    def cost(n):
        rng = random.Random(n)
        items = [OnlyLess(rng.randrange(values)) for _ in range(n)]
        expected = sorted(items)[n // 2]
        OnlyLess.comparisons = 0
        assert soft_select(items, n // 2) is expected
        return OnlyLess.comparisons / n

    assert cost(8000) < 1.25 * cost(1000)


@pytest.mark.parametrize(("items", "rank"), [([], 0), ([1], 1), ([1], -1)])
def test_a_rank_that_no_item_has_is_refused(items, rank):
    with pytest.raises(InputError, match="no item of rank"):
        soft_select(items, rank)


@given(st.lists(st.integers(-5, 5), max_size=20))
def test_near_sorting_a_short_list_sorts_it(items):
    assert near_sorted(items, 1 / 2) == sorted(items)


@pytest.mark.parametrize("epsilon", [1, 1 / 2])
@pytest.mark.parametrize("order", ["random", "strided"])
def test_near_sorting_leaves_each_item_within_epsilon_n_of_its_place(epsilon, order):
    n = 5003
    items = {
        "random": random.Random(1).sample(range(n), n),
        "strided": [i * 1024 % n for i in range(n)],
    }[order]
    result = near_sorted(items, epsilon)
    assert sorted(result) == list(range(n))
    assert 0 < max(abs(item - place) for place, item in enumerate(result)) <= epsilon * n
    # The lemma says more: the result is a run of intervals, each shuffled only within itself.
    cuts = [i for i, top in enumerate(itertools.accumulate(result, max)) if top == i]
    assert max(b - a for a, b in itertools.pairwise([-1, *cuts])) <= epsilon * n


def test_near_sorting_moves_forward_the_items_that_the_heap_let_out_late():
    def displacement(numbers):
        return sum(abs(number - place) for place, number in enumerate(numbers))

    items, heap = random.Random(1).sample(range(5003), 5003), SoftHeap(1 / 6)
    for item in items:
        heap.insert(item)
    assert displacement(near_sorted(items, 1)) < displacement(heap.delete_min().item for _ in items)
