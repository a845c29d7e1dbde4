"""The rules of docs/architecture.md that import-linter cannot hold."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = [ROOT / "mstref", ROOT / "certificates/mstcheck"]
# A structure's invariant check, and what belongs to other libraries.
ALLOWED = {"_check", "_meta_nonempty", "_replace", "_exit"}


def private_names(paths):
    """Return the private attributes that these files define, and those that they use."""
    defined, used = set(), set()
    for node in (node for path in paths for node in ast.walk(ast.parse(path.read_text()))):
        if isinstance(node, ast.Attribute):
            own = getattr(node.value, "id", None) in ("self", "cls")
            if not own:
                used.add(node.attr)
            elif isinstance(node.ctx, ast.Store):
                defined.add(node.attr)
        elif isinstance(node, ast.FunctionDef):
            defined.add(node.name)
        elif isinstance(node, ast.AnnAssign):
            defined.add(getattr(node.target, "id", None))
    return defined, {name for name in used if name.startswith("_") and not name.endswith("__")}


@pytest.mark.parametrize(
    "part", [*PACKAGES[0].glob("[a-z]*"), PACKAGES[1]], ids=lambda path: path.name
)
def test_no_package_uses_private_fields_that_it_does_not_define(part):
    defined, used = private_names([part] if part.suffix == ".py" else part.rglob("*.py"))
    assert used - defined - ALLOWED == set()


def test_no_folder_is_crowded():
    folders = {path.parent for package in PACKAGES for path in package.rglob("*.py")}
    sizes = {str(it.relative_to(ROOT)): len(list(it.glob("*.py*"))) for it in folders}
    assert sizes.pop("mstref") <= 8
    assert {name for name in sizes if sizes[name] > 20} <= {
        "mstref/algorithms",
        "mstref/cli/commands",
    }
