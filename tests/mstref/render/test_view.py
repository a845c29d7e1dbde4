import numpy as np

import mstref
from mstref.render import notebook_svg
from mstref.render.scenes.pictures import forest_scene, verdict_scene
from mstref.render.scenes.scene import Role


def test_a_matrix_is_drawn_as_its_tree_alone_with_every_weight():
    forest = mstref.minimum_spanning_forest(np.random.default_rng(0).permutation(66) + 100)
    assert [it.role for it in forest_scene(forest).layers if len(it.ends)] == [Role.FOREST]
    assert all(f">{weight}<" in notebook_svg(forest) for _, _, weight in forest.edges)


def test_a_refutation_on_many_points_gives_the_canvas_to_its_cycle():
    points = np.random.default_rng(0).random((150, 2))
    u, v = np.triu_indices(len(points), 1)
    lengths = np.hypot(*(points[u] - points[v]).T)
    noisy = mstref.minimum_spanning_forest(lengths * (1 + np.arange(len(u)) % 3 / 4))
    verdict = mstref.verify(lengths, noisy.edge_ids)
    scene = verdict_scene(verdict)
    on_cycle = np.concatenate([it.ends for it in scene.layers if it.tag or it.role is Role.CYCLE])
    across = np.ptp(scene.positions[on_cycle.ravel()], axis=0) / np.ptp(scene.positions, axis=0)
    assert across.min() > 0.3
    assert repr(verdict.witness.add[2]) not in notebook_svg(verdict)


def test_a_network_file_with_latitudes_and_longitudes_is_drawn_with_north_up(tmp_path):
    (path := tmp_path / "g.gml").write_text(
        "graph [ node [ id 0 Latitude 60 Longitude 11 ] node [ id 1 Latitude 42 Longitude 12 ] "
        "edge [ source 0 target 1 weight 1 ] ]"
    )
    scene = forest_scene(mstref.minimum_spanning_forest(mstref.read(path)))
    assert scene.positions.tolist() == [[11, 60], [12, 42]]
