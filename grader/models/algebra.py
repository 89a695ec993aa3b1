"""Turns a relation round, so that a backward step prints as a formula and needs no search."""

import ast
import math
from collections.abc import Mapping
from typing import Protocol

from grader.models.formula import mentions, parse


class Bounded(Protocol):
    @property
    def low(self) -> float: ...
    @property
    def high(self) -> float: ...


Ranges = Mapping[str, Bounded]

_INVERSES = {"exp": "log", "log": "exp", "asin": "sin", "acos": "cos", "atan": "tan", "acot": "cot"}
_ARCS = {
    "sin": ("asin", -math.pi / 2, math.pi / 2),
    "tan": ("atan", -math.pi / 2, math.pi / 2),
    "cos": ("acos", 0.0, math.pi),
    "cot": ("acot", 0.0, math.pi),
}


def isolate(gives: str, formula: str, unknown: str, ranges: Ranges) -> str | None:
    """A formula for `unknown`, or None unless it appears once and each operation round it has one inverse."""
    side = parse(formula)
    if mentions(side).count(unknown) != 1 or gives in mentions(side):
        return None
    other: ast.expr = ast.Name(gives)
    while not isinstance(side, ast.Name):
        peeled = _peel(side, other, unknown, ranges)
        if peeled is None:
            return None
        side, other = peeled
    return ast.unparse(other)


def _call(name: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name), list(arguments), [])


def _times(left: ast.expr, right: ast.expr) -> ast.expr:
    """A product that stays one fraction, with its number in front."""
    for this, that in ((left, right), (right, left)):
        if isinstance(this, ast.BinOp) and isinstance(this.op, ast.Div):
            return _over(_times(this.left, that), this.right)
        if isinstance(this, ast.Constant) and this.value == 1:
            return that
    first = right
    while isinstance(first, ast.BinOp) and isinstance(first.op, ast.Mult):
        first = first.left
    if isinstance(first, ast.Constant):
        left, right = right, left
    return ast.BinOp(left, ast.Mult(), right)


def _over(top: ast.expr, bottom: ast.expr) -> ast.expr:
    if isinstance(bottom, ast.BinOp) and isinstance(bottom.op, ast.Div):
        return _over(_times(top, bottom.right), bottom.left)
    if isinstance(top, ast.BinOp) and isinstance(top.op, ast.Div):
        return _over(top.left, _times(top.right, bottom))
    return ast.BinOp(top, ast.Div(), bottom)


def _never_negative(node: ast.expr, ranges: Ranges) -> bool:
    match node:
        case ast.Name(id=name):
            return name == "pi" or ranges[name].low >= 0
        case ast.Constant() | ast.Call(func=ast.Name(id="sqrt" | "exp" | "abs")):
            return True
        case ast.BinOp(op=ast.Pow()):
            return _never_negative(node.left, ranges)
        case ast.Call(func=ast.Name(id="in_unit")):
            return _never_negative(node.args[0], ranges)
        case ast.BinOp(op=ast.Add() | ast.Mult() | ast.Div()):
            return _never_negative(node.left, ranges) and _never_negative(node.right, ranges)
    return False


def _root(value: ast.expr, power: ast.expr) -> ast.expr:
    if isinstance(power, ast.Constant) and power.value == 2:
        return _call("sqrt", value)
    return ast.BinOp(value, ast.Pow(), _over(ast.Constant(1), power))


def _peel(side: ast.expr, other: ast.expr, unknown: str, ranges: Ranges) -> tuple[ast.expr, ast.expr] | None:
    """Undoes the outermost operation of `side` on both sides of the equation."""
    match side:
        case ast.UnaryOp():
            return side.operand, ast.UnaryOp(ast.USub(), other)
        case ast.BinOp(left=left, right=right):
            on_left = unknown in mentions(left)
            inner, rest = (left, right) if on_left else (right, left)
            match side.op:
                case ast.Add():
                    return inner, ast.BinOp(other, ast.Sub(), rest)
                case ast.Sub():
                    return inner, ast.BinOp(other, ast.Add(), rest) if on_left else ast.BinOp(rest, ast.Sub(), other)
                case ast.Mult():
                    return inner, _over(other, rest)
                case ast.Div():
                    return inner, _times(other, rest) if on_left else _over(rest, other)
                case ast.Pow() if on_left and _never_negative(left, ranges):
                    return inner, _root(other, rest)
        case ast.Call(func=ast.Name(id=name), args=[inner]):
            if name == "sqrt":
                return inner, ast.BinOp(other, ast.Pow(), ast.Constant(2))
            if name == "log10":
                return inner, ast.BinOp(ast.Constant(10), ast.Pow(), other)
            if name in _INVERSES:
                return inner, _call(_INVERSES[name], other)
            if name in _ARCS and isinstance(inner, ast.Name):
                arc, low, high = _ARCS[name]
                if low - 1e-9 <= ranges[unknown].low and ranges[unknown].high <= high + 1e-9:
                    return inner, _call(arc, other)
        case ast.Call(func=ast.Name(id="atan2"), args=[rise, run]):
            if unknown in mentions(rise):
                return rise, _times(run, _call("tan", other))
            return run, _times(rise, _call("cot", other))
        case ast.Call(func=ast.Name(id="in_unit" | "with_unit" as name), args=[inner, unit]):
            return inner, _call("with_unit" if name == "in_unit" else "in_unit", other, unit)
    return None
