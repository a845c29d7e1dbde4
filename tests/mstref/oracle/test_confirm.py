"""Every verdict on a forest comes from a kernel, and a faulty proposal gets no false one."""

import shutil
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import mstref
from mstcheck import cli as mstcheck
from mstcheck.model import CutCertificate, Refutation
from mstcheck.wrappers import cycle
from mstcheck.wrappers.runner import Runner
from mstref import analysis, applications, research, testing
from mstref.fast import policy
from mstref.formats.certificates import write_certificate
from mstref.oracle import confirm, verify
from mstref.points.space import Space

EXAMPLES = Path(__file__).parents[3] / "certificates/examples"
TRIANGLE = [(0, 1, 5), (1, 2, 3), (0, 2, 4)]
BEST, WORSE = TRIANGLE[1:], TRIANGLE[:2]
POINTS = [(0, 0), (3, 0), (0, 4)]

# Claims about square.gr, the right one first, and then one for each reason.
CLAIMS = {
    "best": "1 3\n2 3\n2 4\n",
    "unknown": "1 3\n2 3\n2 5\n",
    "misweighed": "1 3 6\n2 3 3\n2 4 1\n",
    "cyclic": "1 3\n2 3\n1 2\n",
    "short": "1 3\n2 3\n",
    "heavy": "1 2\n2 3\n2 4\n",
}
CERTIFICATES = [
    *(f"square.gr {kind}.cert" for kind in ("cut", "cycle")),
    *(f"square.gr refutation-{why}.cert" for why in ("cycle", "not-spanning", "lighter-edge")),
    *(f"odd.gr refutation-{why}.cert" for why in ("unknown-edge", "wrong-weight")),
]
ON_ANY_ENGINE = [
    "solve square.gr",
    "solve square.gr --maximum",
    "verify square.gr heavy --tolerance 1",
    *(f"verify square.gr {claim}" for claim in CLAIMS),
    *(f"check {files}" for files in CERTIFICATES),
]
IN_MEMORY = [
    *ON_ANY_ENGINE,
    "solve square.gr --algorithm prim",
    "solve points.csv --format points",
    "verify points.csv near --format points",
    "verify points.csv far --format points --metric rectilinear",
    "analyze square.gr",
    "cluster square.gr --clusters 2",
    "compare square.gr --algorithm kruskal",
    "draw square.gr heavy -o picture.svg",
    "enumerate square.gr --minimum",
    "explain square.gr 1 2",
    "query square.gr --heaviest 1 4",
    "replay square.gr updates",
    "sample square.gr --minimum",
    "steiner square.gr --terminals 1,4",
    "stress --runs 1 -- true",
    "tour square.gr",
    "trace square.gr --algorithm kruskal",
]


class Broken(Exception):
    pass


@pytest.fixture
def broken(monkeypatch):
    """Call it with an action. It returns the action's result as it is, then when the first kernel
    that it runs raises, and then when the last one does."""
    calls, failing, run = [0], [None], Runner.run

    def counted(self, kernel, *arguments):
        calls[0] += 1
        if failing[0] is not None and calls[0] >= failing[0]:
            raise Broken
        return run(self, kernel, *arguments)

    def results(action):
        calls[0], failing[0] = 0, None
        yield action()
        for failing[0] in (1, calls[0]):
            calls[0] = 0
            yield action()

    monkeypatch.setattr(Runner, "run", counted)
    return lambda action: list(results(action))


@pytest.fixture
def files(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    points = {"points.csv": "name,x,y\na,0,0\nb,3,0\nc,0,4\n", "near": "a b\na c\n"}
    for name, text in {**CLAIMS, **points, "far": "a b\nb c\n", "updates": "set 1 2 1\n"}.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=["pure", "compiled"])
def route(request):
    if request.param == "compiled":
        pytest.importorskip("numba")
    with policy.forced(compiled=request.param == "compiled"):
        yield


@pytest.mark.parametrize("command", IN_MEMORY)
def test_no_command_gives_a_verdict_if_a_kernel_raises(cli, files, broken, route, command):
    working, *others = broken(lambda: cli(*command.split()).code)
    assert working in (0, 1) and others == [3, 3]


@pytest.mark.parametrize("engine", ["stream", "external"])
@pytest.mark.parametrize("command", ON_ANY_ENGINE)
def test_no_engine_gives_a_verdict_if_a_kernel_raises(cli, files, broken, engine, command):
    pytest.importorskip("numba")
    working, *others = broken(lambda: cli(*command.split(), "--engine", engine).code)
    assert working in (0, 1) and others == [3, 3]


@pytest.mark.parametrize("arguments", [*CERTIFICATES, "square.gr cycle.cert --forest best"])
def test_mstcheck_gives_no_verdict_if_a_kernel_raises(files, broken, arguments):
    working, *others = broken(lambda: mstcheck.main(arguments.split()))
    assert working in (0, 1) and others == [3, 3]


def no_edges(n, edges):
    return []


