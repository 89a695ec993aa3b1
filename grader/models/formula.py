"""The formula language: arithmetic on named quantities, in Python's notation.

Formulas come from plugins, problem files and the store, so none is trusted. `parse` admits only numbers, names,
arithmetic, comparisons and the calls in `FUNCTIONS`; nothing else can reach the bytecode that `compiled` builds.
"""

import ast
import math
from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType, FunctionType
from typing import Any

from grader.errors import InputError, suggest
from grader.models.functions import FUNCTIONS
from grader.units.conversion import fits
from grader.units.kinds import KINDS

Value = float | str
# A value is a string only for a choice, which no arithmetic touches.
Values = dict[str, Any]

MAX_LENGTH = 4000
MAX_DEPTH = 60
UNIT_FUNCTIONS = ("in_unit", "with_unit")
_ARGUMENTS = {"atan2": 2, "in_unit": 2, "with_unit": 2}


@cache
def parse(formula: str) -> ast.expr:
    """The formula's tree, which callers share and must not change."""
    if len(formula) > MAX_LENGTH:
        raise InputError(f"the formula is longer than {MAX_LENGTH} characters")
    try:
        tree = ast.parse(formula.strip(), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f'"{formula}" is not arithmetic; write it like 2 * pi * N * r2**2') from None
    _admit(tree, 0, result=True)
    return tree


def _admit(node: ast.expr, depth: int, result: bool = False) -> None:
    if depth > MAX_DEPTH:
        raise InputError("the formula is nested too deeply; split it into steps")
    match node:
        case ast.Constant(value=str()) if result:
            return
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool) and abs(value) < 1e100:
            return
        case ast.Name():
            return
        case ast.UnaryOp(op=ast.USub()):
            children = [node.operand]
        case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow()):
            children = [node.left, node.right]
        case ast.IfExp():
            _admit_test(node.test, depth + 1)
            _admit(node.body, depth + 1, result)
            _admit(node.orelse, depth + 1, result)
            return
        case ast.Call(func=ast.Name(id=name), keywords=[]):
            children = _admit_call(name, node.args)
        case _:
            raise InputError(f'a formula holds only numbers, quantities and arithmetic, not "{ast.unparse(node)}"')
    for child in children:
        _admit(child, depth + 1)


def _admit_call(name: str, arguments: list[ast.expr]) -> list[ast.expr]:
    if name not in FUNCTIONS:
        raise InputError(f'there is no function "{name}". {suggest(name, FUNCTIONS)}')
    if len(arguments) < 2 if name in ("min", "max") else len(arguments) != _ARGUMENTS.get(name, 1):
        raise InputError(f"{name} has the wrong number of arguments")
    if name not in UNIT_FUNCTIONS:
        return arguments
    match arguments[1]:
        case ast.Constant(value=str(unit)) if any(fits(unit, kind) for kind in KINDS.values()):
            return arguments[:1]
    raise InputError(f'the second argument of {name} must be a unit in quotes, such as "rpm"')


def _admit_test(node: ast.expr, depth: int) -> None:
    match node:
        case ast.BoolOp() if depth <= MAX_DEPTH:
            for value in node.values:
                _admit_test(value, depth + 1)
        case ast.Compare() if all(isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for op in node.ops):
            for side in (node.left, *node.comparators):
                _admit(side, depth + 1)
        case _:
            raise InputError(f'"{ast.unparse(node)}" must compare quantities with <, <=, > or >=')


def rewrite(node: ast.expr, change: Callable[[ast.expr], ast.expr | None]) -> ast.expr:
    """A copy of the tree in which `change` has replaced, from the top down, each node that it answers for."""
    if (changed := change(node)) is not None:
        return changed
    fields: dict[str, Any] = {}
    for name, value in ast.iter_fields(node):
        if isinstance(value, ast.expr) and name != "func":
            fields[name] = rewrite(value, change)
        elif isinstance(value, list):
            fields[name] = [rewrite(item, change) if isinstance(item, ast.expr) else item for item in value]
        else:
            fields[name] = value
    return type(node)(**fields)


def mentions(node: ast.AST) -> list[str]:
    """The quantities in a tree, from left to right, repeats included."""
    if isinstance(node, ast.Name):
        return [] if node.id == "pi" else [node.id]
    children = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    return [name for child in children for name in mentions(child)]


@cache
def inputs(formula: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(mentions(parse(formula))))


def outcomes(node: ast.expr) -> list[str]:
    """The words that a formula can come to. There are none unless it makes a choice."""
    match node:
        case ast.Constant(value=str(word)):
            return [word]
        case ast.IfExp():
            return outcomes(node.body) + outcomes(node.orelse)
    return []


def _lower(node: ast.expr) -> ast.expr | None:
    match node:
        case ast.Name(id="pi"):
            return ast.Constant(math.pi)
        case ast.Name(id=name):
            return ast.Subscript(ast.Name("values", ast.Load()), ast.Constant(name), ast.Load())
        case ast.Constant(value=int(whole)):
            return ast.Constant(float(whole))
        case ast.BinOp(op=ast.Pow()):
            # math.pow raises where ** would return a complex number or build a huge integer.
            return ast.Call(ast.Name("pow", ast.Load()), [rewrite(node.left, _lower), rewrite(node.right, _lower)], [])
    return None


@cache
def compiled(formula: str) -> Callable[[Mapping[str, Any]], Any]:
    """The formula as a function of the values. It raises ArithmeticError or ValueError outside its domain."""
    signature = ast.arguments(posonlyargs=[], args=[ast.arg("values")], kwonlyargs=[], kw_defaults=[], defaults=[])
    function = ast.Expression(ast.Lambda(signature, rewrite(parse(formula), _lower)))
    constants = compile(ast.fix_missing_locations(function), "<formula>", "eval").co_consts
    code = next(constant for constant in constants if isinstance(constant, CodeType))
    return FunctionType(code, {"__builtins__": {}, "pow": math.pow, **FUNCTIONS})


def summands(node: ast.expr) -> list[str]:
    """The formulas that a sum adds or subtracts; anything else is its own one term."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        return summands(node.left) + summands(node.right)
    return [ast.unparse(node)]


def factors(node: ast.expr) -> list[ast.expr]:
    """What a product multiplies; anything else is its own one factor."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        return factors(node.left) + factors(node.right)
    return [node]
