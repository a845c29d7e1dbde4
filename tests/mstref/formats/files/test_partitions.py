"""Folders whose names hold a column."""

import pandas
import pytest

ROWS = [(1, 2, 9), (2, 3, 2), (1, 3, 3), (3, 4, 9)]


@pytest.mark.parametrize("by", [["source"], ["target", "year"], ["weight"], ["year"]])
@pytest.mark.parametrize("name", [int, float, "a/b {}".format])
def test_a_parquet_folder_keeps_the_column_that_it_is_partitioned_by(cli, tmp_path, by, name):
    rows = [(name(u), name(v), weight, 2024) for u, v, weight in ROWS]
    frame = pandas.DataFrame(rows, columns=["source", "target", "weight", "year"])
    frame.drop(columns=[] if "year" in by else "year").to_parquet("g", partition_cols=by)
    found = cli("solve", "g", "--json", "--strict").json
    assert (found["vertices"], int(found["weight"])) == (4, 14)


def test_one_file_of_such_a_folder_has_the_column_too(cli, tmp_path):
    frame = pandas.DataFrame(ROWS, columns=["source", "target", "km"])
    frame.to_parquet("g", partition_cols=["source"])
    (part,) = (tmp_path / "g/source=1").iterdir()
    assert int(cli("solve", part, "--json").json["weight"]) == 12


def test_a_folders_column_that_might_be_the_weight_gets_a_warning(cli):
    frame = pandas.DataFrame(ROWS, columns=["source", "target", "toll"])
    frame.to_parquet("g", partition_cols=["toll"])
    assert '"toll" is in the name of a folder' in cli("solve", "g", "--strict").err
    assert int(cli("solve", "g", "--weight", "toll", "--json").json["weight"]) == 14


def test_a_folder_of_text_files_that_lack_an_end_is_refused(cli, tmp_path):
    (tmp_path / "g/source=1").mkdir(parents=True)
    run = cli("solve", "g", files={"g/source=1/part.csv": "2,9\n3,3\n"})
    assert (run.code, "name of a folder" in run.err) == (2, True)