CALLS = {
    "solve": lambda: mstref.minimum_spanning_forest(TRIANGLE),
    "verify": lambda: mstref.verify(TRIANGLE, BEST),
    "verify a wrong claim": lambda: mstref.verify(TRIANGLE, WORSE),
    "verify no edges": lambda: mstref.verify([(0, 0, 1)], []),
    "check": lambda: mstref.check(mstref.read("square.gr"), "cut.cert"),
    "dynamic": lambda: mstref.DynamicForest(TRIANGLE).snapshot(),
    "listing": lambda: next(analysis.minimum_forests(TRIANGLE)),
    "point tree": lambda: applications.point_tree(POINTS),
    "verify points": lambda: applications.verify_points(POINTS, [(0, 1)]),
    "check points": lambda: applications.check_points(
        POINTS, Refutation(3, False, [(0, 7, None)], "unknown-edge", (0, 7, None))
    ),
    "compare": lambda: research.compare(TRIANGLE, ["prim"]),
    "trace": lambda: research.trace(TRIANGLE, "prim"),
    "assert_minimum": lambda: testing.assert_minimum(TRIANGLE, BEST),
    "assert_minimum fails": lambda: testing.assert_minimum(TRIANGLE, WORSE),
    "assert_solves": lambda: testing.assert_solves(no_edges, 1, []),
    "check_solver": lambda: testing.check_solver(no_edges, runs=2, max_edges=0),
    "check_solver fails": lambda: testing.check_solver(no_edges, max_vertices=2, max_edges=1),
}


@pytest.mark.parametrize("name", CALLS)
def test_no_function_gives_a_verdict_if_a_kernel_raises(files, broken, route, name):
    def outcome():
        try:
            CALLS[name]()
        except AssertionError:
            return "fails"
        except Broken:
            return "raises"
        return "returns"

    assert broken(outcome) == ["fails" if "fails" in name else "returns", "raises", "raises"]


def test_a_refutation_of_another_claim_does_not_refute_the_users(monkeypatch):
    other = mstref.verify(TRIANGLE, WORSE).certificate
    monkeypatch.setattr(verify, "propose", lambda *_: other)
    with pytest.raises(mstref.InternalError, match="the checker rejects"):
        mstref.verify(TRIANGLE, BEST)


def test_a_rejection_that_the_search_cannot_explain_is_an_internal_error(monkeypatch):
    inquire = cycle.inquire
    monkeypatch.setattr(
        cycle, "inquire", lambda *given: inquire(*given)._replace(find_lighter_edge=lambda: None)
    )
    with pytest.raises(mstref.InternalError, match="no refutation"):
        mstref.verify(TRIANGLE, WORSE)


@pytest.mark.parametrize("rest", [[], [(0, 2, 4)], [(2, 3, 0)]], ids=["short", "cycle", "weight"])
def test_only_a_spanning_forest_is_within_a_tolerance_whatever_reason_is_proposed(
    monkeypatch, rest
):
    swap, graph = mstref.verify(TRIANGLE, WORSE).certificate, [*TRIANGLE, (2, 3, 9)]
    proposals = [replace(swap, vertex_count=4)]
    monkeypatch.setattr(verify, "propose", lambda *_: proposals.pop() if proposals else None)
    with pytest.raises(mstref.InternalError, match="was taken"):
        mstref.verify(graph, [*WORSE, *rest], tolerance=100)


def test_no_choice_of_edges_brings_a_weight_that_the_graph_lacks_within_a_tolerance(monkeypatch):
    proposals = [replace(mstref.verify(TRIANGLE, WORSE).certificate, vertex_count=4)]
    monkeypatch.setattr(verify, "propose", lambda *_: proposals.pop() if proposals else None)
    monkeypatch.setattr(verify, "claimed_ids", lambda *_: np.array([0, 1, 3]))
    with pytest.raises(mstref.InternalError, match="was taken"):
        mstref.verify([*TRIANGLE, (2, 3, 900)], [*WORSE, (2, 3, 0)], tolerance=100)


@pytest.mark.parametrize(
    ("module", "step", "certificate"),
    [
        ("checking", "regrouped", CutCertificate(3, False, [0, 1, 2], [-1, 0, 1], [5, 3])),
        ("gathering", "numbered", Refutation(3, False, BEST, "unknown-edge", BEST[1])),
    ],
)
def test_an_edge_that_is_lost_on_the_way_to_the_checker_gives_no_verdict(
    cli, files, monkeypatch, module, step, certificate
):
    pytest.importorskip("numba")
    Path("triangle.gr").write_text("p sp 3 3\na 1 2 5\na 2 3 3\na 1 3 4\n")
    write_certificate(certificate, "false.cert")
    command = ["check", "triangle.gr", "false.cert", "--engine", "stream"]
    assert cli(*command).code == 4
    passes = import_module(f"mstref.scale.passes.{module}")
    whole = getattr(passes, step)
    monkeypatch.setattr(passes, step, lambda *given: (it.between(0, 2) for it in whole(*given)))
    assert cli(*command).code == 3


def test_every_chunk_of_the_graph_is_searched_for_a_witnesss_ends(monkeypatch, route):
    monkeypatch.setattr(confirm, "_GATHERED", 2)
    for size in range(1, 7):
        edges = [*[(0, 1, 9)] * size, (1, 2, 3)]
        unknown = Refutation(3, False, [(2, 1, None)], "unknown-edge", (2, 1, None))
        wrong = Refutation(3, False, [(2, 1, 9)], "wrong-weight", (2, 1, 9), edges[-1:])
        assert mstref.check(edges, unknown).reason == "bad-witness"
        assert mstref.check(edges, wrong).verdict == "refuted"


def test_a_fault_in_the_solvers_metric_refutes_no_minimum_tree_of_points(monkeypatch):
    weights = Space.weights
    monkeypatch.setattr(Space, "weights", lambda *given: 50 - weights(*given))
    claim, add, drop = [(0, 1, None), (0, 2, None)], (1, 2, 50 - 25), (0, 1, 50 - 9)
    swap = Refutation(3, False, claim, "lighter-edge", drop, [add], [1, 0, 2])
    assert applications.check_points(POINTS, swap).reason == "bad-witness"
