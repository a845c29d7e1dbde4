"""The expressions of the kernels' subset of Python, in Coq. Trusted, with translate.py and Py.v.

An expression changes nothing. It becomes a value, and the condition under which CPython and Numba
both compute that value. A Python name gets a final underscore, which no name in Py.v has.
"""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NoReturn

SCALARS = {"int": "Z", "bool": "bool", "Weight": "W", "Length": "Z"}
ITEMS = {
    "Ints": "int",
    "Scratch8": "int",
    "Scratch32": "int",
    "Scratch64": "int",
    "Weights": "Weight",
    "WeightScratch": "Weight",
    "Lengths": "Length",
}
# The arrays that may be written, and what a stored value must satisfy.
FITS = {
    "Scratch8": "byte {}",
    "Scratch32": "int32 {}",
    "Scratch64": "int64 {}",
    "WeightScratch": "true",
}
READ_ONLY = {"int": "Ints", "Weight": "Weights", "Length": "Lengths"}

# By the operands' type: the result's type, its value, and the condition for it.
_OPERATORS = {
    ("int", ast.Add): ("int", "{a} + {b}", "int64 {value}"),
    ("int", ast.Sub): ("int", "{a} - {b}", "int64 {value}"),
    ("int", ast.Mult): ("int", "{a} * {b}", "int64 {value}"),
    ("int", ast.FloorDiv): ("int", "{a} / {b}", "(0 <? {b})"),
    ("int", ast.Mod): ("int", "{a} mod {b}", "(0 <? {b})"),
    ("int", ast.LShift): ("int", "Z.shiftl {a} {b}", "shift {b} && int64 {value}"),
    ("int", ast.RShift): ("int", "Z.shiftr {a} {b}", "shift {b}"),
    ("int", ast.BitAnd): ("int", "Z.land {a} {b}", "true"),
    ("int", ast.BitOr): ("int", "Z.lor {a} {b}", "true"),
    ("int", ast.Lt): ("bool", "{a} <? {b}", "true"),
    ("int", ast.LtE): ("bool", "{a} <=? {b}", "true"),
    ("int", ast.Gt): ("bool", "{b} <? {a}", "true"),
    ("int", ast.GtE): ("bool", "{b} <=? {a}", "true"),
    ("int", ast.Eq): ("bool", "{a} =? {b}", "true"),
    ("int", ast.NotEq): ("bool", "negb ({a} =? {b})", "true"),
    ("bool", ast.BitAnd): ("bool", "{a} && {b}", "true"),
    ("bool", ast.BitOr): ("bool", "{a} || {b}", "true"),
    ("Weight", ast.Lt): ("bool", "rank {a} <? rank {b}", "true"),
    # Only two items of arrays may be added, and the runner sees to it that their sum is exact.
    ("Length", ast.Add): ("Length", "{a} + {b}", "true"),
    ("Length", ast.Lt): ("bool", "{a} <? {b}", "true"),
}


class Refused(Exception):
    """The source is outside the subset."""


@dataclass(frozen=True)
class Term:
    kind: str
    value: str
    safe: str = "true"


@dataclass(frozen=True)
class Function:
    name: str  # In Coq.
    parameters: Sequence[str]
    result: str
    formula: bool  # It is one `return` and writes nothing, so an expression may call it.


# What each name in sight stands for: a variable's type, a constant, or a function.
Scope = Mapping[str, str | Term | Function]


def refuse(node: ast.stmt | ast.expr | ast.arg) -> NoReturn:
    raise Refused(f"line {node.lineno}: outside the subset: {ast.unparse(node).splitlines()[0]}")


def all_of(*conditions: str) -> str:
    return " && ".join(each for each in conditions if each != "true") or "true"


def typed(node: ast.expr, scope: Scope, kind: str) -> Term:
    term = expression(node, scope)
    return term if term.kind == kind else refuse(node)


