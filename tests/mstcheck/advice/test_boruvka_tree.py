"""Borůvka's tree, against the naive expressions that its parts equal."""

import itertools

from mstcheck.advice import boruvka_tree
from mstcheck.advice.boruvka_tree import BoruvkaTree
from tests.mstcheck.forests import forests


def test_a_boruvka_tree_is_small_and_finds_where_two_leaves_meet():
    for n, edges, weights in forests():
        tree = BoruvkaTree(n, edges, lambda e, f, w=weights: (w[e], e) < (w[f], f))
        above = [[leaf] for leaf in range(n)]
        for path in above:
            while tree.parent[path[-1]] != -1:
                path.append(tree.parent[path[-1]])
        assert len(tree.parent) <= 2 * n and all(label <= n**3 for label in tree._labels)
        assert list(tree.depth[:n]) == [len(path) - 1 for path in above]
        pairs = list(itertools.product(range(min(n, 24)), repeat=2))
        common = [len(set(above[u]) & set(above[v])) * (u != v) for u, v in pairs]
        assert list(tree.common_ancestors(pairs)) == common


def test_labels_are_packed_as_tightly_as_alignment_allows():
    # The groups {0, 1, 2}, {3, 4} and {5, 6} take 4, 2 and 2 labels under one root.
    edges = [(0, 1), (1, 2), (3, 4), (5, 6), (2, 3), (4, 5)]
    tree = BoruvkaTree(7, edges, lambda e, f: e < f)
    assert tree._labels == [0, 1, 2, 4, 5, 6, 7, 0, 4, 6, 0]
    assert tree._widths[0] == 1 << 0 | 1 << 2 | 1 << 3


def test_building_follows_each_choice_once(monkeypatch):
    class Counting(list):
        reads = 0

        def __getitem__(self, index):
            Counting.reads += 1
            return super().__getitem__(index)

    monkeypatch.setattr(boruvka_tree, "filled", lambda value, size: Counting([value] * size))
    BoruvkaTree(200, [(v, v + 1) for v in range(199)], lambda e, f: e < f)
    assert 200 < Counting.reads < 30 * 200
