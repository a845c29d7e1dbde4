"""Translate the kernels to Coq, and refuse all else. Trusted, with expressions.py and Py.v.

A file holds integer constants, functions, and imports of types and of other kernels. A function
calls only earlier ones, and its only loop is `for ... in range`, so it ends. It has assignments,
`if`, `break`, `continue` and `return`. A name keeps one type, and hides no other name.

A function of one `return` that writes nothing is a *formula*: `f` becomes the value `f_` and the
condition `f_safe`. Any other is a *procedure*, and is called only as a whole statement. `f_` then
gives `Fault`, or `Return` of its result and of its scratch arrays as it leaves them.
"""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from proofs.kernels.expressions import (
    FITS,
    ITEMS,
    SCALARS,
    Function,
    Refused,
    Scope,
    Term,
    all_of,
    arguments,
    array,
    expression,
    refuse,
    typed,
)

_BUILT_IN = {"len", "min", "max", "range", *SCALARS, *ITEMS}
_RESULTS = {**SCALARS, "None": "unit"}
_TYPES = {**SCALARS, **{kind: f"arr {SCALARS[item]}" for kind, item in ITEMS.items()}}
_PACKAGE = "mstcheck.proved."


def translate(sources: Mapping[str, bytes]) -> dict[str, str]:
    """Return the Coq for each module. That of the module `cut` belongs in `cut_py.v`."""
    modules = _Modules(sources)
    for name in sources:
        modules.load(name)
    return modules.coq


@dataclass
class _Modules:
    sources: Mapping[str, bytes]
    coq: dict[str, str] = field(default_factory=dict)
    defined: dict[str, dict[str, Term | Function]] = field(default_factory=dict)

    def load(self, module: str) -> Mapping[str, Term | Function]:
        """Return what the module defines. Within a circle of imports, that is nothing yet."""
        if module not in self.defined:
            self.defined[module] = {}
            try:
                self.defined[module] = self._translate(module)
            except (Refused, SyntaxError) as error:
                raise Refused(f"{module}.py, {error}") from None
        return self.defined[module]

    def _translate(self, module: str) -> dict[str, Term | Function]:
        scope: dict[str, Term | Function] = {}
        defined: dict[str, Term | Function] = {}
        imports, definitions = ["Require Import Py."], []
        compile(self.sources[module], module, "exec")  # A `break` outside a loop, for example.
        for node in _without_docstring(ast.parse(self.sources[module]).body):
            match node:
                case ast.ImportFrom("__future__", [ast.alias("annotations", None)], 0):
                    pass
                case ast.ImportFrom("mstcheck.kernel_types", names, 0):
                    if any(each.asname or each.name not in {"Weight", *ITEMS} for each in names):
                        refuse(node)
                case ast.ImportFrom(str(path), names, 0) if path.startswith(_PACKAGE):
                    other = path.removeprefix(_PACKAGE)
                    there = self.load(other) if other in self.sources else refuse(node)
                    imports.append(f"Require {other}_py.")
                    for each in names:
                        if each.asname or each.name not in there:
                            refuse(node)
                        scope[_fresh(node, each.name, scope)] = there[each.name]
                case ast.Assign(
                    [ast.Name(name)], ast.Constant() | ast.UnaryOp(ast.USub()) as value
                ):
                    scope[_fresh(node, name, scope)] = defined[name] = typed(value, {}, "int")
                case ast.FunctionDef(name):
                    function, code = _function(node, scope)
                    scope[_fresh(node, name, scope)] = function
                    defined[name] = replace(function, name=f"{module}_py.{function.name}")
                    definitions.append(code)
                case _:
                    refuse(node)
        section = "Section Kernels.\nContext {W : Type} {order : Ranked W}.\n"
        self.coq[module] = "\n".join([*imports, section, *definitions, "End Kernels.\n"])
        return defined


def _without_docstring(body: list[ast.stmt]) -> list[ast.stmt]:
    match body:
        case [ast.Expr(ast.Constant(str())), *rest]:
            return rest
    return body


def _fresh(node: ast.stmt | ast.arg, name: str, scope: Scope) -> str:
    """Return a name that is about to be bound, unless it would hide another."""
    special = name.startswith("__") or not name.isascii()
    return refuse(node) if special or name in scope or name in _BUILT_IN else name


