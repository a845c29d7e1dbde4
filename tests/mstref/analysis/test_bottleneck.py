from hypothesis import given
from hypothesis import strategies as st

import mstref
from mstref.analysis import bottleneck_forest
from tests.support import OnlyLess, multigraphs, random_edges, spanning_forests


@given(multigraphs(), st.booleans())
def test_no_forest_has_a_better_bottleneck(case, maximum):
    n, edges = case
    forest = bottleneck_forest(mstref.Graph.from_edges(edges, range(n)), maximum)
    sign, every = -1 if maximum else 1, list(spanning_forests(n, edges))

    def worst(ids):
        return max(ids, key=lambda e: (sign * edges[e][2], e), default=None)

    assert forest.edge_ids in every and not isinstance(forest, mstref.Forest)
    assert forest.bottleneck == worst(forest.edge_ids)
    if forest.edge_ids:
        assert sign * edges[forest.bottleneck][2] == min(sign * edges[worst(it)][2] for it in every)


def test_the_bottleneck_takes_linear_comparisons():
    def an_edge(m):
        edges = random_edges(m // 8, m, seed=0)
        before = OnlyLess.comparisons
        forest = bottleneck_forest([(u, v, OnlyLess(w)) for u, v, w in edges])
        used = OnlyLess.comparisons - before
        best = mstref.minimum_spanning_forest(edges)
        assert edges[forest.bottleneck][2] == max(w for _, _, w in best.edges)
        assert len(forest.edge_ids) == len(best.edge_ids)
        return used / m

    assert an_edge(16_000) < 1.2 * an_edge(1_000)
