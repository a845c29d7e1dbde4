import pytest

from mstref.support.output import write_lines


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    def lines():
        yield from ["new\n"] * 50_000
        raise KeyboardInterrupt

    (tmp_path / "f").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_lines(tmp_path / "f", lines())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