def _function(node: ast.FunctionDef, outer: Scope) -> tuple[Function, str]:
    plain = ast.arguments([], node.args.args, None, [], [], None, [])
    result = ast.unparse(node.returns) if node.returns else ""
    if node.decorator_list or getattr(node, "type_params", None) or result not in _RESULTS:
        refuse(node)
    if ast.dump(node.args) != ast.dump(plain) or not node.args.args:
        refuse(node)
    parameters: dict[str, str] = {}
    for each in node.args.args:
        kind = ast.unparse(each.annotation) if each.annotation else ""
        name = _fresh(each, each.arg, {**outer, **parameters})
        parameters[name] = kind if kind in _TYPES else refuse(each)
    binders = " ".join(f"({name}_ : {_TYPES[kind]})" for name, kind in parameters.items())
    written = [name for name, kind in parameters.items() if kind in FITS]
    scope, kinds = {**outer, **parameters}, list(parameters.values())

    match body := _without_docstring(node.body):
        case [ast.Return(ast.expr() as value)] if not written and not _callee(value, scope):
            term = typed(value, scope, result)
            return Function(f"{node.name}_", kinds, result, formula=True), (
                f"Definition {node.name}_ {binders} : {_RESULTS[result]} :=\n{term.value}.\n"
                f"Definition {node.name}_safe {binders} : bool :=\n{term.safe}.\n"
            )
    if result == "None" and _falls_through(body):
        body = [*body, ast.copy_location(ast.Return(None), node)]
    if _falls_through(body):
        refuse(node)
    returned = " * ".join([_RESULTS[result], *(_TYPES[parameters[name]] for name in written)])
    code = _Procedure(result, written).block(body, scope, [])
    head = f"Definition {node.name}_ {binders} : outcome Empty_set ({returned})"
    return Function(f"{node.name}_", kinds, result, formula=False), f"{head} :=\n{code}.\n"


def _falls_through(body: Sequence[ast.stmt]) -> bool:
    """Say whether a block can reach its end. Code that can never run is refused.

    It would not be translated, and yet a `yield` or an assignment there changes a function.
    """
    reached = True
    for node in body:
        if not reached:
            refuse(node)
        match node:
            case ast.Return() | ast.Break() | ast.Continue():
                reached = False
            case ast.If(_, yes, no):
                reached = any([_falls_through(yes), _falls_through(no)])
            case ast.For(body=inner):
                _falls_through(inner)
    return reached


def _callee(node: ast.AST, scope: Scope) -> Function | None:
    """Return the procedure that this node calls, if it is such a call."""
    match node:
        case ast.Call(ast.Name(name)) if isinstance(function := scope.get(name), Function):
            return None if function.formula else function
    return None


