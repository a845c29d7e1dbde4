"""Mutate the checking rules. A test must kill each mutant, or a list must say why none can."""

import os
import tempfile
import tomllib
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import TypeAlias

from proofs import NotConfirmed
from proofs.mutants.generate import Mutant, change, mutants
from proofs.mutants.sandbox import Sandbox, snapshot, test_file

Name: TypeAlias = tuple[str, str]  # A line of a module, and what that line becomes.

# Each module, and the files of tests/mstcheck that may kill its mutants, in the order tried.
# The kernels of proved/ are not here: Coq holds those, and the part `planted` tests that.
TESTS = {
    "wrappers/cut": ("wrappers/cut", "messages"),
    "wrappers/same_edges": ("wrappers/same_edges",),
    "wrappers/range_max": ("wrappers/range_max",),
    "wrappers/runner": ("wrappers/runner",),
    "wrappers/storage": ("wrappers/storage", "wrappers/runner"),
    "array_range_max": ("array_ranges",),
    "wrappers/cycle": ("witnesses", "wrappers/cycle"),
    "wrappers/refutation": ("witnesses",),
    "wrappers/between": ("wrappers/between",),
    "wrappers/ranks": ("wrappers/ranks",),
    "advice/inquiry": ("witnesses", "rules", "wrappers/cycle"),
    "advice/boruvka_tree": ("advice/boruvka_tree", "wrappers/cycle"),
    "advice/path_maxima": ("advice/path_maxima", "wrappers/cycle"),
    "advice/rooted": ("witnesses",),
    "advice/positions": ("witnesses",),
    "advice/flat": ("witnesses", "advice/path_maxima"),
    "wrappers/paths": ("paths/check",),
    "advice/arcs": ("paths/check",),
    "paths/check": ("paths/check",),
    "paths/claims": ("paths/claims",),
    "claims": ("witnesses", "messages", "rules"),
    "check": ("messages", "witnesses", "rules"),
    "links": ("links",),
    "model": ("wrappers/cut", "messages"),
    "weights": ("messages", "witnesses"),
    "problems/steiner": ("problems/steiner", "problems/evidence"),
    "problems/tour": ("problems/tour", "problems/evidence"),
    "problems/arborescence": ("problems/arborescence", "problems/evidence"),
    "problems/clusters": ("problems/clusters",),
    "problems/matroid": ("problems/matroid",),
    "problems/scaled": ("problems/scaled",),
    "problems/evidence": ("problems/evidence",),
    "problems/linkage": ("problems/linkage",),
    "points/levels": ("points/levels",),
    "points/boxes": ("points/boxes",),
    "points/cores": ("points/cores",),
    "points/pairs": ("points/pairs",),
    "points/complete": ("points/complete",),
    "points/norm": ("points/norm",),
    "points/sketch": ("points/sketch",),
    "points/coordinates": ("points/coordinates",),
    "points/function": ("points/function",),
    "points/metrics/euclidean": ("points/metrics",),
    "points/metrics/chebyshev": ("points/metrics",),
    "points/metrics/rectilinear": ("points/metrics/rectilinear",),
    "points/metrics/__init__": ("points/metrics/hamming",),
    "points/metrics/hamming": ("points/metrics/hamming",),
    "points/metrics/cosine": ("points/metrics/cosine",),
    "points/metrics/correlation": ("points/metrics/cosine",),
    "points/metrics/haversine": ("points/metrics/haversine",),
}
# Of these modules, only some functions are rules. The rest reads and writes text.
ONLY = {"model": ("edges", "pair"), "weights": ("_greater", "order", "equal", "is_nan")}


def run(names: Sequence[str]) -> None:
    if unknown := set(names) - set(TESTS):
        raise NotConfirmed(f"{', '.join(unknown)} is not among {', '.join(TESTS)}")
    with tempfile.TemporaryDirectory(prefix="mstref-mutants-") as name:
        snapshot(Path(name) / "original")
        with ProcessPoolExecutor() as pool:
            failed = [module for module in names or TESTS if not _settled(pool, Path(name), module)]
    if failed:
        raise NotConfirmed(f"the survivors are not those listed, in {', '.join(failed)}")
    print("Every other mutant is listed as equivalent, with its reason.")


def _settled(pool: ProcessPoolExecutor, folder: Path, module: str) -> bool:
    """Run a module's mutants, and say whether the survivors are exactly those listed."""
    made = list(mutants(module, _path(folder, module), ONLY.get(module, ())))
    outcomes = list(pool.map(partial(_survives, folder), made))
    survivors, listed = set(filter(None, outcomes)), _equivalent(module)
    print(f"{module:<16}{outcomes.count(None):>4} of {len(made):>3} mutants killed", flush=True)
    for label, found in (("Survived", survivors - listed), ("Listed in vain", listed - survivors)):
        for before, after in sorted(found):
            print(f"{label}:\n  - {before}\n  + {after}", flush=True)
    return None in outcomes and survivors == listed


def _equivalent(module: str) -> set[Name]:
    here = Path(__file__).parent
    paths = here / "equivalent.toml", *here.glob("equivalent/*.toml")
    return {
        (entry["line"], after)
        for path in paths
        for entry in tomllib.loads(path.read_text(encoding="utf-8")).get(module, [])
        for after in entry["becomes"]
        if entry["reason"]
    }


def _path(folder: Path, module: str) -> Path:
    return folder / "original" / "certificates" / "mstcheck" / f"{module}.py"


def _survives(folder: Path, mutant: Mutant) -> Name | None:
    source = _path(folder, mutant.module).read_text(encoding="utf-8")
    mutated = mutant.apply(source)
    for tests in TESTS[mutant.module]:
        if not _sandbox(folder).run(mutant.module, mutated, tests, _allowance(folder, tests))[0]:
            return None
    return change(source, mutated)


@cache
def _sandbox(folder: Path) -> Sandbox:
    return Sandbox(folder / "original", folder / str(os.getpid()))


@cache
def _allowance(folder: Path, tests: str) -> float:
    """Return the CPU time that a mutant gets. The unchanged code must pass, or all would die."""
    source = _path(folder, "model").read_text(encoding="utf-8")
    passed, seconds = _sandbox(folder).run("model", source, tests, 600)
    if not passed:
        raise NotConfirmed(f"{test_file(tests)} fails with no mutation")
    return 4 * seconds + 0.5
