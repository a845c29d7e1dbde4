"""Refinement makes groups of the masses that Property 3 asks for. Every norm here is 100."""

import pytest

from mstref.paths.digraph import digraph
from mstref.paths.hierarchy import refined
from mstref.paths.hierarchy.pettie_ramachandran import refined_hierarchy
from mstref.paths.hierarchy.visit import UndirectedVisit
from tests.mstref.paths.digraphs import assert_right


def hierarchy_of(edges):
    return refined_hierarchy(digraph(edges, directed=False))


def height(x):
    return max((1 + height(y) for y in x.children), default=0)


@pytest.mark.parametrize(("lambdas", "ranks"), [(refined.LAMBDAS, 3), ((4, 16, 64), 4)])
def test_a_path_is_grouped_in_every_rank_that_its_mass_allows(lambdas, ranks, monkeypatch):
    monkeypatch.setattr(refined, "LAMBDAS", lambdas)
    hierarchy = hierarchy_of([(v, v + 1, 100) for v in range(300)])
    (root,) = hierarchy.tops
    assert height(root) == ranks
    assert len(root.children) == 5
    assert max(len(x.children) for x in hierarchy.nodes) == lambdas[0] + 1
    assert_right(hierarchy.graph, 7, UndirectedVisit(hierarchy, 7).run())


def test_the_masses_of_branches_add_up():
    hierarchy = hierarchy_of([((v - 1) // 2, v, 100) for v in range(1, 255)])
    assert max(len(x.children) for x in hierarchy.nodes) <= 2 * refined.LAMBDAS[0]


def test_a_heavy_child_starts_in_the_rank_of_its_mass():
    # The child has a mass of 65 norms, and lies within a path.
    heavy = [(v, v + 1, 50) for v in range(130)]
    path = [(v, v + 1, 100) for v in range(130, 150)]
    hierarchy = hierarchy_of([*heavy, *path, (0, 151, 100)])
    (root,) = hierarchy.tops
    assert [y.size for y in root.children if y.children and not y.auxiliary] == [131]
