import json
import re

import pytest

import mstref
from mstref.applications import point_graph, point_tree, write_tree

pytest.importorskip("scipy")

PLACES = {
    "p.csv": "name,lon,lat\nOslo,10.7,59.9\nRome,12.5,41.9\nBern,7.4,46.9\n",
    "yes": "Oslo Rome",
}
FLAGS = ["--format", "points", "--metric", "haversine"]


def lines_of(path):
    features = json.loads(path.read_text())["features"]
    return sorted(sorted(it["geometry"]["coordinates"]) for it in features[3:])


def test_places_are_written_with_the_longitude_first(cli, tmp_path):
    assert cli("solve", "p.csv", *FLAGS, "-o", "t.geojson", files=PLACES).code == 0
    assert lines_of(tmp_path / "t.geojson") == [
        [[7.4, 46.9], [10.7, 59.9]],
        [[7.4, 46.9], [12.5, 41.9]],
    ]


def test_places_take_required_links(cli, tmp_path):
    flags = [*FLAGS, "--require", "yes"]
    run = cli("solve", "p.csv", *flags, "-o", "t.geojson", "--certificate", "c", files=PLACES)
    assert "rounded to 15 digits" in run.err
    assert lines_of(tmp_path / "t.geojson") == [
        [[7.4, 46.9], [12.5, 41.9]],
        [[10.7, 59.9], [12.5, 41.9]],
    ]
    assert (cli("check", "p.csv", "c", *flags).code, cli("check", "p.csv", "c", *FLAGS).code) == (
        0,
        4,
    )
    cli("solve", "p.csv", *FLAGS, "-o", "free.csv")
    run = cli("verify", "p.csv", "free.csv", *flags, "--json")
    assert run.json["reason"] == "missing-required"


def test_north_is_up_in_a_picture_of_places(cli):
    picture = cli("draw", "p.csv", *FLAGS, "-o", "-", files=PLACES).out
    down = {
        name: float(y) for y, name in re.findall(r' y="([\d.]+)"[^>]*>(Oslo|Bern|Rome)<', picture)
    }
    assert down["Oslo"] < down["Bern"] < down["Rome"]


def test_a_workbook_holds_irrational_lengths_as_numbers(tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    write_tree(point_tree([(0, 0), (1, 1)]), tmp_path / "t.xlsx")
    assert list(openpyxl.load_workbook(tmp_path / "t.xlsx").active.values)[1] == (
        0,
        1,
        1.4142135623731,
    )


def test_the_graph_of_points_keeps_a_difference_that_rounding_would_lose():
    far = 2**40  # The distances far and √(far² + 1) agree to 24 digits.
    graph = point_graph([(0, 0), (far, 0), (far, 1)])
    assert mstref.verify(graph, [(0, 1), (1, 2)], require=[(1, 2)]).verdict == "minimum"
    assert mstref.verify(graph, [(0, 2), (1, 2)], require=[(1, 2)]).reason == "lighter-edge"
