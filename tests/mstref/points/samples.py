"""Small files of points and graphs."""

import io

import numpy as np

POINTS = ("--format", "points")


LINE = {"p.csv": "x,y\n0,0\n3,4\n9,12\n"}


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()
