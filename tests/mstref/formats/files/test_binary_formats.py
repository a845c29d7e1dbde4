"""NumPy's and Parquet files."""

import io
import re
import zipfile
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from mstref import InputError
from mstref.formats.files import bytes as _bytes
from tests.mstref.formats.samples import graph_of


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def npz(**arrays):
    np.savez_compressed(file := io.BytesIO(), **arrays)
    return file.getvalue()


def parquet(**columns):
    pq.write_table(pa.table(columns), file := io.BytesIO())
    return file.getvalue()


def test_binary_bombs_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(_bytes, "FREE_BYTES", 1 << 20)
    zeros = np.zeros(1 << 20, np.int64)
    for content in (npz(u=zeros), parquet(source=zeros, target=zeros)):
        with pytest.raises(InputError, match="compression bomb"):
            graph_of(tmp_path, content)


def test_an_archive_cannot_understate_its_size(tmp_path):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.npy", npy(np.zeros((999, 3))))
        archive.filelist[0].file_size = 200
    with pytest.raises(InputError, match="no readable"):
        graph_of(tmp_path, file.getvalue())


def test_arrays_keep_their_exact_values(tmp_path):
    big, tenth = 2**53 + 1, float(np.float32(0.1))
    records = np.array([(7, "a", "b")], dtype=[("km", "i8"), ("from", "U1"), ("to", "U1")])
    for content, edges in [
        (npy(np.array([[5, 9, 0.1]], np.float32)), ((5, 9, tenth),)),
        (npy(np.asfortranarray([[0, big], [big, 0]])), ((0, 1, big), (1, 0, big))),
        (npy(records), (("a", "b", 7),)),
        (npz(w=[big], v=np.array([2], np.uint64), u=[big]), ((big, 2, big),)),
        (parquet(km=[Decimal("0.10")], dst=["NA"], src=["7"]), ((7, "NA", Decimal("0.1")),)),
        (parquet(u=[1], v=[2], w=np.array([2**64 - 1], np.uint64)), ((1, 2, 2**64 - 1),)),
    ]:
        assert graph_of(tmp_path, content).edges == edges
    square = npy(np.array([[0, 1, 5], [1, 2, 6], [0, 2, 7]]))
    assert graph_of(tmp_path, square, format="edges").edge(2) == (0, 2, 7)
    assert graph_of(tmp_path, square, format="matrix", zero="absent").edge_count == 5


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (npy(np.array([{}], dtype=object)), "pickled"),
        (npy(np.zeros((4, 3)))[:-8], "cut off"),
        (npy(np.array([[0, 1, 5], [1, 2, 6], [0, 2, 7]])), "--format matrix or --format edges"),
        (npy(np.array([[0.5, 1], [1, 2], [3, 4]])), "--format points"),
        (npy(np.full((4, 4), np.nan)), "row 0, column 1: the weight is NaN"),
        (npz(u=[1, 2], v=[2], w=[1]), "one length"),
        (parquet(source=[1, 2], target=[2, 3], weight=[1.0, None]), "edge 1 lacks its weight"),
        (parquet(source=[1], target=[2], weight=[np.nan]), "edge 0: the weight is NaN"),
        (parquet(source=[1], target=[2])[:-9], "no readable Parquet"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_a_bad_binary_file_is_refused_with_the_cause(tmp_path, content, words):
    with pytest.raises(InputError, match=re.escape(words)):
        graph_of(tmp_path, content)
