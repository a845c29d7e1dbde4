"""The mutants of the checking rules, made by Cosmic Ray's operators."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from cosmic_ray import plugins
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code


@dataclass(frozen=True)
class Mutant:
    """One change to a module, which is made only when it is needed."""

    module: str
    operator: str
    occurrence: int

    def apply(self, source: str) -> str:
        return str(mutate_code(source, plugins.get_operator(self.operator)(), self.occurrence))


def mutants(module: str, path: Path, functions: tuple[str, ...]) -> Iterator[Mutant]:
    """Yield a module's mutants, or only those of the named functions. Types are left alone."""
    source = path.read_text(encoding="utf-8")
    tree, nodes = ast.parse(source), list(ast_nodes(get_ast(source)))
    types = list(_types(tree))
    scopes = [f for f in ast.walk(tree) if isinstance(f, ast.FunctionDef) and f.name in functions]
    if len(scopes) != len(functions):
        raise LookupError(f"{path.name} does not define each of {functions} once")
    for name in plugins.operator_names():
        operator = plugins.get_operator(name)
        # Whether `is` can stand for `==` hangs on which objects the interpreter shares.
        if operator.arguments() or name.endswith(("_Is", "_IsNot")):
            continue
        starts = (start for node in nodes for start, _ in operator().mutation_positions(node))
        for occurrence, start in enumerate(starts):
            if not _inside(start, types) and (not functions or _inside(start, [*scopes])):
                yield Mutant(module, name, occurrence)


def change(source: str, mutated: str) -> tuple[str, str]:
    """Return the first line that differs, before and after. This names a mutant."""
    pairs = zip(source.splitlines(), mutated.splitlines(), strict=False)
    before, after = next(((a, b) for a, b in pairs if a != b), ("", ""))
    return before.partition("  # ")[0].strip(), after.partition("  # ")[0].strip()


def _types(tree: ast.AST) -> Iterator[ast.expr | ast.stmt]:
    for node in ast.walk(tree):
        if isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) == "TypeAlias":
            yield node
        elif isinstance(node, ast.AnnAssign | ast.arg) and node.annotation:
            yield node.annotation
        elif isinstance(node, ast.FunctionDef) and node.returns:
            yield node.returns


def _inside(position: tuple[int, int], nodes: list[ast.expr | ast.stmt]) -> bool:
    return any(
        (node.lineno, node.col_offset) <= position < (node.end_lineno, node.end_col_offset)
        for node in nodes
    )
