import random

import pytest

from mstref.paths.hierarchy.van_emde_boas import VanEmdeBoas


@pytest.mark.parametrize("bits", [1, 2, 3, 5, 8, 20])
def test_it_pops_the_least_of_what_is_in_it(bits):
    rng, heap, model = random.Random(bits), VanEmdeBoas(bits), set()
    for _ in range(500):
        if (item := rng.getrandbits(bits)) not in model:
            heap.insert(item)
            model.add(item)
        if rng.random() < 0.4:
            model.remove(least := min(model))
            assert heap.pop() == least
    assert [heap.pop() for _ in model] == sorted(model)
    with pytest.raises(IndexError):
        heap.pop()
