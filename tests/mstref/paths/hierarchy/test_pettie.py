from itertools import product

from mstref.paths.hierarchy.buckets import Labels
from mstref.paths.hierarchy.nodes import Node
from mstref.paths.hierarchy.pettie import GuidedBuckets


def test_either_rounding_of_a_relative_distance_leads_to_the_true_bucket():
    # The norm is 8, so Δ̂ counts in fours. The node's nearest vertex is anywhere in bucket 0.
    for nearest, delta in product(range(8), range(25)):
        for rounded in (delta // 4, -(-delta // 4)):
            buckets, y = GuidedBuckets(Labels(0, 8), [rounded]), Node(0, 0)
            for key in (99, nearest + delta + 8, nearest + delta):
                buckets.offer(y, key)
            closed = [buckets.close() for _ in range(13)]
            assert closed == [[y] if at == (nearest + delta) // 8 else [] for at in range(13)]