def expression(node: ast.expr, scope: Scope) -> Term:
    match node:
        case ast.Constant(bool(truth)):
            return Term("bool", "true" if truth else "false")
        case ast.Constant(int(number)) if number < 2**63:
            return Term("int", str(number))
        case ast.UnaryOp(ast.USub(), ast.Constant(number)) if type(number) is int:
            return Term("int", f"(-{number})") if number < 2**63 else refuse(node)
        case ast.Name(name) if isinstance(constant := scope.get(name), Term):
            return constant
        case ast.Name(name) if isinstance(kind := scope.get(name), str) and kind in SCALARS:
            return Term(kind, f"{name}_")  # An array is no value, so it can have no alias.
        case ast.Subscript(container, index):
            items, at = array(container, scope), typed(index, scope, "int")
            safe = all_of(at.safe, f"inside {items.value} {at.value}")
            return Term(ITEMS[items.kind], f"(get {items.value} {at.value})", safe)
        case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
            a = expression(left, scope)
            b = typed(right, scope, a.kind)
            kind, value, safe = _OPERATORS.get((a.kind, type(operator))) or refuse(node)
            if kind == "Length" and {type(left), type(right)} != {ast.Subscript}:
                refuse(node)
            value = f"({value.format(a=a.value, b=b.value)})"
            return Term(kind, value, all_of(a.safe, b.safe, safe.format(b=b.value, value=value)))
        case ast.Compare(left, [first, second], [middle, right]):
            pairs = ast.Compare(left, [first], [middle]), ast.Compare(middle, [second], [right])
            return _short_circuit(ast.And(), [ast.copy_location(p, node) for p in pairs], scope)
        case ast.BoolOp(operator, operands):
            return _short_circuit(operator, operands, scope)
        case ast.UnaryOp(ast.Not(), operand):
            a = typed(operand, scope, "bool")
            return Term("bool", f"(negb {a.value})", a.safe)
        case ast.IfExp(test, yes, no):
            choice, a = typed(test, scope, "bool"), expression(yes, scope)
            b = typed(no, scope, a.kind)
            safe = all_of(choice.safe, _when(choice.value, a), _when(f"(negb {choice.value})", b))
            return Term(a.kind, f"(if {choice.value} then {a.value} else {b.value})", safe)
        case ast.Call(ast.Name("len"), [container], []):
            return Term("int", f"(len {array(container, scope).value})")
        case ast.Call(ast.Name("int"), [test], []):
            a = typed(test, scope, "bool")
            return Term("int", f"(Z.b2z {a.value})", a.safe)
        case ast.Call(ast.Name("min" | "max" as name), [left, right], []):
            a, b = typed(left, scope, "int"), typed(right, scope, "int")
            return Term("int", f"(Z.{name} {a.value} {b.value})", all_of(a.safe, b.safe))
        case ast.Call(ast.Name(name)) if isinstance(f := scope.get(name), Function) and f.formula:
            given = arguments(node, f, scope)
            values = " ".join(term.value for term in given)
            safe = all_of(*(term.safe for term in given), f"{f.name}safe {values}")
            return Term(f.result, f"({f.name} {values})", safe)
    refuse(node)


def array(node: ast.expr, scope: Scope) -> Term:
    match node:
        case ast.Name(name) if isinstance(kind := scope.get(name), str) and kind in ITEMS:
            return Term(kind, f"{name}_")
    refuse(node)


def arguments(call: ast.Call, function: Function, scope: Scope) -> list[Term]:
    """Return a call's arguments. An array that the function writes may be passed only once."""
    if call.keywords or len(call.args) != len(function.parameters):
        refuse(call)
    given = [
        array(node, scope) if kind in ITEMS else typed(node, scope, kind)
        for node, kind in zip(call.args, function.parameters, strict=True)
    ]
    for term, kind in zip(given, function.parameters, strict=True):
        if kind in ITEMS and kind not in (term.kind, READ_ONLY[ITEMS[term.kind]]):
            refuse(call)
        if kind in FITS and given.count(term) > 1:
            refuse(call)
    return given


def _short_circuit(operator: ast.boolop, operands: Sequence[ast.expr], scope: Scope) -> Term:
    first = typed(operands[0], scope, "bool")
    if len(operands) == 1:
        return first
    rest = _short_circuit(operator, operands[1:], scope)
    if isinstance(operator, ast.And):
        value, goes_on = f"({first.value} && {rest.value})", first.value
    else:
        value, goes_on = f"({first.value} || {rest.value})", f"(negb {first.value})"
    return Term("bool", value, all_of(first.safe, _when(goes_on, rest)))


def _when(condition: str, term: Term) -> str:
    """Return the condition for a term that is only sometimes evaluated."""
    return term.safe if term.safe == "true" else f"implb {condition} ({term.safe})"