@dataclass
class _Procedure:
    result: str
    written: Sequence[str]  # Its scratch parameters.
    kinds: dict[str, str] = field(default_factory=dict)  # Of its variables, on every path.

    def block(self, body: Sequence[ast.stmt], scope: Scope, carried: Sequence[str]) -> str:
        """Translate to the end of a loop's body, which hands on the variables `carried`."""
        if not body:
            return f"Next {_tuple(carried)}"
        node, *rest = body
        match node:
            case ast.Continue():
                return f"Next {_tuple(carried)}"
            case ast.Break():
                return f"Break {_tuple(carried)}"
            case ast.Return(None) if self.result == "None":
                return self._return("tt")
            case ast.Return(ast.Call() as call) if callee := _callee(call, scope):
                if callee.result != self.result:
                    refuse(node)
                return _call(call, callee, scope, "result", self._return("result"))
            case ast.Return(ast.expr() as value):
                term = typed(value, scope, self.result)
                return _guarded(term.safe, self._return(term.value))
            case ast.If(test, yes, no):
                term = typed(test, scope, "bool")
                then, otherwise = (self.block(each + rest, scope, carried) for each in (yes, no))
                return _guarded(term.safe, f"if {term.value} then ({then}) else\n{otherwise}")
            case ast.Expr(ast.Call() as call) if callee := _callee(call, scope):
                return _call(call, callee, scope, "_", self.block(rest, scope, carried))
            case ast.Assign([ast.Name(name)], ast.Call() as call) if callee := _callee(call, scope):
                after = self.block(rest, self._bind(node, scope, name, callee.result), carried)
                return _call(call, callee, scope, f"{name}_", after)
            case ast.Assign([ast.Name(name)], value):
                term = expression(value, scope)
                after = self.block(rest, self._bind(node, scope, name, term.kind), carried)
                return _guarded(term.safe, f"let {name}_ := {term.value} in\n{after}")
            case ast.AugAssign(ast.Name(name) as target, operator, value):
                updated = ast.copy_location(ast.BinOp(target, operator, value), node)
                plain = ast.copy_location(ast.Assign([target], updated), node)
                return self.block([plain, *rest], scope, carried)
            case ast.Assign([ast.Subscript(container, index)], value):
                items, at = array(container, scope), typed(index, scope, "int")
                term = typed(value, scope, ITEMS[items.kind])
                fits = (FITS.get(items.kind) or refuse(node)).format(term.value)
                safe = all_of(term.safe, at.safe, f"inside {items.value} {at.value}", fits)
                store = f"let {items.value} := store {items.value} {at.value} {term.value} in"
                return _guarded(safe, f"{store}\n{self.block(rest, scope, carried)}")
            case ast.For(ast.Name(name), ast.Call(ast.Name("range"), bounds, []), inner, []):
                start, stop, safe = _range(node, bounds, scope)
                state = _changed(node, scope)
                within = self._bind(node, scope, _fresh(node, name, scope), "int")
                each, after = self.block(inner, within, state), self.block(rest, scope, carried)
                loop = f"for_range {start} {stop} {_tuple(state)}"
                binder = _binder([f"{variable}_" for variable in state])
                code = f"{loop} (fun {name}_ {binder} =>\n{each})\n(fun {binder} =>\n{after})"
                return _guarded(safe, code)
        return refuse(node)

    def _return(self, value: str) -> str:
        return f"Return ({', '.join([value, *(f'{name}_' for name in self.written)])})"

    def _bind(self, node: ast.stmt, scope: Scope, name: str, kind: str) -> Scope:
        if scope.get(name) != kind:
            _fresh(node, name, scope)
        if kind not in SCALARS or self.kinds.setdefault(name, kind) != kind:
            refuse(node)
        return {**scope, name: kind}


def _range(node: ast.For, bounds: Sequence[ast.expr], scope: Scope) -> tuple[str, str, str]:
    """Return a loop's start, stop and condition. Numba subtracts them, which must not overflow."""
    match [typed(bound, scope, "int") for bound in bounds]:
        case [stop]:
            return "0", stop.value, stop.safe
        case [start, stop]:
            signs = f"(0 <=? {start.value}) && (0 <=? {stop.value})"
            return start.value, stop.value, all_of(start.safe, stop.safe, signs)
    return refuse(node)


def _changed(loop: ast.For, scope: Scope) -> list[str]:
    """Return the variables from before a loop that it may change, in the order of their birth."""
    targets: list[ast.expr] = []
    for node in ast.walk(loop):
        match node:
            case ast.Name(ctx=ast.Store()):
                targets.append(node)
            case ast.Subscript(container, ctx=ast.Store()):
                targets.append(container)
            case ast.Call(args=given) if callee := _callee(node, scope):
                targets += [
                    a for a, kind in zip(given, callee.parameters, strict=False) if kind in FITS
                ]
    names = set(map(ast.unparse, targets))
    return [name for name in scope if name in names]


def _call(call: ast.Call, callee: Function, scope: Scope, result: str, after: str) -> str:
    given = arguments(call, callee, scope)
    written = [a.value for a, kind in zip(given, callee.parameters, strict=True) if kind in FITS]
    values = " ".join(term.value for term in given)
    code = f"call ({callee.name} {values}) (fun {_binder([result, *written])} =>\n{after})"
    return _guarded(all_of(*(term.safe for term in given)), code)


def _guarded(safe: str, code: str) -> str:
    return code if safe == "true" else f"guard ({safe}) (\n{code})"


def _tuple(names: Sequence[str]) -> str:
    return f"({', '.join(f'{name}_' for name in names)})" if names else "tt"


def _binder(names: Sequence[str]) -> str:
    return f"'({', '.join(names)})" if len(names) > 1 else names[0] if names else "(_ : unit)"
