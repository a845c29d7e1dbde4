"""Tables of points with columns that are no coordinates, and --columns."""

import numpy as np
import pandas as pd
import pytest

from mstref import InputError
from mstref.applications import point_tree, read_points
from tests.mstref.formats.samples import saved


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("XCOORD.,YCOORD.,DEMAND\n0,0,9\n3,4,1\n", "--columns XCOORD.,YCOORD."),
        ("town,pop,Lat,Long\na,90,0,0\nb,17,3,4\n", "--columns Lat,Long"),
        ("site_id,a,b\n90,0,0\n17,3,4\n", "--columns a,b"),
        ("a,b,Total\n0,0,0\n3,4,7\n", "--columns a,b"),
        ("1 5 5\n2 8 9\n3 1 1\n4 7 0\n", "--columns 2,3"),
        (",a,b,c\na,0,3,8\nb,3,0,2\nc,8,2,0\n", "--format matrix"),
        ("a (0, 0, 1)\nb (3, 4, 1)\n", "skipped as text"),
        ("name,x,y\na,0,\nb,3,\n", "has no numbers"),
        ("name,p,q\na,0,0m\nb,3,4m\n", "skipped as text"),
        ("name,x,y\na,0,0\nb,3,4\nGesamt,3,4\n", "total"),
    ],
)
def test_a_doubtful_table_of_points_gets_a_warning(tmp_path, text, words):
    assert words in " ".join(read_points(saved(tmp_path, text)).warnings)
    with pytest.raises(InputError, match="strict"):
        read_points(saved(tmp_path, text), strict=True)


@pytest.mark.parametrize(
    "text",
    [
        "x,y,z\n0,0,1\n3,4,1\n",
        "height,width,age\n0,0,1\n3,4,1\n",
        "id,name,x,y\n1,1a,0,0\n2,2b,3,4\n",
        "0;0\n3,0;4,0\n",
        "0,0\t0,0\n3,0\t4,0\n",
        "[(0, 0), (3, 4)]\n",
        "[[0. 0.]\n [3. 4.]]\n",
        "[\n  [0, 0],\n  [3, 4]\n]\n",
        "x,y\n(0,0)\n(3,4)\n",
        "(0,0; 0,0)\n(3,0; 4,0)\n",
    ],
)
def test_an_ordinary_table_of_points_is_read_without_a_warning(tmp_path, text):
    assert point_tree(read_points(saved(tmp_path, text), strict=True)).weight == 5


@pytest.mark.parametrize("columns", ["X, y", "2,4", ["y", 2]])
def test_columns_are_chosen_by_name_or_number(tmp_path, columns):
    path = saved(tmp_path, "name,x,demand,y\na,0,90,0\nb,3,17,4\n")
    assert point_tree(read_points(path, columns=columns, strict=True)).edges == (("a", "b", 5),)


@pytest.mark.parametrize("columns", ["x,x", "x,z", "name", "9", ""])
def test_columns_that_are_no_coordinates_are_refused(tmp_path, columns):
    with pytest.raises(InputError):
        read_points(saved(tmp_path, "name,x,y\na,0,0\nb,3,4\n"), columns=columns)


def test_an_array_or_a_frame_of_points_is_doubted_too():
    distances = np.array([[0, 3, 8], [3, 0, 2], [8, 2, 0]])
    for thing in (distances, pd.DataFrame({"x": [0], "y": [0], "pop": [9]})):
        with pytest.raises(InputError, match="strict"):
            point_tree(thing, strict=True)
    assert point_tree([(0, 1, 1), (1, 0, 1), (1, 1, 0)], "rectilinear", strict=True).weight == 4
