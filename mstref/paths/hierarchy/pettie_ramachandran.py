"""Pettie and Ramachandran's algorithm for undirected graphs (2002; Pettie, chapter 5).

Preparation finds the minimum spanning forest with their optimal algorithm. It builds SH from it in
O(min(n log log r, n log n)) operations, where r is the longest length over the shortest, and
refines that to RH in O(n log* n). Its time on integers is O(n log n) beyond the forest's.

A query is Undirected-Visit with Bucket-Heaps, in O(m log α(m, n)) operations.
Theorem 5 has that bound for time as well. Here the time is O(m α(m, n)).

The departures are in zero_cycles.py, stratified.py, refined.py, visit.py, tentative.py and
bucket_heap.py. The variants of §5.3 are not here. Chapter 6's is in practical.py.
"""

from mstref.algorithms.ordered import OrderedGraph
from mstref.algorithms.registry import find_algorithm
from mstref.paths.digraph import Digraph, L, Query
from mstref.paths.hierarchy.levels import levels_unsorted
from mstref.paths.hierarchy.nodes import Hierarchy
from mstref.paths.hierarchy.practical import prepare_practical
from mstref.paths.hierarchy.refined import refine
from mstref.paths.hierarchy.stratified import forest_hierarchy
from mstref.paths.hierarchy.visit import UndirectedVisit
from mstref.paths.hierarchy.zero_cycles import Searches, without_zero_cycles
from mstref.support.errors import InputError


def prepare(graph: Digraph[L], *, variant: str = "refined") -> Query[L]:
    """Build the hierarchy of chapter 5 ("refined") or of chapter 6 ("practical").

    >>> from mstref.paths.digraph import digraph
    >>> prepare(digraph([(0, 1, 5), (0, 2, 1), (1, 2, 3)], directed=False))(1).distances
    [4, 0, 3]
    """
    if variant == "practical":
        return without_zero_cycles(graph, prepare_practical)
    if variant != "refined":
        raise InputError(f"there is no variant {variant!r}. Choose from: refined, practical.")

    def prepared(contracted: Digraph[L]) -> "Searches[L]":
        hierarchy = refined_hierarchy(contracted)
        return lambda source: UndirectedVisit(hierarchy, source).run()

    return without_zero_cycles(graph, prepared)


def refined_hierarchy(graph: Digraph[L]) -> Hierarchy[L]:
    """Return RH, for a graph whose only edges of length zero are loops."""
    n = graph.vertex_count
    ordered = OrderedGraph(n, graph.tails, graph.heads, graph.lengths)
    forest = find_algorithm("pettie-ramachandran")(ordered)
    return refine(forest_hierarchy(graph, levels_unsorted(graph.lengths, forest, n)), forest)
