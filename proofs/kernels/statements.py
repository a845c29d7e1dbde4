"""Confirm that the theorems speak of every kernel that is run, and only in words that are trusted.

A file of theorems imports its proofs, which nobody need read. Without this check one of those could
define its own `true_claim`, and the statement would look the same and mean something else.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from proofs import NotConfirmed
from proofs.kernels.build import KERNELS, coqc, required


def read_statements(folder: Path, families: Sequence[str]) -> str:
    """Return all that these compiled files state, and the files of definitions that they use.

    Nothing is imported, so Coq prints each name with the file that it comes from.
    """
    questions = [f"Require {family}." for family in families] + ["Set Printing Depth 100000."]
    for family in families:
        text = (folder / f"{family}.v").read_text()
        for kind, name in re.findall(r"^\s*(Theorem|Definition) (\w+)", text, re.MULTILINE):
            questions.append(f"{'Check' if kind == 'Theorem' else 'Print'} {family}.{name}.")
    (folder / "Statements.v").write_text("\n".join(["Set Printing All.", *questions]))
    stated = coqc(folder, "Statements")
    used = set(re.findall(r"(\w+)\.\w", stated)) - set(families)
    waiting, read = sorted(name for name in used if (folder / f"{name}.v").exists()), set[str]()
    while waiting:
        if (name := waiting.pop()) not in read and not name.endswith("_py"):
            read.add(name)
            text = (folder / f"{name}.v").read_text()
            if re.search(r"\b(Qed|Defined|Admitted)\.", text):
                raise NotConfirmed(f"a statement takes its meaning from the proofs in {name}.v")
            stated += text
            waiting += required(folder, name)
    return stated


def require_every_kernel(stated: str) -> None:
    """Raise NotConfirmed if a wrapper runs a kernel of which nothing is stated."""
    wrappers = "".join(path.read_text() for path in (KERNELS.parent / "wrappers").glob("*.py"))
    run = set(re.findall(r"\w\.run\(\s*\w+\.(\w+),", wrappers))
    if missing := sorted(kernel for kernel in run if not re.search(rf"\b{kernel}_\b", stated)):
        raise NotConfirmed(f"no theorem is about {', '.join(missing)}")
