import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mstref
from mstref.model.graph import GraphInfo, edges_of, graph_on
from mstref.render import draw
from mstref.render.paint.compose import compose
from mstref.render.paint.shapes import Text
from mstref.render.paint.style import BLUE, STYLES, VERMILION
from mstref.render.paint.svg import svg
from mstref.render.scenes.explanation import explain_edge
from mstref.render.scenes.pictures import explanation_scene, forest_scene, verdict_scene
from mstref.render.scenes.scene import Layer, Role, Scene
from tests.support import OnlyLess, multigraphs

ROOT = Path(__file__).parents[3]
ISLANDS, PLAN = ROOT / "examples/islands.txt", ROOT / "examples/islands-plan.txt"
SQUARE = [("a", "b", 1), ("b", "c", 2), ("c", "d", 3), ("d", "a", 4), ("d", "e", 9)]


def texts(picture):
    """Parsing also shows that the picture is well formed."""
    assert "nan" not in picture
    return [it.text for it in ElementTree.fromstring(picture).iterfind("{*}text")]


def shown(scene, role):
    """The edges drawn in a role, as pairs of names."""
    ends = [edge for layer in scene.layers if layer.role is role for edge in layer.ends.tolist()]
    return sorted("".join(sorted(map(scene.name, edge))) for edge in ends)


def test_a_swap_is_drawn_with_each_edge_in_its_role():
    verdict = mstref.verify(SQUARE, [("a", "b"), ("c", "d"), ("d", "a"), ("d", "e")])
    scene = verdict_scene(verdict)
    roles = (Role.ADD, Role.DROP, Role.CYCLE, Role.FOREST, Role.BACKGROUND)
    assert [shown(scene, role) for role in roles] == [["bc"], ["ad"], ["ab", "cd"], ["de"], []]
    assert {"+ add 2", "− drop 4", "1", "3", "9", *"abcde"} <= set(texts(verdict._repr_svg_()))


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ([("a", "zed")], {"no such edge", "zed"}),
        ([("a", "b", 8)], {"claimed 8", "graph has 1"}),
        (SQUARE, {"the cycle"}),
        (SQUARE[:3], {"joins them: 9", "one tree"}),
        ([0, 1, 2, 4], {"Confirmed: a minimum spanning forest"}),
    ],
)
def test_each_verdict_marks_its_witness(claim, words):
    assert words <= set(texts(mstref.verify(SQUARE, claim)._repr_svg_()))


def test_a_checked_certificate_is_drawn_and_an_invalid_one_is_not():
    forest = mstref.minimum_spanning_forest(SQUARE)
    scene = verdict_scene(mstref.check(SQUARE, forest.certificate))
    assert shown(scene, Role.FOREST) == ["ab", "bc", "cd", "de"]
    assert mstref.check(SQUARE[1:], forest.certificate)._repr_svg_() is None


@settings(max_examples=40)
@given(multigraphs(max_vertices=5, max_edges=6), st.data())
def test_any_claim_on_any_small_graph_is_drawn(drawn, data):
    n, edges = drawn
    graph = mstref.Graph.from_edges(edges, range(n))
    ids = data.draw(st.lists(st.integers(0, len(edges) - 1), unique=True)) if edges else []
    forest = mstref.minimum_spanning_forest(graph)
    scenes = [forest_scene(forest), verdict_scene(mstref.verify(graph, ids))]
    scenes += [explanation_scene(explain_edge(forest, u, v)) for u, v, _ in edges[:1]]
    for scene in scenes:
        assert sum(len(layer.ends) for layer in scene.layers) == len(edges)
        assert set(map(str, range(n))) <= set(texts(svg(compose(scene))))


def test_weights_that_have_only_an_order_are_drawn():
    graph = [(u, v, OnlyLess(w)) for u, v, w in SQUARE]
    assert shown(verdict_scene(mstref.verify(graph, [0, 2, 3, 4])), Role.ADD) == ["bc"]
    assert "a" in texts(mstref.minimum_spanning_forest(graph)._repr_svg_())


def test_a_mirror_is_not_drawn_but_an_opposite_arc_of_another_weight_is():
    forest = mstref.minimum_spanning_forest(
        np.array([[0, 1, 5], [1, 0, 2], [7, 2, 0]]), zero="edge"
    )
    scene = forest_scene(forest)
    assert (shown(scene, Role.FOREST), shown(scene, Role.BACKGROUND)) == (
        ["01", "12"],
        ["02", "02"],
    )


