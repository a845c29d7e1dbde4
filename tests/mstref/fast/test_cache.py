import importlib.util

import pytest

from mstref.fast import jit


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Load a kernel as a new process would. Return its answer, and whether it was in the cache."""
    monkeypatch.setattr(jit.numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "one.py").write_text("def answer(): return 0x1234567\n")

    def load():
        spec = importlib.util.spec_from_file_location("tests", tmp_path / "one.py")
        spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
        kernel = jit.kernel(module.answer)
        return kernel(), bool(kernel.stats.cache_hits)

    assert [load(), load()] == [(0x1234567, False), (0x1234567, True)]
    return load


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-9], lambda data: b"junk"])
def test_a_damaged_cache_is_rebuilt(fresh, tmp_path, ending, damage):
    (path,) = tmp_path.rglob(f"*.{ending}")
    path.write_bytes(damage(path.read_bytes()))
    assert [fresh(), fresh()] == [(0x1234567, False), (0x1234567, True)]


def test_changed_machine_code_is_never_run(fresh, tmp_path):
    (path,) = tmp_path.rglob("*.nbc")
    data = path.read_bytes()
    assert b"\x67\x45\x23\x01" in data
    path.write_bytes(data.replace(b"\x67\x45\x23\x01", b"\x68\x45\x23\x01"))
    assert fresh() == (0x1234567, False)


def test_a_cache_that_cannot_be_written_is_bypassed(fresh, tmp_path):
    for path in [*tmp_path.rglob("*.nb?")]:
        path.unlink()
        path.mkdir()  # A folder in the way stops even root.
    assert [fresh(), fresh()] == [(0x1234567, False)] * 2
