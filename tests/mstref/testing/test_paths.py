"""The search passes right shortest-path solvers, and finds SciPy's known faults unaided."""

import sys

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from scipy.sparse import csgraph

import mstref
from mstref.testing import SolverFailure, assert_solves, check_solver

SIMPLE = {"problem": "paths", "parallel": False, "loops": False, "max_vertices": 12}


def failure(solver, **options):
    with pytest.raises(SolverFailure) as caught:
        check_solver(solver, **options)
    return caught.value


def matrix(n, edges):
    u, v, w = zip(*edges, strict=True) if edges else ((), (), ())
    return scipy.sparse.csr_array((np.array(w, float), np.array([u, v], np.int32)), (n, n))


def networkx(n, edges, root):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(n))
    graph.add_weighted_edges_from(edges)
    return nx.single_source_bellman_ford(graph, root)


def scipy_dijkstra(n, edges, root):
    return csgraph.dijkstra(matrix(n, edges), indices=root, return_predecessors=True)


def test_right_solvers_pass():
    check_solver("bellman-ford", problem="paths", runs=60, max_vertices=12)
    check_solver("pettie-ramachandran", problem="paths", runs=30, directed=False, negative=False)
    check_solver(networkx, problem="paths", runs=90, max_vertices=12, weights=int)
    check_solver(scipy_dijkstra, **SIMPLE, runs=90, negative=False)


def test_scipy_drops_tiny_arcs_of_a_dense_matrix():
    def solver(n, edges, root):
        return csgraph.dijkstra(matrix(n, edges).toarray(), indices=root)

    found = failure(solver, **SIMPLE, negative=False, zero=False)
    ((_, _, length),) = found.graph.edges
    assert found.reason == "unreached" and 0 < length <= 1e-8


def test_scipys_floyd_warshall_drops_zero_arcs():
    def solver(n, edges, root):
        dense = np.full((n, n), np.inf)
        for u, v, w in edges:
            dense[u, v] = w
        return csgraph.floyd_warshall(np.ma.masked_invalid(dense))

    found = failure(solver, **SIMPLE, negative=False, weights=int)
    assert (found.reason, [w for _, _, w in found.graph.edges]) == ("unreached", [0])


def test_rounding_gives_scipys_bellman_ford_parents_in_a_cycle():
    def solver(n, edges, root):
        return csgraph.bellman_ford(matrix(n, edges), indices=root, return_predecessors=True)

    found = failure(solver, **SIMPLE, weights=float)
    assert found.reason in ("cycle", "no-negative-cycle") and found.graph.edge_count == 3


def test_summed_parallel_arcs_are_found_and_the_report_is_a_test_that_fails():
    found = failure(scipy_dijkstra, problem="paths", negative=False)
    assert found.graph.edge_count == 2 and "parallel=False" in str(found)
    exec(str(found), names := {"scipy_dijkstra": scipy_dijkstra})
    with pytest.raises(SolverFailure):
        names["test_regression"]()


def test_a_solver_that_ignores_its_root_is_found():
    found = failure(lambda n, edges, root: networkx(n, edges, 0), problem="paths", weights=int)
    assert "from the root 1" in str(found)


def test_with_connected_every_root_that_is_tried_reaches_all():
    def solver(n, edges, root):
        answer = networkx(n, edges, root)
        assert len(answer[0]) == n
        return answer

    check_solver(solver, problem="paths", connected=True, weights=int, runs=40, max_vertices=9)


@pytest.mark.parametrize(
    "options", [{"problem": "flows"}, {"problem": "paths", "maximum": True}, {"problem": "paths"}]
)
def test_options_that_mean_nothing_are_refused(options):
    with pytest.raises(mstref.InputError):
        assert_solves("kruskal", 1, [], **options)


PROGRAM = """
import sys
arcs = [tuple(map(int, line.split()[1:])) for line in sys.stdin if line[0] == "a"]
best = {int(sys.argv[1]): 0}
for _ in range(ROUNDS):
    for u, v, w in arcs:
        if u in best and (v not in best or best[u] + w < best[v]):
            best[v] = best[u] + w
for vertex in best:
    print(vertex, best[vertex])
"""


@pytest.mark.parametrize(("rounds", "code"), [(9, 0), (1, 1)])
def test_a_program_is_given_its_root_and_judged(cli, rounds, code):
    flags = ["--problem", "paths", "--no-negative", "--weights", "int", "--max-vertices", 4]
    command = [sys.executable, "-S", "p.py", "{root}"]
    files = {"p.py": PROGRAM.replace("ROUNDS", str(rounds))}
    run = cli("stress", *flags, "--runs", 12, "--json", "--", *command, files=files)
    assert run.code == code
    assert not code or (run.json["edges"] == 2 and "{root}" not in run.json["message"])