def ladder(n):
    """A ring of n vertices, each with a leaf. Edge 0 is the heaviest on the ring."""
    ring = [(k, (k + 1) % n, 9 if k == 0 else 1) for k in range(n)]
    return mstref.Graph.from_edges(ring + [(k, n + k, 1) for k in range(n)])


def test_a_long_cycle_keeps_its_swap_and_counts_what_is_left_out():
    scene = verdict_scene(mstref.verify(ladder(1000), [e for e in range(2000) if e != 400]))
    assert (shown(scene, Role.ADD), shown(scene, Role.DROP)) == (["400401"], ["01"])
    (gaps,) = (layer for layer in scene.layers if layer.role is Role.GAP)
    hidden = sum(int(gaps.label(row).split()[0]) for row in range(len(gaps.ends)))
    assert hidden + len(shown(scene, Role.CYCLE)) + 2 == 1000
    assert shown(scene, Role.FOREST)
    assert f"Showing {len(scene.positions)} of 2,000 vertices" in scene.footnote


@pytest.mark.parametrize("size", [0, 1e-300, 1, 1e308])
def test_coordinates_are_used_whatever_their_size(size):
    graph = mstref.Graph.from_edges(SQUARE)
    places = size * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, 0.5]])
    graph = graph_on(graph.vertices, edges_of(graph), GraphInfo(coordinates=places))
    scene = forest_scene(mstref.minimum_spanning_forest(graph))
    assert np.array_equal(scene.positions, places)
    assert set("abcde") <= set(texts(svg(compose(scene))))


def test_a_scene_needs_no_graph_and_its_y_axis_points_up():
    tour = Layer(Role.FOREST, np.array([(0, 1), (1, 2), (2, 0)]), "the tour", arrows=True)
    scene = Scene(
        "Points",
        [tour],
        np.array([[0.0, 0], [4, 0], [2, 3]]),
        name=["low", "right", "high"].__getitem__,
        groups=np.array([0, 1, 2]),
        marked=[0],
        marked_legend="start",
    )
    at = {it.text: it for it in compose(scene).shapes if isinstance(it, Text)}
    assert at["high"].y < at["low"].y and at["low"].x < at["right"].x
    assert {"the tour", "start"} <= at.keys()


def test_no_two_roles_differ_by_colour_alone():
    looks = {(it.width, it.dash, it.band is None, it.crossed) for it in STYLES.values()}
    assert len(looks) == len(Role)


def test_names_stay_text():
    names = ["<script>x</script>", "a&b", "\x00\x1b", "\udc80", "$\\frac$"]
    forest = mstref.minimum_spanning_forest([(name, "hub", 1) for name in names])
    assert {"<script>x</script>", "a&b"} <= set(texts(forest._repr_svg_()))


def test_png_has_the_swaps_colours_and_takes_names_as_text(tmp_path):
    image = pytest.importorskip("matplotlib.image")
    graph = [("$\\frac$", "島", 1), ("島", "c", 2), ("c", "$\\frac$", 3)]
    draw(mstref.verify(graph, [1, 2]), tmp_path / "p.PNG")
    pixels = np.round(image.imread(tmp_path / "p.PNG")[..., :3] * 255)
    for colour in (BLUE, VERMILION):
        assert (pixels == list(bytes.fromhex(colour[1:]))).all(axis=2).sum() > 5000


def test_only_png_needs_matplotlib(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert cli("draw", ISLANDS, "-o", "p.svg", "--json").json["verdict"] == "minimum"
    assert "Alder" in texts(Path("p.svg").read_text("utf-8"))
    assert cli("verify", ISLANDS, PLAN, "--report", "r.html").code == 1
    run = cli("draw", ISLANDS, "-o", "p.png")
    assert run.code == 2 and ".[plot]" in run.err


def test_an_unknown_ending_is_refused_before_the_graph_is_read(cli):
    run = cli("draw", "absent.txt", "-o", "p.jpg")
    assert run.code == 2 and ".svg or .png" in run.err


def test_the_picture_in_the_docs_says_what_the_command_draws(cli):
    run = cli("draw", ISLANDS, PLAN, "-o", "-")
    assert run.code == 0 and "refuted (lighter-edge)" in run.err
    assert texts(run.out) == texts((ROOT / "docs/refutation.svg").read_text("utf-8"))
