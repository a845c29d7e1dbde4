import tempfile

import pytest

pytest.importorskip("numba")


@pytest.fixture
def scratch(tmp_path_factory, monkeypatch):
    """The folder that scratch files go to. It must be empty again after the test."""
    folder = tmp_path_factory.mktemp("scratch")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("TMPDIR", str(folder))
    yield folder
    assert list(folder.iterdir()) == []


@pytest.fixture
def tiny(monkeypatch, scratch):
    """Shrink every size, so that a few edges make many blocks, parts, batches, runs and buckets."""
    from mstref.formats.bulk import batches as bulk_text
    from mstref.scale.engines import runs
    from mstref.scale.engines import stream as engine
    from mstref.scale.input import certificates, inputs
    from mstref.scale.passes import gathering
    from mstref.scale.passes import solving as passes
    from mstref.scale.resources import budget

    for module, name, value in [
        (budget, "RESERVED", 0),
        (budget, "RESERVED_FOR_ARROW", 0),
        (budget, "LEAST_ROOM", 0),
        (engine, "LEAST_ROOM", 1000),
        (bulk_text, "BLOCK", 100),
        (inputs, "SMALLEST_PART", 300),
        (passes, "_LEAST_BATCH", 1),
        (passes, "_EDGES_A_VERTEX", 1),
        (certificates, "LINES", 4),
        (gathering, "SLACK", 0),
        (runs, "FAN_IN", 3),
    ]:
        monkeypatch.setattr(module, name, value)
