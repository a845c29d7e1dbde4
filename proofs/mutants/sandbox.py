"""Run tests against a temporary copy of the repository, with one module of the checker changed.

Each run is a fork of a process that has imported the libraries but none of our packages.
"""

import compileall
import gc
import importlib
import os
import resource
import shutil
import signal
import sys
from pathlib import Path

import pytest

from proofs import REPOSITORY

_LIBRARIES = ("numpy", "networkx", "hypothesis.strategies", "concurrent.futures.thread")
_MEMORY = 3 << 30
_OPTIONS = [
    "--assert=plain",
    "--import-mode=importlib",
    "-s",
    "-pno:cacheprovider",
    "-pno:terminal",
]


def snapshot(folder: Path) -> None:
    """Copy what the tests need."""
    for name in ("certificates", "mstref", "tests", "examples"):
        shutil.copytree(REPOSITORY / name, folder / name, ignore=shutil.ignore_patterns(".*"))
    (folder / "pytest.ini").write_text("[pytest]\n")
    compileall.compile_dir(folder, quiet=2)


def test_file(name: str) -> str:
    """Return the path of the tests that are named "rules" or "points/boxes"."""
    path = Path("tests/mstcheck", name)
    return str(path.with_name(f"test_{path.name}.py"))


class Sandbox:
    """One worker's own copy of a snapshot."""

    def __init__(self, original: Path, folder: Path) -> None:
        self._folder = shutil.copytree(original, folder)
        for library in _LIBRARIES:
            importlib.import_module(library)
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        # Load pytest's own parts once, and keep the collector from copying every page in a fork.
        (empty := folder / "empty").mkdir()
        pytest.main([*_OPTIONS, "--noconftest", str(empty)])
        gc.freeze()

    def run(self, module: str, source: str, tests: str, seconds: float) -> tuple[bool, float]:
        """Return whether the tests pass within so much CPU time, and the time that they took."""
        path = self._folder / "certificates" / "mstcheck" / f"{module}.py"
        original = path.read_bytes()
        for compiled in path.parent.glob(f"__pycache__/{path.stem}.*"):
            compiled.unlink()
        path.write_text(source, encoding="utf-8")
        try:
            if (child := os.fork()) == 0:
                try:
                    os._exit(self._test(test_file(tests), seconds))
                finally:
                    os._exit(1)
            _, status, usage = os.wait4(child, 0)
        finally:
            path.write_bytes(original)
        return status == 0, usage.ru_utime + usage.ru_stime

    def _test(self, file: str, seconds: float) -> int:
        os.chdir(self._folder)
        sys.path[:0] = [str(self._folder), str(self._folder / "certificates")]
        sys.dont_write_bytecode = True
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        # A mutant that loops or swells is stopped, and counts as killed.
        signal.setitimer(signal.ITIMER_PROF, seconds)
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        return pytest.main([*_OPTIONS, "--basetemp=scratch", file], plugins=[_StopAtOnce()])


class _StopAtOnce:
    """Ends the process at the first failure, before pytest spends time on describing it."""

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.excinfo:
            os._exit(1)
