"""Have the checker confirm that machine words may stand in for weights."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from mstcheck.wrappers.ranks import confirm_ranks
from mstcheck.wrappers.runner import Fault
from mstref.model.weights.codes import Keys
from mstref.model.weights.values import Weight
from mstref.support.errors import InternalError


@contextmanager
def faults() -> Iterator[None]:
    """Within the block, a kernel that rejects our own advice is an internal fault."""
    try:
        yield
    except Fault as error:
        raise InternalError(f"{error}.") from None


def confirm_keys(weights: list[Weight], keys: Keys) -> None:
    """Raise InternalError unless the keys order exactly as the weights do, ties included.

    The sort here is only advice. The checker confirms that both have the ranks that it gives.
    """
    _, examples, ranks = np.unique(keys, return_index=True, return_inverse=True)
    with faults():
        confirm_ranks(weights, ranks, examples)
        confirm_ranks(keys, ranks, examples)
