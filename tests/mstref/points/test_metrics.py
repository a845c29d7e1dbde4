"""Each metric against SciPy and scikit-learn, and the ways to give it points."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas
import pytest
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import braycurtis, pdist, squareform

from mstref import InputError, InputWarning
from mstref.applications import check_points, point_tree, read_points, single_linkage, verify_points
from mstref.points.metrics import NAMES
from tests.mstref.points.samples import POINTS, npy

ROWS = np.random.default_rng(0).integers(1, 6, (14, 5)) + np.array([0, 0, 0, 0, 5])
PLACES = "name,lon,lat,people\nP,179,0,5\nQ,-179,0,7\nR,170,1,1\nS,-160,-2,2\n"


def lengths(tree):
    return [length for _, _, length in tree.edges]


@pytest.mark.parametrize("samples", [1, 2, 4, 14])
@pytest.mark.parametrize(
    "metric",
    ["euclidean", "cityblock", "chebyshev", "cosine", "correlation", "hamming", braycurtis],
)
def test_the_distances_are_scipys(metric, samples):
    table = squareform(pdist(ROWS, metric)) * (5 if metric == "hamming" else 1)
    cores = np.sort(table)[:, samples - 1]
    reach = squareform(np.maximum(table, np.maximum.outer(cores, cores)), checks=False)
    tree = point_tree(ROWS, metric, min_samples=samples)
    assert lengths(tree) == pytest.approx(linkage(reach)[:, 2])
    assert check_points(ROWS, tree.certificate, metric, min_samples=samples)


def test_great_circles_are_scikit_learns():
    from sklearn.metrics.pairwise import haversine_distances

    places = np.random.default_rng(0).uniform((-90, -180), (90, 180), (20, 2))
    table = 6371.0088 * haversine_distances(np.radians(places))
    expected = linkage(squareform(table, checks=False))[:, 2]
    assert lengths(point_tree(places, "haversine")) == pytest.approx(expected, rel=1e-12)


def test_either_of_two_equal_great_circles_is_minimum():
    corners = [(10, -3), (10, 4), (-10, 4), (-10, -3)]
    for third in ((1, 2), (0, 3)):
        assert verify_points(corners, [(0, 1), (2, 3), third], "haversine").verdict == "minimum"
    assert verify_points(corners, [(0, 1), (2, 3), (0, 2)], "haversine").reason == "lighter-edge"


@pytest.mark.parametrize("samples", ["1", "3"])
@pytest.mark.parametrize("metric", NAMES)
def test_every_command_takes_every_metric(metric, samples, cli):
    rows = ROWS[:, :2] if metric == "haversine" else ROWS
    files = {"p": npy(rows), "star": "".join(f"0 {v}\n" for v in range(1, 14))}
    flags = (*POINTS, "--metric", metric, "--min-samples", samples, "--json")
    solved = cli("solve", "p", *flags, "-o", "t.csv", "--certificate", "c", files=files).json
    assert cli("verify", "p", "t.csv", *flags).json["verdict"] == "minimum"
    assert cli("check", "p", "c", *flags).json["verdict"] == "minimum"
    refuted = cli("verify", "p", "star", *flags, "--certificate", "r").json
    assert float(Fraction(refuted["excess"])) > 0 and cli("check", "p", "r", *flags).code == 1
    written = pandas.read_csv("t.csv").iloc[:, 2]
    assert written.sum() == pytest.approx(float(Fraction(solved["weight"])))
    clusters = cli("cluster", "p", *flags, "--threshold", str(written.max() * 1.001)).json
    assert clusters["clusters"] == 1
    assert cli("draw", "p", "star", *flags, "-o", "t.svg").json["verdict"] == "refuted"


def test_a_cosine_threshold_is_met_exactly():
    tree = point_tree([(3, 4), (4, 3), (-4, -3)], "cosine")
    assert (tree.weight, tree.rounded) == (2, False)
    counts = [single_linkage(tree, threshold=Decimal(t)).count for t in ("0.0399", "0.04", "1.96")]
    assert counts == [3, 2, 1]


@pytest.mark.parametrize(
    ("content", "flags", "weight", "names"),
    [
        ("ST\ta\tb\tc\n7\t1\t1\t2\n9\t1.0\t2\t3\n", [], "2", "7,9"),
        ("x1,A,C,G\nx2,A,T,T\n", [], "2", "x1,x2"),
        ("A,C,G\nA,T,T\n", [], "2", "0,1"),
        ("sample,1,2,3\na,1,0,2\nb,2,5,-\n", ["--absent", "0,-"], "1", "a,b"),
        ("sample,p,q,r\na,1,,2\nb,2,5,2\n", ["--absent="], "1", "a,b"),
        ("sample,p,q,year\na,1,1,2020\nb,2,1,2021\n", ["--columns", "p,q"], "1", "a,b"),
    ],
)
def test_profiles_are_read_as_people_write_them(content, flags, weight, names, cli):
    args = (*POINTS, "--metric", "hamming", *flags, "--strict", "--json", "-o", "t.csv")
    assert cli("solve", "p", *args, files={"p": content}).json["weight"] == weight
    assert names in Path("t.csv").read_text()


def test_hundreds_of_alleles_stay_distinct():
    rows = np.column_stack([1 + np.arange(600), 1 + np.arange(600) % 300, np.arange(600) % 2])
    assert point_tree(rows, "hamming", absent=[0]).weight == 300 + 2 * 299


@pytest.mark.parametrize(
    ("content", "flags", "code", "words"),
    [
        (PLACES, [], 2, "--metric haversine"),
        (PLACES, [*POINTS, "--columns", "lon,lat"], 0, "--metric haversine"),
        ("ST,a,b,c\n1,1,1,1\n2,1,1,2\n", POINTS, 0, "--metric hamming"),
        ("id,locus_1,locus_2,locus_3\na,1,1,1\n", [], 2, "--metric hamming"),
        ("id,p,q\na,1,-\nb,1,2\n", [*POINTS, "--metric", "hamming"], 0, "--absent"),
        ("1,2,3\n4,5,6\n", [*POINTS, "--metric", "haversine"], 2, "--columns LATITUDE,LONGITUDE"),
        (
            "lat,lon\n1,2\n3,400.5\n",
            [*POINTS, "--metric", "haversine"],
            2,
            "line 3: the longitude 400.5",
        ),
        ("1,2\n3,3\n", [*POINTS, "--metric", "correlation"], 2, "line 2: its coordinates are all"),
        ("1,2\n3,3\n", [*POINTS, "--absent", "3"], 2, "needs the metric hamming"),
        ("1,2\n3,3\n", [*POINTS, "--min-samples", "3"], 2, "from 1 to 2"),
        ("1,2\n3,3\n", [*POINTS, "--min-samples", "0"], 2, "from 1 to 2"),
        ("a b 1\n", ["--min-samples", "2"], 2, "needs --format points"),
        ("1,2\n", [*POINTS, "--metric", "taxi"], 2, "haversine or rectilinear"),
    ],
)
def test_a_doubtful_use_of_a_metric_is_pointed_out(content, flags, code, words, cli):
    run = cli("solve", "p", *flags, files={"p": content})
    assert run.code == code and words in run.err


def test_the_columns_of_places_are_found_by_their_headings(tmp_path):
    (tmp_path / "p").write_text(PLACES)
    expected = point_tree([(0, 179), (0, -179), (1, 170), (-2, -160)], "haversine").weight
    assert point_tree(read_points(tmp_path / "p", "haversine")).weight == expected
    assert point_tree(pandas.read_csv(tmp_path / "p"), "haversine").weight == expected
    with pytest.warns(InputWarning):
        as_a_plane = read_points(tmp_path / "p")
    assert point_tree(as_a_plane, "haversine").weight == expected


def test_absent_cells_in_python_are_skipped_only_when_named():
    rows = [("a", None, 1), ("b", "x", 1.0)]
    assert point_tree(rows, "hamming", absent="nan").weight == 1
    with pytest.raises(InputError, match="point 0: a cell is None or NaN"):
        point_tree(rows, "hamming")


def test_a_function_takes_any_items_and_is_exact():
    words = ["a", "abc", "ab", "abcdef"]
    tree = point_tree(words, lambda a, b: Fraction(abs(len(a) - len(b)), 3) - 1)
    assert (tree.weight, tree.rounded) == (Fraction(-4, 3), False)
    hair = verify_points([0, 1, 2], [(0, 1), (0, 2)], lambda a, b: 10**400 + b - a)
    assert (hair.reason, hair.excess) == ("lighter-edge", 1)
    with pytest.raises(InputError, match="not a finite number"):
        point_tree(words, lambda a, b: float("nan"))


@pytest.mark.parametrize("metric", [*NAMES, braycurtis])
@pytest.mark.parametrize("rows", [[], [(1, 2)]])
def test_no_point_or_one_has_an_empty_tree_in_any_metric(rows, metric):
    tree = point_tree(rows, metric)
    assert (tree.edges, tree.weight) == ((), 0) and verify_points(rows, [], metric)
